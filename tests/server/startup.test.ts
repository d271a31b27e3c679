import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { errorOf, frame, int32, messages, openSocket, tagsOf } from '../support/wire-client.ts';

async function refusal(data, ...flags) {
  const { status, stderr } = await scabbard(['serve', '--port', '0', '--data', data, ...flags]);
  assert.equal(status, 1);
  return stderr;
}

describe('a server on a new data directory', () => {
  let server;
  before(async () => (server = await startServer({ data: join(temporaryFolder(), 'new') })));
  after(() => server.stop());

  test('keeps its password in a private file, and shows only the name of the file', async () => {
    await (await server.connect()).end();
    const file = join(server.data, 'password');
    assert.equal(fs.statSync(file).mode & 0o777, 0o600);
    assert.ok(server.output.stdout.includes(file));
    assert.ok(!(server.output.stdout + server.output.stderr).includes(server.password));
  });

  test('refuses a wrong password, user, database or option', async () => {
    await assert.rejects(server.connect({ password: 'wrong' }), { code: '28P01' });
    await assert.rejects(server.connect({ user: 'nobody' }), { code: '28P01' });
    await assert.rejects(server.connect({ database: 'nowhere' }), { code: '3D000' });
    await assert.rejects(server.connect({ options: 'nonsense' }), /-c name=value/);
  });

  test('runs nothing for a client that has not authenticated', async () => {
    const wire = await openSocket(server.port);
    const received = await wire.exchange(messages.startup(), messages.query('SELECT 1'));
    assert.equal(tagsOf(received), 'RE');
  });

  test('declines encryption and later protocol versions, and goes on', async () => {
    const wire = await openSocket(server.port);
    for (const request of [80877104, 80877103]) {
      wire.send(frame('', int32(request)));
      assert.equal(String((await wire.chunks.next()).value), 'N');
    }
    wire.send(messages.startup({ user: 'informix' }, (3 << 16) | 2));
    assert.equal(tagsOf(await wire.until('R')), 'vR');
    wire.socket.destroy();
  });

  test('turns away a client of another protocol', async () => {
    const wire = await openSocket(server.port);
    const received = await wire.exchange(Buffer.from('GET / HTTP/1.1\r\n\r\n'));
    assert.match(errorOf(received).M, /PostgreSQL protocol/);
  });

  test('passes options on to the session', async () => {
    const client = await server.connect({ options: '-c dbdate=DMY4/' });
    assert.deepEqual(await rowsOf(client, "SELECT MONTH(DATE('01/02/2020'))"), [[2]]);
    await client.end();
  });

  test('keeps a second server off its directory and its port', async () => {
    assert.match(await refusal(server.data), /Another server is using/);
    assert.match(await refusal(temporaryFolder(), '--port', `${server.port}`), /is in use/);
  });
});

test('a folder that is not ours, or is of a newer format, is left untouched', async () => {
  const foreign = temporaryFolder({ 'notes.txt': '' });
  assert.match(await refusal(foreign), /not a Scabbard data directory/);
  assert.deepEqual(fs.readdirSync(foreign), ['notes.txt']);
  assert.match(await refusal(temporaryFolder({ format: 'scabbard 99\n' })), /newer Scabbard/);
});

test('--trust off loopback and a missing module folder are refused', async () => {
  // The folder is not ours, so that nothing would listen even if the first check were broken.
  const foreign = temporaryFolder({ 'notes.txt': '' });
  assert.match(await refusal(foreign, '--trust', '--host', '0.0.0.0'), /loopback/);
  assert.match(await refusal(foreign, '--modules', join(foreign, 'none')), /no folder/);
});

for (const signal of ['SIGINT', 'SIGTERM', 'SIGKILL']) {
  test(`after ${signal} a restart has what was committed and no more`, async (t) => {
    const first = await startServer();
    t.after(() => first.kill());
    const client = await first.connect();
    await client.query('CREATE TABLE t (n INT); INSERT INTO t VALUES (1)');
    await client.query('BEGIN WORK; INSERT INTO t VALUES (2)');
    const farewell = new Promise((resolve) => client.once('error', resolve));
    const { status } = await first.stop(signal);
    if (signal !== 'SIGKILL') assert.deepEqual([status, (await farewell).code], [0, '57P01']);

    const second = await startServer({ data: first.data });
    t.after(() => second.stop());
    assert.equal(second.password, first.password);
    assert.deepEqual(await rowsOf(await second.connect(), 'SELECT n FROM t'), [[1]]);
  });
}
