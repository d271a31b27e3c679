// Index methods on integers, and one on strings: each differs from a right one in one fault.
import {
  defineAccessMethod,
  defineFunction,
  operator,
  packKey,
  sql,
  unpackKey,
  type Index,
  type StorageRange,
} from 'scabbard-db/udr-api';

function rowids({ storage }: Index, range: StorageRange): number[] {
  return Array.from(storage.scan(range), ({ key }) => unpackKey<[number, number]>(key)[1]);
}

const right = {
  key: sql.integer,
  strategies: { atMost: operator('<=', sql.integer), equal: operator('=', sql.integer) },
  insert: ({ storage }: Index, key: number, rowid: number) => storage.put(packKey(key, rowid)),
  delete: ({ storage }: Index, key: number, rowid: number) => storage.delete(packKey(key, rowid)),
  scan: {
    atMost: (index: Index, limit: number) => rowids(index, { to: packKey(limit, Infinity) }),
    equal: (index: Index, key: number) => rowids(index, { prefix: packKey(key) }),
  },
};

export const forgetsDeletes = defineAccessMethod({
  ...right,
  name: 'forgets_deletes',
  delete() {},
});

export const dropsBoundary = defineAccessMethod({
  ...right,
  name: 'drops_boundary',
  scan: { ...right.scan, atMost: (index, limit) => rowids(index, { to: packKey(limit) }) },
});

export const falselyExact = defineAccessMethod({
  ...right,
  name: 'falsely_exact',
  exact: true,
  scan: { ...right.scan, equal: right.scan.atMost },
});

/** Rows to hide. It is in memory, where a rollback does not reach. */
const deleted = new Set<number>();

export const keepsState = defineAccessMethod({
  ...right,
  name: 'keeps_state',
  insert(index, key, rowid) {
    deleted.delete(rowid);
    right.insert(index, key, rowid);
  },
  delete(index, key, rowid) {
    deleted.add(rowid);
    right.delete(index, key, rowid);
  },
  scan: {
    atMost: (index, limit) => right.scan.atMost(index, limit).filter((id) => !deleted.has(id)),
    equal: (index, key) => right.scan.equal(index, key).filter((id) => !deleted.has(id)),
  },
});

/** What is left of the latest scan, whichever scan asks. */
let remaining: number[] = [];

export const nearby = defineFunction({
  name: 'nearby',
  args: [sql.integer, sql.float],
  returns: sql.boolean,
  run: (key, middle) => Math.abs(key - middle) <= 5,
});

export const sharesScan = defineAccessMethod({
  ...right,
  name: 'shares_scan',
  strategies: { nearby },
  scan: {
    *nearby(index, middle) {
      remaining = rowids(index, { from: packKey(middle - 5), to: packKey(middle + 5, Infinity) });
      while (remaining.length > 0) yield remaining.shift()!;
    },
  },
});

export const sameWord = defineFunction({
  name: 'same_word',
  args: [sql.lvarchar, sql.lvarchar],
  returns: sql.boolean,
  run: (left, right) => left.trimEnd() === right.trimEnd(),
});

export const mindsBlanks = defineAccessMethod({
  name: 'minds_blanks',
  key: sql.lvarchar,
  strategies: { sameWord },
  insert: ({ storage }, word, rowid) => storage.put(packKey(word, rowid)),
  delete: ({ storage }, word, rowid) => storage.delete(packKey(word, rowid)),
  scan: { sameWord: (index, word) => rowids(index, { prefix: packKey(word) }) },
});
