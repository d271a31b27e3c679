/** scabbard backup and scabbard check, on a server that is running and on one that is not. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { DatabaseDirectory } from '../../src/storage/database-directory.ts';
import { Database } from '../../src/storage/database.ts';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { MODULES, Player } from './crash/workload.ts';

const server = await startServer({ modules: [MODULES] });
after(() => server.stop());
const backup = join(temporaryFolder(), 'nightly', 'copy');

const check = (data, ...more) => scabbard(['check', '--data', data, ...more]);

function copyOfBackup() {
  const data = temporaryFolder();
  fs.cpSync(backup, data, { recursive: true });
  return data;
}

test('a backup of a server under writes restores whole', async () => {
  const players = Player.all(7);
  const clients = await Promise.all(players.map(() => server.connect()));
  for (const [at, player] of players.entries()) {
    await player.setUp(clients[at]);
    for (let step = 0; step < 4; step++) await player.step(clients[at]);
  }
  await clients[0].query(`
    CREATE USER ada WITH PASSWORD 'engine1843';
    GRANT CONNECT TO ada;
    CREATE DATABASE fleet;
    CREATE TABLE ship (name VARCHAR(20));
    INSERT INTO ship VALUES ('Endurance');
    INSERT INTO sysadmin:ph_task (tk_name, tk_type, tk_dbs, tk_execute, tk_enable) VALUES ('sweep', 'TASK', 'fleet', 'DELETE FROM ship', 'f');
    DATABASE main`);

  // The copy may hold any state that was committed while it was being made.
  const histories = players.map(({ allowed }) => [...allowed]);
  let isDone = false;
  const writing = players.map(async (player, at) => {
    while (!isDone) {
      await player.step(clients[at]);
      histories[at].push(...player.allowed);
    }
  });
  const made = await scabbard(['backup', backup, '--data', server.data]);
  const checked = await check(server.data, '--database', 'main');
  isDone = true;
  await Promise.all(writing);
  assert.deepEqual([made.stderr, made.status], ['', 0]);
  assert.deepEqual([checked.stderr, checked.status], ['', 0], checked.stdout);
  assert.ok(histories.every((states) => states.length > 1));

  const restored = await startServer({ data: copyOfBackup(), modules: [MODULES] });
  try {
    assert.equal(restored.password, server.password);
    const client = await restored.connect();
    for (const [at, player] of players.entries()) await player.verify(client, histories[at]);
    await client.query('DATABASE fleet');
    assert.deepEqual(await rowsOf(client, 'SELECT name FROM ship'), [['Endurance']]);
    assert.deepEqual(
      await rowsOf(client, "SELECT TRIM(tk_name) FROM sysadmin:ph_task WHERE tk_dbs = 'fleet'"),
      [['sweep']],
    );

    const ada = await restored.connect({ user: 'ada', password: 'engine1843' });
    await assert.rejects(ada.query('CHECK DATABASE'), { code: '42501' });

    const { stdout, status } = await scabbard(['check', '--url', restored.url]);
    assert.match(stdout, /fleet: \d+ ok\nmain: \d+ ok\n(sysadmin: .*\n)?No damage was found/);
    assert.equal(status, 0);
  } finally {
    await restored.stop();
  }
});

test('a backup overwrites nothing, and does not go inside its source', async () => {
  const before = fs.readFileSync(join(backup, 'databases', 'main.db'));
  for (const [folder, expected] of [
    [backup, /exists already/],
    [join(server.data, 'copy'), /inside the data directory/],
  ]) {
    const { stderr, status } = await scabbard(['backup', folder, '--data', server.data]);
    assert.match(stderr, expected);
    assert.equal(status, 1);
  }
  assert.ok(before.equals(fs.readFileSync(join(backup, 'databases', 'main.db'))));
  assert.equal(fs.statSync(backup).mode & 0o077, 0);
});

test('each damaged database is named, the others are checked, and no backup is made of them', async () => {
  const data = copyOfBackup();
  const file = join(data, 'databases', 'fleet.db');
  const bytes = fs.readFileSync(file);
  bytes.write('Discovery', bytes.indexOf('Endurance'));
  fs.writeFileSync(file, bytes);

  const parent = temporaryFolder();
  const made = await scabbard(['backup', join(parent, 'copy'), '--data', data]);
  assert.match(made.stderr, /No backup was made\. The file .*fleet\.db is damaged/);
  assert.deepEqual([made.status, fs.readdirSync(parent)], [1, []]);

  const databases = new DatabaseDirectory(join(data, 'databases'));
  for (const name of ['absent', 'whole']) databases.create(name);
  fs.rmSync(databases.fileOf('absent'));
  const { stdout, stderr, status } = await check(data);
  assert.match(stdout, /absent: 1 damaged\n.*absent\.db is missing/);
  assert.match(
    stdout,
    /fleet: \d+ ok, 1 damaged\n {2}table ship: damaged: page 1 fails its checksum\n/,
  );
  assert.match(stdout, /whole: \d+ ok\n/);
  assert.match(stderr, /Damage was found/);
  assert.equal(status, 1);

  const sql =
    'DATABASE fleet; SELECT * FROM ship; DROP TABLE ship; DROP DATABASE absent; CHECK DATABASE';
  const mended = await scabbard(['sql', '--data', data], { input: sql });
  assert.match(
    mended.stderr,
    /fleet\.db is damaged: page 1 of space \d+ fails its checksum.*SQLCODE=-105/,
  );
  assert.doesNotMatch(mended.stdout, /Discovery|damaged/);
  assert.match(mended.stdout, /catalog/);
  assert.ok(!databases.exists('absent'));
});

test('damage to a series, an R-tree and a module’s index is found, and a missing module is not taken for none', async () => {
  const data = temporaryFolder();
  const modules = ['--modules', join(MODULES, '..', 'trigram')];
  const made = await scabbard([
    'sql',
    '--data',
    data,
    ...modules,
    join(import.meta.dirname, 'methods.sql'),
  ]);
  assert.equal(made.status, 0, made.stderr);

  const unchecked = await check(data);
  assert.match(unchecked.stdout, /index by_words: unchecked: .*trigram/);
  assert.match(unchecked.stderr, /not everything could be checked/);
  assert.equal(unchecked.status, 1);

  const database = new Database(new DatabaseDirectory(join(data, 'databases')).open('main'));
  database.beginWrite();
  const entries = Array.from(database.keys(0).scan(), ({ key, value }) => [`${key}`, `${value}`]);
  const indexSpace = (name) =>
    JSON.parse(
      entries.find(
        ([key, value]) => key.startsWith('object/index') && value.includes(`"${name}"`),
      )[1],
    ).space;
  const chunks = Number(new Map(entries).get('storage/timeseries.chunks'));
  for (const space of [chunks, indexSpace('by_words')]) {
    const [{ key }] = database.packedKeys(space).scan();
    database.packedKeys(space).delete(key);
  }
  database.clearSpace(indexSpace('legs_st'));
  database.commit();
  database.close();

  const { stdout, status } = await check(data, ...modules);
  for (const object of ['table tsinstancetable', 'index legs_st', 'index by_words']) {
    assert.match(stdout, new RegExp(`${object}: damaged`));
  }
  assert.equal(status, 1);
});

test('a directory that is absent, incomplete, newer or in use is refused', async () => {
  const changed = (change) => {
    const data = copyOfBackup();
    change(data);
    return data;
  };
  const absent = join(temporaryFolder(), 'absent');
  const serve = ['serve', '--port', '0'];
  const cases = [
    [['check'], absent, /There is no data directory/],
    [serve, changed((data) => fs.rmSync(join(data, 'format'))), /format is missing or damaged/],
    [
      serve,
      changed((data) => fs.rmSync(join(data, 'databases'), { recursive: true })),
      /databases is missing/,
    ],
    [
      ['backup', absent],
      changed((data) => fs.writeFileSync(join(data, 'format'), 'scabbard 2\n')),
      /newer Scabbard/,
    ],
    [serve, server.data, /Another server is using/],
  ];
  for (const [command, data, expected] of cases) {
    const { stderr, status } = await scabbard([...command, '--data', data]);
    assert.match(stderr, expected);
    assert.equal(status, 1);
  }
  assert.ok(!fs.existsSync(absent));
});
