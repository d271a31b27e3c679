/** What a purpose function can learn about a scan. */
import { MI_LCK_S, MI_LCK_X, MI_TRUE, type mi_boolean } from '../constants.ts';
import type { MI_AM_QUAL_DESC, MI_AM_SCAN_DESC, MI_AM_TABLE_DESC } from '../handles.ts';
import { miBoolean, unwrap } from '../internal/descriptors.ts';
import type { ScanDescriptor } from '../internal/method-descriptors.ts';

function scan(descriptor: MI_AM_SCAN_DESC): ScanDescriptor {
  return unwrap('MI_AM_SCAN_DESC', descriptor);
}

/** The index or table that is being scanned. */
export function mi_scan_table(sd: MI_AM_SCAN_DESC): MI_AM_TABLE_DESC {
  return scan(sd).table;
}

/** The conditions to meet. With `null`, the scan must return every row, NULL keys too. */
export function mi_scan_quals(sd: MI_AM_SCAN_DESC): MI_AM_QUAL_DESC | null {
  return scan(sd).qualification;
}

/** In am_rescan: whether `mi_scan_quals` must be read again. Every pass has its own, so yes. */
export function mi_scan_newquals(sd: MI_AM_SCAN_DESC): mi_boolean {
  scan(sd);
  return MI_TRUE;
}

/**
 * Promises that every row of this pass meets `mi_scan_quals`, so that the server does not test it
 * again. Call it in am_beginscan, am_rescan or am_getnext: each pass starts without the promise.
 */
export function setScanExact(sd: MI_AM_SCAN_DESC, exact = true): void {
  scan(sd).exact = exact;
}

/** How many positions `mi_scan_projs` gives. */
export function mi_scan_nprojs(sd: MI_AM_SCAN_DESC): number {
  return scan(sd).projection.length;
}

/** The key parts, or columns of a table, that the query reads. The others may be returned as NULL. */
export function mi_scan_projs(sd: MI_AM_SCAN_DESC): number[] {
  return [...scan(sd).projection];
}

/** Whether the statement changes or deletes the rows that the scan returns. */
export function mi_scan_forupdate(sd: MI_AM_SCAN_DESC): mi_boolean {
  return miBoolean(scan(sd).forUpdate);
}

/** `MI_LCK_X` for update, else `MI_LCK_S`: a writer is alone, and a reader has a snapshot. */
export function mi_scan_locktype(sd: MI_AM_SCAN_DESC): number {
  return scan(sd).forUpdate ? MI_LCK_X : MI_LCK_S;
}

/** The session's isolation level, as an `MI_ISO_*` constant. */
export function mi_scan_isolevel(sd: MI_AM_SCAN_DESC): number {
  return scan(sd).table.isolation;
}

/** The method's own state from am_beginscan to am_endscan; `null` until it is set. */
export function mi_scan_userdata<State>(sd: MI_AM_SCAN_DESC): State {
  return scan(sd).userData as State;
}

/** Keeps any value for `mi_scan_userdata`, until am_endscan. */
export function mi_scan_setuserdata(sd: MI_AM_SCAN_DESC, state: unknown): void {
  scan(sd).userData = state;
}
