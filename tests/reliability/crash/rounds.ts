import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import pg from 'pg';
import { Random } from '../../../src/cli/verifier/random.ts';
import { scabbard } from '../../support/processes.ts';
import { startServer } from '../../support/server.ts';
import { MODULES, Player, requireSound } from './workload.ts';

/** How many commits a round may last, and how long after the last of them the kill may come. */
const MAX_COMMITS = 24;
const MAX_DELAY_MS = 20;
/** Starting their threads is most of what a round costs, so the players share connections. */
const CONNECTIONS = 2;

/**
 * In each round a server starts on what the last one left, is verified, works, and is killed.
 * The seed decides the work and when the kill comes, though not how the threads interleave.
 */
export async function crashRounds({ rounds, seed, data, onRound = (_round) => {} }) {
  const random = new Random(seed);
  const players = Player.all(seed);
  let interrupted = 0;

  for (let round = 0; round <= rounds; round++) {
    const server = await startServer({ data, modules: [MODULES], trust: true });
    try {
      const clients = await Promise.all(
        Array.from({ length: CONNECTIONS }, () => server.connect()),
      );
      for (const [at, player] of players.entries()) {
        if (round === 0) await player.setUp(clients[at % CONNECTIONS]);
        await player.verify(clients[at % CONNECTIONS]);
      }
      await requireSound(clients.at(-1));
      if (round < rounds) await workUntilKilled(server, players, clients, random);
    } catch (cause) {
      throw new Error(`Round ${round} of seed ${seed} failed in ${data}: ${cause.message}`, {
        cause,
      });
    } finally {
      await server.kill();
    }
    interrupted += players.filter(({ allowed }) => allowed.length > 1).length;
    onRound(round);
  }

  const { status, stdout } = await scabbard(['check', '--data', data, '--modules', MODULES]);
  assert.equal(status, 0, stdout);
  return {
    interrupted,
    commits: Object.fromEntries(players.map((each) => [each.name, each.commits])),
  };
}

async function workUntilKilled(server, players, clients, random) {
  let commitsLeft = 1 + random.below(MAX_COMMITS);
  const lastMs = random.below(MAX_DELAY_MS);
  let killing;

  const work = async (client, number) => {
    const own = players.filter((_, at) => at % CONNECTIONS === number);
    const turns = new Random(random.below(2 ** 31));
    try {
      for (;;) {
        await turns.pick(own).step(client);
        if (--commitsLeft === 0) killing = delay(lastMs).then(server.kill);
      }
    } catch (error) {
      if (!killing || error instanceof pg.DatabaseError) throw error;
    }
  };
  await Promise.all(clients.map(work));
  await killing;
}
