import type { Routine } from '../../catalog/objects.ts';
import { notSupported } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../session/context.ts';
import { ExternalRoutine } from './external-routine.ts';

/** A routine made ready for one place in one statement, with whatever it keeps between calls. */
export interface RoutineInstance {
  /** For a routine that gives one value. A procedure gives NULL. */
  call(args: readonly Value[]): Value;
  /** For any function: all the rows that it gives. */
  rows(args: readonly Value[]): Iterable<Row>;
}

export function instantiate(context: Context, routine: Routine): RoutineInstance {
  const { body } = routine;
  if (body.language === 'builtin') throw notSupported(`Calling ${routine.name} from SQL`);
  return new ExternalRoutine(context, routine, body.externalName);
}

/** Whether a call with a NULL argument gives NULL without the routine being run. */
export function isStrict(routine: Routine): boolean {
  return !routine.modifiers.handlesNulls;
}

/** A routine as a plain function, for callers that outlive a statement: casts, support routines. */
export function routineFunction(context: Context, routine: Routine): (...args: Value[]) => Value {
  let request: unknown;
  let instance: RoutineInstance | undefined;
  const strict = isStrict(routine);
  return (...args) => {
    if (strict && args.includes(null)) return null;
    if (!instance || request !== context.request) {
      instance = instantiate(context, routine);
      request = context.request;
    }
    return instance.call(args);
  };
}
