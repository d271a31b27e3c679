import type { Loop } from '../../parser/ast/spl.ts';
import { whenBound, type Computation } from './binding.ts';
import { collectionRead, compileCollectionCursor } from './collections.ts';
import { compileUpdateCursor, isUpdatedThrough, type UpdateCursor } from './current-of.ts';
import type { Emitter } from './emitter.ts';
import type { RowSource } from './frame.ts';
import type { LoopControl } from './loops.ts';
import { whenCallBound } from './routine-names.ts';
import { openCall, openQuery, prepareRows } from './row-sources.ts';
import { rowAssigner } from './targets.ts';

export type Foreach = Loop & { readonly kind: 'foreach' };

export function compileForeach(emitter: Emitter, loop: Foreach): LoopControl {
  const targets = emitter.targets(loop.source.into ?? []);
  const { open, ...control } = compileCursor(emitter, loop);

  const owner = emitter.position;
  const assigner = emitter.newLocal<ReturnType<typeof rowAssigner>>();
  emitter.emit((frame) => {
    const source = open(frame);
    frame.openSource(owner, source);
    frame.setLocal(assigner, rowAssigner(frame, targets, targets.length > 0 ? source.types : []));
  });
  return {
    ...control,
    advance(frame) {
      const row = frame.source(owner)!.next();
      if (row) frame.local(assigner)!(frame, row);
      return row !== undefined;
    },
  };
}

function compileCursor(emitter: Emitter, loop: Foreach): UpdateCursor | Pick<UpdateCursor, 'open'> {
  if (!isUpdatedThrough(loop)) return { open: compileSource(emitter, loop) };
  const collection = collectionRead(loop);
  return collection === undefined
    ? compileUpdateCursor(emitter, loop)
    : compileCollectionCursor(emitter, loop, collection);
}

function compileSource(emitter: Emitter, { source, hold }: Foreach): Computation<RowSource> {
  if (source.kind === 'execute') {
    const call = whenCallBound(emitter, source, (call) => call);
    return (frame) => openCall(frame, call(frame));
  }
  const query = whenBound(emitter.variables, (variables) => prepareRows(source, { variables }));
  // The query keeps the values that the variables had when it began.
  return (frame) => openQuery(frame.context, query(frame), () => [...frame.parameters], hold);
}
