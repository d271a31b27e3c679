import type { RoutineModifiers } from '../../catalog/objects.ts';
import type { Option } from '../../parser/ast/extension.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { OptionReader } from './options.ts';

const MAX_INTEGER = 2 ** 31 - 1;

const MODIFIERS = new Map<string, (value: OptionReader) => Partial<RoutineModifiers>>([
  ['variant', (value) => ({ variant: value.flag() })],
  ['not variant', (value) => ({ variant: !value.flag() })],
  ['handlesnulls', (value) => ({ handlesNulls: value.flag() })],
  ['iterator', (value) => ({ iterator: value.flag() })],
  ['parallelizable', (value) => ({ parallelizable: value.flag() })],
  ['internal', (value) => ({ internal: value.flag() })],
  ['percall_cost', (value) => ({ perCallCost: value.integer(0, MAX_INTEGER) })],
  [
    'selconst',
    (value) => ({ selectivity: value.number('0 to 1', (part) => part >= 0 && part <= 1) }),
  ],
  ['commutator', (value) => ({ commutator: value.string().toLowerCase() })],
  ['negator', (value) => ({ negator: value.string().toLowerCase() })],
  ['class', (value) => ({ vpClass: value.string() })],
  ['stack', (value) => ({ stack: value.integer(1, MAX_INTEGER) })],
]);

export function readModifiers(
  options: readonly Option[],
  body: 'spl' | 'external',
): RoutineModifiers {
  const names = options.map(({ name }) => name);
  if (names.includes('variant') && names.includes('not variant')) {
    throw new SqlError(
      Errors.conflictingModifiers,
      'A routine cannot be both VARIANT and NOT VARIANT.',
    );
  }
  let modifiers: RoutineModifiers = { variant: true };
  for (const option of options) {
    const read = MODIFIERS.get(option.name);
    const name = option.name.toUpperCase();
    if (body === 'spl' && !['variant', 'not variant'].includes(option.name)) {
      const message = `An SPL routine takes only the modifiers VARIANT and NOT VARIANT. Remove ${name}.`;
      throw new SqlError(Errors.badModifier, message, option);
    }
    if (name === 'COSTFUNC' || name === 'SELFUNC')
      throw notSupported(`The modifier ${name}`, option.offset);
    if (!read) throw new SqlError(Errors.badModifier, `A routine has no modifier ${name}.`, option);
    modifiers = { ...modifiers, ...read(new OptionReader(option, Errors.badModifier)) };
  }
  return modifiers;
}
