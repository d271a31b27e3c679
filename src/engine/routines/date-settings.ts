/**
 * A key function that converts between dates and text gives other keys under another DBDATE or
 * DBCENTURY. Its index remembers both, and is neither read nor changed while they differ.
 */
import type { Index, IndexKey, Routine } from '../../catalog/objects.ts';
import type { TypeName } from '../../parser/ast/names.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, isString, type SqlType } from '../../types/sql-type.ts';
import { MATH_FUNCTIONS } from '../builtins/numbers/math.ts';
import { builtinFunction } from '../builtins/index.ts';
import { DATE_FUNCTIONS } from '../builtins/time/dates.ts';
import { FORMAT_FUNCTIONS } from '../builtins/time/formats.ts';
import type { Context } from '../session/context.ts';
import { reachedFrom } from '../spl/data-access.ts';
import { blockOf, isExpression, walk } from '../spl/syntax.ts';

const SETTINGS = ['dbdate', 'dbcentury'] as const;
const TEXT_OPERATORS = ['concat', 'like', 'matches'];

type Trait = 'date' | 'text';

/** For the keys of an index that is about to be filled. */
export function withDateSettings(context: Context, keys: readonly IndexKey[]): IndexKey[] {
  const { dbdate, dbcentury } = context.settings.environment;
  return keys.map((key) => {
    if (key.routineId === undefined || key.strings) return key;
    const reached = reachedFrom(context, context.catalog.routines.get(key.routineId));
    const traits = reached.flatMap((routine) => traitsOf(context, routine));
    const mayConvert = traits.includes('date') && traits.includes('text');
    return mayConvert ? { ...key, builtUnder: { dbdate, dbcentury } } : key;
  });
}

/** Makes the error for using the index, if the session's settings are not those that it needs. */
export function settingConflict(context: Context, index: Index): (() => SqlError) | undefined {
  const needed = index.keys.find(({ builtUnder }) => builtUnder)?.builtUnder;
  const { environment } = context.settings;
  const setting = needed && SETTINGS.find((name) => needed[name] !== environment[name]);
  if (!setting) return undefined;
  const name = setting.toUpperCase();
  const message =
    `Index ${index.name} has a key function that handles dates and text, so it needs the ${name} ` +
    `that it was built under. Run SET ENVIRONMENT ${name} '${needed[setting]}', or create the index anew.`;
  return () => new SqlError(Errors.unusableKeyFunction, message);
}

/** The text is not bound, so having both kinds of value has to count as converting between them. */
function traitsOf(context: Context, routine: Routine): Trait[] {
  const traits = [...routine.parameters, ...routine.results].flatMap(({ type }) =>
    typeTraits(type),
  );
  walk(blockOf(routine), (node) => {
    if (isExpression(node, 'string')) traits.push('text');
    if (isExpression(node, 'operator') && TEXT_OPERATORS.includes(node.name)) traits.push('text');
    if (isExpression(node, 'time') || isExpression(node, 'extend')) traits.push('date');
    if (isExpression(node, 'call')) traits.push(...builtinTraits(node.name.name));
    traits.push(...declaredTraits(context, node as TypeName));
  });
  return traits;
}

function builtinTraits(name: string): Trait[] {
  if (Object.hasOwn(FORMAT_FUNCTIONS, name)) return ['date', 'text'];
  if (Object.hasOwn(DATE_FUNCTIONS, name)) return ['date'];
  return builtinFunction(name) && !Object.hasOwn(MATH_FUNCTIONS, name) ? ['text'] : [];
}

function declaredTraits({ catalog }: Context, name: TypeName): Trait[] {
  if (name.kind === 'builtin') return typeTraits(name.type);
  if (name.kind === 'named') return typeTraits(catalog.types.named(name.name.name)?.type);
  // The column may yet be given another type.
  return name.kind === 'like' ? ['date', 'text'] : [];
}

function typeTraits(type: SqlType | undefined): Trait[] {
  if (!type) return [];
  if (type.kind === 'distinct') return typeTraits(type.source);
  if (type.kind === 'row') return type.fields.flatMap((field) => typeTraits(field.type));
  if (isCollection(type)) return typeTraits(type.element);
  if (type.kind === 'date' || type.kind === 'datetime') return ['date'];
  return isString(type) ? ['text'] : [];
}
