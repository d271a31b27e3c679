/** A longer run: FUZZ_RUNS=20000 FUZZ_SEED=7 node --import tsx --test tests/fuzz/fuzz.test.ts */
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { startServer } from '../support/server.ts';
import { errorOf, messages, openWire, tagsOf } from '../support/wire-client.ts';
import { SCHEMA } from './literals.ts';
import { Mutator } from './mutate.ts';
import { TARGETS, type Exchange } from './targets.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const HANG_MS = 10_000;

/** What JavaScript says of a slip. A package's routine passes it on under a code of its own. */
const SLIP =
  /Cannot (read|convert|mix|destructure)|is not (a function|iterable|defined)|Invalid (\w+ )+(length|value)|call stack|outside (the |buffer )bounds|It must be [<>a]|cannot be converted to a BigInt/;

function faultIn(answer, { mayTimeOut }: Exchange): string | undefined {
  const tags = tagsOf(answer);
  if (!tags.includes('E')) return tags.endsWith('Z') ? undefined : 'The connection ended.';
  const { C, M } = errorOf(answer);
  const isHang = M.includes('statement_timeout') && !mayTimeOut;
  return !tags.endsWith('Z') || C === 'XX000' || isHang || SLIP.test(M) ? M : undefined;
}

describe('damaged input gives an answer or a clean error', () => {
  const folder = temporaryFolder();
  let server;

  before(async () => {
    const limits = ['--statement-timeout', String(HANG_MS), '--session-memory', '256'];
    server = await startServer({ trust: true, options: [...limits, '--files', folder] });
    await (await server.connect()).query(SCHEMA);
  });
  after(() => server.stop());

  for (const [name, target] of Object.entries(TARGETS)) {
    test(name, async () => {
      let wire = await openWire(server.port);
      async function ask(...sent) {
        const answer = await wire.exchange(...sent);
        if (tagsOf(answer).includes('E')) assert.fail(errorOf(answer).M);
        return answer;
      }
      // No commit, and so no wait for the disk.
      if (name !== 'SQL and SPL') await ask(messages.query('BEGIN WORK'));

      const faults = new Map<string, string>();
      let [runs, refused] = [0, 0];
      for await (const exchange of target({ random: new Mutator(SEED), folder, ask })) {
        const answer = await wire.exchange(...exchange.messages);
        const fault = faultIn(answer, exchange);
        if (fault) faults.set(fault.slice(0, 200), exchange.input.slice(0, 500));
        if (tagsOf(answer).includes('E')) refused++;
        if (!tagsOf(answer).endsWith('Z')) wire = await openWire(server.port);
        if (++runs === (name === 'SQL and SPL' ? 8 * RUNS : RUNS)) break;
      }
      wire.socket.destroy();
      assert.deepEqual([...faults], []);
      assert.ok(refused > 0 && refused < runs, `${refused} of ${runs} inputs were refused`);
    });
  }
});
