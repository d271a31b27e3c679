import { defineFunction, execute, sql, sqlWarning } from 'scabbard-db/udr-api';

const stop = sql.row({ name: sql.lvarchar, waitMinutes: sql.nullable(sql.integer) });

export const numbered = defineFunction({
  name: 'numbered',
  args: [sql.list(sql.lvarchar), sql.withDefault(sql.integer, -1)],
  returns: sql.many(sql.row({ n: sql.integer, word: sql.lvarchar })),
  *run(words, first) {
    for (const [at, word] of words.entries()) yield { n: first + at, word };
  },
});

export const endless = defineFunction({
  name: 'endless',
  args: [],
  returns: sql.many(sql.integer),
  *run() {
    try {
      for (let n = 0; ; n++) yield n === 1 ? null : n;
    } finally {
      sqlWarning('The generator was closed.');
    }
  },
});

export const waits = defineFunction({
  name: 'waits',
  args: [sql.list(stop)],
  returns: sql.set(sql.integer),
  run: (stops) => stops.map(({ waitMinutes }) => waitMinutes ?? 0),
});

export const note = defineFunction({
  name: 'note',
  args: [sql.withDefault(sql.lvarchar, "it's"), sql.withDefault(sql.nullable(sql.boolean), true)],
  returns: sql.nothing,
  run: (text, flag) => execute('INSERT INTO notes VALUES (?, ?)', [text, flag]),
});
