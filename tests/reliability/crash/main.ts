/** npm run test:crash -- [--rounds 1000] [--seed 1]. A failure leaves its data directory to be looked at. */
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { crashRounds } from './rounds.ts';

const { values } = parseArgs({
  options: { rounds: { type: 'string', default: '1000' }, seed: { type: 'string', default: '1' } },
});
const [rounds, seed] = [values.rounds, values.seed].map(Number);
if (![rounds, seed].every((number) => Number.isInteger(number) && number > 0)) {
  throw new Error('--rounds and --seed take whole numbers from 1.');
}

const data = fs.mkdtempSync(join(tmpdir(), 'scabbard-crash-'));
const onRound = (round) => round > 0 && round % 50 === 0 && console.log(`${round} rounds`);
const { commits, interrupted } = await crashRounds({ rounds, seed, data, onRound });
fs.rmSync(data, { recursive: true });
console.log(`Nothing was lost in ${rounds} kills, which cut ${interrupted} commits short.`);
console.log('Acknowledged commits:', commits);
