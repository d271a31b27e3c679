// Purpose functions that take the place of those of list.ts, to show what they are told or to fail.
import * as api from 'scabbard-db/udr-api';
import { MI_OK, MI_ROWS } from 'scabbard-db/udr-api';
import * as list from './list.ts';

function text(node) {
  if (!api.mi_qual_issimple(node)) {
    const operator = api.mi_qual_boolop(node) === api.MI_BOOLOP_AND ? ' AND ' : ' OR ';
    const count = api.mi_qual_nquals(node);
    return `(${Array.from({ length: count }, (_, n) => text(api.mi_qual_qual(node, n))).join(operator)})`;
  }
  const source =
    (api.mi_qual_const_depends_outer(node) && 'outer ') ||
    (api.mi_qual_const_depends_hostvar(node) && 'variable ') ||
    '';
  const args = [`key ${api.mi_qual_column(node)}`];
  if (api.mi_qual_constant(node) !== null) args.push(source + api.mi_qual_constant(node));
  if (api.mi_qual_commuteargs(node)) args.reverse();
  const call = `${api.mi_qual_funcname(node)}#${api.mi_qual_stratnum(node)}(${args.join(', ')})`;
  return api.mi_qual_negate(node) ? `NOT ${call}` : call;
}

export function showQualification(scan) {
  const qualification = api.mi_scan_quals(scan);
  list.say(qualification ? text(qualification) : 'no qualification');
  return list.beginScan(scan);
}

function show(names, ...args) {
  list.say(names.map((name) => `${name}=${api[name](...args)}`).join(' '));
}

export function showScan(scan) {
  show(['mi_scan_nprojs', 'mi_scan_projs', 'mi_scan_forupdate'], scan);
  show(['mi_scan_locktype', 'mi_scan_isolevel'], scan);
  list.say(`MI_INOUT=${api.MI_INOUT(api.mi_tab_mode(api.mi_scan_table(scan)))}`);
  return list.beginScan(scan);
}

export function showIndex(index) {
  const key = api.mi_tab_keydesc(index);
  show(['mi_tab_name', 'mi_tab_owner', 'mi_tab_id', 'mi_tab_isindex', 'mi_tab_istable'], index);
  show(['mi_tab_unique', 'mi_tab_cluster', 'mi_tab_numfrags', 'mi_tab_amparam'], index);
  show(['mi_tab_spacetype', 'mi_tab_spacename', 'mi_tab_spaceloc'], index);
  show(['mi_tab_update_stat_mode', 'mi_tab_check_msg', 'mi_tab_nparam_exist'], index);
  show(['mi_tab_param_exist'], index, 0);
  show(['mi_key_nkeys', 'mi_key_funcid', 'mi_key_opclass_name'], key, 0);
  show(['mi_key_opclass_nstrat', 'mi_key_opclass_nsupt'], key, 0);
  show(['mi_key_opclass_strat', 'mi_key_opclass_supt'], key, 0, 1);
  return MI_OK;
}

/** Returns a key that the table does not hold, which shows where an answer comes from. */
export function falseKeys(scan, key, rowid) {
  const result = list.getNext(scan, key, rowid);
  key.value = api.mi_row_create(null, api.mi_tab_rowdesc(api.mi_scan_table(scan)), [99]);
  return result;
}

export function noKeys(scan, _key, rowid) {
  return list.getNext(scan, api.ref(), rowid);
}

export function insertButNot13(index, key, rowid) {
  list.insert(index, key, rowid);
  if (list.entriesOf(index).some(({ values }) => values[0] === 13)) throw new Error('unlucky');
  return MI_OK;
}

export function strayRowid(_scan, _key, rowid) {
  api.mi_id_setrowid(rowid, 123456);
  return MI_ROWS;
}

export function overfillBatch(scan) {
  for (;;) api.mi_tab_setnextrow(api.mi_scan_table(scan), null, 257, 0);
}

export function negativeLeaves(_index, statistics) {
  api.mi_istats_setnleaves(statistics, -1);
}

let scanCount = 0;
export const scans = () => scanCount;

export function countScan(scan) {
  scanCount++;
  return list.beginScan(scan);
}

export const succeed = () => MI_OK;
export const fail = () => api.MI_ERROR;
export const rowsForEver = () => MI_ROWS;
export const nonsense = () => 'fine';
export const raise = () => api.mi_db_error_raise(null, api.MI_EXCEPTION, 'The list is locked.');
