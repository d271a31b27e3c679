/**
 * Storage characteristics. Those with an effect are the maximum size, the default open flags,
 * `MI_LO_ATTR_TEMP` and `MI_LO_ATTR_KEEP_LASTACCESS_TIME`. The others are only kept.
 */
import { DEFAULT_SPEC, type ObjectSpec } from '../../types/large-objects.ts';
import type { Int8Pointer, MI_CONNECTION, MI_ROW, Ref } from '../handles.ts';
import {
  idAt,
  leadingBytes,
  openMode,
  orError,
  refuse,
  requireCell,
  specHolder,
  wholeNumber,
  type SpecHolder,
} from '../internal/large-object-calls.ts';
import { currentPlace } from '../internal/stored-place.ts';
import * as Lo from './constants.ts';
import type { MI_LO_HANDLE, MI_LO_SPEC } from './types.ts';

const NOT_GIVEN = -1;
const ALL_ATTRIBUTES = 0xff;
const MAX_NAME_BYTES = 128;

const OPPOSITES = [
  Lo.MI_LO_ATTR_LOG | Lo.MI_LO_ATTR_NO_LOG,
  Lo.MI_LO_ATTR_KEEP_LASTACCESS_TIME | Lo.MI_LO_ATTR_NOKEEP_LASTACCESS_TIME,
  Lo.MI_LO_ATTR_HIGH_INTEG | Lo.MI_LO_ATTR_MODERATE_INTEG,
];

function update(spec: MI_LO_SPEC, changes: () => Partial<ObjectSpec>): number {
  return orError(() => {
    const holder = specHolder(spec);
    holder.spec = { ...holder.spec, ...changes() };
  });
}

/** Puts a specification that sets nothing into the cell, or resets the one that is there. */
export function mi_lo_spec_init(
  _connection: MI_CONNECTION | null,
  spec: Ref<MI_LO_SPEC | null>,
): number {
  return orError(() => {
    const fresh: SpecHolder = { handle: 'MI_LO_SPEC', spec: DEFAULT_SPEC };
    spec.value = requireCell(spec).value ?? fresh;
    specHolder(spec.value).spec = DEFAULT_SPEC;
  });
}

/** The specification cannot be used afterwards. */
export function mi_lo_spec_free(_connection: MI_CONNECTION | null, spec: MI_LO_SPEC): number {
  return orError(() => {
    specHolder(spec).isFreed = true;
  });
}

/** Fills in what the PUT clause of a table gives a column, which is named as `table.column`. */
export function mi_lo_colinfo_by_name(
  _connection: MI_CONNECTION | null,
  column: string,
  spec: MI_LO_SPEC,
): number {
  return orError((objects) => {
    const [table, name] = String(column).toLowerCase().split(/[.:]/).slice(-2);
    if (!table || !name) refuse('a column, as table.column', column);
    specHolder(spec).spec = objects.columnSpec(table, name);
  });
}

/** The same, inside `assign`, `update` or `destroy`, for a column of the row that is being stored. */
export function mi_lo_colinfo_by_ids(
  _connection: MI_CONNECTION | null,
  _row: MI_ROW | null,
  column: number,
  spec: MI_LO_SPEC,
): number {
  return orError((objects) => {
    const { table } = currentPlace() ?? refuse('a call from assign, update or destroy', 'another');
    specHolder(spec).spec = objects.columnSpec(table, wholeNumber(column, 0));
  });
}

/** Gives an object the flags, default open flags and extent size that a specification sets. */
export function mi_lo_alter(
  _connection: MI_CONNECTION | null,
  handle: MI_LO_HANDLE,
  spec: MI_LO_SPEC,
): number {
  return orError((objects) => {
    const { flags, openFlags, extentKilobytes } = specHolder(spec).spec;
    const replaced = OPPOSITES.reduce((all, pair) => (flags & pair ? all | pair : all), 0);
    objects.alter(idAt(handle), ({ spec: old }) => ({
      spec: {
        ...old,
        flags: (old.flags & ~replaced) | (flags & ~Lo.MI_LO_ATTR_TEMP),
        openFlags: openFlags || old.openFlags,
        extentKilobytes: extentKilobytes === NOT_GIVEN ? old.extentKilobytes : extentKilobytes,
      },
    }));
  });
}

