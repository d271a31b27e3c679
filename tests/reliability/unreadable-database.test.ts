/** One database whose file cannot be read must not stop the tasks of the others. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { rowsOf, startServer } from '../support/server.ts';

const addTask = (name) => `
  INSERT INTO sysadmin:ph_task (tk_name, tk_type, tk_dbs, tk_execute)
  VALUES ('${name}', 'STARTUP TASK', 'main', 'INSERT INTO seen VALUES (''${name}'')')`;
const NAMES = 'SELECT TRIM(tk_name) FROM sysadmin:ph_task ORDER BY tk_id';

test('the scheduler passes over a damaged database, whose tasks return with its file', async (t) => {
  const first = await startServer();
  t.after(() => first.kill());
  await (
    await first.connect()
  ).query(`
    CREATE TABLE seen (name VARCHAR(9)); ${addTask('sound')};
    CREATE DATABASE fleet; ${addTask('hidden')}`);
  await first.stop();
  const file = join(first.data, 'databases', 'fleet.db');
  const intact = fs.readFileSync(file);
  fs.writeFileSync(file, Buffer.alloc(intact.length, 'x'));

  const second = await startServer({ data: first.data });
  t.after(() => second.stop());
  await second.printed(/"task":"sound".*task completed|could not use its tables/, 'stderr');
  assert.match(second.output.stderr, /made from fleet are left out\. The file .* is damaged/);
  const client = await second.connect();
  assert.deepEqual(await rowsOf(client, 'SELECT name FROM seen'), [['sound']]);
  assert.deepEqual(await rowsOf(client, NAMES), [['sound']]);

  await client.query('SET LOCK MODE TO WAIT');
  await assert.rejects(client.query(addTask('new')), /fleet\.db is damaged/);
  fs.writeFileSync(file, intact);
  await client.query(addTask('new'));
  assert.deepEqual(await rowsOf(client, NAMES), [['sound'], ['hidden'], ['new']]);
});
