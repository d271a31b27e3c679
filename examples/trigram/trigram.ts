// An index for finding text inside text: contains_text(name, 'oat') finds 'Goatfell' and 'Boat'.
//
// A trigram is three letters in a row. The storage has a key (trigram, rowid) for each trigram of
// each row. A text can only hold a fragment if it has all of the fragment's trigrams, so a scan
// reads the rows of the rarest of them and looks up the others. The server then tests each row.
import {
  defineAccessMethod,
  defineFunction,
  packKey,
  sql,
  unpackKey,
  type Index,
} from 'scabbard-db/udr-api';

/** How far the rows of a trigram are counted. Past that, it is just common. */
const MAX_COUNTED = 1000;

/** Whether the text holds the fragment, in upper or lower case. */
export const containsText = defineFunction({
  name: 'contains_text',
  args: [sql.lvarchar, sql.lvarchar],
  returns: sql.boolean,
  run: (text, fragment) => fold(text).includes(fold(fragment)),
});

export const trigram = defineAccessMethod({
  name: 'trigram',
  key: sql.lvarchar,
  strategies: { containsText },

  insert({ storage }, text, rowid) {
    for (const gram of trigramsOf(text)) storage.put(packKey(gram, rowid));
  },

  delete({ storage }, text, rowid) {
    for (const gram of trigramsOf(text)) storage.delete(packKey(gram, rowid));
  },

  scan: {
    *containsText(index, fragment) {
      const [rarest, ...others] = rarestFirst(index, fragment);
      // A fragment of under three letters has no trigram, and may be in any row.
      if (!rarest) return yield* index.allRows();
      for (const rowid of rowsWith(index, rarest.gram)) {
        if (others.every(({ gram }) => index.storage.get(packKey(gram, rowid)))) yield rowid;
      }
    },
  },

  cost(index, { value: fragment }) {
    const [rarest] = rarestFirst(index, fragment);
    if (!rarest) return 1 + index.rowCount();
    return 0.6 * (rarest.rows < MAX_COUNTED ? rarest.rows : index.rowCount() / 4);
  },
});

/** Upper case, since lower case depends on a letter's neighbours: a Greek word ends in ς, not σ. */
function fold(text: string): string {
  return text.toUpperCase();
}

function trigramsOf(text: string): Set<string> {
  const letters = [...fold(text)];
  return new Set(letters.slice(2).map((_, at) => letters.slice(at, at + 3).join('')));
}

function* rowsWith({ storage }: Index, gram: string): Generator<number> {
  for (const { key } of storage.scan({ prefix: packKey(gram) })) {
    const [, rowid] = unpackKey<[string, number]>(key);
    yield rowid;
  }
}

function rarestFirst(index: Index, fragment: string): { gram: string; rows: number }[] {
  const counted = [...trigramsOf(fragment)].map((gram) => {
    const rowids = rowsWith(index, gram);
    let rows = 0;
    while (rows < MAX_COUNTED && !rowids.next().done) rows++;
    return { gram, rows };
  });
  return counted.sort((a, b) => a.rows - b.rows);
}

// `scabbard verify-am trigram` finds the next two functions by their names.

const SYLLABLES = ['ka', 'Ri', 'mo', 'ta', 'NE', 'ß', 'lu ', 'ås', 'vi', '🌊', 'or'];

/** A made-up name for each number. */
export const sample = defineFunction({
  name: 'trigram_sample',
  args: [sql.integer],
  returns: sql.lvarchar,
  run(n) {
    const digits = [...Math.abs(n).toString(SYLLABLES.length)].slice(-1 - (Math.abs(n) % 6));
    return digits.map((digit) => SYLLABLES[parseInt(digit, SYLLABLES.length)]).join('');
  },
});

/** A piece of a stored key. */
export const sampleFragment = defineFunction({
  name: 'trigram_sample_fragment',
  args: [sql.integer, sql.lvarchar],
  returns: sql.lvarchar,
  run: (n, text) => [...text.toLowerCase()].slice(n % 3, 2 + (n % 7)).join(''),
});
