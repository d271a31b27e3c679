/** TSInstanceTable shows the stored instances, and CHECK TABLE on it checks them all. */
import {
  checkCancelled,
  MI_EXCEPTION,
  MI_NO_MORE_RESULTS,
  MI_OK,
  MI_ROWS,
  mi_row_create,
  mi_scan_setuserdata,
  mi_scan_table,
  mi_scan_userdata,
  mi_tab_check_msg,
  mi_tab_rowdesc,
  type MI_AM_SCAN_DESC,
  type MI_AM_TABLE_DESC,
  type MI_ROW,
  type Ref,
} from '../../udr-api/index.ts';
import { findFaults } from './series/checking.ts';
import { allInstances, type Instance } from './series/instances.ts';

const FLAGS = { irregular: 0x01, packed: 0x10, compressed: 0x20, hertz: 0x40 };

function flagsOf({ header }: Instance): number {
  return (
    (header.regular ? 0 : FLAGS.irregular) |
    (header.compress === undefined ? 0 : FLAGS.packed | FLAGS.compressed) |
    (header.hertz === undefined ? 0 : FLAGS.packed | FLAGS.hertz)
  );
}

export function instancesBeginScan(sd: MI_AM_SCAN_DESC): number {
  mi_scan_setuserdata(sd, allInstances());
  return MI_OK;
}

export function instancesGetNext(sd: MI_AM_SCAN_DESC, row: Ref<MI_ROW | null>): number {
  const { value: instance } = mi_scan_userdata<Iterator<Instance, void>>(sd).next();
  if (!instance) return MI_NO_MORE_RESULTS;
  const values = [
    instance.id,
    instance.calendarId,
    flagsOf(instance),
    0,
    instance.header.container!,
    1,
  ];
  row.value = mi_row_create(null, mi_tab_rowdesc(mi_scan_table(sd)), values);
  return MI_ROWS;
}

export function instancesCheck(td: MI_AM_TABLE_DESC): number {
  for (const fault of findFaults()) {
    checkCancelled();
    mi_tab_check_msg(td, MI_EXCEPTION, '%s', fault);
  }
  return MI_OK;
}
