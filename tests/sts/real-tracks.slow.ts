/** Every query routine against brute force, on real ship tracks. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { needs } from '../support/environment.ts';
import { startServer } from '../support/server.ts';
import * as brute from './brute-force.ts';
import { FILES, loadShips, questions, readTracks, secondsOf, stamp } from './ship-tracks.ts';

const QUESTIONS = 100;
const STOP_METERS = 20;
const AS_TEXT = { getTypeParser: () => (text) => text };

const RANGE = '$1::DATETIME YEAR TO FRACTION(5), $2::DATETIME YEAR TO FRACTION(5)';
const IN_REGION = `track, ${RANGE}, $3::ST_Geometry`;
const BY_POINT = `track, ${RANGE}, $4::ST_Point, $5::FLOAT`;
const AT = 'track, $6::DATETIME YEAR TO FRACTION(5)';
const CALLS = {
  position: `STS_GetPosition(${AT})`,
  interpolated: `STS_GetInterpolatedPosition(${AT})`,
  last: 'STS_GetLastPosition(track)',
  trajectory: `STS_GetTrajectory(track, ${RANGE})`,
  compact: `STS_GetCompactTrajectory(track, ${RANGE})`,
  length: `STS_GetDistanceTraveled(track, ${RANGE})`,
  speed: `STS_GetAverageSpeed(track, ${RANGE})`,
  distance: `STS_TrajectoryDistance(${BY_POINT})`,
  dwell: `STS_GetDwellTime(${IN_REGION})`,
  intersects: `STS_TrajectoryIntersect(${IN_REGION})`,
  crosses: `STS_TrajectoryCross(${IN_REGION})`,
  within: `STS_TrajectoryWithin(${IN_REGION})`,
  ...passes('Region', IN_REGION),
  ...passes('Point', BY_POINT),
  stood: `STS_IsStationary(track, ${RANGE})`,
  stoodIn: `STS_IsStationary(${IN_REGION})`,
  everStoodIn: 'STS_IsStationary(track, $3::ST_Geometry)',
  stops: listOf(`STS_GetStationaryPosition(track, ${RANGE})`),
  stopsIn: listOf(`STS_GetStationaryPosition(${IN_REGION})`),
  stopsEverIn: listOf('STS_GetStationaryPosition(track, $3::ST_Geometry)'),
  gaps: listOf(`STS_GetNoDataTimeRange(track, ${RANGE})`),
};

function listOf(call) {
  return `MULTISET(SELECT ITEM r FROM TABLE(${call}) AS t(r))`;
}

function passes(place, args) {
  return {
    [`first${place}`]: `STS_GetFirstTimeBy${place}(${args})`,
    [`count${place}`]: `STS_GetNumberOfTimesPassedBy${place}(${args})`,
    [`set${place}`]: `STS_GetSetOfTimesPassedBy${place}(${args})`,
    [`times${place}`]: listOf(`STS_GetTimesPassedBy${place}(${args})`),
  };
}

const timesIn = (text) =>
  (text?.match(/\d{4}-\d\d-\d\d [\d:.]+/g) ?? []).map(secondsOf).sort((a, b) => a - b);
const numbersIn = (shape) =>
  shape
    ?.match(/-?[\d.]+/g)
    .slice(1)
    .map(Number) ?? [];
const coordinates = (readings) =>
  readings.flatMap((reading) => (reading ? [reading.x, reading.y] : []));
const ends = (spans) => spans.flatMap(({ from, to }) => [from, to]);
const flag = (isTrue) => (isTrue ? 't' : 'f');
const byNumber = (a, b) => a - b;

function near(actual, expected, tolerance, what) {
  assert.equal(actual.length, expected.length, `${what}: ${actual} against ${expected}`);
  for (const [at, value] of actual.entries()) {
    assert.ok(
      Math.abs(value - expected[at]) <= tolerance,
      `${what}: ${value} against ${expected[at]}`,
    );
  }
}

function checkPath(row, track, { from, to, time, centre, radius }) {
  const path = brute.segments(track, from, to);
  assert.deepEqual(numbersIn(row.position), coordinates([track.findLast(({ t }) => t <= time)]));
  assert.deepEqual(numbersIn(row.last), coordinates([track.at(-1)]));
  near(
    numbersIn(row.interpolated),
    coordinates([brute.positionAt(track, time)]),
    1e-10,
    'interpolated',
  );

  const runs = brute.runs(track, from, to);
  const isStill = runs.every((run) => run.every(({ x, y }) => x === run[0].x && y === run[0].y));
  const vertices = runs.flatMap((run) =>
    isStill ? [run[0]] : run.length > 1 ? run : [run[0], run[0]],
  );
  assert.deepEqual(numbersIn(row.trajectory), coordinates(vertices));
  const readings = new Set(runs.flat().map(({ x, y }) => `${x} ${y}`));
  assert.equal(row.compact === null, readings.size === 0);
  for (const vertex of row.compact?.match(/-?[\d.]+ -?[\d.]+/g) ?? [])
    assert.ok(readings.has(vertex), vertex);

  const length = path.reduce((sum, [a, b]) => sum + brute.meters(a, b), 0);
  const seconds = path.reduce((sum, [a, b]) => sum + b.t - a.t, 0);
  const number = (text) => (text === null ? [] : [Number(text)]);
  near(number(row.length), path.length > 0 ? [length] : [], 1e-6, 'length');
  near(number(row.speed), seconds > 0 ? [length / seconds] : [], 1e-9, 'speed');
  near(
    number(row.distance),
    [brute.distanceTo(path, centre, radius)].filter(Number.isFinite),
    1e-3,
    'distance',
  );
}

function checkVisits(row, track, { from, to, rings, centre, radius }) {
  const path = brute.segments(track, from, to);
  const region = brute.visits(path, brute.polygon(rings));
  const wasInside = region.entries.length > 0;
  assert.deepEqual(
    [row.intersects, row.crosses, row.within],
    [wasInside, wasInside && region.wasOutside, wasInside && !region.wasOutside].map(flag),
  );
  const [days, hours, minutes, seconds] = row.dwell.trim().split(/[ :]/).map(Number);
  near([((days * 24 + hours) * 60 + minutes) * 60 + seconds], [region.seconds], 0.01, 'dwell');
  for (const [place, { entries }] of [
    ['region', region],
    ['point', brute.visits(path, brute.disc(centre, radius))],
  ]) {
    assert.equal(Number(row[`count${place}`]), entries.length);
    near(timesIn(row[`first${place}`]), entries.slice(0, 1), 0.01, `first by ${place}`);
    near(timesIn(row[`set${place}`]), entries, 0.01, `set by ${place}`);
    near(timesIn(row[`times${place}`]), entries, 0.01, `times by ${place}`);
  }
}

function checkStates(row, track, { stops, gaps }, { from, to, rings }) {
  const isIn = ({ place }) => brute.polygon(rings).inside(place);
  const during = stops.filter((stop) => stop.from <= to && stop.to >= from && from <= to);
  const [first, last] = [from > -Infinity ? from : track[0].t, to < Infinity ? to : track.at(-1).t];
  const cover = (some) =>
    first <= last &&
    some[0]?.from <= first &&
    some.at(-1).to >= last &&
    some.slice(1).every((stop, at) => stop.from === some[at].to);
  assert.deepEqual(
    [row.stood, row.stoodin, row.everstoodin],
    [cover(during), cover(during.filter(isIn)), stops.some(isIn)].map(flag),
  );
  assert.deepEqual(timesIn(row.stops), ends(during));
  assert.deepEqual(timesIn(row.stopsin), ends(during.filter(isIn)));
  assert.deepEqual(timesIn(row.stopseverin), ends(stops.filter(isIn)));
  assert.deepEqual(
    timesIn(row.gaps),
    ends(gaps.filter((gap) => gap.from < to && gap.to > from && from <= to)),
  );
}

async function checkFleet(ask, tracks, states, { from, to, rings, wkt, centre, radius }) {
  const place = brute.polygon(rings);
  const found = async (routine, rest) => {
    const marks = rest.map((_, at) => `$${at + 3}`).join(', ');
    const rows = await ask(`SELECT id FROM TABLE(${routine}('legs', $1, $2, ${marks}))`, [
      stamp(from),
      stamp(to),
      ...rest,
    ]);
    return rows.map(({ id }) => Number(id));
  };
  const paths = new Map([...tracks].map(([id, track]) => [id, brute.segments(track, from, to)]));
  const tests = {
    STS_GetLocIntersect: (id) =>
      paths.get(id).some(([a, b]) => place.inside(a) || place.crossings(a, b).length > 0),
    STS_GetLocWithin: (id) =>
      [...states.get(id).moving].some(
        (each) => each.t >= from && each.t <= to && place.inside(each),
      ),
    STS_GetLocStationaryWithin: (id) =>
      from <= to &&
      states
        .get(id)
        .stops.some((stop) => stop.from <= to && stop.to >= from && place.inside(stop.place)),
  };
  for (const [routine, holds] of Object.entries(tests)) {
    assert.deepEqual(
      (await found(routine, [`4326 ${wkt}`])).sort(byNumber),
      [...tracks.keys()].filter(holds).sort(byNumber),
      routine,
    );
  }
  const distances = new Map(
    [...paths].map(([id, path]) => [id, brute.distanceTo(path, centre, radius)]),
  );
  const nearest = await found('STS_GetLocNearest', [
    `4326 point(${centre.x} ${centre.y})`,
    radius,
    'meter',
    4,
  ]);
  const expected = [...distances.values()].filter(Number.isFinite).sort(byNumber).slice(0, 4);
  near(
    nearest.map((id) => distances.get(id)),
    expected,
    1e-3,
    'nearest',
  );
}

async function checkPairs(ask, tracks, { time }, limit) {
  const [from, to] = [time - 400, time + 400];
  const paths = [...tracks]
    .map(([id, track]) => [id, brute.segments(track, from, to)])
    .sort(([a], [b]) => a - b);
  const expected = paths
    .flatMap(([a, first], at) =>
      paths.slice(at + 1).map(([b, second]) => [a, b, brute.closest(first, second, limit)]),
    )
    .filter(([, , distance]) => distance < Infinity);
  const rows = await ask(
    `SELECT LEAST(id_1, id_2) AS a, GREATEST(id_1, id_2) AS b, distance
       FROM TABLE(STS_GetLocPairs('legs', $1, $2, $3)) ORDER BY 1, 2`,
    [stamp(from), stamp(to), limit],
  );
  near(
    rows.flatMap(({ a, b, distance }) => [a, b, distance].map(Number)),
    expected.flat(),
    0.01,
    'pairs',
  );
}

/** Asks about each gap as a whole, and about a range that is a second longer. */
async function checkGaps(ask, states) {
  const calls = ['NoData', 'NoSignal', 'InterruptedSignal'].map(
    (kind) => `STS_Has${kind}(track, ${RANGE}) AS ${kind}`,
  );
  for (const [id, { gaps }] of states) {
    for (const { from, to, state } of gaps) {
      for (const extra of [0, 1]) {
        const [row] = await ask(`SELECT ${calls.join()} FROM ships WHERE id = $3`, [
          stamp(from),
          stamp(to + extra),
          id,
        ]);
        assert.deepEqual(
          Object.values(row),
          [true, state === 2, state === 3].map((holds) => flag(holds && !extra)),
        );
      }
    }
  }
}

