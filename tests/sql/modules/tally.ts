/** Counts words in a storage of its own. */
import {
  atomically,
  defineFunction,
  execute,
  moduleStorage,
  packKey,
  sql,
  statementState,
  unpackKey,
} from 'scabbard-db/udr-api';

const counts = (): ReturnType<typeof moduleStorage> => moduleStorage('tally.words');

const seen = statementState<string[]>(
  () => [],
  (words) => void execute('INSERT INTO log VALUES (?)', [words.join(' ')]),
);

/** Fails at an empty word, after counting those before it. */
export const tally = defineFunction({
  name: 'tally',
  args: [sql.lvarchar],
  returns: sql.integer,
  variant: true,
  run(text) {
    const words = text.split(',');
    atomically(() => {
      for (const word of words) {
        if (word === '') throw new Error('A word is missing');
        counts().put(packKey(word), Uint8Array.of((counts().get(packKey(word))?.[0] ?? 0) + 1));
      }
    });
    return seen().push(...words);
  },
});

export const tallied = defineFunction({
  name: 'tallied',
  args: [sql.integer],
  returns: sql.lvarchar,
  variant: true,
  run: (limit) =>
    Array.from(
      counts().scan({ limit }),
      ({ key, value }) => `${String(unpackKey(key)[0])}=${value[0]}`,
    ).join(),
});
