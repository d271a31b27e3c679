import type { Routine } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Execution } from '../execute/execution.ts';
import { lazy } from '../lazy.ts';
import { requireExecute } from '../privileges/checks.ts';
import type { Context } from '../session/context.ts';
import { SplRoutine } from '../spl/spl-routine.ts';
import { ExternalRoutine } from './external-routine.ts';

/** A routine made ready for one place in one statement, with whatever it keeps between calls. */
export interface RoutineInstance {
  /** For a routine that gives one value. A procedure gives NULL. */
  call(args: readonly Value[]): Value;
  /** For any function: all the rows that it gives. `outputs` are told before each, and at the end. */
  rows(args: readonly Value[], outputs?: Outputs): Iterable<Row>;
}

/** By position: what takes the values that a routine leaves in its OUT and INOUT parameters. */
export type Outputs = readonly (((value: Value) => void) | undefined)[];

export function instantiate(context: Context, routine: Routine): RoutineInstance {
  const { body } = routine;
  if (body.language === 'builtin') throw notSupported(`Calling ${routine.name} from SQL`);
  if (body.language === 'spl') return new SplRoutine(context, routine);
  return new ExternalRoutine(context, routine, body.externalName);
}

/** For one place in a plan. A module's routine starts afresh in each run; one in SPL keeps nothing. */
export function instanceFinder(
  context: Context,
  routine: Routine,
): (execution: Execution) => RoutineInstance {
  const make = (): RoutineInstance => instantiate(context, routine);
  return routine.body.language === 'spl' ? lazy(make) : (execution) => execution.memo(make, make);
}

/** Whether a call with a NULL argument gives NULL without the routine being run. */
export function isStrict(routine: Routine): boolean {
  return routine.body.language !== 'spl' && !routine.modifiers.handlesNulls;
}

/** The rows of one call, with the rule for NULL arguments applied. */
export function routineRows(
  context: Context,
  routine: Routine,
  args: readonly Value[],
  outputs?: Outputs,
): Iterable<Row> {
  const { parameters, results, modifiers } = routine;
  const hasNull = args.some((arg, at) => arg === null && parameters[at]!.mode !== 'out');
  if (!hasNull || !isStrict(routine)) return instantiate(context, routine).rows(args, outputs);
  outputs?.forEach((output, at) => output?.(args[at]!));
  return modifiers.iterator ? [] : [results.map(() => null)];
}

/** For a caller that has room for one row. */
export function onlyRow(routineName: string, rows: Iterable<Row>): Row | undefined {
  const [first, second] = rows;
  if (second) throw severalRows(routineName);
  return first;
}

export function severalRows(routineName: string): SqlError {
  const message = `${routineName} returned several rows where one fits. Use FOREACH, or TABLE(${routineName}(...)) in FROM.`;
  return new SqlError(Errors.routineReturnedRows, message);
}

/** A routine as a plain function, for callers that outlive a statement: casts, support routines. */
export function routineFunction(context: Context, routine: Routine): (...args: Value[]) => Value {
  let request: unknown;
  let instance: RoutineInstance | undefined;
  const strict = isStrict(routine);
  return (...args) => {
    if (strict && args.includes(null)) return null;
    if (!instance || request !== context.request) {
      requireExecute(context, routine);
      instance = instantiate(context, routine);
      request = context.request;
    }
    return instance.call(args);
  };
}
