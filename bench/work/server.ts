/** What a server costs before it has done any work. */
import { memoryOf, startScabbard } from '../support/engines.ts';
import { median } from '../support/race.ts';
import { inTurn } from './routines.ts';

const IDLE_CONNECTIONS = 30;

export async function* server() {
  const starts = await inTurn(5, async () => {
    const start = performance.now();
    const { query, stop } = await startScabbard();
    await query('SELECT COUNT(*) FROM systables');
    const time = performance.now() - start;
    await stop();
    return time;
  });
  yield { work: 'Start to first answer', unit: 'ms', ours: median(starts), atMost: 1000 };

  const { server, stop } = await startScabbard();
  const connect = async () => {
    const client = await server.connect();
    await client.query('SELECT COUNT(*) FROM systables');
    return client;
  };
  await connect();
  const before = memoryOf(server.pid, 'VmRSS');
  await inTurn(IDLE_CONNECTIONS, connect);
  const ours = (memoryOf(server.pid, 'VmRSS') - before) / IDLE_CONNECTIONS;
  await stop();
  yield { work: 'An idle connection', unit: 'MB', ours, atMost: 20 };
}
