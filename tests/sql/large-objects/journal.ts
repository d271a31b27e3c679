// An index method that keeps its entries in a large object, and a type that holds a handle.
import * as mi from 'scabbard-db/udr-api';

const HANDLE_KEY = Uint8Array.of(0);
const ENTRY_BYTES = 8;

function checked(result: number): number {
  if (result === mi.MI_ERROR) throw mi.lastLargeObjectError();
  return result;
}

function handleOf(index: mi.MI_AM_TABLE_DESC): mi.MI_LO_HANDLE {
  return mi.indexStorage(index).get(HANDLE_KEY)!;
}

export function journal_create(index: mi.MI_AM_TABLE_DESC): number {
  const handle = mi.ref<mi.MI_LO_HANDLE>();
  mi.mi_lo_close(null, checked(mi.mi_lo_create(null, null, mi.MI_LO_RDWR, handle)));
  checked(mi.mi_lo_increfcount(null, handle.value));
  mi.indexStorage(index).put(HANDLE_KEY, handle.value);
  return mi.MI_OK;
}

export function journal_drop(index: mi.MI_AM_TABLE_DESC): number {
  checked(mi.mi_lo_decrefcount(null, handleOf(index)));
  return mi.MI_OK;
}

export function journal_insert(
  index: mi.MI_AM_TABLE_DESC,
  row: mi.MI_ROW,
  rowid: mi.MI_AM_ROWID_DESC,
): number {
  const key = mi.ref<number>();
  mi.mi_value(row, 0, key);
  const entry = Buffer.alloc(ENTRY_BYTES);
  entry.writeInt32BE(key.value);
  entry.writeInt32BE(mi.mi_id_rowid(rowid), 4);
  const fd = checked(mi.mi_lo_open(null, handleOf(index), mi.MI_LO_WRONLY | mi.MI_LO_APPEND));
  checked(mi.mi_lo_write(null, fd, entry, ENTRY_BYTES));
  return mi.mi_lo_close(null, fd);
}

export function journal_beginscan(scan: mi.MI_AM_SCAN_DESC): number {
  const fd = checked(mi.mi_lo_open(null, handleOf(mi.mi_scan_table(scan)), mi.MI_LO_DIRTY_READ));
  mi.mi_scan_setuserdata(scan, fd);
  return mi.MI_OK;
}

/** Gives every entry. The server rechecks them. */
export function journal_getnext(
  scan: mi.MI_AM_SCAN_DESC,
  _row: unknown,
  rowid: mi.MI_AM_ROWID_DESC,
): number {
  const entry = Buffer.alloc(ENTRY_BYTES);
  const fd = mi.mi_scan_userdata(scan) as number;
  if (checked(mi.mi_lo_read(null, fd, entry, ENTRY_BYTES)) === 0) return mi.MI_NO_MORE_RESULTS;
  mi.mi_id_setrowid(rowid, entry.readInt32BE(4));
  return mi.MI_ROWS;
}

export function journal_endscan(scan: mi.MI_AM_SCAN_DESC): number {
  return mi.mi_lo_close(null, mi.mi_scan_userdata(scan) as number);
}

export function wrap(handle: mi.MI_LO_HANDLE): Uint8Array {
  return handle;
}

export function lohandles(value: Uint8Array): mi.MI_LO_LIST {
  const list = mi.ref<mi.MI_LO_LIST>();
  checked(mi.mi_lo_lolist_create(null, 1, [value], list));
  return list.value;
}
