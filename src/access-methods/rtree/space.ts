import type { ByteReader, ByteWriter } from '../../types/bytes.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { QualificationLeaf } from '../../udr-api/internal/method-descriptors.ts';
import type { Distance, Role } from './operator-class.ts';

export interface Entry<Bound> {
  readonly bound: Bound;
  /** A rowid in a leaf, a page in an inner node. */
  readonly target: number;
}

/** What a search asks of the bounds that it meets. Each test may say yes too often, but not no. */
export interface Filter<Bound> {
  /** Whether a qualifying key can lie under an inner entry. */
  inner(this: void, bound: Bound): boolean;
  /** Whether the key of a leaf entry can qualify. */
  leaf(this: void, bound: Bound): boolean;
  /** Whether a key that has no bound can. */
  readonly unbounded: boolean;
  /** Both tests fail for a bound that does not meet this one, which may be quicker to find out. */
  readonly reach?: Bound;
  /** Set if every key that has a bound and passes `leaf` qualifies. */
  readonly isExact?: boolean;
}

/** One strategy function with the key first: `within(constant, key)` has the role `contains`. */
export interface Question {
  readonly role: Role;
  readonly constant: Value;
  readonly constantType: SqlType;
  readonly leaf: QualificationLeaf;
}

/** How far things are from the origin of a nearest-first scan. NULL is `-Infinity`. */
export interface Ruler<Bound> {
  /** No key within the bound is nearer than this. */
  atLeast(bound: Bound): number;
  /** The distance of a leaf entry, for a space whose bounds are the keys themselves. */
  exactly?(bound: Bound): number;
}

/** What the tree's algorithms need to know about the regions that enclose keys. */
export interface Space<Bound> {
  /** The most entries in a node. */
  readonly capacity: number;
  /** `undefined` for a key that lies nowhere, such as an empty geometry. */
  boundOf(key: Value): Bound | undefined;
  union(a: Bound, b: Bound): Bound;
  size(bound: Bound): number;
  /** The size of the union. */
  jointSize(a: Bound, b: Bound): number;
  /** The size of the intersection. */
  sharedSize(a: Bound, b: Bound): number;
  covers(outer: Bound, inner: Bound): boolean;
  same(a: Bound, b: Bound): boolean;
  write(bound: Bound, out: ByteWriter): void;
  read(input: ByteReader): Bound;
  /** Tests the entries of a node where they lie, if the space can. `accepts` is only lent a bound. */
  sift?(bytes: Buffer, start: number, accepts: (bound: Bound) => boolean, reach?: Bound): number[];
  filter(question: Question): Filter<Bound>;
  ruler(distance: Distance, origin: Value): Ruler<Bound>;
  /** Set if the space can sort many entries into nodes at once. */
  packer?(settings: PackingSettings): Packer<Bound>;
}

export interface PackingSettings {
  readonly nodeSize: number;
  readonly memoryBytes: number;
  checkCancelled(): void;
}

export interface Packer<Bound> {
  add(entry: Entry<Bound>): void;
  /** Hands each node to `store`, leaves first, and returns the root's page; 0 without entries. */
  finish(store: (level: number, entries: Entry<Bound>[]) => Entry<Bound>): number;
}

export function constantFilter<Bound>(answer: boolean): Filter<Bound> {
  return { inner: () => answer, leaf: () => answer, unbounded: answer };
}
