import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { dataOf, errorOf, messages, openWire, tagsOf } from '../support/wire-client.ts';

const { query } = messages;

// `announce` writes past the worker's own streams, which a busy thread never gets to flush.
const MODULE = `
  import { writeSync } from 'node:fs';
  import { threadId } from 'node:worker_threads';
  export const announce = (text) => writeSync(2, text + '\\n');
  export const thread = () => threadId;
  export const spin = (text) => { announce(text); for (;;); };
  export const leave = () => process.exit(3);
  export const throw_later = () => { setTimeout(() => { throw new Error('late'); }); return 1; };
  export const linger = () => { setInterval(() => {}, 1000); return threadId; };
  export const lurk = () => { setTimeout(() => process.exit(3), 60_000).unref(); return threadId; };
  export const lurk_later = () => { Promise.resolve().then(lurk); return threadId; };
  export const hoard = () => { for (const kept = []; ; ) kept.push(new Array(10000).fill(1.5)); };
  export const hoard_in_one = () => { for (const kept = []; ; ) kept.push(1.5); };
  export const hoard_bytes = () => { for (const kept = []; kept.length < 2000; ) kept.push(Buffer.alloc(1e6, 1)); for (;;); };
  export const reject_later = () => { Promise.reject(new Error('unheard')); return 1; };
  export const abort = () => process.abort();
  export const signal = () => process.kill(process.pid, 'SIGKILL');
  export const recurse = (n) => +n && 1 + recurse(n - 1);
`;
const FUNCTIONS = [...MODULE.matchAll(/export const (\w+)/g)].map((match) => match[1]);

