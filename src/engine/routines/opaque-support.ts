import type { Routine } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import {
  INTEGER,
  STRING,
  type DistinctType,
  type OpaqueType,
  type SqlType,
} from '../../types/sql-type.ts';
import type { OpaqueSupport, TypeDefinition } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import { findCast } from '../bind/casts.ts';
import { lazy } from '../lazy.ts';
import type { Context } from '../session/context.ts';
import { keyOfBytes, ownHashKey } from './own-hash.ts';
import { findExactRoutine } from './resolution.ts';
import { routineFunction } from './routine-instance.ts';

/** Each support routine is looked up when it is first needed: a type may well lack some. */
export function opaqueSupport(context: Context, type: OpaqueType): OpaqueSupport {
  const { name } = type;
  const input = lazy(() =>
    castFunction(context, STRING, type, `CREATE IMPLICIT CAST (LVARCHAR AS ${name} WITH function)`),
  );
  const output = lazy(() =>
    castFunction(context, type, STRING, `CREATE EXPLICIT CAST (${name} AS LVARCHAR WITH function)`),
  );
  const compare = lazy(() => ownOrder(context, type) ?? missingOrder(type));
  const isHashable = !context.catalog.types.get(type.id).cannotHash;
  const order: OpaqueSupport['compare'] = (left, right) => compare()(left, right);
  return {
    parse: (text) => input()(text) as Uint8Array,
    inputOf: (distinct) => ownInput(context, distinct),
    print: (value) => output()(value) as string,
    compare: order,
    hashKey: ownHashKey(context, type, order) ?? (isHashable ? keyOfBytes : undefined),
  };
}

function castFunction(
  context: Context,
  source: SqlType,
  target: SqlType,
  remedy: string,
): (value: Value) => Value {
  const apply = findCast(context, source, target, 'explicit')?.apply;
  const [type, role] =
    source.kind === 'opaque' ? [source, 'output'] : [target as OpaqueType, 'input'];
  if (!apply) {
    const message = `Type ${type.name} has no ${role} function. Register one with ${remedy}.`;
    throw new SqlError(Errors.noCast, message);
  }
  return (value) => apply(value) ?? returnedNull(`${role} function`, type);
}

/** A distinct type over an opaque one may take fewer texts, in a parameter or a file as in a literal. */
function ownInput(context: Context, type: DistinctType): TypeDefinition['parse'] | undefined {
  if (!context.catalog.cast(STRING, type)?.routineName) return undefined;
  const input = lazy(() => findCast(context, STRING, type, 'explicit')!.apply!);
  return (text) => input()(text) ?? returnedNull('input function', type);
}

/** A type's order by its function `compare`, if it has one. */
export function ownOrder(
  context: Context,
  type: OpaqueType | DistinctType,
): TypeDefinition['compare'] | undefined {
  const routine = ownCompare(context, type);
  if (!routine) return undefined;
  const compare = routineFunction(context, routine);
  return (left, right) =>
    (compare(left, right) ?? returnedNull('compare function', type)) as number;
}

/** The function that orders a type, be it inherited; `undefined` if it has a built-in order. */
export function orderingRoutine(context: Context, type: SqlType): Routine | undefined {
  if (type.kind === 'opaque') return ownCompare(context, type);
  if (type.kind !== 'distinct') return undefined;
  return ownCompare(context, type) ?? orderingRoutine(context, type.source);
}

function ownCompare(context: Context, type: SqlType): Routine | undefined {
  const routine = findExactRoutine(context, 'compare', [type, type]);
  return routine?.results[0]?.type.kind === INTEGER.kind ? routine : undefined;
}

function missingOrder({ name }: OpaqueType): never {
  throw new SqlError(
    Errors.noCompareRoutine,
    `Values of type ${name} cannot be ordered. ` +
      `Create a function compare(${name}, ${name}) that returns INTEGER.`,
  );
}

function returnedNull(role: string, type: OpaqueType | DistinctType): never {
  throw new SqlError(Errors.routineFailed, `The ${role} of type ${type.name} returned NULL.`);
}
