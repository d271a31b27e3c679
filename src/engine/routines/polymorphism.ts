/**
 * A routine may leave part of a type open: a bare ROW or COLLECTION, or a parameterized type without
 * its argument. Each call then runs a copy of the routine that has the types of that call.
 */
import type { Routine, RoutineParameter } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { userTypeId, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Context } from '../session/context.ts';
import { resolvedResult } from './result-resolvers.ts';

export interface CallShape {
  /** By parameter: its value if it is written in the statement, else `undefined`. */
  constants(): readonly (Value | undefined)[];
  /** What the call is cast to. */
  readonly cast: SqlType | undefined;
}

export function isOpenType(type: SqlType): boolean {
  if (type.kind === 'row') return type.fields.length === 0;
  return type.kind === 'opaque' && type.parameterized === true && !type.argument;
}

/** Whether `type` is one of those that an open type stands for. */
function completes(type: SqlType, open: SqlType): boolean {
  return (
    isOpenType(open) &&
    (open.kind === 'row' ? type.kind === 'row' : userTypeId(type) === userTypeId(open))
  );
}

/** A parameter as it is for an argument of some type. */
export function parameterFor(
  { body }: Routine,
  parameter: RoutineParameter,
  type: SqlType,
): RoutineParameter {
  // An SPL body is compiled once, with the types that it declares.
  const follows = parameter.generic
    ? type.kind !== 'null'
    : body.language !== 'spl' && completes(type, parameter.type);
  return follows ? { ...parameter, type } : parameter;
}

/** For a cast or support function, whose caller knows the types of its arguments and result. */
export function instanceFor(routine: Routine, args: readonly SqlType[], result?: SqlType): Routine {
  const parameters = routine.parameters.map((each, at) => parameterFor(routine, each, args[at]!));
  const results = routine.results.map((each) =>
    result && completes(result, each.type) ? { ...each, type: result } : each,
  );
  return { ...routine, parameters, results };
}

/** Settles an open result type: by the routine's own resolver, or else by the cast on the call. */
export function withResultType(context: Context, routine: Routine, call: CallShape): Routine {
  const [result] = routine.results;
  if (!result || !isOpenType(result.type) || !('externalName' in routine.body)) return routine;
  const resolved = resolvedResult(context, routine, routine.body.externalName, call);
  // A value of a parameterized type may well go without its argument, but a row needs its fields.
  const type = resolved ?? (result.type.kind === 'row' ? call.cast : result.type);
  if (type && completes(type, result.type) && (type.kind !== 'row' || !isOpenType(type))) {
    return { ...routine, results: [{ ...result, type }] };
  }
  const message = resolved
    ? `The resultType of ${routine.name} gave a type that the function is not declared to return.`
    : `The fields of the row that ${routine.name} returns are not known here. ` +
      `Cast the call, as in ${routine.name}(...)::ROW(name type, ...).`;
  throw new SqlError(resolved ? Errors.routineFailed : Errors.noCast, message);
}
