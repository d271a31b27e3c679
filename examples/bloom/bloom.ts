// An index for finding rows by their words: has_words(notes, 'fog delay'), and also =.
//
// Each row has one entry: its rowid, and a Bloom filter in which each word has set a few bits. A row
// can only have the wanted words if it has all of their bits. A scan reads every filter, which is
// cheap if the rows are long. Other words may have set the same bits, so the server tests each row.
import {
  defineAccessMethod,
  defineFunction,
  operator,
  packKey,
  sql,
  unpackKey,
  type Index,
} from 'scabbard-db/udr-api';

/** The size of a filter, and how many of its bits a word sets. */
const parameters = { bits: 256, hashes: 3 };
type BloomIndex = Index<typeof parameters>;

/** Whether the text has all of the words, in any order and in upper or lower case. */
export const hasWords = defineFunction({
  name: 'has_words',
  args: [sql.lvarchar, sql.lvarchar],
  returns: sql.boolean,
  run(text, wanted) {
    const words = new Set(wordsOf(text));
    return wordsOf(wanted).every((word) => words.has(word));
  },
});

export const bloom = defineAccessMethod({
  name: 'bloom',
  key: sql.lvarchar,
  // Equal texts have the same words, so one scan serves both.
  strategies: { hasWords, equal: operator('=', sql.lvarchar) },
  scan: { hasWords: rowsWithBitsOf, equal: rowsWithBitsOf },
  parameters,

  create({ parameters: { bits, hashes } }) {
    if (bits < 8 || bits > 4096 || bits % 8 !== 0) {
      throw new RangeError('bits must be a multiple of 8, from 8 to 4096');
    }
    if (hashes < 1 || hashes > 16 || !Number.isInteger(hashes)) {
      throw new RangeError('hashes must be a whole number from 1 to 16');
    }
  },

  insert(index, text, rowid) {
    index.storage.put(packKey(rowid), filterOf(index, text));
  },

  delete(index, _text, rowid) {
    index.storage.delete(packKey(rowid));
  },

  // Every filter is read, and each wanted word is taken to leave a tenth of the rows.
  cost: (index, { value }) => index.rowCount() * (0.05 + 0.6 * 0.1 ** wordsOf(value).length),

  *check({ storage, parameters: { bits } }) {
    for (const { key, value } of storage.scan()) {
      if (value.length * 8 !== bits) yield `The filter of row ${rowidOf(key)} has the wrong size.`;
    }
  },
});

function* rowsWithBitsOf(index: BloomIndex, text: string): Generator<number> {
  const wanted = filterOf(index, text);
  for (const { key, value: filter } of index.storage.scan()) {
    if (wanted.every((byte, at) => (filter[at]! & byte) === byte)) yield rowidOf(key);
  }
}

function rowidOf(key: Uint8Array): number {
  return unpackKey<[number]>(key)[0];
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

function filterOf({ parameters: { bits, hashes } }: BloomIndex, text: string): Uint8Array {
  const filter = new Uint8Array(bits / 8);
  for (const word of wordsOf(text)) {
    for (let seed = 0; seed < hashes; seed++) {
      const bit = hash(`${seed} ${word}`) % bits;
      filter[bit >> 3]! |= 1 << (bit & 7);
    }
  }
  return filter;
}

/** FNV-1a, with its high half folded into the weaker low one. */
function hash(text: string): number {
  let state = 0x811c9dc5;
  for (const byte of Buffer.from(text)) state = Math.imul(state ^ byte, 0x01000193);
  return (state ^ (state >>> 16)) >>> 0;
}

// `scabbard verify-am bloom` finds the next two functions by their names.

const WORDS = 'fog gale calm swell rain ice tide pilot tug berth anchor delay cargo'.split(' ');

/** A few words for each number. */
export const sample = defineFunction({
  name: 'bloom_sample',
  args: [sql.integer],
  returns: sql.lvarchar,
  run(n) {
    const digits = [...Math.abs(n).toString(WORDS.length)].slice(-1 - (Math.abs(n) % 5));
    return digits.map((digit) => WORDS[parseInt(digit, WORDS.length)]).join(' ');
  },
});

/** Some words of a stored key. */
export const sampleWords = defineFunction({
  name: 'bloom_sample_words',
  args: [sql.integer, sql.lvarchar],
  returns: sql.lvarchar,
  run: (n, text) =>
    wordsOf(text)
      .filter((_, at) => (n >> at) & 1)
      .join(', '),
});
