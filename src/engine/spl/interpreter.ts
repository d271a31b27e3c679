/**
 * Runs a routine's instructions. Going from closure to closure costs far more than most of them do,
 * so one that runs often is fused with those after it into a generated function. That has the steps'
 * expressions written out, and calls the same closures for all else, each from a place of its own.
 */
import { someScalar, type Scalar } from '../bind/scalar.ts';
import { Code } from '../execute/fused/code.ts';
import { RowCode } from '../execute/fused/expressions.ts';
import type { Frame } from './frame.ts';
import type { Instruction } from './program.ts';

/** V8 is slow to optimize a long function, and inlines little into it. */
const MAX_FUSED = 40;

/** Runs instructions until one returns a row or throws, or none is left. */
export function runOn(frame: Frame, instructions: readonly Instruction[]): void {
  const hot = frame.context.settings.environment.fuse_rows;
  while (frame.returned === undefined && frame.position < instructions.length) {
    const { position } = frame;
    const instruction = instructions[position]!;
    if (instruction.fused) {
      instruction.fused(frame);
    } else {
      frame.position = instruction.run(frame) ?? instruction.next;
      if (++instruction.runs < hot) continue;
      instruction.runs = 0;
      instruction.fused = fuse(frame, instructions, position);
    }
  }
}

/** The function returns when it gets to a position that it has no code for. */
function fuse(
  frame: Frame,
  instructions: readonly Instruction[],
  start: number,
): Instruction['fused'] {
  const stretch = instructions.slice(start, start + MAX_FUSED);
  const first = stretch[0]!;
  if (!isReady(first, frame)) return undefined;

  const code = new Code();
  const discard = code.constant(() => void (first.fused = undefined));
  code.line('let isChecked = false;');
  code.line('while (frame.returned === undefined) switch (frame.position) {');
  stretch.forEach((instruction, at) => {
    const position = start + at;
    code.line(`case ${position}: {`);
    if (isReady(instruction, frame)) {
      code.line(`frame.position = ${action(code, instruction, discard)} ?? ${instruction.next};`);
      code.line(`if (frame.position !== ${position + 1} || frame.returned) continue;`);
    } else {
      code.line('return;');
    }
    code.line('}');
  });
  code.line('default: return; }');
  return code.build(['frame']);
}

/** Binding can fail, so a step is not bound before its turn. It may start a function of its own later. */
function isReady({ step }: Instruction, frame: Frame): boolean {
  return !step || step.latest?.holdsFor(frame) === true;
}

/**
 * Generates what `run` does, and gives an expression for its result. To see that a binding holds
 * takes longer than most steps do, so one look serves for as long as only plain instructions run.
 */
function action(code: Code, { run, step, isPlain }: Instruction, discard: string): string {
  const bound = step?.latest;
  if (!bound?.made.operand.tree) {
    if (!isPlain) code.line('isChecked = false;');
    return `${code.constant(run)}(frame)`;
  }

  const { binder, scalar } = bound.made.operand.tree;
  const isPlainStep = bound.generics.length === 0 && !someScalar(scalar, mayHaveEffects);
  const holds = `${isPlainStep ? 'isChecked || ' : ''}${code.constant(bound)}.holdsFor(frame)`;
  code.line(`if (!(${holds})) return ${discard}();`);
  code.line(`isChecked = ${isPlainStep};`);
  code.line('const execution = frame.startExpression();');
  const value = new RowCode(binder, code, true).evaluate(scalar);
  return `${code.constant(bound.made.use)}(frame, ${value})`;
}

function mayHaveEffects(part: Scalar): boolean {
  if ('routine' in part) return true;
  return part.kind === 'call' && part.volatility !== 'immutable' && part.style !== 'cast';
}