test('real tracks', needs({ psql: true, shared: 'data/tracks' }), async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  const client = await server.connect();
  const ask = async (text, values) => (await client.query({ text, values, types: AS_TEXT })).rows;
  const select = `SELECT ${Object.entries(CALLS)
    .map(([name, call]) => `${call} AS ${name}`)
    .join(', ')} FROM ships WHERE id = $7`;

  for (const [number, file] of FILES.entries()) {
    await t.test(file, async () => {
      const tracks = readTracks(file);
      const states = new Map(
        [...tracks].map(([id, track]) => [id, brute.states(track, STOP_METERS)]),
      );
      await loadShips(server, client, `file${number}`, tracks, {
        maxStationaryDistance: STOP_METERS,
      });
      await checkGaps(ask, states);
      const answers = new Set();
      for (const [at, question] of [...questions(tracks, QUESTIONS, number + 1)].entries()) {
        const { id, from, to, wkt, centre, radius, time } = question;
        const point = `4326 point(${centre.x} ${centre.y})`;
        const [row] = await ask(select, [
          stamp(from),
          stamp(to),
          `4326 ${wkt}`,
          point,
          radius,
          stamp(time),
          id,
        ]);
        checkPath(row, tracks.get(id), question);
        checkVisits(row, tracks.get(id), question);
        checkStates(row, tracks.get(id), states.get(id), question);
        await checkFleet(ask, tracks, states, question);
        if (at % 25 === 0) await checkPairs(ask, tracks, question, 60 * (number + 1) ** 3);
        answers.add(row.intersects + row.crosses + row.within);
      }
      assert.deepEqual(
        [...answers].sort(),
        ['fff', 'tft', 'ttf'],
        'the questions have every kind of answer',
      );
    });
  }
});
