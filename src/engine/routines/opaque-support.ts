import { asBuffer } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, STRING, type OpaqueType, type SqlType } from '../../types/sql-type.ts';
import type { OpaqueSupport } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import { findCast } from '../bind/casts.ts';
import type { Context } from '../session/context.ts';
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
  const compare = lazy(() => compareFunction(context, type));
  const isHashable = !context.catalog.types.get(type.id).cannotHash;
  return {
    parse: (text) => input()(text) as Uint8Array,
    print: (value) => output()(value) as string,
    compare: (left, right) => compare()(left, right) as number,
    hashKey: isHashable ? (value): string => asBuffer(value).toString('latin1') : undefined,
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

function compareFunction(context: Context, type: OpaqueType): (a: Value, b: Value) => Value {
  const routine = findExactRoutine(context, 'compare', [type, type]);
  if (routine?.results[0]?.type.kind !== INTEGER.kind) {
    throw new SqlError(
      Errors.noCompareRoutine,
      `Values of type ${type.name} cannot be ordered. ` +
        `Create a function compare(${type.name}, ${type.name}) that returns INTEGER.`,
    );
  }
  const compare = routineFunction(context, routine);
  return (left, right) => compare(left, right) ?? returnedNull('compare function', type);
}

function returnedNull(role: string, type: OpaqueType): never {
  throw new SqlError(Errors.routineFailed, `The ${role} of type ${type.name} returned NULL.`);
}

export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
