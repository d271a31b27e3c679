/**
 * What all layers know of smart large objects. A BLOB or CLOB value is a handle of 72 bytes:
 *
 *     0   4   the letters "SLO1"
 *     4   16  the object's id: 6 bytes of milliseconds since 1970, then 10 random ones
 *     20  52  zeros
 *
 * Ids are not counted, so an object can be made without a lock, and a handle that has outlived its
 * object never comes to stand for another.
 */
import { randomFillSync } from 'node:crypto';
import { asBuffer } from './bytes.ts';
import { condition } from './conditions.ts';
import { SqlError } from './sql-error.ts';
import { isCollection, type SqlType } from './sql-type.ts';

/** The 16 bytes, in hexadecimal. */
export type ObjectId = string;

export const HANDLE_BYTES = 72;
export const MAX_OBJECT_BYTES = 2 ** 39;

const MAGIC = Buffer.from('SLO1');
const ID_BYTES = 16;
const CLOCK_BYTES = 6;
const FILE_NAME_DIGITS = 16;
const LIST_HEADER_BYTES = 4;

/** An object's storage characteristics. Stored as JSON. -1 stands for "not given". */
export interface ObjectSpec {
  /** `MI_LO_ATTR_*` bits. */
  readonly flags: number;
  /** What an opening is given where it does not say otherwise. */
  readonly openFlags: number;
  readonly extentKilobytes: number;
  readonly estimatedBytes: number;
  readonly maxBytes: number;
  readonly sbspace: string;
}

export const DEFAULT_SPEC: ObjectSpec = {
  flags: 0,
  openFlags: 0,
  extentKilobytes: -1,
  estimatedBytes: -1,
  maxBytes: -1,
  sbspace: '',
};

/** Stored as JSON. Times are microseconds since 1970. */
export interface ObjectAttributes {
  readonly spec: ObjectSpec;
  readonly accessedAt: number;
  readonly modifiedAt: number;
  /** When anything about the object last changed, its reference count included. */
  readonly changedAt: number;
}

export interface ObjectStatus extends ObjectAttributes {
  readonly size: number;
  readonly references: number;
}

/** What the BLOB and CLOB types need of a session. */
export interface ObjectContents {
  /** Makes an object with a reference count of 0, and returns its handle. */
  fromBytes(bytes: Uint8Array): Uint8Array;
  toBytes(handle: Uint8Array): Uint8Array;
}

const GENERAL = -9810;

export const LargeObjectErrors = {
  badDescriptor: condition(-9811, '42704'),
  badHandle: condition(GENERAL, '22023'),
  badArgument: condition(GENERAL, '22023'),
  notFound: condition(GENERAL, '42704'),
  inUse: condition(GENERAL, '55006'),
  tooLarge: condition(GENERAL, '54000'),
  notText: condition(GENERAL, '22021'),
  badLockMode: condition(GENERAL, '22023', -12035),
  badPosition: condition(GENERAL, '22023', -12037),
  badWhence: condition(GENERAL, '22023', -12039),
  badTruncation: condition(GENERAL, '22023', -12040),
  notReadable: condition(GENERAL, '55000', -12051),
  notWritable: condition(GENERAL, '55000', -12052),
  countIsZero: condition(GENERAL, '55000', -12079),
  badOpenFlags: condition(GENERAL, '22023', -12086),
  noRangeLocks: condition(GENERAL, '55000', -12126),
  badRange: condition(GENERAL, '22023', -12127),
  negativeStart: condition(GENERAL, '22023', -12128),
  lockRefused: condition(GENERAL, '55P03', -107),
  lockTimeout: condition(GENERAL, '55P03', -154),
  deadlock: condition(GENERAL, '40P01', -143),
} as const;

export function isSmartLargeObject(type: SqlType): boolean {
  return type.kind === 'blob' || type.kind === 'clob';
}

/** Whether the type is BLOB or CLOB, or is made of one. */
export function holdsLargeObjects(type: SqlType): boolean {
  if (type.kind === 'distinct') return holdsLargeObjects(type.source);
  if (type.kind === 'row') return type.fields.some((field) => holdsLargeObjects(field.type));
  return isCollection(type) ? holdsLargeObjects(type.element) : isSmartLargeObject(type);
}

export function newObjectId(): ObjectId {
  const id = randomFillSync(Buffer.alloc(ID_BYTES));
  id.writeUIntBE(Date.now(), 0, CLOCK_BYTES);
  return id.toString('hex');
}

export function handleOf(id: ObjectId): Uint8Array {
  const handle = new Uint8Array(HANDLE_BYTES);
  handle.set(MAGIC);
  handle.set(Buffer.from(id, 'hex'), MAGIC.length);
  return handle;
}

/** Whether something has the form of a handle. Its object need not exist. */
export function isHandle(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array &&
    value.length >= HANDLE_BYTES &&
    MAGIC.equals(value.subarray(0, MAGIC.length))
  );
}

/** Takes the handle at the start of some bytes. */
export function idOf(handle: unknown): ObjectId {
  if (isHandle(handle))
    return asBuffer(handle).toString('hex', MAGIC.length, MAGIC.length + ID_BYTES);
  throw new SqlError(
    LargeObjectErrors.badHandle,
    'This is not the handle of a large object. Take one from a BLOB or CLOB, or from mi_lo_create.',
  );
}

export function objectNotFound(id: ObjectId): SqlError {
  return new SqlError(
    LargeObjectErrors.notFound,
    `There is no large object ${id}: it is not committed, or has been removed. ` +
      'Store a handle in a table to keep its object.',
  );
}

/**
 * The file that LOTOFILE makes of a pattern. A final `!` asks for the name as it is. Otherwise the
 * last digits of the id take the place of `?` marks in the file's name, or are added after a dot.
 */
export function fileNameFor(id: ObjectId, pattern: string): string {
  if (pattern.endsWith('!')) return pattern.slice(0, -1);
  const name = pattern.split(/[/\\]/).at(-1)!;
  const marks = name.split('?').length - 1;
  if (marks === 0) return `${pattern}.${id.slice(-FILE_NAME_DIGITS)}`;
  const digits = [...id.padStart(marks, '0').slice(-marks)];
  return pattern.slice(0, -name.length) + name.replaceAll('?', () => digits.shift()!);
}

/** A value of the type `lolist`: a count in 4 bytes, then the handles. */
export function encodeHandleList(ids: readonly ObjectId[]): Uint8Array {
  const count = Buffer.alloc(LIST_HEADER_BYTES);
  count.writeUInt32BE(ids.length);
  return new Uint8Array(Buffer.concat([count, ...ids.map(handleOf)]));
}

/** Passes over handles that have been invalidated. */
export function decodeHandleList(list: Uint8Array): ObjectId[] {
  const count = list.length >= LIST_HEADER_BYTES ? asBuffer(list).readUInt32BE() : 0;
  if (list.length !== LIST_HEADER_BYTES + count * HANDLE_BYTES) {
    const message = 'This is not a list of handles. Make one with mi_lo_lolist_create.';
    throw new SqlError(LargeObjectErrors.badArgument, message);
  }
  return Array.from({ length: count }, (_, at) =>
    list.subarray(LIST_HEADER_BYTES + at * HANDLE_BYTES),
  )
    .filter(isHandle)
    .map(idOf);
}
