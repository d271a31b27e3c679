/** What a purpose function can learn about its index or table, an index's keys and row addresses. */
import type { mi_boolean } from '../constants.ts';
import type {
  MI_AM_KEY_DESC,
  MI_AM_ROWID_DESC,
  MI_AM_TABLE_DESC,
  MI_ROW,
  MI_ROW_DESC,
} from '../handles.ts';
import { miBoolean, unwrap } from '../internal/descriptors.ts';
import type { KeyDescriptor, TableDescriptor } from '../internal/method-descriptors.ts';

function table(descriptor: MI_AM_TABLE_DESC): TableDescriptor {
  return unwrap('MI_AM_TABLE_DESC', descriptor);
}

/** The name of the index or table. */
export function mi_tab_name(td: MI_AM_TABLE_DESC): string {
  return table(td).name;
}

/** The user who owns the index or table. */
export function mi_tab_owner(td: MI_AM_TABLE_DESC): string {
  return table(td).owner;
}

/** The tabid of the table. */
export function mi_tab_id(td: MI_AM_TABLE_DESC): number {
  return table(td).tableId;
}

/** In days since 1899-12-31. */
export function mi_tab_createdate(td: MI_AM_TABLE_DESC): number {
  return table(td).created;
}

/** Whether the descriptor is that of an index, and not of a primary method's table. */
export function mi_tab_isindex(td: MI_AM_TABLE_DESC): mi_boolean {
  return miBoolean(table(td).key !== null);
}

/** Whether the descriptor is that of a primary method's table, and not of an index. */
export function mi_tab_istable(td: MI_AM_TABLE_DESC): mi_boolean {
  return miBoolean(table(td).key === null);
}

/** Whether the index is UNIQUE. If so, the method must call `refuseDuplicateKey` itself. */
export function mi_tab_unique(td: MI_AM_TABLE_DESC): mi_boolean {
  return miBoolean(table(td).unique);
}

/** For am_insert and am_update of a UNIQUE index: fails the statement with SQLCODE -239. */
export function refuseDuplicateKey(td: MI_AM_TABLE_DESC, key: MI_ROW): never {
  return table(td).refuseDuplicate(unwrap('MI_ROW', key).values);
}

/** Whether the index is a CLUSTER index. */
export function mi_tab_cluster(td: MI_AM_TABLE_DESC): mi_boolean {
  return miBoolean(table(td).cluster);
}

/** The USING parameters as `name=value,name=value`, or `null` if there are none. */
export function mi_tab_amparam(td: MI_AM_TABLE_DESC): string | null {
  return table(td).parameters;
}

/** How many other indexes have the same table, method and keys. */
export function mi_tab_nparam_exist(td: MI_AM_TABLE_DESC): number {
  return table(td).twinParameters().length;
}

/** The USING parameters of one of those, counted from 0, oldest first. */
export function mi_tab_param_exist(td: MI_AM_TABLE_DESC, n: number): string | null {
  return table(td).twinParameters()[n] ?? null;
}

/** A number that no other table or index of the database has. */
export function mi_tab_partnum(td: MI_AM_TABLE_DESC): number {
  return table(td).partition;
}

/** FRAGMENT BY has no physical effect, so there is one. */
export function mi_tab_numfrags(td: MI_AM_TABLE_DESC): number {
  table(td);
  return 1;
}

/** `S` for an sbspace, `X` for an extspace, `D` for a dbspace. */
export function mi_tab_spacetype(td: MI_AM_TABLE_DESC): string {
  return table(td).space.type;
}

/** What the IN clause names, or `null` if there is none. */
export function mi_tab_spacename(td: MI_AM_TABLE_DESC): string | null {
  return table(td).space.name;
}

/** An extspace is not registered anywhere, so its location is its name. Other spaces have none. */
export function mi_tab_spaceloc(td: MI_AM_TABLE_DESC): string | null {
  const { type, name } = table(td).space;
  return type === 'X' ? name : null;
}

const MODES = { input: 0x1, output: 0x2, inout: 0x4, nolog: 0x8 };

/** `MI_INOUT` holds of the result if the transaction may write, and `MI_INPUT` if not. */
export function mi_tab_mode(td: MI_AM_TABLE_DESC): number {
  return table(td).writable ? MODES.inout : MODES.input;
}

/** Tests what `mi_tab_mode` gave: whether the table or index is open only for reading. */
export const MI_INPUT = (mode: number): mi_boolean => miBoolean((mode & MODES.input) !== 0);
/** Whether it is open only for writing, which the server never asks for. */
export const MI_OUTPUT = (mode: number): mi_boolean => miBoolean((mode & MODES.output) !== 0);
/** Whether it is open for reading and writing. */
export const MI_INOUT = (mode: number): mi_boolean => miBoolean((mode & MODES.inout) !== 0);
/** Whether changes go unlogged, which they never do. */
export const MI_NOLOG = (mode: number): mi_boolean => miBoolean((mode & MODES.nolog) !== 0);

