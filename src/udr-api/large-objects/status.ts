/** An object's size, reference count and times. Times are seconds since 1970. */
import { type ObjectStatus } from '../../types/large-objects.ts';
import type { MI_CONNECTION, Ref } from '../handles.ts';
import {
  idAt,
  orError,
  orNull,
  refuse,
  requireCell,
  wholeNumber,
  withDescriptor,
  type SpecHolder,
} from '../internal/large-object-calls.ts';
import type { MI_LO_FD, MI_LO_HANDLE, MI_LO_SPEC, MI_LO_STAT } from './types.ts';

const MICROSECONDS = 1_000_000;

interface StatusHolder extends MI_LO_STAT {
  /** Absent once freed. */
  status: ObjectStatus | undefined;
}

function statusOf(stat: MI_LO_STAT): ObjectStatus {
  const status = stat?.handle === 'MI_LO_STAT' ? (stat as StatusHolder).status : undefined;
  return status ?? refuse('an MI_LO_STAT that has not been freed', stat);
}

/** Gives the status of an open object as it is now, for the `mi_lo_stat_*` functions to read. */
export function mi_lo_stat(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  stat: Ref<MI_LO_STAT | null>,
): number {
  return withDescriptor(fd, (object) => {
    const holder: StatusHolder = { handle: 'MI_LO_STAT', status: object.status() };
    requireCell(stat).value = holder;
  });
}

/** The status cannot be read afterwards. */
export function mi_lo_stat_free(_connection: MI_CONNECTION | null, stat: MI_LO_STAT): number {
  return orError(() => {
    statusOf(stat);
    (stat as StatusHolder).status = undefined;
  });
}

/** Gives the size in bytes. */
export function mi_lo_stat_size(stat: MI_LO_STAT, size: Ref<bigint>): number {
  return orError(() => {
    requireCell(size).value = BigInt(statusOf(stat).size);
  });
}

/** The reference count. Rows of temporary tables are not counted. */
export function mi_lo_stat_refcnt(stat: MI_LO_STAT): number {
  return orError(() => statusOf(stat).references);
}

/** When the object was last read, if it has `MI_LO_ATTR_KEEP_LASTACCESS_TIME`, or else made. */
export function mi_lo_stat_atime(stat: MI_LO_STAT): number {
  return orError(() => Math.floor(statusOf(stat).accessedAt / MICROSECONDS));
}

/** When its contents, characteristics or reference count last changed. */
export function mi_lo_stat_ctime(stat: MI_LO_STAT): number {
  return orError(() => Math.floor(statusOf(stat).changedAt / MICROSECONDS));
}

/** When its contents last changed. */
export function mi_lo_stat_mtime_sec(stat: MI_LO_STAT): number {
  return orError(() => Math.floor(statusOf(stat).modifiedAt / MICROSECONDS));
}

/** The microseconds that go with `mi_lo_stat_mtime_sec`. */
export function mi_lo_stat_mtime_usec(stat: MI_LO_STAT): number {
  return orError(() => statusOf(stat).modifiedAt % MICROSECONDS);
}

/** Always 0: objects belong to no user of the operating system. */
export function mi_lo_stat_uid(stat: MI_LO_STAT): number {
  return orError(() => void statusOf(stat));
}

/** A new specification with the object's characteristics. */
export function mi_lo_stat_cspec(stat: MI_LO_STAT): MI_LO_SPEC | null {
  return orNull((): SpecHolder => ({ handle: 'MI_LO_SPEC', spec: statusOf(stat).spec }));
}

/** Sets the times of the last access and the last change of contents. */
export function mi_lo_utimes(
  _connection: MI_CONNECTION | null,
  handle: MI_LO_HANDLE,
  accessSeconds: number,
  accessMicroseconds: number,
  modifySeconds: number,
  modifyMicroseconds: number,
): number {
  const time = (seconds: number, microseconds: number): number =>
    wholeNumber(wholeNumber(seconds, 0) * MICROSECONDS + wholeNumber(microseconds, 0));
  return orError((objects) => {
    const accessedAt = time(accessSeconds, accessMicroseconds);
    const modifiedAt = time(modifySeconds, modifyMicroseconds);
    objects.alter(idAt(handle), () => ({ accessedAt, modifiedAt }));
  });
}
