import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { csvWriter, readCsv } from '../../src/files/csv.ts';
import { readMoment } from '../../src/files/date-spellings.ts';
import { plainNumber } from '../../src/files/number-spellings.ts';
import { TextLines } from '../../src/files/text-lines.ts';
import { readUnl, unlWriter } from '../../src/files/unl.ts';
import { SqlError } from '../../src/types/sql-error.ts';

const SEEDED = { seed: 7, numRuns: 400 };
const PIPES = { delimiter: '|', escapes: true };
const READERS = {
  unl: (lines: TextLines) => readUnl(lines, PIPES, 2),
  csv: (lines: TextLines) => readCsv(lines, ','),
};

function linesOf(chunks: Iterable<Uint8Array>, warnings: string[] = [], limit?: number): TextLines {
  return new TextLines(chunks, { name: 'f', warn: (message) => warnings.push(message) }, limit);
}

function fieldsOf(format: keyof typeof READERS, chunks: Iterable<Uint8Array>, warnings?: string[]) {
  return [...READERS[format](linesOf(chunks, warnings))].map(({ fields }) => fields);
}

/** The first piece, from which line ends are told, holds the first line whole. */
function inPieces(bytes: Buffer, size: number): Buffer[] {
  const pieces = [bytes.subarray(0, Math.max(4, bytes.indexOf('\n') + 1))];
  for (let at = pieces[0]!.length; at < bytes.length; at += size)
    pieces.push(bytes.subarray(at, at + size));
  return pieces;
}

test('what is written is read back, wherever the file is cut into pieces', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a|,"\\ \n\r\té😀\ufeff'), maxLength: 6 });
  const rows = fc.array(fc.tuple(text.filter(Boolean), fc.option(text)), { maxLength: 4 });
  const writers = { unl: unlWriter(PIPES), csv: csvWriter(',') };
  fc.assert(
    fc.property(rows, fc.integer({ min: 1, max: 9 }), (rows, size) => {
      for (const format of ['unl', 'csv'] as const) {
        const file = Buffer.from(rows.map((row) => `${writers[format](row)}\n`).join(''));
        assert.deepEqual(
          fieldsOf(format, inPieces(file, size)),
          rows.map((row) => [...row]),
        );
      }
    }),
    SEEDED,
  );
});

test('a final Ctrl-Z is not data', () => {
  assert.deepEqual(fieldsOf('unl', [Buffer.from('1|a|\r\n\x1a')]), [['1', 'a']]);
  assert.deepEqual(fieldsOf('csv', [Buffer.from('1,a\x1a')]), [['1', 'a']]);
});

test('two unclosed quotes do not make one row of several', () => {
  const file = Buffer.from('1,Al,2\n2,"Big Joe,3\n3,"Little Jim,4\n');
  assert.throws(() => fieldsOf('csv', [file]), /Line 2 of f opens a quote that is never closed/);
});

test('any bytes give records or a clean error', () => {
  const byte = fc.constantFrom(...Buffer.from('a|,"\\ \n\r\0'), 0xc3, 0xa9, 0xd8, 0xfe, 0xff, 0x81);
  fc.assert(
    fc.property(
      fc.array(byte, { maxLength: 30 }),
      fc.constantFrom('unl', 'csv'),
      (bytes, format) => {
        try {
          fieldsOf(format, [Buffer.from(bytes)]);
        } catch (error) {
          assert.ok(error instanceof SqlError && error.sqlcode === -847, String(error));
        }
      },
    ),
    SEEDED,
  );
});

test('a file reads the same however it was saved', () => {
  for (const [format, clean] of [
    ['unl', '1|Zoë €|\n2||\n'],
    ['csv', '1,Zoë €\n2,\n'],
  ] as const) {
    const windows = `\ufeff${clean.replaceAll('\n', '\r\n')}`;
    const saved = [
      Buffer.from(windows),
      Buffer.from(windows, 'utf16le'),
      Buffer.from(windows, 'utf16le').swap16(),
      Buffer.from(clean, 'utf16le'),
      Buffer.from(clean.replaceAll('\n', '\r')),
      Buffer.from(clean.trimEnd()),
      Buffer.from(clean.replaceAll('\n', '\n\n  \n')),
      Buffer.from(clean.replace('€', '\x80'), 'latin1'),
    ];
    const warnings: string[] = [];
    for (const bytes of saved) {
      assert.deepEqual(fieldsOf(format, [bytes], warnings), [
        ['1', 'Zoë €'],
        ['2', null],
      ]);
    }
    assert.equal(warnings.length, 1);
    assert.match(warnings[0]!, /Line 1 of f .* Windows-1252/);
  }
});

test('a field that never ends is given up at the limit', () => {
  const cases = [
    ['csv', '1,a\n2,"', '\n', /Line 2 of f opens a quote that is never closed.* 1 MB/],
    ['unl', '1|a|\n2|', '\\\n', /Line 2 of f starts a row that never ends.* 1 MB/],
    ['unl', '1|a|\n2|', 'x', /Line 2 of f does not end.* 1 MB/],
  ] as const;
  for (const [format, start, filling, message] of cases) {
    const endless = function* (): Generator<Buffer> {
      yield Buffer.from(start);
      for (;;) yield Buffer.from(filling.repeat(10_000));
    };
    assert.throws(() => [...READERS[format](linesOf(endless(), [], 1))], message);
  }
});

test('dates and numbers are read in their usual spellings', () => {
  const moment = (text: string): string | undefined => {
    const found = readMoment(text, () => 'day first');
    return found && [found.year, found.month, found.day, ...found.time].map(Number).join(' ');
  };
  for (const text of ['2024/1/31', '31.01.2024', '31 Jan 2024', 'January 31st, 2024', '20240131']) {
    assert.equal(moment(text), '2024 1 31 0 0 0 0', text);
  }
  assert.equal(moment('31/1/2024 12:05 am'), '2024 1 31 0 5 0 0');
  assert.equal(moment('2024-01-31T13:05:06.7+00:00'), '2024 1 31 13 5 6 7');
  assert.equal(moment('2024-01-31T13:05:06+02:00'), undefined);

  assert.equal(plainNumber('-1.234,5', ','), '-1234.5');
  assert.equal(plainNumber('1\u00a0234,5', ','), '1234.5');
  assert.equal(plainNumber("1'234.5", '.'), '1234.5');
  assert.equal(plainNumber('12,34.5', '.'), undefined);
});
