import type { Row } from '../../../types/value.ts';
import type { Execution } from '../execution.ts';
import { Workspace, type RowFile } from './workspace.ts';

/** Reads all the rows now, so that they can be gone through later and more than once. */
export function buffered(batches: Iterable<Row[]>, execution: Execution): Iterable<Row[]> {
  const workspace = new Workspace(execution);
  const kept: Row[][] = [];
  let overflow: RowFile | undefined;
  for (const batch of batches) {
    if (workspace.isFull) {
      overflow ??= workspace.newFile();
      for (const row of batch) overflow.add(row);
    } else {
      kept.push(batch);
      for (const row of batch) workspace.charge(row);
    }
  }
  const rest = overflow;
  if (!rest) return kept;
  return {
    *[Symbol.iterator]() {
      yield* kept;
      yield* rest;
    },
  };
}
