// An access method that keeps its entries in a list by rowid. Its USING parameters switch on what a
// test needs: trace (report every call), batch=N, exact, careless (ignore the qualification), cost=N,
// outputs (supply an OUT parameter).
import * as api from 'scabbard-db/udr-api';
import { MI_NO_MORE_RESULTS, MI_OK, MI_ROWS, ref } from 'scabbard-db/udr-api';

export function setting(index, name) {
  const pairs = (api.mi_tab_amparam(index) ?? '').split(',').map((pair) => pair.split('='));
  const pair = pairs.find(([key]) => key === name);
  return pair && (pair[1] ?? true);
}

export function say(message) {
  return api.mi_db_error_raise(null, api.MI_MESSAGE, message);
}

/** Calls are numbered from when the index is opened, as a statement shows each warning only once. */
const calls = new WeakMap();

function trace(index, call) {
  if (!setting(index, 'trace')) return MI_OK;
  calls.set(index, (calls.get(index) ?? 0) + 1);
  return say(`${api.mi_tab_name(index)} ${calls.get(index)}: ${call}`);
}

function valuesOf(row) {
  return Array.from({ length: api.mi_column_count(api.mi_get_row_desc(row)) }, (_, column) => {
    const value = ref();
    api.mi_value(row, column, value);
    return value.value;
  });
}

function address(rowid) {
  const key = Buffer.alloc(4);
  key.writeInt32BE(rowid);
  return key;
}

export function entriesOf(index) {
  return [...api.indexStorage(index).scan()].map(({ key, value }) => ({
    rowid: Buffer.from(key).readInt32BE(),
    values: JSON.parse(Buffer.from(value).toString()),
  }));
}

function put(index, row, rowid) {
  const text = JSON.stringify(valuesOf(row));
  const isTwin = (entry) => entry.rowid !== rowid && JSON.stringify(entry.values) === text;
  if (api.mi_tab_unique(index) && entriesOf(index).some(isTwin)) api.refuseDuplicateKey(index, row);
  api.indexStorage(index).put(address(rowid), Buffer.from(text));
  return MI_OK;
}

export const create = (index) => trace(index, 'am_create');
export const drop = (index) => trace(index, 'am_drop');
export const close = (index) => trace(index, 'am_close');
export const truncate = (index) => trace(index, 'am_truncate');

export function open(index) {
  api.mi_tab_setniorows(index, Number(setting(index, 'batch') ?? 0));
  return trace(index, 'am_open');
}

export function insert(index, key, rowid) {
  if (api.mi_tab_niorows(index) === 0) {
    trace(index, `am_insert ${valuesOf(key)}`);
    return put(index, key, api.mi_id_rowid(rowid));
  }
  trace(index, `am_insert, a batch of ${api.mi_tab_niorows(index)}`);
  const [row, id] = [ref(), ref()];
  while (api.mi_tab_nextrow(index, row, id, ref()) >= 0) put(index, row.value, id.value);
  return MI_OK;
}

export function remove(index, key, rowid) {
  api.indexStorage(index).delete(address(api.mi_id_rowid(rowid)));
  return trace(index, `am_delete ${valuesOf(key)}`);
}

export function update(index, oldKey, _oldRowid, newKey, newRowid) {
  trace(index, `am_update ${valuesOf(oldKey)} to ${valuesOf(newKey)}`);
  return put(index, newKey, api.mi_id_rowid(newRowid));
}

export function scanCost(index) {
  trace(index, 'am_scancost');
  return Number(setting(index, 'cost') ?? 0.1);
}

/** Reads the list afresh at each step, in the order of keys, so it meets a row that moved ahead. */
function* matches(scan) {
  const index = api.mi_scan_table(scan);
  const qualification = setting(index, 'careless') ? null : api.mi_scan_quals(scan);
  const order = (a, b) => a.values[0] - b.values[0] || a.rowid - b.rowid;
  for (let last; ;) {
    last = entriesOf(index)
      .sort(order)
      .find((entry) => !last || order(entry, last) > 0);
    if (!last) return;
    const row = api.mi_row_create(null, api.mi_tab_rowdesc(index), last.values);
    if (!qualification || api.mi_eval_am_qual(row, qualification)) yield { row, ...last };
  }
}

function startPass(scan, call) {
  const index = api.mi_scan_table(scan);
  if (setting(index, 'exact')) api.setScanExact(scan);
  api.mi_scan_setuserdata(scan, matches(scan));
  return trace(index, call);
}

export const beginScan = (scan) => startPass(scan, 'am_beginscan');
export const rescan = (scan) => startPass(scan, 'am_rescan');
export const endScan = (scan) => trace(api.mi_scan_table(scan), 'am_endscan');

/** The key, negated, so that a test can tell it from what the function gives. None for key 23. */
function supplyOutput(scan, { values: [key] }) {
  if (!setting(api.mi_scan_table(scan), 'outputs') || key === 23) return;
  const leaf = api.mi_scan_quals(scan);
  if (api.mi_qual_needoutput(leaf, 0)) api.mi_qual_setoutput(leaf, 0, -key, key === 28);
}

export function getNext(scan, key, rowid) {
  const index = api.mi_scan_table(scan);
  const capacity = api.mi_tab_niorows(index);
  const found = Array.from(
    { length: capacity || 1 },
    () => api.mi_scan_userdata(scan).next().value,
  );
  const entries = found.filter(Boolean);
  trace(index, `am_getnext: ${entries.map(({ values }) => values).join(' ') || 'no more'}`);
  if (entries.length === 0) return MI_NO_MORE_RESULTS;
  if (capacity > 0) {
    for (const entry of entries) {
      supplyOutput(scan, entry);
      api.mi_tab_setnextrow(index, entry.row, entry.rowid, 0);
    }
  } else {
    supplyOutput(scan, entries[0]);
    key.value = entries[0].row;
    api.mi_id_setrowid(rowid, entries[0].rowid);
  }
  return MI_ROWS;
}

export function stats(index, statistics) {
  const entries = entriesOf(index);
  api.mi_istats_setnlevels(statistics, 1);
  api.mi_istats_setnleaves(statistics, entries.length);
  api.mi_istats_setnunique(statistics, new Set(entries.map(({ values }) => values[0])).size);
  api.mi_istats_setclust(statistics, new Set(entries.map(({ rowid }) => rowid >> 8)).size);
  return trace(index, `am_stats at level ${api.mi_tab_update_stat_mode(index)}`);
}

export function check(index, options) {
  const [count, rows] = [entriesOf(index).length, api.tableRowCount(index)];
  const kind = count === rows ? api.MI_MESSAGE : api.MI_EXCEPTION;
  api.mi_tab_check_msg(index, kind, '%d entries for %d rows', count, rows);
  return trace(index, `am_check with options 0x${options.toString(16)}`);
}

// Strategy functions, and functions that are related to them
export const divides = (a, b) => b % a === 0;
export const isMultiple = (a, b) => a % b === 0;
export const isNoMultiple = (a, b) => a % b !== 0;
export const isEven = (a) => a % 2 === 0;
