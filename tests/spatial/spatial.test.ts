import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { disagreements } from './questions.ts';

const modules = temporaryFolder();
const server = await startServer({ modules: [modules] });
const client = await server.connect();
after(() => server.stop());

const valueOf = async (sql, values = undefined) => (await rowsOf(client, sql, values))[0][0];

test('a prepared statement can be the first use', async () => {
  assert.equal(await valueOf('SELECT ST_Y(?::ST_Point)', ['4326 point(8.54 47.37)']), 47.37);
});

test('answers are those that scripts/compare-postgis.ts recorded from PostGIS', async () => {
  const lines = fs.readFileSync(join(import.meta.dirname, 'postgis-answers.jsonl'), 'utf8');
  for (const line of lines.trim().split('\n')) {
    assert.deepEqual(await disagreements(client, JSON.parse(line)), []);
  }
});

test('bad shapes are refused with their SQLSTATE', async () => {
  const texts = {
    USE03: [
      ...[
        '0 ',
        '0 point',
        '0 point()',
        '0 point(1)',
        '0 point(1 2',
        '0 point(1 2) x',
        '0 point(1 2, 3 4)',
      ],
      ...[
        '0 point(1 2 3 4 5)',
        '0 point z (1 2)',
        '0 point(1.2.3 4)',
        '0 point(nan 1)',
        '0 point(1-2)',
      ],
      ...['0 linestring(1 2)', '0 linestring(1 2, 3 4 5)', '0 polygon((0 0, 1 0, 1 1, 0 1))'],
      '0 polygon((0 0, 1 0, 1 1, 0 0), (5 5, 6 5, 6 6, 5 5))',
      `0 multipolygon${'('.repeat(100_000)}`,
      `0 point(${'1'.repeat(100_000)}x 1)`,
    ],
    USE11: ['', 'point(1 2)', '-1 point(1 2)', '99999999999 point(1 2)'],
    USE12: ['0 circle(1 2)', '0 geometrycollection(point(1 2))'],
    USE14: ['77 point(1 2)'],
    USE19: ['4326 point(181 0)', '4326 linestring(0 0, 0 -90.1)', '0 point(1e999 0)'],
    USE37: ['0 polygon((0 0, 2 2, 2 0, 0 2, 0 0))'],
  };
  for (const [code, list] of Object.entries(texts)) {
    for (const text of list) {
      await assert.rejects(valueOf('SELECT ?::ST_Geometry', [text]), { code }, text.slice(0, 60));
    }
  }
});

test('bad calls are refused with their SQLSTATE', async () => {
  const calls = [
    ['USE03', `SE_GeomFromGeoJSON('{"type": "Polygon", "coordinates": [[1, 2]]}')`],
    ['USE03', "SE_GeomFromGeoJSON('{')"],
    ['USE04', "ST_Area('0 point(1 2)')"],
    ['USE08', "SE_Nearest('0 point(1 2)', '0 point(1 2)')"],
    ['USE11', 'ST_Point(1, 2, NULL)'],
    ['USE18', "ST_Buffer('4326 point(0 0)', 10000, 'kilometer')"],
    ['USE19', "ST_Transform('4326 point(0 90)', 3857)"],
    ['USE20', "ST_Length('0 linestring(0 0, 1 1)', 'degree')"],
    ['USE20', "ST_Relate('0 point(1 2)', '0 point(1 2)', 'T')"],
    ['USE21', "SE_Generalize('0 polygon((0 0, 1 0, 1 1, 0 0))', 5)"],
    ['USE23', "ST_Intersects('0 point(1 2)', '4326 point(1 2)')"],
    ['USE24', "ST_Union('0 point(1 2)', '0 linestring(0 0, 1 1)')"],
    ['USE24', "ST_Transform('0 point(1 2)', 4326)"],
    ['USE25', "ST_PointN('0 linestring(0 0, 1 1)', 3)"],
    ['USE26', "ST_PolyFromText('point(1 2)', 0)"],
  ];
  for (const [code, call] of calls) await assert.rejects(valueOf(`SELECT ${call}`), { code }, call);
});

test('well-known binary is read in either byte order, and refused wherever it is cut', async () => {
  const read = (hex) => valueOf('SELECT ST_GeomFromWKB(?, 0)', [Buffer.from(hex, 'hex')]);
  const multipoint = '000000000400000001' + '0101000000000000000000f03f0000000000000040';
  assert.equal(await read(multipoint), '0 MULTIPOINT (1 2)');
  for (let length = 0; length < multipoint.length; length += 2) {
    await assert.rejects(read(multipoint.slice(0, length)), { code: 'USE03' });
  }
  await assert.rejects(read('0102000000ffffffff'), { code: 'USE03' });
});

