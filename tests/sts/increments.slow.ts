/** However a subtrack table came to be, it holds what one build of the final readings would. */
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { Random } from '../../src/cli/verifier/random.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { createShips, insertReadings, stamp } from './ship-tracks.ts';

const START = Date.UTC(2025, 2, 1) / 1000;
const SETTINGS = [
  { maxStationaryDistance: 15 },
  {
    maxStationaryDistance: 15,
    minStationaryInterval: 90,
    maxMovingTrajectoryArea: 40_000,
    fenceDistance: 900,
    fenceAction: 'skip',
  },
  {
    maxStationaryDistance: 30,
    maxGPSTimeIntervalPerTrajectory: 120,
    fenceBox: [-180, 9.99, 180, 10.01],
  },
];

let server;
let client;
before(async () => {
  server = await startServer();
  client = await server.connect();
});
after(() => server.stop());

/** A walk along the antimeridian that drives, dawdles, stands, falls silent and jumps. */
function wander(random, count) {
  let [t, x, y, pace] = [START, 179.998, 10, 0];
  return Array.from({ length: count }, () => {
    if (random.fraction() < 0.12) pace = [0, 0.0001, 0.003][random.below(3)];
    t += random.fraction() < 0.06 ? 590 + random.below(20) : 10 + random.below(90);
    x += (random.fraction() - 0.5) * pace;
    y += (random.fraction() - 0.5) * pace;
    const odd = random.fraction();
    return {
      t,
      x: odd < 0.04 ? null : x > 180 ? x - 360 : x,
      y: odd > 0.94 ? y + 0.05 * random.fraction() : y,
    };
  });
}

async function create(database, parameters) {
  await createShips(client, database);
  await client.query(
    "EXECUTE FUNCTION STS_SubtrackCreate('ships', 'track', 'legs', 2, $1::JSON::BSON)",
    [JSON.stringify({ ...parameters, transactionControl: -1 })],
  );
}

/** Leaves the table as it was, so that a fault would go on to grow. */
async function assertLikeRebuild() {
  const rows = () => rowsOf(client, 'SELECT * FROM legs ORDER BY 1, 2, 3');
  const kept = await rows();
  await client.query('BEGIN WORK; SELECT STS_SubtrackUpdate(track, NULL, NULL, 2) FROM ships');
  const rebuilt = await rows();
  await client.query('ROLLBACK WORK');
  assert.deepEqual(kept, rebuilt);
  return new Set(kept.map(([, , , state]) => state));
}

for (const [number, parameters] of SETTINGS.entries()) {
  test(`many increments equal one build: ${JSON.stringify(parameters)}`, async () => {
    const random = new Random(number + 11);
    await create(`increments${number}`, parameters);
    const readings = wander(random, 400);
    for (let step = 1; readings.length > 0; step++) {
      await insertReadings(
        client,
        1,
        readings.splice(0, 1 + Math.floor(random.fraction() ** 2 * 8)),
      );
      await client.query("EXECUTE FUNCTION STS_SubtrackBuild('legs')");
      if (step % 20 === 0) await assertLikeRebuild();
    }
    assert.equal((await assertLikeRebuild()).size, 4, 'the track has all four states');
  });

  test(`live mode equals a rebuild: ${JSON.stringify(parameters)}`, async () => {
    const random = new Random(number + 21);
    await create(`live${number}`, { ...parameters, live: true });
    const warnings = [];
    client.removeAllListeners('notice').on('notice', ({ message }) => warnings.push(message));
    const waiting = wander(random, 220);
    const stored = waiting.splice(0, 30);
    await insertReadings(client, 1, stored);
    for (let step = 0; step < 90; step++) {
      const choice = random.fraction();
      const victim = stored[Math.floor(random.fraction() ** 0.3 * stored.length)];
      if (choice < 0.6) {
        // Taking them from a little way ahead makes those before them late.
        const next = waiting.splice(Math.floor(random.fraction() ** 3 * 12), 3);
        stored.push(...next);
        await insertReadings(client, 1, next);
      } else if (choice < 0.8) {
        await insertReadings(client, 1, [
          { ...victim, y: victim.y + 0.02 * random.fraction() ** 4 },
        ]);
      } else {
        const range = [stamp(victim.t), stamp(victim.t + Math.floor(700 * random.fraction() ** 3))];
        await client.query('UPDATE ships SET track = DelRange(track, $1, $2)', range);
      }
      await assertLikeRebuild();
    }
    await client.query(
      "SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '4326 point(0 0)'))",
    );
    assert.deepEqual(warnings, []);
  });
}
