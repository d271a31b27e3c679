/** Batches: several entries in one call of am_getnext or am_insert. */
import { MI_ERROR } from '../constants.ts';
import type { MI_AM_TABLE_DESC, MI_ROW, Ref } from '../handles.ts';
import { describeValue, unwrap } from '../internal/descriptors.ts';

const MAX_BATCH_SIZE = 4096;

/**
 * Asks for batches of up to `count` entries, or with 0 for none. Call it in am_open, or for scans
 * alone in am_beginscan. Returns the size granted, which is at most 4096.
 */
export function mi_tab_setniorows(td: MI_AM_TABLE_DESC, count: number): number {
  if (!Number.isInteger(count) || count < 0) {
    throw new RangeError(`A batch size is a whole number, not ${describeValue(count)}`);
  }
  return (unwrap('MI_AM_TABLE_DESC', td).batchSize = Math.min(count, MAX_BATCH_SIZE));
}

/** In am_getnext, how many entries fit; in am_insert, how many have come. 0 without batches. */
export function mi_tab_niorows(td: MI_AM_TABLE_DESC): number {
  const { batch, batchSize } = unwrap('MI_AM_TABLE_DESC', td);
  return batch?.capacity ?? batchSize;
}

/**
 * Adds an entry to the answer of am_getnext, and returns its position from 0. For an index `row` is the
 * key, and may be `null` unless the method has am_keyscan.
 */
export function mi_tab_setnextrow(
  td: MI_AM_TABLE_DESC,
  row: MI_ROW | null,
  rowid: number,
  _fragment?: number,
): number {
  const { batch } = unwrap('MI_AM_TABLE_DESC', td);
  if (batch?.direction !== 'fromMethod') {
    throw new Error('mi_tab_setnextrow is for am_getnext, after a call of mi_tab_setniorows');
  }
  // An MI_ERROR that went unnoticed would lose a row without a trace.
  if (batch.entries.length === batch.capacity) {
    throw new RangeError(`The batch is full: it holds ${batch.capacity} entries`);
  }
  const outputs = batch.takeOutputs?.();
  return batch.entries.push({ row: row && unwrap('MI_ROW', row), rowid, outputs }) - 1;
}

/** Reads the next entry in am_insert. Returns its position from 0, or `MI_ERROR` after the last. */
export function mi_tab_nextrow(
  td: MI_AM_TABLE_DESC,
  row: Ref<MI_ROW | null>,
  rowid: Ref<number>,
  fragment?: Ref<number> | null,
): number {
  const { batch } = unwrap('MI_AM_TABLE_DESC', td);
  const entry = batch?.direction === 'toMethod' ? batch.entries[batch.taken] : undefined;
  if (!batch || !entry) return MI_ERROR;
  row.value = entry.row;
  rowid.value = entry.rowid;
  if (fragment) fragment.value = 0;
  return batch.taken++;
}
