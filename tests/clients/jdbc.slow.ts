import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { JDBC_DRIVER, needs } from '../support/environment.ts';
import { run } from '../support/processes.ts';
import { startWithSchema } from './support.ts';

test('the JDBC driver passes its checks', needs({ jdbc: true }), async (t) => {
  const server = await startWithSchema();
  t.after(() => server.stop());
  const source = join(import.meta.dirname, 'JdbcChecks.java');
  const url = `jdbc:postgresql://127.0.0.1:${server.port}/main`;
  const args = ['-XX:TieredStopAtLevel=1', '-cp', JDBC_DRIVER, source, url, server.password];
  const { status, stdout, stderr } = await run('java', args);
  assert.equal(status, 0, stdout + stderr);
  assert.match(stdout, /^ok /m);
});
