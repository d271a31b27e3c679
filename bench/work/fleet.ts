/** STS against two layouts in PostGIS: a row for each segment, and one for each quarter hour. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { copyData, seeded } from '../support/data.ts';
import { race, raceFreshAndWarm } from '../support/race.ts';
import { inTurn } from './routines.ts';

const VEHICLES = 200;
const STEP_SECONDS = 10;
const START = Date.UTC(2025, 2, 3) / 1000;
const QUESTIONS = 100;

/** A square of 60 km around this point. */
const CENTRE = { lon: 8.5, lat: 47.4 };
const HALF_SIDE = 30_000;
const METERS_IN_DEGREE = { lon: 75_400, lat: 111_200 };

const STS = {
  name: 'Scabbard',
  prepare: `DROP TABLE IF EXISTS positions; DROP TABLE IF EXISTS vehicles;
    CREATE ROW TYPE IF NOT EXISTS reading (time DATETIME YEAR TO FRACTION(5), lon FLOAT, lat FLOAT);
    CREATE TABLE vehicles (id INTEGER PRIMARY KEY, track TimeSeries(reading));
    EXECUTE PROCEDURE TSCreateVirtualTab('positions', 'vehicles',
      'calendar(ts_1min), origin(2025-01-01 00:00:00), threshold(0), irregular', 'scan_discreet')`,
  index: `BEGIN WORK;
    EXECUTE FUNCTION STS_SubtrackCreate('vehicles', 'track', 'legs', 2);
    EXECUTE FUNCTION STS_SubtrackBuild('legs');
    COMMIT WORK`,
  question: `SELECT id FROM TABLE(STS_GetLocIntersect('legs', $1, $2, ST_PolyFromText($3, 4326)))
    ORDER BY id`,
};

const staging = (table) => `DROP TABLE IF EXISTS ${table}; DROP TABLE IF EXISTS positions;
  CREATE TEMP TABLE positions (id INTEGER, time TIMESTAMP, lon FLOAT, lat FLOAT)`;
const REGION = 'ST_PolygonFromText($3, 4326)';
const WINDOW = "tsrange($1::TIMESTAMP, $2::TIMESTAMP, '[]')";

const SEGMENTS = {
  name: 'PostGIS segments',
  table: 'segments',
  prepare: staging('segments'),
  index: `CREATE TABLE segments AS SELECT * FROM (
      SELECT id, tsrange(time, LEAD(time) OVER track, '[]') AS during,
        ST_MakeLine(point, LEAD(point) OVER track) AS path
      FROM (SELECT id, time, ST_Point(lon, lat, 4326) AS point FROM positions) p
      WINDOW track AS (PARTITION BY id ORDER BY time)) s WHERE NOT upper_inf(during);
    CREATE INDEX ON segments USING gist (path, during); ANALYZE segments`,
  question: `SELECT DISTINCT id FROM segments
    WHERE during <@ ${WINDOW} AND ST_Intersects(path, ${REGION}) ORDER BY id`,
};

// A reading on the quarter hour ends one piece and begins the next. Its time is the M coordinate.
const PIECES = {
  name: 'PostGIS pieces',
  table: 'pieces',
  prepare: staging('pieces'),
  index: `CREATE TABLE pieces AS
      SELECT id, tsrange(MIN(time), MAX(time), '[]') AS during,
        ST_SetSRID(ST_MakeLine(ST_MakePointM(lon, lat, second) ORDER BY second), 4326) AS path
      FROM (SELECT *, DATE_PART('epoch', time)::INTEGER AS second FROM positions) p,
        generate_series((second - 1) / 900, second / 900) AS piece
      GROUP BY id, piece HAVING COUNT(*) > 1;
    CREATE INDEX ON pieces USING gist (path, during); ANALYZE pieces`,
  question: `SELECT DISTINCT id FROM pieces
    WHERE during && ${WINDOW} AND ST_Intersects(path, ${REGION}) AND (during <@ ${WINDOW} OR
      ST_Intersects(ST_FilterByM(path, DATE_PART('epoch', $1), DATE_PART('epoch', $2)), ${REGION}))
    ORDER BY id`,
};

