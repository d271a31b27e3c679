import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readCsvFields } from '../../src/server/copy/csv-fields.ts';
import { formatRecord } from '../../src/server/copy/format-record.ts';
import { LineReader } from '../../src/server/copy/lines.ts';
import { readRecords } from '../../src/server/copy/read-records.ts';
import { readTextFields } from '../../src/server/copy/text-fields.ts';
import { UTF8 } from '../../src/types/encodings.ts';

const CSV = { format: 'csv', header: false, delimiter: ',', null: '', quote: '"', escape: '"' };
const TEXT = { ...CSV, format: 'text', delimiter: '\t', null: '\\N' };

function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

const AS_TEXT = { text: (text) => text, ascii: (text, start, end) => text.slice(start, end) };

function recordsIn(chunks, options) {
  const records = [];
  readRecords(chunks, options, UTF8, (record) => {
    const fields = Array.from({ length: record.fieldCount }, (_, at) => record.read(at, AS_TEXT));
    records.push({ line: record.line, fields });
  });
  return records;
}

/** Reads the data whole and in pieces, which must come to the same. */
function read(data, options) {
  const bytes = Buffer.from(data);
  const records = recordsIn(chunksOf(bytes, 1), options);
  for (const size of [7, bytes.length]) {
    assert.deepEqual(recordsIn(chunksOf(bytes, size), options), records);
  }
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
  assert.throws(() => recordsIn([latin1].values(), CSV), /Line 3 .* not valid UTF-8/);
  assert.throws(() => read('a\n"b\nc\n', CSV), /Line 2 .* quote that is not closed/);
  assert.throws(() => read('a\rb\rc\r', { ...CSV, header: true }), /Line 1 .* carriage return/);
  assert.throws(() => read('a\nb\\', TEXT), /Line 2 .* backslash/);
});

test('bad bytes hide no fault of an earlier line, and after the end marker are none', () => {
  const latin1 = (text) => [Buffer.from(text, 'latin1')].values();
  assert.throws(() => recordsIn(latin1('a\nb\rb\n\xe9\n'), CSV), /Line 2 .* carriage return/);
  assert.throws(() => recordsIn(latin1('a\n"b\n\n\xe9"\n'), CSV), /Line 4 .* not valid UTF-8/);
  assert.deepEqual(fieldsOf(Buffer.from('a\nb\n\\.\n\xe9\n', 'latin1'), CSV), [['a'], ['b']]);
});

test('a plain line is split as any other would be', () => {
  function splitInFull(data, options) {
    const lines = new LineReader([Buffer.from(data)].values(), UTF8);
    const readFields = options.format === 'csv' ? readCsvFields : readTextFields;
    const records = [];
    for (let text = lines.next(); text !== undefined; text = lines.next()) {
      records.push(readFields(text, lines, options));
    }
    return records;
  }
  function outcome(split, data, options) {
    try {
      return split(data, options);
    } catch (error) {
      return error.message;
    }
  }
  const data = fc.string({ unit: fc.constantFrom(...'aaN,,\t\t"\\\n\n\ré', '\\N', '\r\n') });
  const others = [{}, {}, { null: 'a' }, { null: '\\' }, { null: '"' }, { delimiter: 'N' }];
  const formats = [CSV, TEXT].flatMap((usual) => others.map((other) => ({ ...usual, ...other })));
  const property = fc.property(data, fc.constantFrom(...formats), (text, options) => {
    assert.deepEqual(outcome(fieldsOf, text, options), outcome(splitInFull, text, options));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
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