/** The session's isolation level, as an `MI_ISO_*` constant. */
export function mi_tab_isolevel(td: MI_AM_TABLE_DESC): number {
  return table(td).isolation;
}

/** Describes a table's row, or an index's key with one column for each part. */
export function mi_tab_rowdesc(td: MI_AM_TABLE_DESC): MI_ROW_DESC {
  return table(td).row;
}

/** Describes the parts of an index's key. Throws for a table. */
export function mi_tab_keydesc(td: MI_AM_TABLE_DESC): MI_AM_KEY_DESC {
  const { key, name } = table(td);
  if (!key) throw new TypeError(`${name} is a table, so it has no key descriptor`);
  return key;
}

/** The method's own state from am_open to am_close; `null` until it is set. */
export function mi_tab_userdata<State>(td: MI_AM_TABLE_DESC): State {
  return table(td).userData as State;
}

/** Keeps any value for `mi_tab_userdata`, until am_close. */
export function mi_tab_setuserdata(td: MI_AM_TABLE_DESC, state: unknown): void {
  table(td).userData = state;
}

/**
 * For am_close, which is called after a failure too: whether the statement began to change the
 * table or index and then failed. A method that holds changes back can drop them.
 */
export function tableChangesFailed(td: MI_AM_TABLE_DESC): boolean {
  return table(td).hasUnsettledChanges;
}

function keyPart(kd: MI_AM_KEY_DESC, part: number): KeyDescriptor['parts'][number] | undefined {
  return unwrap('MI_AM_KEY_DESC', kd).parts[part];
}

/** How many parts the key has. The other `mi_key_*` functions count them from 0. */
export function mi_key_nkeys(kd: MI_AM_KEY_DESC): number {
  return unwrap('MI_AM_KEY_DESC', kd).parts.length;
}

/** The procid of a functional key part; 0 for a plain column, -1 if there is no such part. */
export function mi_key_funcid(kd: MI_AM_KEY_DESC, part: number): number {
  const key = keyPart(kd, part);
  return key ? (key.routineId ?? 0) : -1;
}

/** The opclassid of a part's operator class, or -1 if there is no such part. */
export function mi_key_opclass(kd: MI_AM_KEY_DESC, part: number): number {
  return keyPart(kd, part)?.opclass.id ?? -1;
}

/** The name of a part's operator class, or `null` if there is no such part. */
export function mi_key_opclass_name(kd: MI_AM_KEY_DESC, part: number): string | null {
  return keyPart(kd, part)?.opclass.name ?? null;
}

/** How many strategy functions a part's class has, or -1 if there is no such part. */
export function mi_key_opclass_nstrat(kd: MI_AM_KEY_DESC, part: number): number {
  return keyPart(kd, part)?.opclass.strategies.length ?? -1;
}

/** How many support functions a part's class has, or -1 if there is no such part. */
export function mi_key_opclass_nsupt(kd: MI_AM_KEY_DESC, part: number): number {
  return keyPart(kd, part)?.opclass.support.length ?? -1;
}

/** The name of strategy function `n`, counted from 0. */
export function mi_key_opclass_strat(kd: MI_AM_KEY_DESC, part: number, n: number): string | null {
  return keyPart(kd, part)?.opclass.strategies[n]?.name ?? null;
}

/** The name of support function `n`, counted from 0. */
export function mi_key_opclass_supt(kd: MI_AM_KEY_DESC, part: number, n: number): string | null {
  return keyPart(kd, part)?.opclass.support[n]?.name ?? null;
}

/** A 32-bit integer, never negative, that stays the same for as long as the row exists. */
export function mi_id_rowid(rd: MI_AM_ROWID_DESC): number {
  return unwrap('MI_AM_ROWID_DESC', rd).rowid;
}

/** Tells the server which row am_getnext has found, or where a primary method's am_insert put one. */
export function mi_id_setrowid(rd: MI_AM_ROWID_DESC, rowid: number): void {
  unwrap('MI_AM_ROWID_DESC', rd).rowid = rowid;
}

/** Tables have one fragment, number 0. */
export function mi_id_fragid(rd: MI_AM_ROWID_DESC): number {
  return unwrap('MI_AM_ROWID_DESC', rd).fragment;
}

/** Sets what `mi_id_fragid` gives. The server does not read it. */
export function mi_id_setfragid(rd: MI_AM_ROWID_DESC, fragment: number): void {
  unwrap('MI_AM_ROWID_DESC', rd).fragment = fragment;
}
