/** Region answers against PostGIS, on real ship tracks: `npm run test:postgis`. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startPostgres } from '../../bench/support/postgres.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { FILES, loadShips, questions, readTracks, stamp } from './ship-tracks.ts';

const QUESTIONS = 100;

/** For each ship that meets the region: whether it crossed it, and whether it stayed within. */
const IN_POSTGIS = `
  WITH region AS (SELECT $3::geometry AS area),
  steps AS (
    SELECT id, place, CASE WHEN lead(t) OVER ship - t < 600 THEN lead(place) OVER ship END AS next
      FROM fixes WHERE t BETWEEN $1 AND $2 WINDOW ship AS (PARTITION BY id ORDER BY t)),
  parts AS (
    SELECT id, CASE WHEN next IS NULL OR next = place THEN place ELSE ST_MakeLine(place, next) END AS part FROM steps)
  SELECT id, bool_or(ST_Crosses(part, area)) OR bool_or(ST_Within(part, area)) AND bool_or(ST_Disjoint(part, area)),
         bool_and(ST_Within(part, area))
    FROM parts, region GROUP BY id HAVING bool_or(ST_Intersects(part, area)) ORDER BY id`;

const IN_SCABBARD = `
  SELECT s.id, STS_TrajectoryCross(track, $1, $2, $3), STS_TrajectoryWithin(track, $1, $2, $3)
    FROM TABLE(STS_GetLocIntersect('legs', $1, $2, $3)) AS f(id), ships s
   WHERE s.id = f.id AND STS_TrajectoryIntersect(track, $1, $2, $3) ORDER BY 1`;

test('region answers equal those of PostGIS', async (t) => {
  const [server, postgres] = await Promise.all([startServer(), startPostgres({ jit: 'off' })]);
  t.after(() => Promise.all([server.stop(), postgres.stop()]));
  const [ours, theirs] = await Promise.all([server.connect(), postgres.connect()]);
  await theirs.query(
    'CREATE EXTENSION postgis; CREATE TABLE fixes (id int, t float8, place geometry)',
  );

  for (const [number, file] of FILES.entries()) {
    const tracks = readTracks(file);
    await loadShips(server, ours, `file${number}`, tracks, {});
    const all = [...tracks].flatMap(([id, track]) => track.map((reading) => ({ id, ...reading })));
    await theirs.query('TRUNCATE fixes');
    await theirs.query(
      `INSERT INTO fixes SELECT id, t, ST_Point(x, y)
         FROM json_to_recordset($1) AS r(id int, t float8, x float8, y float8)`,
      [JSON.stringify(all)],
    );
    let ships = 0;
    for (const { from, to, wkt } of questions(tracks, QUESTIONS, number + 101)) {
      const expected = await rowsOf(theirs, IN_POSTGIS, [from, to, wkt]);
      assert.deepEqual(
        await rowsOf(ours, IN_SCABBARD, [stamp(from), stamp(to), `4326 ${wkt}`]),
        expected,
        wkt,
      );
      ships += expected.length;
    }
    assert.ok(ships > 0);
    t.diagnostic(`${file}: ${QUESTIONS} regions, ${ships} ships found`);
  }
});
