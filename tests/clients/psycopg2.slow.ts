import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { needs, SYSTEM_PYTHON } from '../support/environment.ts';
import { run } from '../support/processes.ts';
import { startWithSchema } from './support.ts';

test('psycopg2 passes its checks', needs({ psycopg2: true }), async (t) => {
  const server = await startWithSchema();
  t.after(() => server.stop());
  const script = join(import.meta.dirname, 'psycopg2_checks.py');
  const { status, stderr } = await run(SYSTEM_PYTHON, [script, server.url]);
  assert.equal(status, 0, stderr);
  assert.match(stderr, /Ran [1-9]\d* tests/);
});
