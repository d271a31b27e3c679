/** Real ship tracks from the outside test data, and seeded questions about them. */
import fs from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../src/cli/verifier/random.ts';
import { sharedPath, temporaryFolder } from '../support/environment.ts';

export const FILES = [
  'NYHarbor_2020_06_30_first_hour.csv',
  'NYHarbor_2020_12_08.traj',
  'VirginiaBeach_2020_06_04_to_06_filtered.traj',
];

/** Readings are `{ t, x, y }`, with `t` in seconds. Of two at one time, the later line counts. */
export function readTracks(file) {
  const lines = fs
    .readFileSync(sharedPath('data', 'tracks', file), 'utf8')
    .trim()
    .split('\n');
  const records = file.endsWith('.csv')
    ? lines.slice(1).map(csvRecord)
    : lines.flatMap(trajRecords);
  const byShip = new Map();
  for (const [id, time, x, y] of records) {
    if (!byShip.has(Number(id))) byShip.set(Number(id), new Map());
    byShip.get(Number(id)).set(time, { t: secondsOf(time), x: Number(x), y: Number(y) });
  }
  return new Map(
    [...byShip].map(([id, byTime]) => [id, [...byTime.values()].sort((a, b) => a.t - b.t)]),
  );
}

function csvRecord(line) {
  const [time, x, y, id] = line.split(',');
  return [id, time, x, y];
}

function trajRecords(line) {
  const fields = line.split(',').slice(11);
  return Array.from({ length: fields.length / 4 }, (_, at) => fields.slice(4 * at, 4 * at + 4));
}

export function secondsOf(text) {
  return Date.parse(`${text.replace(' ', 'T')}Z`) / 1000;
}

export function stamp(seconds) {
  return Number.isFinite(seconds)
    ? new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ')
    : null;
}

/** Each is about one ship, near one of its readings in place and time. */
export function* questions(tracks, count, seed) {
  const random = new Random(seed);
  for (let asked = 0; asked < count; asked++) {
    const id = random.pick([...tracks.keys()]);
    const near = random.pick(tracks.get(id));
    const size = 0.0005 * 100 ** random.fraction();
    const centre = {
      x: near.x + (random.fraction() - 0.5) * size,
      y: near.y + (random.fraction() - 0.5) * size,
    };
    const ring = (scale) => {
      const corners = Array.from({ length: 7 }, (_, at) => {
        const [angle, radius] = [
          (at * 2 * Math.PI) / 7,
          size * scale * (0.4 + 0.6 * random.fraction()),
        ];
        return { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) };
      });
      return [...corners, corners[0]];
    };
    const rings = random.fraction() < 0.3 ? [ring(1), ring(0.3)] : [ring(1)];
    const reach = () =>
      random.fraction() < 0.1 ? Infinity : Math.floor(30 * 500 ** random.fraction());
    const [from, to] = [near.t - reach() + random.below(100), near.t + reach()];
    const wkt = `POLYGON(${rings.map((each) => `(${each.map(({ x, y }) => `${x} ${y}`).join(',')})`).join(',')})`;
    yield {
      id,
      from,
      to,
      time: near.t + random.below(200) - 50,
      centre,
      radius: size * 60_000,
      rings,
      wkt,
    };
  }
}

/** Makes the table `ships`, and the virtual table `fixes`. */
export async function createShips(client, database) {
  await client.query(`CREATE DATABASE ${database};
    CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), lon FLOAT, lat FLOAT);
    CREATE TABLE ships (id INT PRIMARY KEY, track TimeSeries(fix));
    EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'ships',
      'calendar(ts_1min), origin(2011-01-01 00:00:00), irregular', 'scan_discreet')`);
}

export async function insertReadings(client, id, readings) {
  const lines = readings.map(({ t, x, y }) => `(${id}, '${stamp(t)}', ${x}::FLOAT, ${y}::FLOAT)`);
  await client.query(`INSERT INTO fixes VALUES ${lines.join(',')}`);
}

/** Loads all tracks with psql, and indexes them in the subtrack table `legs`. */
export async function loadShips(server, client, database, tracks, parameters) {
  await createShips(client, database);
  const lines = [...tracks].flatMap(([id, track]) =>
    track.map(({ t, x, y }) => `${id},${stamp(t)},${x},${y}\n`),
  );
  const file = join(temporaryFolder({ 'fixes.csv': lines.join('') }), 'fixes.csv');
  const { status, stderr } = await server.psql([
    '-c',
    `DATABASE ${database}`,
    '-c',
    `\\copy fixes FROM '${file}' CSV`,
  ]);
  if (status !== 0) throw new Error(stderr);
  await client.query(
    "EXECUTE FUNCTION STS_SubtrackCreate('ships', 'track', 'legs', 2, $1::JSON::BSON)",
    [JSON.stringify({ ...parameters, transactionControl: -1 })],
  );
  await client.query("EXECUTE FUNCTION STS_SubtrackBuild('legs')");
}
