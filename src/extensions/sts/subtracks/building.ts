/** Indexes many series. */
import { reportProgress } from '../../../udr-api/index.ts';
import { instancesOf } from '../../timeseries/index.ts';
import type { Range } from '../times.ts';
import { Indexer } from './indexer.ts';
import { progressOf } from './progress.ts';
import { refill } from './schema.ts';
import type { Subtrack } from './subtrack.ts';
import { inBatches } from './transactions.ts';

export function wholeRange(subtrack: Subtrack): Range {
  return { from: subtrack.firstTime, to: subtrack.lagLimit() };
}

/** As one step, whatever transactionControl says. */
export function rebuildAll(subtrack: Subtrack, range = wholeRange(subtrack)): void {
  const indexer = new Indexer(subtrack);
  refill(subtrack, () => {
    const instanceIds = instancesOf(subtrack.baseTable, subtrack.column);
    indexer.extendEach(progressCounter(subtrack, instanceIds.length)(instanceIds), range);
  });
}

/** The series that have readings which are not indexed. */
export function seriesBehind(subtrack: Subtrack): number[] {
  return Array.from(progressOf(subtrack).behind.entries(), ([id]) => id);
}

export function build(
  subtrack: Subtrack,
  instanceIds: readonly number[],
  way: 'extend' | 'rebuild',
  range: Range,
): void {
  const indexer = new Indexer(subtrack);
  const counted = progressCounter(subtrack, instanceIds.length);
  inBatches(subtrack.parameters, instanceIds, (batch) => {
    if (isEverything(subtrack, batch, way)) return rebuildAll(subtrack, range);
    if (way === 'rebuild') for (const id of batch) indexer.forget(id);
    indexer.extendEach(counted(batch), range);
  });
}

/** Gives a function that passes series on, and reports each as it is begun. */
function progressCounter(
  { name }: Subtrack,
  total: number,
): (instanceIds: readonly number[]) => Iterable<number> {
  let done = 0;
  return function* (instanceIds) {
    for (const id of instanceIds) {
      reportProgress({ task: `Building ${name}`, done: done++, total, unit: 'series' });
      yield id;
    }
  };
}

function isEverything(
  subtrack: Subtrack,
  batch: readonly number[],
  way: 'extend' | 'rebuild',
): boolean {
  const [someIndexed] = progressOf(subtrack).indexed.entries();
  if (batch.length === 0 || (way === 'extend' && someIndexed)) return false;
  const all =
    way === 'extend' ? seriesBehind(subtrack) : instancesOf(subtrack.baseTable, subtrack.column);
  return batch.length >= all.length;
}
