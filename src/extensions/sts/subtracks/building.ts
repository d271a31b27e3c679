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
    const countSeries = seriesCounter(subtrack, instanceIds.length);
    for (const id of instanceIds) {
      countSeries();
      indexer.extend(id, range);
    }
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
  const countSeries = seriesCounter(subtrack, instanceIds.length);
  inBatches(subtrack.parameters, instanceIds, (batch) => {
    if (isEverything(subtrack, batch, way)) return rebuildAll(subtrack, range);
    for (const id of batch) {
      countSeries();
      indexer[way](id, range);
    }
  });
}

/** Gives a function to call as each series is begun. */
function seriesCounter({ name }: Subtrack, total: number): () => void {
  let done = 0;
  return () => reportProgress({ task: `Building ${name}`, done: done++, total, unit: 'series' });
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
