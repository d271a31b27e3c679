/** The purpose functions of ts_vtam, the primary access method of virtual tables. */
import {
  MI_NO_MORE_RESULTS,
  MI_OK,
  MI_ROWS,
  mi_scan_forupdate,
  mi_scan_setuserdata,
  mi_scan_table,
  mi_scan_userdata,
  mi_tab_niorows,
  mi_tab_setnextrow,
  mi_tab_setniorows,
  mi_tab_setuserdata,
  mi_tab_userdata,
  mi_tstats_setnrows,
  tableChangesFailed,
  tableRowCount,
  valuesOf,
  type MI_AM_QUAL_DESC,
  type MI_AM_SCAN_DESC,
  type MI_AM_TABLE_DESC,
  type MI_AM_TSTATS_DESC,
  type MI_ROW,
} from '../../../udr-api/index.ts';
import { decodeSeries } from '../series/value.ts';
import { definitionOf, type VirtualTable } from './definition.ts';
import { Editor } from './editing.ts';
import { Inserter } from './inserting.ts';
import { scanRows, type ScannedRow } from './scanning.ts';
import { searchFor } from './search.ts';

export { createVirtualTab } from './definition.ts';

const BATCH_SIZE = 256;
/** In page reads: to find a series and decode a chunk of it, and to make one row. */
const START_COST = 10;
const ROW_COST = 0.3;

interface OpenTable {
  readonly table: VirtualTable;
  readonly inserter: Inserter;
  readonly editor: Editor;
}

interface Scan {
  readonly rows: Generator<ScannedRow, void>;
  count: number;
}

const opened = (td: MI_AM_TABLE_DESC): OpenTable => mi_tab_userdata<OpenTable>(td);

export function virtualOpen(td: MI_AM_TABLE_DESC): number {
  const table = definitionOf(td);
  mi_tab_setuserdata(td, { table, inserter: new Inserter(table), editor: new Editor(table) });
  return MI_OK;
}

export function virtualClose(td: MI_AM_TABLE_DESC): number {
  if (tableChangesFailed(td)) return MI_OK;
  opened(td).inserter.flush();
  opened(td).editor.flush();
  return MI_OK;
}

export function virtualBeginScan(sd: MI_AM_SCAN_DESC): number {
  const td = mi_scan_table(sd);
  mi_tab_setniorows(td, BATCH_SIZE);
  mi_scan_setuserdata(sd, { rows: scanRows(opened(td).table, sd), count: 0 });
  return MI_OK;
}

export function virtualGetNext(sd: MI_AM_SCAN_DESC): number {
  const [td, scan] = [mi_scan_table(sd), mi_scan_userdata<Scan>(sd)];
  const editor = mi_scan_forupdate(sd) ? opened(td).editor : undefined;
  const before = scan.count;
  for (let room = mi_tab_niorows(td); room > 0; room--) {
    const { value: scanned } = scan.rows.next();
    if (!scanned) break;
    mi_tab_setnextrow(td, scanned.row, editor?.note(scanned) ?? scan.count);
    scan.count++;
  }
  return scan.count > before ? MI_ROWS : MI_NO_MORE_RESULTS;
}

export function virtualEndScan(sd: MI_AM_SCAN_DESC): number {
  mi_scan_userdata<Scan | null>(sd)?.rows.return();
  return MI_OK;
}

export function virtualInsert(td: MI_AM_TABLE_DESC, row: MI_ROW): number {
  opened(td).inserter.insert(valuesOf(row));
  return MI_OK;
}

export function virtualUpdate(td: MI_AM_TABLE_DESC, row: MI_ROW, rowid: number): number {
  opened(td).editor.update(rowid, valuesOf(row));
  return MI_OK;
}

export function virtualDelete(td: MI_AM_TABLE_DESC, rowid: number): number {
  opened(td).editor.delete(rowid);
  return MI_OK;
}

/** A key is taken to pick one series in a hundred, and a limit on time a tenth of each. */
export function virtualScanCost(
  td: MI_AM_TABLE_DESC,
  qualification: MI_AM_QUAL_DESC | null,
): number {
  const table = definitionOf(td);
  const { condition, pinned, hasTimeLimit } = searchFor(table, qualification);
  const isOne =
    table.base.hasPrimaryKey && table.base.key.every((position) => pinned.includes(position));
  const share = (isOne ? 0.01 : condition ? 0.3 : 1) * (hasTimeLimit ? 0.1 : 1);
  return START_COST + tableRowCount(td) * share * ROW_COST;
}

export function virtualStats(td: MI_AM_TABLE_DESC, statistics: MI_AM_TSTATS_DESC): number {
  let count = 0;
  for (const [, value] of opened(td).table.base.rows([], '', [])) {
    if (value) count += decodeSeries(value as Uint8Array).count();
  }
  mi_tstats_setnrows(statistics, count);
  return MI_OK;
}