describe('virtual processors', () => {
  let server;
  let bystander;

  before(async () => {
    const modules = temporaryFolder();
    fs.writeFileSync(join(modules, 'unruly.js'), MODULE);
    const options = ['--session-memory', '100'];
    server = await startServer({ trust: true, modules: [modules], options });
    bystander = await server.connect();
    for (const name of FUNCTIONS) {
      await bystander.query(`CREATE FUNCTION ${name}(a LVARCHAR) RETURNING INTEGER
        EXTERNAL NAME 'unruly(${name})' LANGUAGE JAVASCRIPT`);
    }
    const hundred = Array.from({ length: 100 }, (_, index) => `(${index})`);
    await bystander.query(`CREATE TABLE hundred (n INT); INSERT INTO hundred VALUES ${hundred}`);
    await bystander.query('CREATE TABLE t (n INT); SET LOCK MODE TO WAIT');
  });
  after(() => server.stop());

  /** A connection in the middle of a transaction that has written. */
  async function openWriter() {
    const wire = await openWire(server.port);
    assert.equal(tagsOf(await wire.exchange(query('BEGIN; INSERT INTO t VALUES (1)'))), 'CCZ');
    return wire;
  }

  /** Sends a statement, and resolves once it has announced the text that is put in for TOKEN. */
  async function startRunning(wire, sql) {
    const token = randomUUID();
    wire.send(query(sql.replace('TOKEN', `'${token}'`)));
    await server.printed(new RegExp(token), 'stderr');
  }

  /** The DELETE has to wait until the writer's lock is free. */
  async function assertRolledBack() {
    assert.equal((await bystander.query('DELETE FROM t')).rowCount, 0);
  }

  const ENDLESS =
    'SELECT COUNT(*) FROM hundred a, hundred b, hundred c, hundred d, hundred e, hundred f';

  test('a cancel stops a query and leaves the transaction as it was', async () => {
    const wire = await openWriter();
    await startRunning(wire, `SELECT announce(TOKEN); ${ENDLESS}`);
    await wire.cancel();
    assert.equal(errorOf(await wire.until()).C, '57014');
    assert.deepEqual(dataOf(await wire.exchange(query('SELECT n FROM t; ROLLBACK'))), [['1']]);
  });

  test('a cancel ends a wait for a lock', async () => {
    const [holder, waiter] = [await openWriter(), await openWire(server.port)];
    await startRunning(waiter, 'SET LOCK MODE TO WAIT; SELECT announce(TOKEN); DELETE FROM t');
    await waiter.cancel();
    assert.equal(errorOf(await waiter.until()).C, '57014');
    await holder.exchange(query('ROLLBACK'));
  });

  test('a cancel does nothing without the right key, or while nothing runs', async () => {
    const [holder, waiter] = [await openWriter(), await openWire(server.port)];
    await holder.cancel();
    await startRunning(waiter, 'SET LOCK MODE TO WAIT; SELECT announce(TOKEN); DELETE FROM t');
    await waiter.cancel(waiter.key.map((byte, at) => (at === 7 ? ~byte : byte)));
    assert.equal(tagsOf(await holder.exchange(query('ROLLBACK'))), 'CZ');
    assert.equal(tagsOf(await waiter.until()), 'CTDCCZ');
  });

  test('a routine that ignores a cancel loses its thread', async () => {
    const wire = await openWriter();
    await startRunning(wire, 'SELECT spin(TOKEN)');
    await wire.cancel();
    const { S, C } = errorOf(await wire.until());
    assert.deepEqual([S, C], ['FATAL', '57014']);
    await assertRolledBack();
  });

  test('so does one that outlasts its statement_timeout', async () => {
    const wire = await openWriter();
    await wire.exchange(query("SELECT thread('')"));
    const { S, C } = errorOf(
      await wire.exchange(query("SET statement_timeout = 500; SELECT spin('')")),
    );
    assert.deepEqual([S, C], ['FATAL', '57014']);
    await assertRolledBack();
  });

  test('a module can neither abort the server nor signal it', async () => {
    await assert.rejects(bystander.query("SELECT abort('')"), {
      severity: 'ERROR',
      message: /abort/,
    });
    await assert.rejects(bystander.query("SELECT signal('')"), { message: /cannot send a signal/ });
  });

  const LAST_ACTS = {
    'is idle': 'SELECT announce(TOKEN)',
    'is querying': `SELECT announce(TOKEN); ${ENDLESS}`,
    'is copying': 'SELECT announce(TOKEN); COPY t FROM STDIN',
    'is in an endless routine': 'SELECT spin(TOKEN)',
  };
  for (const [state, sql] of Object.entries(LAST_ACTS)) {
    test(`a client that vanishes while it ${state} is rolled back`, async () => {
      const wire = await openWriter();
      await startRunning(wire, sql);
      wire.socket.destroy();
      await assertRolledBack();
    });
  }

  const DEATHS = {
    leave: /status 3/,
    throw_later: /late/,
    reject_later: /unheard/,
    hoard: /out of memory/,
    hoard_in_one: /out of memory/,
    hoard_bytes: /out of memory/,
  };
  for (const [name, message] of Object.entries(DEATHS)) {
    test(`a thread that dies in ${name}() costs only its own connection`, async () => {
      const wire = await openWriter();
      wire.send(query(`SELECT ${name}('')`));
      const { S, M } = errorOf(await wire.until('E'));
      assert.equal(S, 'FATAL');
      assert.match(M, message);
      await assertRolledBack();
    });
  }

  test('a thread is used again, unless a module has left work on it', async () => {
    async function threadAfter(call) {
      const client = await server.connect();
      // The server's own timers and promises, as for a commit and a package, must not count.
      await client.query("SELECT thread(''); DELETE FROM t; SELECT ST_Point(1, 2, 0)");
      const [[thread]] = await rowsOf(client, `SELECT ${call}('')`);
      const { processID } = client;
      await client.end();
      await server.printed(new RegExp(`"connection":${processID},"msg":"disconnected"`), 'stderr');
      return thread;
    }
    for (const leaving of ['linger', 'lurk', 'lurk_later']) {
      const first = await threadAfter('thread');
      assert.equal(await threadAfter(leaving), first);
      assert.notEqual(await threadAfter('thread'), first, leaving);
    }
  });

  test('routines have a deep stack', async () => {
    assert.deepEqual(await rowsOf(bystander, "SELECT recurse('200000')"), [[200_000]]);
  });

  test('a result far larger than memory waits for its reader', async () => {
    const wire = await openWire(server.port);
    const wide = `'${'x'.repeat(2000)}'`;
    wire.send(query(ENDLESS.replace('COUNT(*)', wide)));
    await wire.until('D');
    for (let round = 0; round < 200; round++) await bystander.query('SELECT * FROM hundred');
    await wire.cancel();
    // All that was produced meanwhile is still to be read: the window and the sockets' buffers.
    const rest = await wire.until();
    assert.equal(errorOf(rest).C, '57014');
    assert.ok(rest.length * wide.length < 30_000_000, `${rest.length} rows were queued`);
  });
});
