import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FORMATS } from '../../src/cli/output/formats.ts';
import { decodeScript } from '../../src/cli/script/read-script.ts';
import { readStatements } from '../../src/cli/script/statements.ts';

function format(name, oids, rows) {
  const text = FORMATS[name].begin(oids.map((oid) => ({ name: 'c', oid })));
  return text.opening + rows.map(text.row).join('') + text.closing();
}

const OIDS = [20, 16, 25];
const ROWS = [
  ['9007199254740993', 't', 'a|"b"\n'],
  [null, 'f', ''],
];

test('csv tells NULL from the empty string', () => {
  assert.equal(format('csv', OIDS, ROWS), 'c,c,c\n9007199254740993,t,"a|""b""\n"\n,f,""\n');
});

test('json keeps every digit and every column', () => {
  const text = format('json', OIDS, ROWS);
  assert.match(text, /"c":9007199254740993,/);
  assert.deepEqual(JSON.parse(text)[1], { c: null, c_2: false, c_3: '' });
  assert.deepEqual(JSON.parse(format('json', OIDS, [])), []);
});

test('a table aligns wide characters and several lines, and spells out controls', () => {
  const rows = [
    ['港', '1'],
    ['a\n\x1b', null],
  ];
  const lines = [' c    |    c', '------+------', ' 港   |    1', ' a    | NULL', ' \\x1b |'];
  assert.equal(format('table', [25, 23], rows), `${lines.join('\n')}\n`);
});

test('a script reads the same however it was saved', () => {
  const clean = "SELECT 'é\n😀';\n";
  const windows = `\ufeff${clean.replaceAll('\n', '\r\n')}`;
  for (const bytes of [
    Buffer.from(windows),
    Buffer.from(windows, 'utf16le'),
    Buffer.from(windows, 'utf16le').swap16(),
    Buffer.from(clean, 'utf16le'),
  ]) {
    assert.equal(decodeScript('a.sql', bytes).text, clean);
  }
  const cyrillic = Buffer.from('\n\xef\xee\xf0\xf2', 'latin1');
  assert.throws(() => decodeScript('a.sql', cyrillic), /Line 2 of a.sql is not valid UTF-8/);
  assert.equal(decodeScript('a.sql', cyrillic, { encoding: 'cp1251' }).text, '\nпорт');
});

test('COPY data is kept apart from the statements around it', () => {
  const script =
    "SELECT '\n\\.\n';\n-- c\nCOPY t FROM STDIN; SELECT 2;\n'{\n\\.\nCOPY u FROM stdin;\n1";
  assert.deepEqual(
    readStatements(script).map(({ text, copyData }) => [text, copyData]),
    [
      ["SELECT '\n\\.\n'", undefined],
      ['COPY t FROM STDIN', "'{\n"],
      ['SELECT 2', undefined],
      ['COPY u FROM stdin', '1'],
    ],
  );
});
