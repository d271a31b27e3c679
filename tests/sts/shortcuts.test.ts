/** What spares STS the exact readings, the geodesic or the geometry library must change no answer. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Random } from '../../src/cli/verifier/random.ts';
import {
  encodeGeometry,
  readBox,
  readLiteral,
  Ruler,
} from '../../src/extensions/spatial/geometry.ts';
import { Metric } from '../../src/extensions/sts/track/metric.ts';
import { rowsOf, startServer } from '../support/server.ts';
import * as brute from './brute-force.ts';

const server = await startServer();
const client = await server.connect();
after(() => server.stop());

await client.query(`BEGIN WORK;
  CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), x FLOAT, y FLOAT);
  CREATE TABLE vans (id INT PRIMARY KEY, track TimeSeries(fix));
  EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'vans', 'calendar(ts_1min), irregular');
  EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 2,
    '{"SRID": 32632, "live": true, "maxStationaryDistance": 6}');
  COMMIT WORK`);

const random = new Random(1);
const between = (low, high) => low + ((high - low) * random.below(2 ** 30)) / 2 ** 30;
const stamp = (t) => new Date(Date.UTC(2025, 2, 1, 0, 0, t)).toISOString().slice(0, 19);

/** A piece of it is about 900 long, so its wobble of 8 is just what a compact line leaves out. */
function wobblingTrack() {
  let [x, y, heading] = [between(0, 1500), between(0, 1500), between(0, 7)];
  let waits = 0;
  return Array.from({ length: 300 }, (_, at) => {
    if (random.percent(1)) waits = 40;
    const [step, wobble] = waits-- > 0 ? [0, 2] : [10, 8];
    if (random.percent(3)) heading += between(-2, 2);
    [x, y] = [x + step * Math.cos(heading), y + step * Math.sin(heading)];
    return { t: 10 * at, x: x + between(-wobble, wobble), y: y + between(-wobble, wobble) };
  });
}

/** A star of any size around a place near a reading, at times with a hole. */
function ringsNear(reading) {
  const radius = 2 ** between(0, 7);
  const reach = radius + 8;
  const [x, y] = [reading.x + between(-reach, reach), reading.y + between(-reach, reach)];
  const corners = Array.from({ length: 7 }, (_, at) => [at * 0.9, radius * between(0.3, 1)]);
  return (random.percent(30) ? [1, 0.8] : [1]).map((scale) =>
    [...corners, corners[0]].map(([angle, length]) => ({
      x: x + scale * length * Math.cos(angle),
      y: y + scale * length * Math.sin(angle),
    })),
  );
}

test('regions as small as the slack of compact lines get the answers of the readings', async () => {
  const tracks = Array.from({ length: 6 }, wobblingTrack);
  const rows = tracks.flatMap((track, id) =>
    track.map(({ t, x, y }) => `(${id}, '${stamp(t).replace('T', ' ')}', ${x}, ${y})`),
  );
  await client.query(`INSERT INTO fixes VALUES ${rows.join(', ')}`);
  assert.deepEqual(await rowsOf(client, 'SELECT DISTINCT state FROM legs ORDER BY 1'), [[0], [1]]);

  const question = `SELECT id FROM TABLE(STS_GetLocIntersect('legs', $1, $2, ST_PolyFromText($3, 32632)))
    ORDER BY id`;
  const outcomes = new Set();
  for (let asked = 0; asked < 400; asked++) {
    const reading = random.pick(random.pick(tracks));
    const rings = ringsNear(reading);
    const span = random.pick([100, 5000, 5000]);
    const [from, to] = [reading.t - random.below(span), reading.t + random.below(span)];
    const { inside, crossings } = brute.polygon(rings);
    const expected = [...tracks.keys()].filter((id) =>
      brute
        .segments(tracks[id], from, to)
        .some(([a, b]) => inside(a) || crossings(a, b).length > 0),
    );
    const text = `POLYGON(${rings.map((ring) => `(${ring.map(({ x, y }) => `${x} ${y}`)})`)})`;
    const found = await rowsOf(client, question, [stamp(from), stamp(to), text]);
    assert.deepEqual(found.flat(), expected, `${from} to ${to}, ${text}`);
    outcomes.add(expected.length);
  }
  assert.ok(outcomes.has(0) && outcomes.has(1));
});

