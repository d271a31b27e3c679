// A module to start from: a type, a function, and an index method that answers it.
// `CREATE EXTENSION starter` registers all that this file exports.
import {
  defineAccessMethod,
  defineFunction,
  defineType,
  packKey,
  sql,
  unpackKey,
} from 'scabbard-db/udr-api';

interface Span {
  low: number;
  high: number;
}

/** The whole numbers from one to another, written '3..7'. */
export const span = defineType<Span>({
  name: 'span',
  parse(text) {
    const match = /^\s*(-?\d{1,15})\.\.(-?\d{1,15})\s*$/.exec(text);
    const [low, high] = [Number(match?.[1]), Number(match?.[2])];
    if (low <= high) return { low, high };
    throw new Error(`'${text}' is no span. Write it like '3..7', the lower end first`);
  },
  print: ({ low, high }) => `${low}..${high}`,
  compare: (a, b) => a.low - b.low || a.high - b.high,
});

/** Whether two spans have a number in common. */
export const meets = defineFunction({
  name: 'meets',
  args: [span, span],
  returns: sql.boolean,
  commutator: 'meets',
  run: (a, b) => a.low <= b.high && b.low <= a.high,
});

/** Keeps the spans in the order of their upper ends. */
export const method = defineAccessMethod({
  name: 'starter',
  key: span,
  strategies: { meets },

  insert({ storage }, { low, high }, rowid) {
    storage.put(packKey(high, low, rowid));
  },

  delete({ storage }, { low, high }, rowid) {
    storage.delete(packKey(high, low, rowid));
  },

  // A scan must yield every row that qualifies. It may yield more: the server tests each again.
  scan: {
    *meets({ storage }, wanted) {
      for (const { key } of storage.scan({ from: packKey(wanted.low) })) {
        const [, low, rowid] = unpackKey<[number, number, number]>(key);
        if (low <= wanted.high) yield rowid;
      }
    },
  },
});

/** Makes a key of a random integer. `scabbard verify-am starter` finds this by its name. */
export const sample = defineFunction({
  name: 'starter_sample',
  args: [sql.integer],
  returns: span,
  run(n) {
    const low = (n % 101) - 50;
    return { low, high: low + (Math.abs(n) % 7) };
  },
});
