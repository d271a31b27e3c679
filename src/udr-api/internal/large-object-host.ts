/** What the `mi_lo_*` functions ask of the engine. Everything here fails with a `SqlError`. */
import type { FileSide, WriteMode } from '../../files/file.ts';
import type {
  ObjectAttributes,
  ObjectContents,
  ObjectId,
  ObjectSpec,
  ObjectStatus,
} from '../../types/large-objects.ts';
import type { SqlError } from '../../types/sql-error.ts';

export interface LargeObjectHost extends ObjectContents {
  /** Why an `mi_lo_*` function last failed. */
  lastError: SqlError | undefined;

  /** The object has a reference count of 0. No other session sees a private one until that rises. */
  create(spec: ObjectSpec, contents: Iterable<Uint8Array>, origin: 'new' | 'private'): ObjectId;
  open(id: ObjectId, mode: OpenMode): OpenObject;
  descriptor(fd: number): OpenObject;
  /** As last committed, with the session's own changes. */
  status(id: ObjectId): ObjectStatus;
  /** Returns the new count. */
  addReference(id: ObjectId, change: 1 | -1): number;
  alter(id: ObjectId, change: (status: ObjectStatus) => Partial<ObjectAttributes>): void;
  /** Stops keeping an object that nothing refers to. */
  release(id: ObjectId): void;
  delete(id: ObjectId): void;

  /** The column is given by its name or its position. */
  columnSpec(table: string, column: string | number): ObjectSpec;
  /** A `length` of Infinity reads to the end of the file. */
  readFile(path: string, side: FileSide, offset: number, length: number): Iterable<Uint8Array>;
  writeFile(path: string, side: FileSide, mode: WriteMode, contents: Iterable<Uint8Array>): void;
}

export interface OpenMode {
  readonly reads: boolean;
  readonly writes: boolean;
  readonly appends: boolean;
  readonly truncates: boolean;
  /** Reads from the statement's snapshot, and takes no lock to do so. */
  readonly isDirty: boolean;
  readonly locksRanges: boolean;
}

/** What stands behind a descriptor. It takes the locks that each call needs. */
export interface OpenObject {
  readonly fd: number;
  position: number;
  status(): ObjectStatus;
  /** Returns the count, which is short only at the end of the object. */
  read(target: Uint8Array): number;
  /** From the position to the end. */
  chunks(): Iterable<Uint8Array>;
  write(bytes: Uint8Array): void;
  truncate(size: number): void;
  lock(start: number, end: number, mode: 'shared' | 'exclusive'): void;
  /** Fails, after releasing the rest, if a part of the range is exclusive. */
  unlock(start: number, end: number): void;
  close(): void;
}
