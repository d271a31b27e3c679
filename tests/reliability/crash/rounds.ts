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
      const clients = await Promise.all(players.map(() => server.connect()));
      for (const [at, player] of players.entries()) {
        if (round === 0) await player.setUp(clients[at]);
        await player.verify(clients[at]);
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

  const work = async (player, client) => {
    try {
      for (;;) {
        await player.step(client);
        if (--commitsLeft === 0) killing = delay(lastMs).then(server.kill);
      }
    } catch (error) {
      if (!killing || error instanceof pg.DatabaseError) throw error;
    }
  };
  await Promise.all(players.map((player, at) => work(player, clients[at])));
  await killing;
}
