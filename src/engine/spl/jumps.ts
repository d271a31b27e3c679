/** EXIT, CONTINUE, GOTO and labels. */
import type { SplStatement } from '../../parser/ast/spl.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { placeIn } from './compiler.ts';
import type { Emitter, EnclosingLoop } from './emitter.ts';
import { leave } from './program.ts';

type LoopJump = SplStatement & { readonly kind: 'exit' | 'continue' };

export function compileLoopJump(emitter: Emitter, jump: LoopJump): void {
  const loop = loopOf(emitter.site.loops, jump);
  const left = jump.kind === 'exit' ? loop.whole : loop.body;
  if (!jump.when) return emitter.emit((frame) => leave(frame, left));
  emitter.test(jump.when, (frame, holds) => (holds === true ? leave(frame, left) : undefined));
}

function loopOf(loops: readonly EnclosingLoop[], { kind, loop, label }: LoopJump): EnclosingLoop {
  const found = loops.find(({ syntax }) => {
    if (label !== undefined) return syntax.label === label;
    // FOR and WHILE can be written with LOOP ... END LOOP too.
    return loop === 'loop' ? syntax.kind !== 'foreach' : syntax.kind === (loop ?? syntax.kind);
  });
  if (found) return found;
  const wanted =
    label === undefined ? `${loop?.toUpperCase() ?? ''} loop` : `loop labelled ${label}`;
  throw new SqlError(Errors.syntax, `${kind.toUpperCase()} is not inside a ${wanted.trim()}.`);
}

export function compileLabel(emitter: Emitter, label: string): void {
  const { labels } = emitter.unit;
  if (labels.has(label)) {
    throw new SqlError(Errors.syntax, `The label ${label} stands twice. Give one another name.`);
  }
  labels.set(label, { position: emitter.position, region: emitter.site.region });
}

export function compileGoto(emitter: Emitter, name: string): void {
  const { labels, finalChecks, context, routine } = emitter.unit;
  const from = emitter.position;
  finalChecks.push(() => {
    const region = labels.get(name)?.region;
    if (region && from >= region.start && from < region.end) return;
    const message = region
      ? `GOTO cannot enter the loop or handler that holds the label ${name}.`
      : `There is no label ${name}. Mark the place with <<${name}>>.`;
    const error = new SqlError(Errors.syntax, message);
    error.context.push(placeIn(routine, emitter.site.line));
    throw error;
  });
  emitter.emit((frame) => {
    const { position, region } = labels.get(name)!;
    context.checkCancelled();
    frame.closeSources(region);
    return position;
  });
}
