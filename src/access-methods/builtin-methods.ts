import { BTREE_ID, RTREE_ID } from '../catalog/builtins.ts';
import type { AccessMethod, Purpose, Routine } from '../catalog/objects.ts';
import type { Value } from '../types/value.ts';
import { btree } from './btree/btree.ts';
import type { IndexDescriptor } from './descriptors.ts';
import type { IndexBinding } from './index-binding.ts';
import { rtree } from './rtree/rtree.ts';

/** A method that ships with the server: its purpose functions, and what it can do beyond them. */
export interface BuiltinMethod {
  readonly purposes: Partial<Record<Purpose, (...args: never[]) => unknown>>;
  /** Whether scans return rows in the order of their keys, NULL lowest. */
  readonly ordered: boolean;
  /** Throws if the method cannot keep this index. */
  validate(index: IndexBinding): void;
  /**
   * Whether it can search a key part by this strategy function; `undefined` stands for the built-in
   * comparison. A user's method is asked about all that its operator class names.
   */
  serves(index: IndexBinding, keyPart: number, routine: Routine | undefined): boolean;
  /** Whether a scan can return rows in ascending order of `routine(key part, constant)`. */
  measures?(index: IndexBinding, keyPart: number, routine: Routine): boolean;
  /** The rows whose key starts with these parts, where NULL equals NULL. Constraints need this. */
  lookup?(index: IndexDescriptor, key: readonly Value[]): Iterable<number>;
  /** What am_insert does, made ready for many rows. */
  inserter?(index: IndexDescriptor): KeyInserter;
  /** `undefined` if the index has no use for them. */
  lateEntries?(index: IndexBinding): LateEntries | undefined;
}

export type KeyInserter = (key: readonly Value[], rowid: number) => void;

/** Entries that a load puts off, to insert them in a better order. */
export interface LateEntries {
  /** Asked before each entry. Once one has been added, it is true until `insertAll`. */
  isWorthwhile(): boolean;
  add(key: readonly Value[], rowid: number, line: number): void;
  /** Tells of each entry of a unique index whose key was there, or came on an earlier line. */
  insertAll(onDuplicate: (rowid: number, line: number) => void): void;
  close(): void;
}

const BUILTIN_METHODS = new Map<number, BuiltinMethod>([
  [BTREE_ID, btree],
  [RTREE_ID, rtree],
]);

export function builtinMethod(method: AccessMethod): BuiltinMethod | undefined {
  return BUILTIN_METHODS.get(method.id);
}
