/** The optional members of `defineType` that become support functions of the same names. */
import { MI_ERROR } from '../constants.ts';
import { ref, type MI_DATUM, type Ref } from '../handles.ts';
import { lastLargeObjectError, mi_lo_lolist_create } from '../large-objects/handles.ts';
import type { MI_LO_HANDLE, MI_LO_LIST } from '../large-objects/types.ts';
import type { MI_STREAM } from '../streams/stream.ts';
import { mi_lvarchar_to_string } from '../varying.ts';
import type { Entry, SpecChecker } from './registration.ts';
import type { ValueType } from './value-types.ts';

/** The support functions of a type whose values a module sees as `T`. None is given NULL. */
export interface SupportFunctions<T> {
  /** The binary form on the wire. Without it and `receive`, that is the text. */
  readonly send?: (value: T) => Uint8Array;
  readonly receive?: (bytes: Uint8Array) => T;
  /** The text in UNLOAD and COPY. Without it and `import`, that is `print` and `parse`. */
  readonly export?: (value: T) => string;
  readonly import?: (text: string) => T;
  /** The form in binary COPY. Without it and `importbin`, that is `send` and `receive`. */
  readonly exportbin?: (value: T) => Uint8Array;
  readonly importbin?: (bytes: Uint8Array) => T;
  /** The form in a stream. Both return the number of bytes, or a stream's error code. */
  readonly streamwrite?: (stream: MI_STREAM, value: T) => number;
  readonly streamread?: (stream: MI_STREAM, value: Ref<T>) => number;
  /** Runs before a value is stored, and returns what to store. It may run SQL, as may the next two. */
  readonly assign?: (value: T) => T;
  /** Runs at the end of a statement that has removed the value. */
  readonly destroy?: (value: T) => void;
  /** Stands in for `assign` and `destroy` where an UPDATE replaces one value with another. */
  readonly update?: (old: T, value: T) => T;
  /** The large objects in a value. Unless there is an `assign` or the like, the server counts them. */
  readonly lohandles?: (value: T) => readonly MI_LO_HANDLE[];
  /** A 32-bit integer, the same for values that `compare` calls equal. It speeds up joins and groups. */
  readonly hash?: (value: T) => number;
}

type Role = keyof SupportFunctions<unknown>;

export interface SupportRoutine {
  readonly entry: Entry;
  statements(external: string): string[];
}

const PAIRS: readonly (readonly [Role, Role])[] = [
  ['send', 'receive'],
  ['export', 'import'],
  ['exportbin', 'importbin'],
  ['streamwrite', 'streamread'],
];

export const SUPPORT_ROLES: readonly Role[] = [
  ...PAIRS.flat(),
  ...(['assign', 'destroy', 'update', 'lohandles', 'hash'] as const),
];

export function checkSupport<T>(check: SpecChecker, spec: SupportFunctions<T>): void {
  check.optionalFunctions(Object.fromEntries(SUPPORT_ROLES.map((role) => [role, spec[role]])));
  for (const [one, other] of PAIRS) {
    if (!spec[one] !== !spec[other]) check.refuse(`needs both ${one} and ${other}, or neither`);
  }
}

export function supportRoutines<T>(
  type: ValueType<T>,
  spec: SupportFunctions<T>,
): [Role, SupportRoutine][] {
  const all = everyRoutine(type, spec as Required<SupportFunctions<T>>);
  return SUPPORT_ROLES.filter((role) => spec[role]).map((role) => [role, all[role]]);
}

function everyRoutine<T>(
  { name, fromDatum, toDatum }: ValueType<T>,
  spec: Required<SupportFunctions<T>>,
): Record<Role, SupportRoutine> {
  const stored = (value: T): unknown => {
    if (value === undefined) throw new TypeError(`It must return a value of type ${name}`);
    return toDatum(value);
  };
  const into = (role: Role, carrier: string, read: (bytes: Uint8Array) => T): SupportRoutine =>
    routine(
      `FUNCTION ${name}_${role}(${carrier}) RETURNS ${name}`,
      (bytes: Uint8Array) => stored(read(bytes)),
      `CREATE IMPLICIT CAST (${carrier} AS ${name} WITH ${name}_${role})`,
    );
  const outOf = (role: 'send' | 'export' | 'exportbin', carrier: string): SupportRoutine =>
    routine(
      `FUNCTION ${name}_${role}(${name}) RETURNS ${carrier}`,
      (datum: MI_DATUM) => spec[role](fromDatum(datum)),
      `CREATE EXPLICIT CAST (${name} AS ${carrier} WITH ${name}_${role})`,
    );

  return {
    send: outOf('send', 'SENDRECV'),
    receive: into('receive', 'SENDRECV', spec.receive),
    export: outOf('export', 'IMPEXP'),
    import: into('import', 'IMPEXP', (bytes) => spec.import(mi_lvarchar_to_string(bytes))),
    exportbin: outOf('exportbin', 'IMPEXPBIN'),
    importbin: into('importbin', 'IMPEXPBIN', spec.importbin),
    streamwrite: routine(
      `FUNCTION streamwrite(STREAM, ${name}) RETURNS INTEGER`,
      (stream: MI_STREAM, datum: MI_DATUM) => spec.streamwrite(stream, fromDatum(datum)),
    ),
    streamread: routine(
      `FUNCTION streamread(STREAM, OUT ${name}) RETURNS INTEGER`,
      (stream: MI_STREAM, output: Ref<unknown>) => {
        const value = ref<T>();
        const result = spec.streamread(stream, value);
        if (result >= 0) output.value = stored(value.value);
        return result;
      },
    ),
    assign: routine(`FUNCTION assign(${name}) RETURNS ${name}`, (datum: MI_DATUM) =>
      stored(spec.assign(fromDatum(datum))),
    ),
    destroy: routine(`PROCEDURE destroy(${name})`, (datum: MI_DATUM) =>
      spec.destroy(fromDatum(datum)),
    ),
    update: routine(
      `FUNCTION update(${name}, ${name}) RETURNS ${name}`,
      (old: MI_DATUM, datum: MI_DATUM) => stored(spec.update(fromDatum(old), fromDatum(datum))),
    ),
    lohandles: routine(`FUNCTION lohandles(${name}) RETURNS LOLIST`, (datum: MI_DATUM) =>
      handleList(spec.lohandles(fromDatum(datum))),
    ),
    hash: routine(
      `FUNCTION hash(${name}) RETURNS INTEGER WITH (NOT VARIANT)`,
      (datum: MI_DATUM) => {
        // The lowest 32-bit number is no INTEGER.
        const code = spec.hash(fromDatum(datum));
        return Number.isInteger(code) ? code & 0x7fffffff : code;
      },
    ),
  };
}

function routine(heading: string, entry: Entry, ...further: string[]): SupportRoutine {
  return { entry, statements: (external) => [`CREATE ${heading} ${external}`, ...further] };
}

function handleList(handles: readonly MI_LO_HANDLE[]): MI_LO_LIST | null {
  const list = ref<MI_LO_LIST | null>(null);
  const result = mi_lo_lolist_create(null, handles.length, handles, list);
  if (result === MI_ERROR) throw lastLargeObjectError()!;
  return list.value;
}
