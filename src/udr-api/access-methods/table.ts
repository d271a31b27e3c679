/** What a purpose function can learn about its index, the index's keys and row addresses. */
import { MI_FALSE, MI_TRUE, type mi_boolean } from '../constants.ts';
import type {
  MI_AM_KEY_DESC,
  MI_AM_ROWID_DESC,
  MI_AM_TABLE_DESC,
  MI_ROW_DESC,
} from '../handles.ts';
import {
  miBoolean,
  unwrap,
  type KeyDescriptor,
  type TableDescriptor,
} from '../internal/descriptors.ts';

function table(descriptor: MI_AM_TABLE_DESC): TableDescriptor {
  return unwrap('MI_AM_TABLE_DESC', descriptor);
}

/** The name of the index. */
export function mi_tab_name(td: MI_AM_TABLE_DESC): string {
  return table(td).name;
}

export function mi_tab_owner(td: MI_AM_TABLE_DESC): string {
  return table(td).owner;
}

/** The tabid of the indexed table. */
export function mi_tab_id(td: MI_AM_TABLE_DESC): number {
  return table(td).tableId;
}

/** In days since 1899-12-31. */
export function mi_tab_createdate(td: MI_AM_TABLE_DESC): number {
  return table(td).created;
}

export function mi_tab_isindex(td: MI_AM_TABLE_DESC): mi_boolean {
  table(td);
  return MI_TRUE;
}

export function mi_tab_istable(td: MI_AM_TABLE_DESC): mi_boolean {
  table(td);
  return MI_FALSE;
}

/** Whether the index is UNIQUE. If so, the method must refuse duplicates itself. */
export function mi_tab_unique(td: MI_AM_TABLE_DESC): mi_boolean {
  return miBoolean(table(td).unique);
}

export function mi_tab_cluster(td: MI_AM_TABLE_DESC): mi_boolean {
  return miBoolean(table(td).cluster);
}

/** The USING parameters as `name=value,name=value`, or `null` if there are none. */
export function mi_tab_amparam(td: MI_AM_TABLE_DESC): string | null {
  return table(td).parameters;
}

/** Describes the key: one column for each part. */
export function mi_tab_rowdesc(td: MI_AM_TABLE_DESC): MI_ROW_DESC {
  return table(td).row;
}

export function mi_tab_keydesc(td: MI_AM_TABLE_DESC): MI_AM_KEY_DESC {
  return table(td).key;
}

/** The method's own state from am_open to am_close; `null` until it is set. */
export function mi_tab_userdata<State>(td: MI_AM_TABLE_DESC): State {
  return table(td).userData as State;
}

export function mi_tab_setuserdata(td: MI_AM_TABLE_DESC, state: unknown): void {
  table(td).userData = state;
}

function keyPart(kd: MI_AM_KEY_DESC, part: number): KeyDescriptor['parts'][number] | undefined {
  return unwrap('MI_AM_KEY_DESC', kd).parts[part];
}

export function mi_key_nkeys(kd: MI_AM_KEY_DESC): number {
  return unwrap('MI_AM_KEY_DESC', kd).parts.length;
}

/** The procid of a functional key part; 0 for a plain column, -1 if there is no such part. */
export function mi_key_funcid(kd: MI_AM_KEY_DESC, part: number): number {
  const key = keyPart(kd, part);
  return key ? (key.routineId ?? 0) : -1;
}

export function mi_key_opclass(kd: MI_AM_KEY_DESC, part: number): number {
  return keyPart(kd, part)?.opclass.id ?? -1;
}

export function mi_key_opclass_name(kd: MI_AM_KEY_DESC, part: number): string | null {
  return keyPart(kd, part)?.opclass.name ?? null;
}

export function mi_key_opclass_nstrat(kd: MI_AM_KEY_DESC, part: number): number {
  return keyPart(kd, part)?.opclass.strategies.length ?? -1;
}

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

/** A positive 32-bit integer that stays the same for as long as the row exists. */
export function mi_id_rowid(rd: MI_AM_ROWID_DESC): number {
  return unwrap('MI_AM_ROWID_DESC', rd).rowid;
}

export function mi_id_setrowid(rd: MI_AM_ROWID_DESC, rowid: number): void {
  unwrap('MI_AM_ROWID_DESC', rd).rowid = rowid;
}

/** Tables have one fragment, number 0. */
export function mi_id_fragid(rd: MI_AM_ROWID_DESC): number {
  return unwrap('MI_AM_ROWID_DESC', rd).fragment;
}

export function mi_id_setfragid(rd: MI_AM_ROWID_DESC, fragment: number): void {
  unwrap('MI_AM_ROWID_DESC', rd).fragment = fragment;
}
