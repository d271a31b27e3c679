// A method on strings that gives no thought to trailing blanks.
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

const rowids = ({ storage }: Index, range: StorageRange) =>
  Array.from(storage.scan(range), ({ key }) => unpackKey<[string, number]>(key)[1]);

export const identical = defineFunction({
  name: 'identical',
  args: [sql.lvarchar, sql.lvarchar],
  returns: sql.boolean,
  run: (left, right) => left === right,
});

export const words = defineAccessMethod({
  name: 'words',
  key: sql.lvarchar,
  strategies: {
    equal: operator('=', sql.lvarchar),
    atMost: operator('<=', sql.lvarchar),
    identical,
  },
  exact: true,
  insert: ({ storage }, word, rowid) => storage.put(packKey(word, rowid)),
  delete: ({ storage }, word, rowid) => storage.delete(packKey(word, rowid)),
  hasKey: (index, word) => rowids(index, { prefix: packKey(word) }).length > 0,
  scan: {
    equal: (index, word) => rowids(index, { prefix: packKey(word) }),
    atMost: (index, word) => rowids(index, { to: packKey(word, Infinity) }),
    identical: (index, word) => rowids(index, { prefix: packKey(word) }),
  },
});
