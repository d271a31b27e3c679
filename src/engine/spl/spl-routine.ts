/** Runs the routines that are written in SPL. `program.ts` says what they are compiled to. */
import type { Routine } from '../../catalog/objects.ts';
import { Errors, isCatchable } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { severalRows, type Outputs, type RoutineInstance } from '../routines/routine-instance.ts';
import type { Context } from '../session/context.ts';
import type { TriggerReferences } from '../triggers/references.ts';
import { compileProgram, FIRST_PARAMETER_SLOT, placeIn, SQLCODE_SLOT } from './compiler.ts';
import { Frame } from './frame.ts';
import { runOn } from './interpreter.ts';
import type { Program } from './program.ts';
import { printed, trace } from './trace.ts';

/** How many routines can be running one inside another. */
const MAX_DEPTH = 500;
/** An error names the innermost routines that it passed through, not a whole recursion. */
const MAX_CONTEXT_LINES = 8;

export class SplRoutine implements RoutineInstance {
  private readonly program: Program;

  constructor(
    private readonly context: Context,
    private readonly routine: Routine,
  ) {
    const programs = context.derived('spl programs', () => new WeakMap<object, Program>());
    this.program = programs.get(routine.body) ?? compileProgram(context, routine);
    programs.set(routine.body, this.program);
  }

  call(args: readonly Value[]): Value {
    const frame = this.enter(args, true);
    try {
      const row = this.resume(frame);
      const mayGoOn = frame.position < this.program.instructions.length;
      if (mayGoOn && this.resume(frame)) throw severalRows(this.routine.name);
      return row?.[0] ?? null;
    } finally {
      frame.close();
    }
  }

  *rows(args: readonly Value[], outputs?: Outputs, references?: TriggerReferences): Generator<Row> {
    const frame = this.enter(args, false, references);
    try {
      for (;;) {
        const row = this.resume(frame);
        outputs?.forEach((output, at) => output?.(frame.values[FIRST_PARAMETER_SLOT + at] ?? null));
        if (references) this.program.triggerVariables?.unload(frame, references);
        if (!row) return;
        yield row;
      }
    } finally {
      frame.close();
    }
  }

  private enter(
    args: readonly Value[],
    isInExpression: boolean,
    references?: TriggerReferences,
  ): Frame {
    const { context, routine } = this;
    context.checkCancelled();
    const frame = new Frame(context, this.program, isInExpression);
    frame.values[SQLCODE_SLOT] = 0;
    for (let at = 0; at < routine.parameters.length; at++) {
      const { generic, type } = routine.parameters[at]!;
      frame.values[FIRST_PARAMETER_SLOT + at] = args[at];
      if (generic) frame.types[FIRST_PARAMETER_SLOT + at] = type;
    }
    this.program.triggerVariables?.load(frame, references);
    if (context.spl.tracing !== 'off') this.trace('is called with', routine.parameters, args);
    return frame;
  }

  /** Runs up to the next row, or to the end. */
  private resume(frame: Frame): Row | undefined {
    const { instructions } = this.program;
    const { spl, authority } = this.context;
    if (spl.frames.length >= MAX_DEPTH) {
      const message = `Routines are nested more than ${MAX_DEPTH} deep. See that the recursion of ${this.routine.name} ends.`;
      throw new SqlError(Errors.limitExceeded, message);
    }
    spl.frames.push(frame);
    const lender = authority.enter(this.routine);
    try {
      while (!frame.returned && frame.position < instructions.length) {
        try {
          runOn(frame, instructions);
        } catch (error) {
          frame.position = this.handle(frame, error);
        }
      }
      const row = frame.returned;
      frame.returned = undefined;
      if (row && spl.tracing !== 'off') this.trace('returns', this.routine.results, row);
      return row;
    } finally {
      authority.lender = lender;
      spl.frames.pop();
    }
  }

  /** Returns the position of the handler for an error, or throws it on. */
  private handle(frame: Frame, error: unknown): number {
    if (!(error instanceof SqlError)) throw error;
    const { handler: innermost, statement, line } = this.program.instructions[frame.position]!;
    for (let handler = innermost; handler && isCatchable(error); handler = handler.outer) {
      if (!handler.catches(error)) continue;
      // Undoing the statement may have taken back definitions that it made.
      this.context.catalog.refresh();
      return handler.enter(frame, error, statement);
    }
    // It counts within the routine's text, which is not the statement that the client sent.
    error.offset = undefined;
    const place = placeIn(this.routine, line);
    if (error.context.length < MAX_CONTEXT_LINES && error.context.at(-1) !== place)
      error.context.push(place);
    throw error;
  }

  private trace(verb: string, typed: readonly { type: SqlType }[], values: readonly Value[]): void {
    const texts = typed.map(({ type }, at) => printed(this.context, type, values[at]!));
    trace(this.context, `${this.routine.name} ${verb} (${texts.join(', ')})`);
  }
}
