import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatRecord } from '../../src/server/copy/format-record.ts';
import { readRecords } from '../../src/server/copy/read-records.ts';

const CSV = { format: 'csv', header: false, delimiter: ',', null: '', quote: '"', escape: '"' };
const TEXT = { ...CSV, format: 'text', delimiter: '\t', null: '\\N' };

function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Reads the data whole and a byte at a time, which must come to the same. */
function read(data, options) {
  const bytes = Buffer.from(data);
  const records = [...readRecords(chunksOf(bytes, 1), options)];
  assert.deepEqual([...readRecords(chunksOf(bytes, bytes.length), options)], records);
  return records;
}

const fieldsOf = (data, options) => read(data, options).map((record) => record.fields);

test('CSV tells NULL from the empty string', () => {
  assert.deepEqual(fieldsOf('a,,""\n,"x""y",\n', CSV), [
    ['a', null, ''],
    [null, 'x"y', null],
  ]);
});

test('a mark, CRLF, a header and a missing last line end make no difference', () => {
  assert.deepEqual(read('\ufeff"h\r\n1",h2\r\né,"😀"\r\n"a\r\nb",c', { ...CSV, header: true }), [
    { line: 3, fields: ['é', '😀'] },
    { line: 4, fields: ['a\r\nb', 'c'] },
  ]);
  assert.deepEqual(fieldsOf('\ufeff1\t2\r\n3\t4', TEXT), [
    ['1', '2'],
    ['3', '4'],
  ]);
});

test('the end marker ends the data, except in quotes', () => {
  assert.deepEqual(fieldsOf('"a\n\\.\n"\n"\\."\n\\.\r\nrest\n', CSV), [['a\n\\.\n'], ['\\.']]);
});

test('the text format has its escapes', () => {
  assert.deepEqual(fieldsOf('\\N\t\\\\N\t\ta\\tb\\\nc\t\\303\\xa9\\q\n', TEXT), [
    [null, '\\N', '', 'a\tb\nc', 'éq'],
  ]);
});

test('bad data is reported with its line', () => {
  const latin1 = Buffer.from('a\nb\n\xe9\nc\n', 'latin1');
  assert.throws(() => read(latin1, CSV), /Line 3 .* not valid UTF-8/);
  assert.throws(() => [...readRecords([latin1].values(), CSV)], /Line 3 .* not valid UTF-8/);
  assert.throws(() => read('a\n"b\nc\n', CSV), /Line 2 .* quote that is not closed/);
  assert.throws(() => read('a\rb\rc\r', { ...CSV, header: true }), /Line 1 .* carriage return/);
  assert.throws(() => read('a\nb\\', TEXT), /Line 2 .* backslash/);
});

test('what is written reads back the same', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aN.,|"\\\t\r\n é😀') });
  const records = fc.array(fc.array(fc.option(text), { minLength: 1 }), { minLength: 1 });
  const formats = fc.constantFrom(CSV, TEXT, { ...CSV, escape: '\\' }, { ...TEXT, delimiter: '|' });
  const property = fc.property(records, formats, (rows, options) => {
    const data = rows.map((row) => formatRecord(row, options)).join('');
    assert.deepEqual(fieldsOf(data, options), rows);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
