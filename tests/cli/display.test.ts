import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { featuresOf } from '../../src/cli/map/features.ts';
import { joinAcrossAntimeridian } from '../../src/cli/map/longitudes.ts';
import { mapPage } from '../../src/cli/map/page.ts';
import { excerpt } from '../../src/cli/output/excerpt.ts';
import { progressText } from '../../src/cli/output/progress-line.ts';
import { formatRows } from '../../src/cli/output/table.ts';
import { place } from '../../src/cli/script/places.ts';
import { readStatements } from '../../src/cli/script/statements.ts';
import { streamScript } from '../../src/cli/script/stream-script.ts';
import { filterScripts } from '../../src/cli/tester/find-scripts.ts';
import { junitXml } from '../../src/cli/tester/junit.ts';

const columns = (...names) => names.map((name) => ({ name, oid: 25 }));

test('a table turns vertical only once it is too wide', () => {
  const [heading, rows] = [columns('a', 'b\x1b'), [['one', 'x\n\u202e']]];
  assert.match(formatRows(heading, rows, 14), /^ a {3}\| b\\x1b\n/);
  assert.equal(formatRows(heading, rows, 13), 'a      one\nb\\x1b  x\n       \\u202e\n\n');
});

test('the caret stands under its place, whatever comes before it', () => {
  assert.equal(excerpt('a\n\t港\x07 x', 6, 2), '  2 |   港\\x07 x\n    |          ^');
  const [line, caret] = excerpt(`${'a'.repeat(500)}X${'b'.repeat(500)}`, 500, 1).split('\n');
  assert.ok(line.length <= 80 && line.indexOf('X') === caret.indexOf('^'));
});

test('a progress line fits its terminal, and spells out controls', () => {
  const progress = { task: 'Go\x1b', done: 1500, total: 6000, unit: 'rows' };
  assert.equal(
    progressText(progress, 79),
    'Go\\x1b  [#####---------------] 25%  1,500 of 6,000 rows',
  );
  assert.equal(progressText({ ...progress, task: 'x'.repeat(99) }, 30).length, 30);
});

test('a stream gives the statements and places of the whole script, however it is cut', async () => {
  const text = `SELECT 'é;'; SELECT 2;\n\\d it's\nCOPY t FROM STDIN; SELECT 3;\n1;\n\\.\n{ ;\n }
CREATE FUNCTION f() RETURNING INT EXTERNAL NAME 'm(f)' LANGUAGE C;\nEND FUNCTION;\n!ls\nSELECT 4`;
  const summary = (script, statements) =>
    statements.map((each) => [place(script, each.offset), each.text, each.copyData]);
  const expected = summary({ name: 's', text }, readStatements(text));
  assert.equal(expected.length, 8);
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  for (const bytes of [Buffer.from(text), Buffer.from(windows), Buffer.from(windows, 'utf16le')]) {
    for (const size of [1, 7, 1000]) {
      const count = Math.ceil(bytes.length / size);
      const chunks = Array.from({ length: count }, (_, at) =>
        bytes.subarray(at * size, (at + 1) * size),
      );
      const actual = [];
      for await (const { script, statements } of streamScript('s', Readable.from(chunks), {})) {
        actual.push(...summary(script, statements));
      }
      assert.deepEqual(actual, expected);
    }
  }
});

for (const [shapes, longitudes] of [
  [['LINESTRING (179 0, -179 1)'], [179, 181]],
  [
    ['LINESTRING (-179 0, 179 1)', 'POINT (-175 0)'],
    [181, 179, 185],
  ],
  [['MULTILINESTRING ((179 0, 180 0), (-180 0, -179 0))'], [179, 180, 180, 181]],
  [
    ['MULTIPOINT (-1 0, 1 0)', 'POINT EMPTY'],
    [-1, 1],
  ],
  [
    ['POLYGON ((-100 0, 100 0, 0 9, -100 0))', 'POINT (0 1)'],
    [-100, 100, 0, -100, 0],
  ],
]) {
  test(`a map keeps together ${shapes.join(' and ')}`, () => {
    const { features } = featuresOf(
      columns('g'),
      shapes.map((shape) => [`4326 ${shape}`]),
    );
    const parts = features.flatMap((feature) => feature.parts);
    joinAcrossAntimeridian(parts);
    assert.deepEqual(
      parts.flatMap(({ paths }) => paths.flat().map(([x]) => x)),
      longitudes,
    );
  });
}

test('a map refuses mixed systems and an unknown label', () => {
  const rows = [
    ['4326 POINT (1 2)', 'a'],
    ['3857 POINT (1 2)', 'b'],
  ];
  assert.throws(() => featuresOf(columns('g', 'id'), rows), /4326 and 3857.*ST_Transform/);
  assert.throws(() => featuresOf(columns('g', 'id'), rows, 'x'), /no column x.*one of id/);
});

test('no name or value becomes markup on a map page', () => {
  const name = '</script><b>';
  const { features } = featuresOf(columns(name, 'g'), [[name, 'POINT (1 2)']]);
  const page = mapPage(name, { unit: 'units', columns: [name], features }, '');
  assert.ok(!page.includes('<b>'));
  assert.equal(JSON.parse(/json">(.*)<\/script>/.exec(page)[1]).features[0].label, name);
});

test('scripts are chosen by their paths', () => {
  const paths = ['a/one.sql', 'a/two.sql', 'b/one.sql'];
  assert.deepEqual(filterScripts(paths, { filter: ['a/*.sql'], skip: ['two'] }), ['a/one.sql']);
  assert.throws(() => filterScripts(paths, { filter: ['('], skip: [] }), /none of the 3/);
});

test('a JUnit report holds any failure as text', () => {
  const xml = junitXml(
    [{ path: 'a/"x".sql', status: 'FAILED', seconds: 1, explanation: '<&\0' }],
    2,
  );
  assert.match(xml, /name="&#34;x&#34;.sql"[^]*>&#60;&#38;\\x00<\/failure>/);
});
