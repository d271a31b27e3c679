/** The scheduler of a real server: its timer, its log, owners, crashes, and a database that moves. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { createShips, insertReadings } from './ship-tracks.ts';

const READINGS = [0, 1, 2].map((step) => ({
  t: 1_740_816_000 + 60 * step,
  x: 8 + step / 100,
  y: 47,
}));
const AT_END =
  "SELECT id FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '4326 point(8.015 47)'))";

function completed(server, task, times) {
  return server.printed(
    new RegExp(`("task":"${task}[^\\n]*task completed[^]*?){${times}}`),
    'stderr',
  );
}

test('a task recurs as its owner, and is logged', async (t) => {
  const server = await startServer({ trust: true });
  t.after(() => server.stop());
  await (await server.connect()).query('GRANT RESOURCE TO carol');
  const client = await server.connect({ user: 'carol' });
  await client.query(`CREATE TABLE seen (who VARCHAR(32));
    INSERT INTO sysadmin:ph_task (tk_name, tk_dbs, tk_execute, tk_start_time, tk_stop_time, tk_frequency, tk_owner)
    VALUES ('tick', 'main', 'INSERT INTO seen VALUES (TRIM(USER))', NULL, NULL, '0 00:00:01', 'informix')`);
  await completed(server, 'tick', 3);
  assert.match(server.output.stderr, /"task":"tick".*task started/);
  assert.deepEqual(await rowsOf(client, 'SELECT who, COUNT(*) >= 3 FROM seen GROUP BY 1'), [
    ['carol', true],
  ]);
});

test('a crash keeps a subtrack table and its task together, or neither', async (t) => {
  const first = await startServer();
  t.after(() => first.kill());
  const [kept, lost] = [await first.connect(), await first.connect()];
  const create = `EXECUTE FUNCTION STS_SubtrackCreate('ships', 'track', 'legs', 1, '{"transactionControl": -1}', NULL, NULL, 1, '0 00:00:01')`;
  await createShips(kept, 'kept');
  await createShips(lost, 'lost');
  await kept.query(`BEGIN WORK; ${create}; COMMIT WORK`);
  await lost.query(`BEGIN WORK; ${create}`);
  await kept.query('BEGIN WORK');
  await insertReadings(kept, 7, READINGS);
  await kept.query('COMMIT WORK');
  await first.kill();

  const second = await startServer({ data: first.data });
  t.after(() => second.stop());
  await completed(second, 'autosts_kept', 1);
  const client = await second.connect({ database: 'kept' });
  assert.deepEqual(await rowsOf(client, 'SELECT tk_dbs FROM sysadmin:ph_task'), [['kept']]);
  assert.deepEqual(await rowsOf(client, AT_END), [[7]]);
});

test('an exported subtrack table works again once it is imported', async (t) => {
  const [source, target] = await Promise.all([startServer(), startServer()]);
  t.after(() => Promise.all([source.stop(), target.stop()]));
  const before = await source.connect();
  await createShips(before, 'port');
  await before.query(
    `EXECUTE FUNCTION STS_SubtrackCreate('ships', 'track', 'legs', 1, '{"transactionControl": -1, "live": true, "functionalIndexName": "ids"}')`,
  );
  await insertReadings(before, 6, READINGS);
  await insertReadings(before, 7, READINGS.slice(0, 2));
  await before.query('DELETE FROM ships WHERE id = 6');

  const cwd = temporaryFolder();
  const exported = await scabbard(['export', '--url', source.url, '--database', 'port'], { cwd });
  assert.equal(exported.status, 0, exported.stderr);
  const imported = await scabbard(['import', '--url', target.url, join(cwd, 'port.exp')]);
  assert.equal(imported.status, 0, imported.stderr);

  const after = await target.connect({ database: 'port' });
  assert.deepEqual(await rowsOf(after, AT_END), []);
  await insertReadings(after, 7, READINGS.slice(2));
  assert.deepEqual(await rowsOf(after, AT_END), [[7]]);
  assert.deepEqual(await rowsOf(after, 'SELECT tk_dbs FROM sysadmin:ph_task'), [['port']]);
});

test('a stop cuts a running task short, and the next start runs it again', async (t) => {
  const first = await startServer();
  t.after(() => first.kill());
  const client = await first.connect();
  await client.query(`CREATE PROCEDURE spin() WHILE 1 = 1 END WHILE; END PROCEDURE;
    INSERT INTO sysadmin:ph_task (tk_name, tk_dbs, tk_execute, tk_start_time, tk_stop_time)
    VALUES ('spin', 'main', 'EXECUTE PROCEDURE spin()', NULL, NULL)`);
  await first.printed(/task started/, 'stderr');
  assert.equal((await first.stop()).status, 0);

  const second = await startServer({ data: first.data });
  t.after(() => second.kill());
  await second.printed(/task started/, 'stderr');
  assert.deepEqual(await rowsOf(await second.connect(), 'SELECT * FROM sysadmin:ph_run'), []);
  assert.equal((await second.stop()).status, 0);
});
