import { defineAccessMethod, operator, packKey, sql, unpackKey } from 'scabbard-db/udr-api';

/** Wrong on purpose: it finds only the last two rows that have a key. */
export const lastTwo = defineAccessMethod({
  name: 'last_two',
  key: sql.integer,
  strategies: { equal: operator('=', sql.integer) },
  insert: ({ storage }, key, rowid) => storage.put(packKey(key, rowid)),
  delete: ({ storage }, key, rowid) => storage.delete(packKey(key, rowid)),
  scan: {
    *equal({ storage }, wanted) {
      for (const { key } of storage.scan({ prefix: packKey(wanted), reverse: true, limit: 2 })) {
        yield unpackKey<[number, number]>(key)[1];
      }
    },
  },
});