export async function* fleet({ scabbard, postgres, rows, loadRounds }) {
  await postgres.script('CREATE EXTENSION postgis');
  const layouts = [
    { ...STS, engine: scabbard },
    { ...SEGMENTS, engine: postgres },
    { ...PIECES, engine: postgres },
  ];
  const seconds = (rows / VEHICLES) * STEP_SECONDS;
  function* figures(work, unit, atMost, [ours, ...theirs]) {
    for (const [at, value] of theirs.entries()) {
      const against = { name: layouts[at + 1].name, value };
      yield { work, unit, ours, against, atMost: at === 0 ? atMost : undefined };
    }
  }
  function ask({ engine, question, name }, seed, count) {
    const random = seeded(seed);
    return inTurn(count, () => engine.query(question, randomQuestion(random, seconds), name));
  }

  const readings = drive(rows);
  const loads = layouts.map((layout) => ({
    name: layout.name,
    prepare: () => layout.engine.script(layout.prepare),
    async run() {
      await layout.engine.copy('positions', readings);
      await layout.engine.script(layout.index);
    },
    answer: () => ask(layout, 4, 10),
  }));
  yield* figures('Load and index the readings', 'ms', 0.2, await race(loads, loadRounds, 0));

  const found = (await ask(layouts[0], 5, QUESTIONS)).flat().length;
  assert.ok(found > 0, 'No question has an answer.');
  const searches = layouts.map((layout) => ({
    name: layout.name,
    run: (round) => ask(layout, 5 + round, QUESTIONS),
  }));
  const { fresh, warm } = await raceFreshAndWarm(searches, 5, 30);
  const perQuestion = (times) => times.map((time) => time / QUESTIONS);
  const work = `Who crossed a polygon (${Math.round(found / QUESTIONS)} did)`;
  yield* figures(work, 'ms', 0.1, perQuestion(warm));
  yield* figures('The same, on a fresh connection', 'ms', undefined, perQuestion(fresh));

  const sizes = [bytesInUse(scabbard)];
  for (const { table } of [SEGMENTS, PIECES]) {
    sizes.push(Number(await postgres.query(`SELECT pg_total_relation_size('${table}')`)));
  }
  const each = sizes.map((size) => size / rows);
  yield { work: 'Disk for a reading', unit: 'B', ours: each[0], atMost: 24 };
  yield* figures('The same, beside PostGIS', 'B', undefined, each);
}

/** Readings in time order, with the six decimals of a GPS, of vehicles that wander and stop. */
function drive(rows) {
  const random = seeded(3);
  const anywhere = () => (2 * random() - 1) * HALF_SIDE;
  const vehicles = Array.from({ length: VEHICLES }, () => {
    return { x: anywhere(), y: anywhere(), heading: random() * 2 * Math.PI, waits: 0 };
  });
  return copyData(rows, (row) => {
    const vehicle = vehicles[row % VEHICLES];
    if (random() < 0.005) vehicle.waits = random() * 60;
    const meters = vehicle.waits-- > 0 ? random() : (5 + random() * 15) * STEP_SECONDS;
    vehicle.heading += (random() - 0.5) * (random() < 0.1 ? Math.PI : 0.2);
    if (Math.max(Math.abs(vehicle.x), Math.abs(vehicle.y)) > HALF_SIDE) {
      vehicle.heading = Math.atan2(-vehicle.y, -vehicle.x);
    }
    vehicle.x += meters * Math.cos(vehicle.heading);
    vehicle.y += meters * Math.sin(vehicle.heading);
    return [row % VEHICLES, timeText(Math.floor(row / VEHICLES) * STEP_SECONDS), ...place(vehicle)];
  });
}

/** A window of 1 to 10 hours, and an octagon that is 0.5 to 5 km across. */
function randomQuestion(random, seconds) {
  const length = Math.min(Math.round(3600 * (1 + 9 * random())), seconds);
  const begin = Math.round(random() * (seconds - length));
  const [x, y] = [(2 * random() - 1) * HALF_SIDE, (2 * random() - 1) * HALF_SIDE];
  const radius = 250 + 2250 * random();
  const corners = Array.from({ length: 9 }, (_, at) => {
    const angle = ((at % 8) * Math.PI) / 4;
    return place({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) }).join(' ');
  });
  return [timeText(begin), timeText(begin + length), `POLYGON((${corners.join(', ')}))`];
}

function place({ x, y }) {
  const degrees = [CENTRE.lon + x / METERS_IN_DEGREE.lon, CENTRE.lat + y / METERS_IN_DEGREE.lat];
  return degrees.map((value) => value.toFixed(6));
}

function timeText(seconds) {
  return new Date((START + seconds) * 1000).toISOString().slice(0, 19).replace('T', ' ');
}

/** The whole database, its catalog included, less the pages that earlier rounds have freed. */
function bytesInUse({ server }) {
  const file = new Sqlite(join(server.data, 'databases', 'main.db'), { readonly: true });
  const number = (name) => file.pragma(name, { simple: true });
  const bytes = (number('page_count') - number('freelist_count')) * number('page_size');
  file.close();
  return bytes;
}
