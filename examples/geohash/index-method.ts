// The purpose functions of the geohash access method.
//
// Each row has one entry in the index's storage, whose key is its cell (8 bytes) and then its rowid
// (4 bytes). A scan returns the rows of all cells that its box touches. Some of those lie outside
// the box, which does no harm: the server tests every row again.
import {
  indexStorage,
  MI_BOOLOP_OR,
  mi_id_rowid,
  mi_id_setrowid,
  MI_NO_MORE_RESULTS,
  MI_NULL_VALUE,
  MI_OK,
  mi_qual_boolop,
  mi_qual_column,
  mi_qual_constant,
  mi_qual_issimple,
  mi_qual_negate,
  mi_qual_nquals,
  mi_qual_qual,
  mi_qual_stratnum,
  MI_ROWS,
  mi_scan_quals,
  mi_scan_setuserdata,
  mi_scan_table,
  mi_scan_userdata,
  mi_value,
  ref,
  tableRowCount,
  type IndexStorage,
  type MI_AM_QUAL_DESC,
  type MI_AM_ROWID_DESC,
  type MI_AM_SCAN_DESC,
  type MI_AM_TABLE_DESC,
  type MI_ROW,
} from 'scabbard-db/udr-api';
import { CELL_COUNT, cellOf, cellsIn, cover, type Run } from './grid.ts';
import { unpack, type Box, type Point } from './shapes.ts';

/** The position of `within` in the operator class. The other strategy is `equal`. */
const WITHIN = 0;

/** Rows without a point are kept past the last cell, for a scan that asks for every row. */
const NULL_CELL = CELL_COUNT;
const EVERYTHING: Run[] = [[0, NULL_CELL + 1]];

/** am_scancost counts entries up to here. Past that, it expects half of the rest of the table. */
const MAX_COUNTED = 10_000;

export function insert(index: MI_AM_TABLE_DESC, key: MI_ROW, address: MI_AM_ROWID_DESC): number {
  indexStorage(index).put(entryKey(cellOfKey(key), mi_id_rowid(address)));
  return MI_OK;
}

export function remove(index: MI_AM_TABLE_DESC, key: MI_ROW, address: MI_AM_ROWID_DESC): number {
  indexStorage(index).delete(entryKey(cellOfKey(key), mi_id_rowid(address)));
  return MI_OK;
}

export function beginScan(scan: MI_AM_SCAN_DESC): number {
  const storage = indexStorage(mi_scan_table(scan));
  mi_scan_setuserdata(scan, rowidsIn(storage, runsFor(mi_scan_quals(scan))));
  return MI_OK;
}

export function getNext(scan: MI_AM_SCAN_DESC, _key: unknown, address: MI_AM_ROWID_DESC): number {
  const next = mi_scan_userdata<Iterator<number>>(scan).next();
  if (next.done) return MI_NO_MORE_RESULTS;
  mi_id_setrowid(address, next.value);
  return MI_ROWS;
}

/** In page reads. A full scan costs about a quarter of one for each row. */
export function scanCost(index: MI_AM_TABLE_DESC, qualification: MI_AM_QUAL_DESC | null): number {
  const rowids = rowidsIn(indexStorage(index), runsFor(qualification));
  let counted = 0;
  while (counted < MAX_COUNTED && !rowids.next().done) counted++;
  const uncounted = counted < MAX_COUNTED ? 0 : (tableRowCount(index) - counted) / 2;
  return 1 + 0.4 * (counted + uncounted);
}

/** The runs of cells that hold every row that can meet the qualification. */
function runsFor(qualification: MI_AM_QUAL_DESC | null): Run[] {
  if (!qualification) return EVERYTHING;
  if (mi_qual_issimple(qualification)) return runsForCall(qualification);
  const terms = Array.from({ length: mi_qual_nquals(qualification) }, (_, n) =>
    runsFor(mi_qual_qual(qualification, n)),
  );
  if (mi_qual_boolop(qualification) === MI_BOOLOP_OR) return terms.flat();
  // Any one term of an AND will do, so take the narrowest.
  return terms.reduce((best, term) => (cellsIn(term) < cellsIn(best) ? term : best));
}

function runsForCall(call: MI_AM_QUAL_DESC): Run[] {
  if (mi_qual_negate(call) || mi_qual_column(call) > 0) return EVERYTHING;
  const constant = mi_qual_constant<Uint8Array | null>(call);
  // Only am_scancost meets a constant that is not known yet. It is taken to select few rows.
  if (!constant) return [];
  if (mi_qual_stratnum(call) === WITHIN) return cover(unpack<Box>(constant));
  const cell = cellOf(unpack<Point>(constant));
  return [[cell, cell + 1]];
}

function* rowidsIn(storage: IndexStorage, runs: Run[]): Generator<number> {
  for (const [first, end] of runs) {
    for (const { key } of storage.scan({ from: entryKey(first, 0), to: entryKey(end, 0) })) {
      yield new DataView(key.buffer).getInt32(8);
    }
  }
}

function cellOfKey(key: MI_ROW): number {
  const point = ref<Uint8Array>();
  return mi_value(key, 0, point) === MI_NULL_VALUE ? NULL_CELL : cellOf(unpack<Point>(point.value));
}

function entryKey(cell: number, rowid: number): Uint8Array {
  const key = new DataView(new ArrayBuffer(12));
  key.setBigUint64(0, BigInt(cell));
  key.setInt32(8, rowid);
  return new Uint8Array(key.buffer);
}