test('the buffer of a small closed line has no hole', async () => {
  const area = await valueOf("SELECT ST_Area(ST_Buffer('0 linestring(5 0, 5 2, 2 3, 5 0)', 0.7))");
  const perimeter = 2 + Math.hypot(3, 1) + Math.hypot(3, 3);
  assert.ok(Math.abs(area - (3 + 0.7 * perimeter + Math.PI * 0.7 ** 2)) < 1e-3, `${area}`);
});

test('a parameter cannot put another shape into a column of a subtype', async () => {
  await client.query('CREATE TABLE points (p ST_Point)');
  const insert = client.query('INSERT INTO points VALUES (?)', ['0 linestring(0 0, 1 1)']);
  await assert.rejects(insert, { code: 'USE26' });
});

test('a track of 100,000 vertices is a value like any other', async () => {
  const vertices = Array.from(
    { length: 100_000 },
    (_, at) => `${at / 10_000} ${(at % 2) / 100_000}`,
  );
  const text = `4326 LINESTRING (${vertices.join(', ')})`;
  await client.query('CREATE TABLE tracks (g ST_LineString)');
  await client.query('CREATE INDEX tracks_g ON tracks (g ST_Geometry_ops) USING rtree');
  await client.query('INSERT INTO tracks VALUES (?)', [text]);
  const [[back, ends, meters]] = await rowsOf(
    client,
    `SELECT g, SE_Generalize(g, 0.001), ST_Distance(g, '4326 point(-1 0)', 'meter') FROM tracks
      WHERE ST_Intersects(g, '4326 linestring(5.00005 -1, 5.00005 1)')`,
  );
  assert.ok(back === text);
  assert.equal(ends, '4326 LINESTRING (0 0, 9.9999 0.00001)');
  assert.equal(meters.toFixed(3), ((6378137 * Math.PI) / 180).toFixed(3));
});

test("a buffer's outline keeps its distance, far from the equator and over a long way", async () => {
  const shapes = [
    'linestring(170 60, 179.99 75, 100 89.9)',
    'polygon((0 -70, 40 -70, 0 -60, 0 -70))',
  ];
  for (const shape of shapes.map((each) => `4326 ${each}`)) {
    const outline = await valueOf("SELECT ST_AsText(ST_Buffer(?, 30, 'kilometer'))", [shape]);
    const vertices = outline
      .match(/[^(), ]+ [^(), ]+/g)
      .filter((each) => !/^-?180 | 90$/.test(each));
    for (const vertex of vertices.filter((_, at) => at % 100 === 0)) {
      const distance = await valueOf("SELECT ST_Distance(?, ?, 'kilometer')", [
        shape,
        `4326 point(${vertex})`,
      ]);
      assert.ok(Math.abs(distance - 30) < 0.03, `${vertex} is ${distance} km from ${shape}`);
    }
  }
});

test('an extension brings those that it requires, and is upgraded in place', async () => {
  const release = (...versions) =>
    fs.writeFileSync(
      join(modules, 'depots.js'),
      `import { defineExtension } from 'scabbard-db/udr-api';
       export const extension = defineExtension(${JSON.stringify({ requires: ['spatial'], versions })});`,
    );
  const first = ["CREATE TABLE depots (at ST_Point); INSERT INTO depots VALUES ('0 point(1 2)')"];
  release(first);
  await client.query('CREATE EXTENSION depots');
  release(first, ['ALTER TABLE depots ADD bays INTEGER DEFAULT 3']);
  await client.query('CREATE EXTENSION IF NOT EXISTS depots');
  assert.deepEqual(await rowsOf(client, 'SELECT * FROM depots'), [['0 POINT (1 2)', 3]]);
  assert.equal(await valueOf("SELECT version FROM sysextensions WHERE name = 'depots'"), 2);
  await assert.rejects(client.query('DROP EXTENSION spatial'), /used by extension depots/);
  await client.query('DROP EXTENSION depots');
  await assert.rejects(client.query('SELECT * FROM depots'), /no table depots/);
});

test('--format geojson gives a FeatureCollection', async () => {
  const sql = `SELECT 'POINT of sale' AS name, NULL::ST_Geometry AS g
    UNION ALL SELECT 'a', '4326 point zm (8.5 -1e-7 400 7)'::ST_Geometry
    UNION ALL SELECT 'b', '3857 multipolygon(((0 0, 9 0, 9 9, 0 0)))'::ST_Geometry`;
  const { stdout } = await scabbard(['sql', '--url', server.url, '--format', 'geojson', '-c', sql]);
  const feature = (name, geometry) => ({ type: 'Feature', geometry, properties: { name } });
  assert.deepEqual(JSON.parse(stdout), {
    type: 'FeatureCollection',
    features: [
      feature('POINT of sale', null),
      feature('a', { type: 'Point', coordinates: [8.5, -1e-7, 400] }),
      feature('b', {
        type: 'MultiPolygon',
        coordinates: JSON.parse('[[[[0, 0], [9, 0], [9, 9], [0, 0]]]]'),
        crs: { type: 'name', properties: { name: 'EPSG:3857' } },
      }),
    ],
  });
});
