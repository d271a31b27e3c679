/** STS against exact answers, where rounding and off-by-one errors would show: see grid-tracks.ts. */
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type pg from 'pg';
import { Random } from '../../src/cli/verifier/random.ts';
import { startServer } from '../support/server.ts';
import * as grid from './grid-tracks.ts';
import type { Point, Reading } from './grid-tracks.ts';

const QUESTIONS = Number(process.env.QUESTIONS ?? 30);
const START = Date.UTC(2025, 2, 1);

interface Setting {
  readonly name: string;
  readonly srid: number;
  readonly fields: string;
  readonly position: readonly string[];
  /** Exact in binary. */
  place(point: Point): Point;
  values(point: Point): string;
}

const IN_COLUMNS = {
  fields: 'y FLOAT, x FLOAT',
  position: ['x', 'y'],
  values: ([x, y]: Point) => `${y}, ${x}`,
};
/** The grid's middle column lies on the antimeridian. */
const atDateline = ([x, y]: Point): Point => [(x > 6 ? -180 : 180) + (x - 6) / 64, 50 + y / 64];

const SETTINGS: readonly Setting[] = [
  { name: 'projected', srid: 32632, ...IN_COLUMNS, place: ([x, y]) => [5e5 + x, 5e6 + y] },
  {
    name: 'documents',
    srid: 4326,
    fields: 'data BSON',
    position: ['data.gps.x', 'data.gps.y'],
    place: ([x, y]) => [x / 8 - 1, y / 8 - 1],
    values: ([x, y]) => `'${JSON.stringify({ gps: { x, y } })}'::JSON::BSON`,
  },
  { name: 'dateline', srid: 4326, ...IN_COLUMNS, place: atDateline },
];

let server: Awaited<ReturnType<typeof startServer>>;
let client: pg.Client;
before(async () => (client = await (server = await startServer()).connect()));
after(() => server.stop());

async function rows(text: string): Promise<(string | null)[][]> {
  const types = { getTypeParser: () => (value: string) => value };
  return (await client.query<(string | null)[]>({ text, rowMode: 'array', types })).rows;
}

const stamp = (second: number): string =>
  `'${new Date(START + second * 1000).toISOString().slice(0, 19).replace('T', ' ')}'`;
const secondOf = (text: string): number =>
  (Date.parse(`${text.slice(0, 19)}Z`) - START) / 1000 + Number(`0${text.slice(19)}`);

function assertClose(actual: readonly number[], expected: readonly number[], what: string): void {
  const isClose = (value: number, at: number): boolean =>
    value === expected[at] || Math.abs(value - expected[at]!) < 1e-4;
  if (actual.length !== expected.length || !actual.every(isClose))
    assert.deepEqual(actual, expected, `${what}: ${String(actual)} for ${String(expected)}`);
}

/** Half the readings come in order, and the rest late, over wrong ones of the same times. */
async function load(setting: Setting, tracks: readonly Reading[][], random: Random): Promise<void> {
  const { name, srid, fields, position } = setting;
  const parameters = {
    SRID: srid,
    position,
    live: true,
    maxStationaryDistance: 0,
    minStationaryInterval: grid.STOP,
    minNoDataInterval: grid.GAP,
    maxGPSTimeIntervalPerTrajectory: 240,
  };
  await client.query(`CREATE DATABASE ${name}`);
  await client.query(`BEGIN WORK;
    CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), ${fields});
    CREATE TABLE vans (id INT PRIMARY KEY, track TimeSeries(fix));
    EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'vans', 'calendar(ts_1min), irregular');
    EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 2, '${JSON.stringify(parameters)}');
    COMMIT WORK`);
  const row = (id: number, second: number, at: Point): string =>
    `(${id}, ${stamp(second)}, ${setting.values(setting.place(at))})`;
  const rounds: string[][] = [[], [], [], []];
  tracks.forEach((track, id) => {
    for (const { second, at } of track) {
      const round = random.percent(50) ? 0 : 1 + random.below(3);
      rounds[round]!.push(row(id, second, at));
      if (round === 3) rounds[0]!.push(row(id, second, grid.randomPoint(random)));
    }
  });
  for (const round of rounds) await client.query(`INSERT INTO fixes VALUES ${round.join(', ')}`);
}

for (const [seed, setting] of SETTINGS.entries()) {
  test(`tracks on a grid: ${setting.name}`, async () => {
    const random = new Random(seed + 1);
    const tracks = [1, 2, 5, 30, 30, 60, 60].map((length) => grid.randomTrack(random, length));
    await load(setting, tracks, random);
    const text = (point: Point): string => setting.place(point).join(' ');

    for (let asked = 0; asked < QUESTIONS;) {
      const region = grid.randomRegion(random);
      const isWest = ([x]: Point): boolean => x < 6;
      const isEast = ([x]: Point): boolean => x > 6;
      if (setting.name === 'dateline' && !region.every(isWest) && !region.every(isEast)) continue;
      asked++;
      const from = random.pick(random.pick(tracks)).second + random.pick([-1, 0, 0, 1]);
      const to = from + random.pick([0, 30, grid.GAP, 400, 5000]);
      const range = `${stamp(from)}, ${stamp(to)}`;
      const shape = `'${setting.srid} polygon((${[...region, region[0]!].map(text).join()}))'`;
      const where = `${range}, ${shape}`;
      const parts = tracks.map((track) =>
        track.filter(({ second }) => second >= from && second <= to),
      );
      const truths = parts.map((part) => grid.visits(part, region));
      const idsWhere = (is: (id: number) => boolean): string[] =>
        [...tracks.keys()].filter(is).map(String);
      const fleet = async (routine: string): Promise<unknown[]> =>
        (await rows(`SELECT id FROM TABLE(${routine}('legs', ${where})) ORDER BY 1`)).flat();

      assert.deepEqual(
        await fleet('STS_GetLocIntersect'),
        idsWhere((id) => truths[id]!.entries.length > 0),
        where,
      );
      assert.deepEqual(
        await fleet('STS_GetLocStationaryWithin'),
        idsWhere((id) =>
          grid
            .stops(tracks[id]!)
            .some(([a, b]) => a.second <= to && b.second >= from && grid.holds(region, a.at)),
        ),
        where,
      );

      const point = grid.randomPoint(random);
      const answers = await rows(`SELECT STS_TrajectoryIntersect(track, ${where}),
          STS_TrajectoryCross(track, ${where}), STS_TrajectoryWithin(track, ${where}),
          STS_GetSetOfTimesPassedByRegion(track, ${where})::LVARCHAR(9000),
          STS_GetDwellTime(track, ${where})::INTERVAL SECOND(9) TO FRACTION(5)::LVARCHAR,
          STS_TrajectoryDistance(track, ${range}, '${setting.srid} point(${text(point)})', NULL)
        FROM vans ORDER BY id`);
      answers.forEach(([meets, crosses, within, times, dwell, distance], id) => {
        const { entries, seconds, wasInterior, wasOutside } = truths[id]!;
        const what = `van ${id}, ${where}`;
        assert.deepEqual(
          [meets, crosses, within].map((answer) => answer === 't'),
          [entries.length > 0, wasInterior && wasOutside, wasInterior && !wasOutside],
          what,
        );
        assertClose(times!.match(/2025[\d :.-]+/g)?.map(secondOf) ?? [], entries, what);
        assertClose([Number(dwell)], [seconds], what);
        if (setting.name !== 'projected') return;
        assertClose([Number(distance ?? Infinity)], [grid.distance(parts[id]!, point)], what);
      });
    }
  });
}
