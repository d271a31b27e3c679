import type { Routine, RoutineModifiers } from '../../catalog/objects.ts';
import type { Option } from '../../parser/ast/extension.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { OptionReader } from './options.ts';

const MAX_INTEGER = 2 ** 31 - 1;
const FUNCTION_MODIFIER_ON_PROCEDURE = condition(-9707, '42P13');

interface Modifier {
  readonly member: keyof RoutineModifiers;
  readonly read: (value: OptionReader) => RoutineModifiers[keyof RoutineModifiers];
  readonly needsResult?: true;
}

const flag = (value: OptionReader): boolean => value.flag();
const routineName = (value: OptionReader): string => value.string().toLowerCase();
const fraction = (value: OptionReader): number =>
  value.number('0 to 1', (part) => part >= 0 && part <= 1);

const MODIFIERS = new Map<string, Modifier>([
  ['variant', { member: 'variant', read: flag }],
  ['not variant', { member: 'variant', read: (value) => !value.flag() }],
  ['handlesnulls', { member: 'handlesNulls', read: flag }],
  ['iterator', { member: 'iterator', read: flag, needsResult: true }],
  ['parallelizable', { member: 'parallelizable', read: flag }],
  ['internal', { member: 'internal', read: flag }],
  ['percall_cost', { member: 'perCallCost', read: (value) => value.integer(0, MAX_INTEGER) }],
  ['costfunc', { member: 'costFunction', read: routineName }],
  ['selconst', { member: 'selectivity', read: fraction }],
  ['selfunc', { member: 'selectivityFunction', read: routineName }],
  ['commutator', { member: 'commutator', read: routineName, needsResult: true }],
  ['negator', { member: 'negator', read: routineName, needsResult: true }],
  ['nearest', { member: 'nearest', read: routineName, needsResult: true }],
  ['class', { member: 'vpClass', read: (value) => value.string() }],
  ['stack', { member: 'stack', read: (value) => value.integer(1, MAX_INTEGER) }],
]);

/** What decides the modifiers that a routine may have. */
export interface Modified {
  readonly kind: Routine['kind'];
  readonly isSpl: boolean;
}

export function readModifiers(options: readonly Option[], routine: Modified): RoutineModifiers {
  const names = options.map(({ name }) => name);
  if (names.includes('variant') && names.includes('not variant')) {
    throw conflict('VARIANT', 'NOT VARIANT');
  }
  return checkedModifiers(
    options.reduce<RoutineModifiers>((all, option) => withModifier(all, option, routine), {
      variant: true,
    }),
  );
}

export function withModifier(
  modifiers: RoutineModifiers,
  option: Option,
  routine: Modified,
): RoutineModifiers {
  const { member, read } = modifierFor(option, routine);
  return { ...modifiers, [member]: read(new OptionReader(option, Errors.badModifier)) };
}

/** Dropping either of VARIANT and NOT VARIANT leaves the other. */
export function withoutModifier(
  modifiers: RoutineModifiers,
  option: Option,
  routine: Modified,
): RoutineModifiers {
  const { member } = modifierFor(option, routine);
  return { ...modifiers, [member]: member === 'variant' ? option.name !== 'variant' : undefined };
}

export function checkedModifiers(modifiers: RoutineModifiers): RoutineModifiers {
  const { perCallCost, costFunction, selectivity, selectivityFunction } = modifiers;
  if (perCallCost !== undefined && costFunction) throw conflict('PERCALL_COST', 'COSTFUNC');
  if (selectivity !== undefined && selectivityFunction) throw conflict('SELCONST', 'SELFUNC');
  return modifiers;
}

function modifierFor(option: Option, { kind, isSpl }: Modified): Modifier {
  const modifier = MODIFIERS.get(option.name);
  const name = option.name.toUpperCase();
  if (isSpl && modifier?.member !== 'variant') {
    const message = `An SPL routine takes only the modifiers VARIANT and NOT VARIANT. Remove ${name}.`;
    throw new SqlError(Errors.badModifier, message, option);
  }
  if (!modifier)
    throw new SqlError(Errors.badModifier, `A routine has no modifier ${name}.`, option);
  if (modifier.needsResult && kind === 'procedure') {
    const message = `A procedure has no result, so it cannot have ${name}. Make it a function.`;
    throw new SqlError(FUNCTION_MODIFIER_ON_PROCEDURE, message, option);
  }
  return modifier;
}

function conflict(one: string, other: string): SqlError {
  return new SqlError(
    Errors.conflictingModifiers,
    `A routine cannot have both ${one} and ${other}.`,
  );
}
