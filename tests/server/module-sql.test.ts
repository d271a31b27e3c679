import assert from 'node:assert/strict';
import { test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { errorOf, messages, openWire } from '../support/wire-client.ts';

// The warnings are long, so that they are sent at once and tell that the routine runs.
const STUBBORN = `
  import { execute, mi_interrupt_check, sqlWarning } from 'scabbard-db/udr-api';
  export function stubborn() {
    execute('INSERT INTO t VALUES (1)');
    for (let n = 0; n < 10; n++) sqlWarning(String(n).repeat(30000));
    while (!mi_interrupt_check());
    try {
      execute('INSERT INTO t VALUES (2)');
    } catch {}
  }`;

test('a module that catches a cancel cannot make its statement succeed', async (t) => {
  const modules = [temporaryFolder({ 'stubborn.js': STUBBORN })];
  const server = await startServer({ trust: true, modules });
  t.after(() => server.stop());
  const client = await server.connect();
  await client.query('CREATE TABLE t (n INT)');
  await client.query("CREATE PROCEDURE stubborn() EXTERNAL NAME 'stubborn' LANGUAGE C");

  const wire = await openWire(server.port);
  wire.send(messages.query('EXECUTE PROCEDURE stubborn()'));
  await wire.until('N');
  await wire.cancel();
  assert.equal(errorOf(await wire.until()).M, 'The statement was cancelled.');
  assert.deepEqual(await rowsOf(client, 'SELECT n FROM t'), []);
});
