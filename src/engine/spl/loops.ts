import type { Expression } from '../../parser/ast/expressions.ts';
import type { ForRange, Loop } from '../../parser/ast/spl.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { coerce } from '../bind/casts.ts';
import { bindExpression } from '../bind/expressions.ts';
import { computation, type Computation } from './binding.ts';
import { compileBlock } from './compiler.ts';
import { SplErrors } from './conditions.ts';
import type { Emitter, EnclosingLoop } from './emitter.ts';
import { compileForeach } from './foreach.ts';
import type { Frame } from './frame.ts';
import { compileLabel } from './jumps.ts';
import { leave, type Step } from './program.ts';
import { converter } from './targets.ts';
import type { Variable } from './variables.ts';

/** What tells one kind of loop from another. Its set-up has been emitted already. */
export interface LoopControl extends Pick<EnclosingLoop, 'counter' | 'current'> {
  /** Prepares the next pass, and says whether there is one. A WHILE has only a condition. */
  readonly advance: Computation<boolean> | Expression;
  /** For the body, if that sees further variables. */
  readonly emitter?: Emitter;
}

export function compileLoop(outer: Emitter, syntax: Loop): void {
  if (syntax.label !== undefined) compileLabel(outer, syntax.label);
  const { context } = outer.unit;
  const whole = outer.site.statement;
  const { advance, counter, current, emitter = outer } = controlOf(outer, syntax);

  const head = emitter.position;
  const enter: Step['use'] = (frame, goesOn) => {
    context.checkCancelled();
    return goesOn === true ? undefined : leave(frame, whole);
  };
  if (typeof advance === 'function') {
    emitter.emit((frame) => enter(frame, advance(frame)), { isPlain: syntax.kind !== 'foreach' });
  } else {
    emitter.test(advance, enter);
  }
  emitter.span((body) => {
    const loops = [{ syntax, whole, body, counter, current }, ...emitter.site.loops];
    compileBlock(emitter.with({ loops, region: body }), syntax.body);
  });
  emitter.jump(() => head);
}

function controlOf(emitter: Emitter, loop: Loop): LoopControl {
  switch (loop.kind) {
    case 'loop':
      return { advance: () => true };
    case 'while':
      return { advance: loop.condition };
    case 'for':
      return compileFor(emitter, emitter.target([loop.variable]).variable, loop.ranges);
    case 'foreach':
      return compileForeach(emitter, loop);
  }
}

/** Gives the values of one range in turn, and then `undefined`. */
type Sequence = () => Value | undefined;

function compileFor(emitter: Emitter, counter: Variable, ranges: readonly ForRange[]): LoopControl {
  if (counter.isGlobal) {
    const message = `The global variable ${counter.name} cannot count a FOR loop. Use a local one.`;
    throw new SqlError(SplErrors.globalLoopVariable, message);
  }
  const starts = ranges.map((range) => compileRange(emitter, counter, range));
  const remaining = emitter.newLocal<Sequence[]>();
  emitter.emit((frame) =>
    frame.setLocal(
      remaining,
      starts.map((start) => start(frame)),
    ),
  );
  const advance = (frame: Frame): boolean => {
    for (const sequences = frame.local(remaining)!; sequences.length > 0; sequences.shift()) {
      const value = sequences[0]!();
      if (value === undefined) continue;
      frame.values[counter.slot] = value;
      return true;
    }
    return false;
  };
  return { advance, counter };
}

function compileRange(emitter: Emitter, counter: Variable, range: ForRange): Computation<Sequence> {
  if (!range.to) {
    emitter.requireDeclared([range.from]);
    const single = computation(emitter.variables, (scope) =>
      coerce(scope, bindExpression(scope, range.from), counter.type({ types: [] }), 'assignment'),
    );
    return (frame) => {
      const values = [single(frame)];
      return () => values.pop();
    };
  }
  const [from, to, step] = [range.from, range.to, range.step].map(
    (bound) => bound && (emitter.value(bound, INTEGER) as Computation<number | null>),
  );
  return (frame) => {
    const [first, last] = [from!(frame), to!(frame)];
    if (first === null || last === null) return () => undefined;
    const stride = step ? step(frame) : first > last ? -1 : 1;
    if (!stride) {
      const message = `The STEP of the loop over ${counter.name} is ${stride ?? 'NULL'}, so it would never end.`;
      throw new SqlError(SplErrors.zeroStep, message);
    }
    const convert = converter(frame.context, INTEGER, counter.type(frame));
    let value = first - stride;
    return () => {
      value += stride;
      return (stride > 0 ? value > last : value < last) ? undefined : convert(value);
    };
  };
}
