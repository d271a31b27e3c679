/** The purpose functions of a defined method. */
import {
  mi_id_rowid,
  mi_id_setrowid,
  mi_scan_quals,
  mi_scan_setuserdata,
  mi_scan_table,
  mi_scan_userdata,
  mi_tab_check_msg,
  mi_tab_setuserdata,
  mi_tab_userdata,
  setScanExact,
} from '../access-methods/index.ts';
import { MI_EXCEPTION, MI_NO_MORE_RESULTS, MI_OK, MI_ROWS } from '../constants.ts';
import type {
  MI_AM_QUAL_DESC as Qualification,
  MI_AM_ROWID_DESC as Address,
  MI_AM_SCAN_DESC as Scan,
  MI_AM_TABLE_DESC as Table,
  MI_ROW as Row,
} from '../handles.ts';
import { scanCost } from './cost.ts';
import { DefinedIndex } from './defined-index.ts';
import type { Method } from './method.ts';
import type { Entry } from './registration.ts';
import { DefinedScan } from './scan.ts';

export interface Purpose {
  /** What follows the function's name in CREATE FUNCTION. */
  readonly signature: string;
  readonly run: Entry;
}

/** Databases hold the names of these, so none may ever be taken away. */
export function purposeFunctions(method: Method): Record<string, Purpose> {
  const open = (table: Table): DefinedIndex => new DefinedIndex(method, table);
  return {
    am_create: action(1, (table: Table) => open(table).create()),
    am_open: action(1, (table: Table) => mi_tab_setuserdata(table, open(table))),
    am_insert: action(3, insert),
    am_delete: action(3, remove),
    am_update: action(5, update),
    am_scancost: {
      signature: `(${pointers(2)}) RETURNS REAL`,
      run: (table: Table, where: Qualification | null) => scanCost(open(table), where),
    },
    am_beginscan: action(1, beginScan),
    am_getnext: { signature: `(${pointers(3)}) RETURNS INTEGER`, run: getNext },
    am_endscan: action(1, endScan),
    am_check: { ...action(1, check), signature: '(POINTER, INTEGER) RETURNS INTEGER' },
  };
}

/** A purpose function that succeeds unless it throws. */
function action(parameterCount: number, run: (...args: never[]) => void): Purpose {
  return {
    signature: `(${pointers(parameterCount)}) RETURNS INTEGER`,
    run(...args) {
      run(...args);
      return MI_OK;
    },
  };
}

function pointers(count: number): string {
  return Array<string>(count).fill('POINTER').join(', ');
}

function insert(table: Table, key: Row, address: Address): void {
  mi_tab_userdata<DefinedIndex>(table).insert(key, mi_id_rowid(address));
}

function remove(table: Table, key: Row, address: Address): void {
  mi_tab_userdata<DefinedIndex>(table).delete(key, mi_id_rowid(address));
}

function update(table: Table, oldKey: Row, from: Address, newKey: Row, to: Address): void {
  remove(table, oldKey, from);
  insert(table, newKey, to);
}

function beginScan(scan: Scan): void {
  const index = mi_tab_userdata<DefinedIndex>(mi_scan_table(scan));
  mi_scan_setuserdata(scan, new DefinedScan(index, mi_scan_quals(scan)));
}

function getNext(scan: Scan, _key: unknown, address: Address): number {
  const pass = mi_scan_userdata<DefinedScan>(scan);
  const next = pass.rowids.next();
  if (next.done) return MI_NO_MORE_RESULTS;
  setScanExact(scan, pass.isExact);
  mi_id_setrowid(address, next.value);
  return MI_ROWS;
}

/** Lets the `finally` blocks of a generator run if the scan ends early. */
function endScan(scan: Scan): void {
  mi_scan_userdata<DefinedScan | null>(scan)?.rowids.return(undefined);
}

function check(table: Table): void {
  for (const fault of mi_tab_userdata<DefinedIndex>(table).faults()) {
    mi_tab_check_msg(table, MI_EXCEPTION, '%s', fault);
  }
}
