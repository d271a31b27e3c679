/** Picks among routines of one name, in the order that Informix documents. */
import type { Routine, RoutineParameter } from '../../catalog/objects.ts';
import { packageOf } from '../../catalog/package-ids.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, userTypeId, type SqlType } from '../../types/sql-type.ts';
import { typeFamily } from '../../types/type-names.ts';
import { findCast } from '../bind/casts.ts';
import type { Context } from '../session/context.ts';

/** The types that a built-in argument falls back to, best first. */
const FALLBACKS: Partial<Record<SqlType['kind'], readonly SqlType['kind'][]>> = {
  char: ['varchar', 'lvarchar'],
  nchar: ['nvarchar'],
  varchar: ['lvarchar', 'char'],
  lvarchar: ['varchar', 'char'],
  smallint: ['integer', 'bigint', 'int8', 'decimal', 'smallfloat', 'float'],
  integer: ['bigint', 'int8', 'decimal', 'smallfloat', 'float', 'smallint'],
  bigint: ['int8', 'decimal', 'smallfloat', 'float', 'integer', 'smallint'],
  int8: ['bigint', 'decimal', 'smallfloat', 'float', 'integer', 'smallint'],
  decimal: ['smallfloat', 'float', 'bigint', 'int8', 'integer', 'smallint'],
  smallfloat: ['float', 'decimal', 'bigint', 'int8', 'integer', 'smallint'],
  float: ['smallfloat', 'decimal', 'bigint', 'int8', 'integer', 'smallint'],
  money: ['decimal', 'smallfloat', 'float', 'bigint', 'int8', 'integer', 'smallint'],
};

/** How well an argument fits a parameter; lower is better. */
const ANCESTOR_STEP = 100;
const BUILTIN_CAST = 50;
const GENERIC = 5_000;
const USER_CAST = 10_000;

export interface Argument {
  readonly type: SqlType;
  /** Set for `parameter = value`. */
  readonly name?: string;
}

export interface Resolution {
  readonly routine: Routine;
  /** For each parameter, the argument that it gets; `undefined` where it takes its default. */
  readonly positions: readonly (number | undefined)[];
  /** Whether an argument needs a cast that a user has created. */
  readonly needsUserCast: boolean;
}

export function resolveRoutine(
  context: Context,
  candidates: readonly Routine[],
  args: readonly Argument[],
): Resolution | undefined {
  const matches = candidates.flatMap((routine) => {
    const positions = assignArguments(routine, args);
    if (!positions) return [];
    const ranks = args.map(({ type }, at) =>
      rankParameter(context, type, routine.parameters[positions.indexOf(at)]!),
    );
    if (ranks.includes(Infinity)) return [];
    // Between equals, the routine that needs fewer defaults wins.
    return [{ routine, positions, ranks: [...ranks, routine.parameters.length] }];
  });

  const [best, second] = matches.sort((a, b) => compareRanks(a.ranks, b.ranks));
  if (!best) return undefined;
  if (second && compareRanks(best.ranks, second.ranks) === 0) {
    throw new SqlError(
      Errors.ambiguousRoutine,
      `Both ${signatureOf(best.routine)} and ${signatureOf(second.routine)} fit this call. ` +
        'Cast the arguments to choose one.',
    );
  }
  const needsUserCast = best.ranks.some((value) => value >= USER_CAST);
  return { routine: best.routine, positions: best.positions, needsUserCast };
}

/** The routine that has exactly these parameter types, sizes apart. */
export function findExactRoutine(
  context: Context,
  name: string,
  types: readonly SqlType[],
  kind: Routine['kind'] = 'function',
): Routine | undefined {
  const wanted = describeCall(name, types);
  const candidates = context.catalog.routines.allNamed(name);
  return candidates.find((routine) => routine.kind === kind && signatureOf(routine) === wanted);
}

/** A routine that a user made before a package was registered hides the package's. */
export function withoutHidden(routines: readonly Routine[]): Routine[] {
  const isUsers = ({ id }: Routine): boolean => packageOf(id) === undefined;
  const taken = routines.filter(isUsers).map(signatureOf);
  return routines.filter((routine) => isUsers(routine) || !taken.includes(signatureOf(routine)));
}

export function signatureOf({ name, parameters }: Pick<Routine, 'name' | 'parameters'>): string {
  return describeCall(
    name,
    parameters.map(({ type }) => type),
  );
}

export function describeCall(name: string, types: readonly SqlType[]): string {
  return `${name}(${types.map(signatureName).join(', ')})`;
}

/** A bare ROW is kept as a row without fields, and a bare COLLECTION as one without an element type. */
function signatureName(type: SqlType): string {
  if (type.kind === 'row' && type.fields.length === 0) return 'row';
  return isCollection(type) && type.element.kind === 'null' ? 'collection' : typeFamily(type);
}

function assignArguments(
  { parameters }: Routine,
  args: readonly Argument[],
): (number | undefined)[] | undefined {
  const positions = parameters.map(({ name }, at) => {
    const found = args.findIndex((arg, i) =>
      arg.name === undefined ? i === at : arg.name === name,
    );
    return found < 0 ? undefined : found;
  });
  const usesAll = args.every((_, at) => positions.includes(at));
  const fillsAll = parameters.every((p, at) => (positions[at] ?? p.default) !== undefined);
  return usesAll && fillsAll ? positions : undefined;
}

function rankParameter(
  context: Context,
  argument: SqlType,
  { type, generic }: RoutineParameter,
): number {
  if (!generic || argument.kind === 'null') return rank(context, argument, type);
  const fits = generic === 'row' ? argument.kind === 'row' : isCollection(argument);
  return fits ? GENERIC : Infinity;
}

function rank(context: Context, argument: SqlType, parameter: SqlType): number {
  if (argument.kind === 'null' || typeFamily(argument) === typeFamily(parameter)) return 0;

  const ancestor = ancestorOf(context, argument);
  const inherited = ancestor ? ANCESTOR_STEP + rank(context, ancestor, parameter) : Infinity;
  if (inherited < USER_CAST) return inherited;

  const fallback = FALLBACKS[argument.kind]?.indexOf(parameter.kind) ?? -1;
  if (fallback >= 0) return 1 + fallback;
  if (!findCast(context, argument, parameter, 'implicit')) return Infinity;
  const isBuiltin = userTypeId(argument) === undefined && userTypeId(parameter) === undefined;
  return isBuiltin ? BUILTIN_CAST : USER_CAST;
}

/** The type whose routines a type inherits: a distinct type's source, a row type's supertype. */
export function ancestorOf(context: Context, type: SqlType): SqlType | undefined {
  if (type.kind === 'distinct') return type.source;
  if (type.kind !== 'row' || type.id === undefined) return undefined;
  const { types } = context.catalog;
  const { supertypeId } = types.get(type.id);
  return supertypeId === undefined ? undefined : types.get(supertypeId).type;
}

/** The leftmost argument decides first. */
function compareRanks(left: readonly number[], right: readonly number[]): number {
  const at = left.findIndex((value, i) => value !== right[i]);
  return at < 0 ? 0 : left[at]! - right[at]!;
}