/** Sets the `MI_LO_ATTR_*` flags. */
export function mi_lo_specset_flags(spec: MI_LO_SPEC, flags: number): number {
  const isValid =
    (flags & ALL_ATTRIBUTES) === flags && OPPOSITES.every((pair) => (flags & pair) !== pair);
  return update(spec, () =>
    isValid ? { flags } : refuse('MI_LO_ATTR_* flags that do not contradict each other', flags),
  );
}

/** Sets the flags that an opening has where it gives none of their kind, such as `MI_LO_LOCKRANGE`. */
export function mi_lo_specset_def_open_flags(spec: MI_LO_SPEC, flags: number): number {
  return update(spec, () => {
    openMode(flags, 0);
    return { openFlags: flags };
  });
}

/** Sets the extent size, in kilobytes. */
export function mi_lo_specset_extsz(spec: MI_LO_SPEC, kilobytes: number): number {
  return update(spec, () => ({ extentKilobytes: wholeNumber(kilobytes, NOT_GIVEN) }));
}

/** Sets the expected size. */
export function mi_lo_specset_estbytes(spec: MI_LO_SPEC, size: Int8Pointer): number {
  return update(spec, () => ({ estimatedBytes: wholeNumber(size, NOT_GIVEN) }));
}

/** Sets the size that the object cannot grow beyond, or with -1 none. */
export function mi_lo_specset_maxbytes(spec: MI_LO_SPEC, size: Int8Pointer): number {
  return update(spec, () => ({ maxBytes: wholeNumber(size, NOT_GIVEN) }));
}

/** Sets the name of the sbspace. Any name will do. */
export function mi_lo_specset_sbspace(spec: MI_LO_SPEC, name: string): number {
  const isValid = typeof name === 'string' && Buffer.byteLength(name) <= MAX_NAME_BYTES;
  return update(spec, () =>
    isValid ? { sbspace: name } : refuse(`a name of up to ${MAX_NAME_BYTES} bytes`, name),
  );
}

/** The `MI_LO_ATTR_*` flags. */
export function mi_lo_specget_flags(spec: MI_LO_SPEC): number {
  return orError(() => specHolder(spec).spec.flags);
}

/** The default open flags. */
export function mi_lo_specget_def_open_flags(spec: MI_LO_SPEC): number {
  return orError(() => specHolder(spec).spec.openFlags);
}

/** The extent size in kilobytes, or -1 if none is set. */
export function mi_lo_specget_extsz(spec: MI_LO_SPEC): number {
  return orError(() => specHolder(spec).spec.extentKilobytes);
}

/** Gives the expected size, or -1 if none is set. */
export function mi_lo_specget_estbytes(spec: MI_LO_SPEC, size: Ref<bigint>): number {
  return orError(() => {
    requireCell(size).value = BigInt(specHolder(spec).spec.estimatedBytes);
  });
}

/** Gives the greatest size, or -1 if none is set. */
export function mi_lo_specget_maxbytes(spec: MI_LO_SPEC, size: Ref<bigint>): number {
  return orError(() => {
    requireCell(size).value = BigInt(specHolder(spec).spec.maxBytes);
  });
}

/** Gives the sbspace's name: a string, or UTF-8 and a zero. Fails if those exceed `length` bytes. */
export function mi_lo_specget_sbspace(
  spec: MI_LO_SPEC,
  name: Ref<string> | Uint8Array,
  length = MAX_NAME_BYTES + 1,
): number {
  return orError(() => {
    const { sbspace } = specHolder(spec).spec;
    wholeNumber(length, Buffer.byteLength(sbspace) + 1);
    if (!(name instanceof Uint8Array)) return void (requireCell(name).value = sbspace);
    const bytes = Buffer.from(`${sbspace}\0`);
    leadingBytes(name, bytes.length).set(bytes);
  });
}
