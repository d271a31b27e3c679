import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { needs, temporaryFolder } from '../support/environment.ts';
import { run, scabbard } from '../support/processes.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { errorOf, frame, int32, messages, openSocket } from '../support/wire-client.ts';

const SSL_REQUEST = frame('', int32(80877103));

const folder = temporaryFolder();
const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
await run('openssl', [
  ...'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2'.split(' '),
  ...['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1'],
  ...['-out', cert, '-keyout', key],
]);
const server = await startServer({
  options: ['--tls-cert', cert, '--tls-key', key, '--tls-required'],
});
after(() => server.stop());
const verified = `${server.url}?sslmode=verify-full&sslrootcert=${cert}`;

test('a server that requires TLS serves only clients that use it', async () => {
  await assert.rejects(server.connect(), /only TLS/);
  const client = await server.connect({ ssl: { ca: fs.readFileSync(cert) } });
  const long = 'x'.repeat(30_000);
  assert.deepEqual(await rowsOf(client, 'SELECT $1::LVARCHAR(30000)', [long]), [[long]]);
});

test('what is sent in the clear after the request for TLS is refused', async () => {
  const wire = await openSocket(server.port);
  const received = await wire.exchange(SSL_REQUEST, messages.startup());
  assert.match(errorOf(received).M, /unencrypted data/);
});

test('scabbard sql checks the certificate by URL, and joins by --data', async () => {
  const sql = (...target) =>
    scabbard(['sql', ...target, '--format', 'csv', '-c', 'SELECT 42 AS n']);
  assert.match((await sql('--url', verified)).stdout, /42/);
  assert.match((await sql('--url', `${server.url}?sslmode=verify-full`)).stderr, /self.signed/);
  assert.match((await sql('--data', server.data)).stdout, /42/);
});

test('psql verifies the server', needs({ psql: true }), async () => {
  assert.equal((await run('psql', ['-X', '-At', verified, '-c', 'SELECT 42'])).stdout, '42\n');
});
