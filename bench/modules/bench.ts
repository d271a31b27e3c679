// A function and an index method as a user would write them, to set beside the built-in ones.
import {
  defineAccessMethod,
  defineFunction,
  operator,
  packKey,
  sql,
  unpackKey,
} from 'scabbard-db/udr-api';

export const withTax = defineFunction({
  name: 'with_tax',
  args: [sql.float],
  returns: sql.float,
  run: (amount) => amount * 1.2 + 0.5,
});

export const lookup = defineAccessMethod({
  name: 'lookup',
  key: sql.integer,
  strategies: { equal: operator('=', sql.integer) },
  insert: ({ storage }, key, rowid) => storage.put(packKey(key, rowid)),
  delete: ({ storage }, key, rowid) => void storage.delete(packKey(key, rowid)),
  scan: {
    *equal({ storage }, wanted) {
      for (const { key } of storage.scan({ prefix: packKey(wanted) })) {
        yield unpackKey<[number, number]>(key)[1];
      }
    },
  },
});
