/** What a purpose function can learn about a scan. */
import { MI_TRUE, type mi_boolean } from '../constants.ts';
import type { MI_AM_QUAL_DESC, MI_AM_SCAN_DESC, MI_AM_TABLE_DESC } from '../handles.ts';
import { unwrap, type ScanDescriptor } from '../internal/descriptors.ts';

function scan(descriptor: MI_AM_SCAN_DESC): ScanDescriptor {
  return unwrap('MI_AM_SCAN_DESC', descriptor);
}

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

/** The method's own state from am_beginscan to am_endscan; `null` until it is set. */
export function mi_scan_userdata<State>(sd: MI_AM_SCAN_DESC): State {
  return scan(sd).userData as State;
}

export function mi_scan_setuserdata(sd: MI_AM_SCAN_DESC, state: unknown): void {
  scan(sd).userData = state;
}
