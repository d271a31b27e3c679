// A primary method that keeps rows as JSON in its storage, notes each call, and can be made to fail.
// A table's parameters choose how it behaves: batch, exact, lies, moves, cheap, refuses, loud.
import * as mi from 'scabbard-db/udr-api';

type Table = mi.MI_AM_TABLE_DESC;
type Scan = mi.MI_AM_SCAN_DESC;
type Found = [row: mi.MI_ROW, rowid: number];

let log: string[] = [];
let fault: { purpose: string; kind: string } | undefined;

export function calls(): string {
  const text = log.join(' ');
  log = [];
  return text;
}

export function sabotage(purpose: string, kind: string): void {
  fault = { purpose, kind };
}

/** Notes a call, and gives the fault that waits for it. */
function enter(purpose: string, detail?: unknown): string | undefined {
  log.push(detail === undefined ? purpose : `${purpose}(${detail as string})`);
  if (fault?.purpose !== purpose) return undefined;
  const { kind } = fault;
  fault = undefined;
  if (kind === 'throw') throw new Error('The shelf broke');
  return kind;
}

function step(purpose: string, detail?: unknown): number {
  return enter(purpose, detail) ? mi.MI_ERROR : mi.MI_OK;
}

const has = (table: Table, word: string): boolean =>
  mi.mi_tab_amparam(table)?.includes(word) ?? false;
const keyOf = (place: number): Uint8Array => Buffer.from(String(place).padStart(9, '0'));

function* entries(
  table: Table,
): Generator<{ key: Uint8Array; rowid: number; values: mi.MI_DATUM[] }> {
  for (const { key, value } of mi.tableStorage(table).scan()) {
    const [rowid, ...values] = JSON.parse(Buffer.from(value).toString()) as [
      number,
      ...mi.MI_DATUM[],
    ];
    yield { key, rowid, values };
  }
}

function nextPlace(table: Table): number {
  const [last] = mi.tableStorage(table).scan({ reverse: true });
  return last ? Number(Buffer.from(last.key).toString()) + 1 : 0;
}

function store(table: Table, key: Uint8Array, rowid: number, row: mi.MI_ROW): void {
  const values = Array.from({ length: mi.mi_column_count(mi.mi_tab_rowdesc(table)) }, (_, at) => {
    const cell = mi.ref();
    mi.mi_value(row, at, cell);
    return typeof cell.value === 'object' ? cell.value?.toString() : cell.value;
  });
  mi.tableStorage(table).put(key, Buffer.from(JSON.stringify([rowid, ...values])));
}

const entryOf = (table: Table, rowid: number) =>
  [...entries(table)].find((each) => each.rowid === rowid);

function describe(qualification: mi.MI_AM_QUAL_DESC | null): string {
  if (!qualification) return 'all';
  if (mi.mi_qual_issimple(qualification)) {
    const args = [
      `#${mi.mi_qual_column(qualification)}`,
      mi.mi_qual_constant(qualification)?.toString() ?? '?',
    ];
    if (mi.mi_qual_commuteargs(qualification)) args.reverse();
    return `${mi.mi_qual_negate(qualification) ? '!' : ''}${mi.mi_qual_funcname(qualification)}[${args.join()}]`;
  }
  const terms = Array.from({ length: mi.mi_qual_nquals(qualification) }, (_, at) =>
    describe(mi.mi_qual_qual(qualification, at)),
  );
  return `{${terms.join(mi.mi_qual_boolop(qualification) === mi.MI_BOOLOP_AND ? ' & ' : ' | ')}}`;
}

/** Ignores the qualification unless the table is `exact`, so that the server must test again. */
function* rowsFor(scan: Scan): Generator<Found, undefined> {
  const table = mi.mi_scan_table(scan);
  const qualification = has(table, 'exact') && !has(table, 'lies') ? mi.mi_scan_quals(scan) : null;
  for (const { rowid, values } of entries(table)) {
    const wanted = values.map((value, at) => (mi.mi_scan_projs(scan).includes(at) ? value : null));
    const row = mi.mi_row_create(null, mi.mi_tab_rowdesc(table), wanted);
    if (!qualification || mi.mi_eval_am_qual(row, qualification)) yield [row, rowid];
  }
}

