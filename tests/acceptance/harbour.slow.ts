// The whole path, as a user takes it: `npm start`, the real psql, real ship positions, and the
// example's index. Expected answers are computed here from the file.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import pg from 'pg';
import { needs, ROOT, sharedPath, temporaryFolder } from '../support/environment.ts';
import { run, start } from '../support/processes.ts';
import { rowsOf } from '../support/server.ts';

const FILE = 'data/tracks/NYHarbor_2020_06_30_first_hour.csv';

const CREATE_AIS = `CREATE TABLE ais (
  basedatetime DATETIME YEAR TO SECOND, lon FLOAT, lat FLOAT, mmsi INTEGER, sog DECIMAL(4,1),
  cog SMALLFLOAT, heading FLOAT, vesselname VARCHAR(64), imo VARCHAR(16), callsign CHAR(8),
  vesseltype FLOAT, status FLOAT, length FLOAT, width FLOAT, draft FLOAT, cargo FLOAT,
  class CHAR(1), eta DATETIME YEAR TO SECOND)`;

const BOXES = [
  [-74.05, 40.66, -74.0, 40.71],
  [-74.02, 40.7, -73.96, 40.72],
  // Two edges pass through the file's first position.
  [-74.07157, 40.64409, -74.06, 40.65],
  [-73.5, 40.0, -73.4, 40.1],
];

async function npmStart(t, data) {
  const args = ['start', '--', '--data', data, '--port', '0'];
  const { printed, ended } = start('npm', args, { cwd: ROOT });
  await printed(/ready on/);
  const { port, pid } = JSON.parse(fs.readFileSync(join(data, 'server.json'), 'utf8'));
  const password = fs.readFileSync(join(data, 'password'), 'utf8').trim();
  const url = `postgres://informix:${password}@127.0.0.1:${port}/main`;

  let isRunning = true;
  async function kill() {
    if (isRunning) process.kill(pid, 'SIGKILL');
    isRunning = false;
    await ended;
  }
  t.after(kill);

  async function psql(...psqlArgs) {
    const result = await run('psql', [
      '-X',
      '-w',
      '-At',
      '-v',
      'ON_ERROR_STOP=1',
      url,
      ...psqlArgs,
    ]);
    assert.equal(result.stderr, '');
    return result.stdout.trim();
  }

  async function connect() {
    const client = new pg.Client(url);
    client.on('error', () => {});
    await client.connect();
    return client;
  }
  return { psql, connect, kill };
}

function readFixes() {
  const [, ...lines] = fs.readFileSync(sharedPath(FILE), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const [, lon, lat, mmsi] = line.split(',').map(Number);
    return { lon, lat, mmsi };
  });
}

function isInside({ lon, lat }, [west, south, east, north]) {
  return lon >= west && lon <= east && lat >= south && lat <= north;
}

function shipsIn(fixes, box) {
  const counts = new Map();
  for (const { mmsi } of fixes.filter((fix) => isInside(fix, box))) {
    counts.set(mmsi, (counts.get(mmsi) ?? 0) + 1);
  }
  return [...counts].sort(([a], [b]) => a - b).map((row) => row.join('|'));
}

const inBox = (box) => `within(position, '${box.join(' ')}')`;

async function assertAnswers({ psql }, fixes) {
  for (const box of BOXES) {
    const query = `mmsi, COUNT(*) FROM fixes WHERE ${inBox(box)} GROUP BY mmsi ORDER BY mmsi`;
    const expected = shipsIn(fixes, box).join('\n');
    assert.match(await psql('-c', `EXPLAIN SELECT ${query}`), /using fixes_position/);
    assert.doesNotMatch(
      await psql('-c', `EXPLAIN SELECT {+FULL(fixes)} ${query}`),
      /fixes_position/,
    );
    assert.equal(await psql('-c', `SELECT ${query}`), expected);
    assert.equal(await psql('-c', `SELECT {+FULL(fixes)} ${query}`), expected);
  }
  assert.equal(await psql('-c', 'SELECT COUNT(*) FROM fixes'), String(fixes.length));
}

test('which ships were in a box', needs({ psql: true, shared: FILE }), async (t) => {
  const data = temporaryFolder();
  let server = await npmStart(t, data);
  let fixes = readFixes();
  const [harbour, river] = BOXES;

  await t.test('after loading and indexing', async () => {
    await server.psql('-c', CREATE_AIS);
    assert.equal(
      await server.psql('-c', `\\copy ais FROM '${sharedPath(FILE)}' CSV HEADER`),
      'COPY 8689',
    );
    await server.psql('-f', join(ROOT, 'examples/geohash/register.sql'));
    await server.psql(
      '-c',
      `CREATE TABLE fixes (mmsi INTEGER, seen DATETIME YEAR TO SECOND, position geopoint);
       INSERT INTO fixes SELECT mmsi, basedatetime, geopoint(lon, lat) FROM ais;
       CREATE INDEX fixes_position ON fixes (position) USING geohash;`,
    );
    assert.ok(shipsIn(fixes, harbour).length > 10);
    await assertAnswers(server, fixes);
  });

  await t.test('after an UPDATE that moves the keys it is scanning', async () => {
    const moved = fixes.filter((fix) => isInside(fix, harbour));
    const update = `UPDATE fixes SET position = geopoint(longitude(position) + 0.015625, latitude(position))
                    WHERE ${inBox(harbour)}`;
    assert.match(await server.psql('-c', `EXPLAIN ${update}`), /using fixes_position/);
    assert.equal(await server.psql('-c', update), `UPDATE ${moved.length}`);
    for (const fix of moved) fix.lon += 0.015625;
    await assertAnswers(server, fixes);
  });

  await t.test('after a DELETE', async () => {
    await server.psql('-c', `DELETE FROM fixes WHERE ${inBox(river)} AND MOD(mmsi, 3) = 0`);
    const kept = fixes.filter((fix) => !isInside(fix, river) || fix.mmsi % 3 !== 0);
    assert.ok(kept.length < fixes.length);
    fixes = kept;
    await assertAnswers(server, fixes);
  });

  const changes = `BEGIN WORK;
    DELETE FROM fixes WHERE ${inBox(harbour)};
    UPDATE fixes SET position = '-73.45 40.05' WHERE ${inBox(river)};
    INSERT INTO fixes SELECT 1, basedatetime, geopoint(lon, lat) FROM ais;`;

  await t.test('after a transaction that is rolled back', async () => {
    await server.psql('-c', `${changes} ROLLBACK WORK;`);
    await assertAnswers(server, fixes);
  });

  await t.test('while another connection has not committed, and once it has', async () => {
    const writer = await server.connect();
    await writer.query(`BEGIN WORK; INSERT INTO fixes VALUES (2, NULL, '-74.01 40.705')`);
    const own = await rowsOf(writer, `SELECT mmsi FROM fixes WHERE ${inBox(river)} AND mmsi = 2`);
    assert.deepEqual(own, [[2]]);
    await assertAnswers(server, fixes);
    await writer.query('COMMIT WORK');
    await writer.end();
    fixes.push({ lon: -74.01, lat: 40.705, mmsi: 2 });
    await assertAnswers(server, fixes);
  });

  await (await server.connect()).query(changes);
  await server.kill();
  server = await npmStart(t, data);
  await t.test('after kill -9 in mid-transaction and a restart', () =>
    assertAnswers(server, fixes),
  );
});