test('a path that bows round a region does not meet it, though its compact line does', async () => {
  const rows = Array.from({ length: 91 }, (_, at) => {
    const [along, bow] = [9000 + (640 * at) / 90, 6.2 * Math.sin((Math.PI * at) / 90)];
    return `(9, '${stamp(10 * at).replace('T', ' ')}', ${along - bow}, ${along + bow})`;
  });
  await client.query(`INSERT INTO fixes VALUES ${rows.join(', ')}`);
  const vertices = `SELECT ST_NumPoints(geometry::ST_LineString) FROM legs, vans
    WHERE instance_id = InstanceId(track) AND id = 9`;
  assert.deepEqual(await rowsOf(client, vertices), [[2]]);

  // A diamond around the line's middle reaches the path if it is twice the bow from middle to corner.
  for (const reach of [1, 6, 12.3, 12.5, 13, 50]) {
    const [low, middle, high] = [9320 - reach, 9320, 9320 + reach];
    const diamond = `${low} ${middle}, ${middle} ${low}, ${high} ${middle}, ${middle} ${high}, ${low} ${middle}`;
    const found = await rowsOf(
      client,
      `SELECT id FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 polygon((${diamond}))'))`,
    );
    assert.deepEqual(found.flat(), reach > 12.4 ? [9] : [], String(reach));
  }
});

test('a point is located as the geometry library relates it, also on edges and corners', async () => {
  const shapes = [
    'polygon((0 0, 8 0, 8 4, 6 4, 6 6, 4 4, 2 8, 0 4, 2 2, 0 0), (4 1, 6 1, 6 3, 4 2, 4 1))',
    'multipolygon(((0 0, 4 4, 0 8, 0 0)), ((4 4, 8 0, 8 0, 8 8, 4 4)))',
    'multilinestring((0 0, 3 6, 8 6, 8 2), (5 0, 5 4))',
    'multipoint(1 1, 3 1, 3 5)',
  ];
  const steps = `TABLE(LIST{${Array.from({ length: 11 }, (_, at) => at - 1)}})`;
  for (const shape of shapes) {
    // Thirds are not exact in binary, so many of these points lie next to an edge and not on it.
    for (const [scale, scaled] of [1, 3].map((by) => [by, shape.replace(/\d/g, (n) => n / by)])) {
      const rows = await rowsOf(
        client,
        `SELECT x, y, ST_Intersects(s, p), NOT ST_Relate(s, p, 'FF*FF****'),
            ST_Contains(s, p), ST_Relate(s, p, 'T*****FF*')
          FROM (SELECT x, y, ST_Point(x::FLOAT / ${scale}, y::FLOAT / ${scale}, 0) AS p,
              '0 ${scaled}'::ST_Geometry AS s FROM ${steps} AS a(x), ${steps} AS b(y))`,
      );
      assert.equal(rows.length, 121);
      for (const [x, y, meets, relates, contains, encloses] of rows)
        assert.deepEqual([meets, contains], [relates, encloses], `${x} ${y} and ${scaled}`);
    }
  }
});

test('bounds on a distance agree with the geodesic, up to the poles', () => {
  const metric = new Metric(Ruler.of(4326, 'meter'));
  for (let round = 0; round < 5000; round++) {
    const latitude = random.pick([between(-90, 90), 90 - 10 ** between(-8, 0), 0, -90]);
    const a = { x: between(-180, 180), y: latitude };
    const offset = () => random.pick([-1, 0, 1]) * 10 ** between(-8, 0);
    const b = { x: a.x + offset(), y: Math.max(-90, Math.min(90, a.y + offset())) };
    const meters = brute.meters(a, b);
    const limit = meters * (1 + random.pick([-1, 1]) * 10 ** between(-10, -1));
    assert.equal(metric.isWithin(a, b, limit), meters <= limit, JSON.stringify([a, b, limit]));
  }
});

test('the box that is read from a stored shape is that of its vertices', () => {
  const boxes = {
    'point empty': null,
    'point zm(1 2 9 -9)': [1, 2, 1, 2],
    'multilinestring z((1 2 9, 3 -4 -9), (0 0 9, 2 5 9))': [0, -4, 3, 5],
    'multipolygon m(((0 0 9, 4 0 9, 0 4 9, 0 0 9), (1 1 9, 2 1 9, 1 2 9, 1 1 9)), ((5 5 9, 7 5 9, 5 6 9, 5 5 9)))':
      [0, 0, 7, 6],
  };
  for (const [text, sides] of Object.entries(boxes)) {
    const box = readBox(encodeGeometry(readLiteral(`0 ${text}`)));
    assert.deepEqual(box && [box.minX, box.minY, box.maxX, box.maxY], sides, text);
  }
  const cut = encodeGeometry(readLiteral('0 linestring(1 2, 3 4)')).subarray(0, -1);
  assert.throws(() => readBox(cut), /not a stored shape/);
});