function startPass(purpose: string, scan: Scan): number {
  mi.mi_scan_setuserdata(scan, rowsFor(scan));
  mi.setScanExact(scan, has(mi.mi_scan_table(scan), 'exact'));
  return step(purpose, `${describe(mi.mi_scan_quals(scan))}; ${mi.mi_scan_projs(scan).join()}`);
}

export function create(table: Table): number {
  const nullable = mi.mi_column_nullable(mi.mi_tab_rowdesc(table), 0);
  const facts = [mi.mi_tab_name(table), mi.mi_tab_spacetype(table), mi.mi_tab_istable(table)];
  return step(
    'create',
    `${facts.join()},nullable=${nullable},isolation=${mi.mi_tab_isolevel(table)}`,
  );
}

export function open(table: Table): number {
  if (has(table, 'batch')) mi.mi_tab_setniorows(table, 2);
  return step('open');
}

export function drop(table: Table): number {
  if (has(table, 'loud')) mi.mi_db_error_raise(null, mi.MI_MESSAGE, 'The shelf is gone.');
  return step('drop');
}

export const close = (table: Table): number =>
  step('close', mi.tableChangesFailed(table) ? 'failed' : undefined);
export const truncate = (): number => step('truncate');
export const beginScan = (scan: Scan): number => startPass('beginscan', scan);
export const rescan = (scan: Scan): number => startPass('rescan', scan);
export const endScan = (): number => step('endscan');

export function getNext(scan: Scan, row: mi.Ref<unknown>, rowid: mi.Ref<unknown>): unknown {
  const fault = enter('getnext');
  const table = mi.mi_scan_table(scan);
  const rows = mi.mi_scan_userdata<Iterator<Found, undefined>>(scan);
  for (let room = mi.mi_tab_niorows(table); room > 0; room--) {
    const { value } = rows.next();
    if (!value) return mi.MI_NO_MORE_RESULTS;
    mi.mi_tab_setnextrow(table, ...value);
    if (room === 1) return mi.MI_ROWS;
  }
  const { value } = rows.next();
  if (!value) return mi.MI_NO_MORE_RESULTS;
  if (fault !== 'no row') row.value = fault === 'array' ? [1, 2] : value[0];
  if (fault !== 'no rowid') rowid.value = fault === 'bad rowid' ? 1.5 : value[1];
  return fault === 'bad result' ? 'yes' : mi.MI_ROWS;
}

export function getById(table: Table, row: mi.Ref<unknown>, rowid: number): number {
  const fault = enter('getbyid', rowid);
  const entry = entryOf(table, rowid);
  if (entry) row.value = fault ?? mi.mi_row_create(null, mi.mi_tab_rowdesc(table), entry.values);
  return mi.MI_OK;
}

export function insert(table: Table, row: mi.MI_ROW, rowid: mi.Ref<number>): number {
  const place = nextPlace(table);
  store(table, keyOf(place), place, row);
  if (!enter('insert')) rowid.value = place;
  return mi.MI_OK;
}

export function update(table: Table, row: mi.MI_ROW, rowid: number): number {
  const { key } = entryOf(table, rowid)!;
  const newKey = has(table, 'moves') ? keyOf(nextPlace(table)) : key;
  mi.tableStorage(table).delete(key);
  store(table, newKey, rowid, row);
  return step('update', rowid);
}

export function remove(table: Table, rowid: number): number {
  mi.tableStorage(table).delete(entryOf(table, rowid)!.key);
  return step('delete', rowid);
}

export function scanCost(table: Table, qualification: mi.MI_AM_QUAL_DESC | null): number {
  if (enter('scancost')) return -1;
  if (!qualification) return 500;
  return has(table, 'refuses') ? Infinity : has(table, 'cheap') ? 1 : 500;
}

export function stats(table: Table, statistics: mi.MI_AM_TSTATS_DESC): number {
  const fault = enter('stats', mi.mi_tab_update_stat_mode(table));
  mi.mi_tstats_setnrows(statistics, fault ? -5 : [...entries(table)].length);
  mi.mi_tstats_setnpages(statistics, 7);
  return mi.MI_OK;
}

export function check(table: Table, options: number): number {
  const kind = enter('check', options & mi.MI_CHECK_DATA_MASK) ? mi.MI_EXCEPTION : mi.MI_MESSAGE;
  return mi.mi_tab_check_msg(table, kind, '%d entries', [...entries(table)].length);
}
