/**
 * The durable store under a database: numbered spaces of pages and of ordered keys, and counters,
 * changed in transactions. It knows nothing of rows or SQL. tests/storage/store.test.ts is its
 * contract.
 */
export interface Store {
  /**
   * Starts a read transaction, which sees what has been committed so far. The number that it returns
   * is the same as last time only if nobody else has committed since.
   */
  begin(): number;
  /** Whether nothing has been committed since `begin`. It is cheap to ask, and false if in doubt. */
  readonly isLatest: boolean;
  /**
   * Lets the transaction write. The caller holds the database's writer lock. Returns false, and
   * changes nothing, if another transaction has committed since this one began, and now and then
   * without that. `isLatest` is false from then on.
   */
  upgrade(): boolean;
  /** Durable when it returns. */
  commit(): void;
  rollback(): void;
  /** False once a failure, such as a full disk, has made the store roll back by itself. */
  readonly active: boolean;

  savepoint(level: number): void;
  /** Undoes what followed the savepoint, which stays set. */
  rollbackTo(level: number): void;
  /** Forgets the savepoint and all later ones. */
  release(level: number): void;

  readPage(space: number, page: number): Buffer | undefined;
  writePage(space: number, page: number, data: Uint8Array): void;
  /** The lowest page that there is from `from` on. */
  firstPage(space: number, from: number): number | undefined;
  /** Removes the pages from `from` on. */
  deletePages(space: number, from: number): void;

  get(space: number, key: Uint8Array): Buffer | undefined;
  put(space: number, key: Uint8Array, value: Uint8Array): void;
  /** Returns whether the key was there. */
  delete(space: number, key: Uint8Array): boolean;
  /** The first `limit` entries of the range, in the order of their key bytes or its reverse. */
  range(space: number, range: KeyRange, limit: number): Entry[];
  /** Counts the entries of the range, but no more than `limit`. */
  count(space: number, range: KeyRange, limit: number): number;

  /** Removes the pages and keys of a space. */
  clearSpace(space: number): void;

  readCounter(id: number): bigint | undefined;
  /** `undefined` removes the counter. */
  writeCounter(id: number, value: bigint | undefined): void;

  /** Throws if damage could hide a key. Other damage is refused when it is read. */
  verifyKeys(): void;
  /** Reads all that the transaction sees, from the disk. */
  audit(checkCancelled: () => void): Inventory;

  close(): void;
}

export interface Inventory {
  /** Without a space, it is a fault of the whole store, and the rest may be incomplete. */
  readonly faults: { readonly space?: number | undefined; readonly fault: string }[];
  /** Those that have any page or key. */
  readonly spaces: ReadonlySet<number>;
  readonly counters: ReadonlySet<number>;
}

export interface KeyRange {
  /** The lowest key, included. */
  readonly from?: Uint8Array | undefined;
  /** The end of the range, not included. */
  readonly to?: Uint8Array | undefined;
  readonly reverse?: boolean | undefined;
}

export interface Entry {
  readonly key: Buffer;
  readonly value: Buffer;
}

export const MAX_PAGE = 2 ** 24 - 1;

export const NO_BYTES = Buffer.alloc(0);
