import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { frame, int32, messages, openSocket, tagsOf } from '../support/wire-client.ts';

const outside = temporaryFolder({ 'real.js': 'export const one = () => 1;' });
const modules = temporaryFolder();
let server = await startServer({ modules: [modules] });
let admin = await server.connect();
after(() => server.stop());

const login = (user, password, database = 'main') => server.connect({ user, password, database });

async function challengeFor(user) {
  const wire = await openSocket(server.port);
  wire.send(messages.startup({ user }));
  await wire.until('R');
  const first = Buffer.from('n,,n=,r=nonce');
  wire.send(frame('p', Buffer.from('SCRAM-SHA-256\0'), int32(first.length), first));
  const [{ body }] = await wire.until('R');
  wire.socket.destroy();
  return /,s=.*/.exec(body.toString())[0];
}

test('a user needs the password, an open account and CONNECT', async () => {
  await admin.query("CREATE USER ann WITH PASSWORD 'hunter-one'");
  await assert.rejects(login('ann', 'hunter-one'), { detail: /-387/ });
  await admin.query('GRANT CONNECT TO ann');
  await assert.rejects(login('ann', server.password), { code: '28P01' });
  const ann = await login('ann', 'hunter-one');
  assert.deepEqual(await rowsOf(ann, 'SELECT USER'), [['ann']]);

  await assert.rejects(ann.query("SET USER PASSWORD OLD 'hunter-bad' NEW 'hunter-two'"), /wrong/);
  await ann.query("SET USER PASSWORD OLD 'hunter-one' NEW 'hunter-two'");
  await assert.rejects(login('ann', 'hunter-one'), { code: '28P01' });
  await admin.query('ALTER USER ann ACCOUNT LOCK');
  await assert.rejects(login('ann', 'hunter-two'), { code: '28P01' });
  await admin.query('ALTER USER ann ACCOUNT UNLOCK');
});

test("the DBA of one database is nobody beyond it, even under informix's name", async () => {
  const ann = await login('ann', 'hunter-two');
  await assert.rejects(ann.query("SET SESSION AUTHORIZATION TO 'informix'"), { detail: /-389/ });
  await ann.query('CREATE DATABASE anns');
  await ann.query("SET SESSION AUTHORIZATION TO 'informix'");
  await assert.rejects(ann.query("CREATE USER eve WITH PASSWORD 'hunter-eve'"), { detail: /-389/ });
  await assert.rejects(ann.query('DROP DATABASE main'), { detail: /-389/ });
  await ann.query(
    `INSERT INTO sysadmin:ph_task (tk_name, tk_execute, tk_enable) VALUES ('t', 'x', 'f')`,
  );
  const owners = await rowsOf(admin, 'SELECT TRIM(tk_owner) FROM sysadmin:ph_task');
  assert.deepEqual(owners, [['ann']]);
  await ann.query('DATABASE main');
  assert.deepEqual(await rowsOf(ann, 'SELECT USER'), [['ann']]);
});

test('a prepared statement is checked again after REVOKE', async () => {
  await admin.query('CREATE TABLE t (n INT)');
  const ann = await login('ann', 'hunter-two');
  const prepared = { name: 'reading', text: 'SELECT n FROM t' };
  await ann.query(prepared);
  await admin.query('REVOKE SELECT ON t FROM PUBLIC');
  await assert.rejects(ann.query(prepared), { detail: /-272/ });
});

test('a module cannot be a link out of the module directories', async () => {
  fs.symlinkSync(join(outside, 'real.js'), join(modules, 'linked.js'));
  for (const [name, library] of [
    ['linked', 'linked'],
    ['climbed', `../../..${outside}/real`],
  ]) {
    await admin.query(
      `CREATE FUNCTION ${name}() RETURNING INT EXTERNAL NAME '${library}(one)' LANGUAGE JAVASCRIPT`,
    );
    await assert.rejects(admin.query(`SELECT ${name}()`), { detail: /-9794/ });
  }
});

test('there is no way to a shell', async () => {
  const marker = join(outside, 'ran');
  const attempts = [
    `CREATE PROCEDURE sh() SYSTEM 'touch ${marker}'; END PROCEDURE; EXECUTE PROCEDURE sh()`,
    `CREATE EXTERNAL TABLE piped (n INT) USING (DATAFILES ('PIPE:touch ${marker}'))`,
  ];
  for (const sql of attempts) await assert.rejects(admin.query(sql), { detail: /-999/ });
  assert.equal(fs.existsSync(marker), false);
});

const threads = () => fs.readdirSync(`/proc/${server.pid}/task`).length;

test(
  'a client gets no thread before its password',
  { skip: process.platform !== 'linux' },
  async () => {
    const before = threads();
    const waiting = await Promise.all(Array.from({ length: 30 }, () => openSocket(server.port)));
    for (const wire of waiting) wire.send(messages.startup());
    await Promise.all(waiting.map((wire) => wire.until('R')));
    assert.ok(threads() < before + 10);
    for (const { socket } of waiting) socket.destroy();
  },
);

test('a stranger cannot send a long message', async () => {
  const wire = await openSocket(server.port);
  const received = await wire.exchange(messages.startup({ user: 'x'.repeat(20_000) }));
  assert.equal(tagsOf(received), 'E');
});

test('idle strangers make way for each other, and do not keep a user out', async () => {
  const first = await openSocket(server.port);
  const evicted = first.until();
  const crowd = await Promise.all(Array.from({ length: 256 }, () => openSocket(server.port)));
  await evicted;
  await login('ann', 'hunter-two');
  assert.deepEqual(await rowsOf(admin, 'SELECT 1'), [[1]]);
  for (const { socket } of crowd) socket.destroy();
});

test('no password reaches an error, the log or the disk', async () => {
  const faulty = [
    "CREATE USER bob WITH PASWORD 'hunter-x'",
    "CREATE USER bob 'hunter-x'",
    'CREATE USER bob WITH PASSWORD hunter',
    "ALTER USER ann MODIFY PASSWORD 'hunter-x",
    "SET USER PASSWORD 'hunter-x'",
    "CREATE USER ann WITH PASSWORD 'hunter-x'",
    "CREATE PROCEDURE p() TRACE ON; CREATE USER bob WITH PASSWORD 'hunter-x'; END PROCEDURE",
  ];
  for (const sql of faulty) {
    await assert.rejects(admin.query(sql), (error) => {
      assert.doesNotMatch(JSON.stringify({ ...error, message: error.message }), /hunter/);
      return true;
    });
  }
  const file = join(server.data, 'users');
  assert.doesNotMatch(fs.readFileSync(file, 'utf8') + JSON.stringify(server.output), /hunter/);
  assert.equal(fs.statSync(file).mode & 0o777, 0o600);
});

test('users outlast a restart, and so does the salt of an unknown one', async () => {
  const [unknown, known] = [await challengeFor('nobody'), await challengeFor('ann')];
  assert.equal(unknown.length, known.length);
  assert.notEqual(await challengeFor('somebody'), unknown);
  await server.stop();
  server = await startServer({ data: server.data });
  admin = await server.connect();
  assert.equal(await challengeFor('nobody'), unknown);
  await login('ann', 'hunter-two');
  await admin.query('DROP USER ann');
  await assert.rejects(login('ann', 'hunter-two'), { code: '28P01' });
});
