/** What is synced, and what becomes of the log. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { backUp } from '../../src/server/backup.ts';
import { DataDirectory } from '../../src/server/data-directory.ts';
import { DatabaseDirectory } from '../../src/storage/database-directory.ts';
import { KEPT_LOG_BYTES } from '../../src/storage/log-trimmer.ts';
import { temporaryFolder } from '../support/environment.ts';

/** The folders under `root` whose entries `action` has changed and not synced afterwards. */
async function unsyncedFolders(t, root, action) {
  const entriesOf = (folder) =>
    fs
      .readdirSync(folder)
      .filter((name) => !/^server\.lock$|-(wal|shm)$/.test(name))
      .join();
  const folders = () =>
    [root, ...fs.readdirSync(root, { recursive: true }).map((name) => join(root, name))].filter(
      (path) => fs.statSync(path).isDirectory(),
    );
  const lasting = new Map(folders().map((folder) => [fs.statSync(folder).ino, entriesOf(folder)]));
  const { mock } = t.mock.method(fs, 'fsyncSync', (descriptor) => {
    const { ino } = fs.fstatSync(descriptor);
    const folder = folders().find((each) => fs.statSync(each).ino === ino);
    if (folder) lasting.set(ino, entriesOf(folder));
  });
  await action();
  mock.restore();
  return folders()
    .filter((folder) => (lasting.get(fs.statSync(folder).ino) ?? '') !== entriesOf(folder))
    .map((folder) => relative(root, folder));
}

test('every name that is made or removed is synced', async (t) => {
  const root = temporaryFolder();
  const directory = new DataDirectory(join(root, 'a', 'data'));
  const databases = new DatabaseDirectory(directory.databases);
  const actions = [
    () => directory.claim(),
    () => databases.create('second'),
    () => databases.drop('second'),
    () => backUp(directory, join(root, 'copy')),
  ];
  for (const action of actions)
    assert.deepEqual(await unsyncedFolders(t, root, action), [], `${action}`);
  directory.release();
});

test('a commit is synced in full', () => {
  const databases = new DatabaseDirectory(temporaryFolder());
  databases.create('main');
  const store = databases.open('main');
  assert.equal(store.db.pragma('synchronous', { simple: true }), 2);
  assert.equal(store.db.pragma('journal_mode', { simple: true }), 'wal');
  store.close();
});

test('the log is cut back after a big transaction, however that ends', () => {
  const databases = new DatabaseDirectory(temporaryFolder());
  databases.create('main');
  const [writer, reader] = [databases.open('main'), databases.open('main')];
  const logSize = () => fs.statSync(`${databases.fileOf('main')}-wal`).size;
  const megabyte = Buffer.alloc(2 ** 20, 1);
  const write = (megabytes) => {
    writer.begin();
    writer.upgrade();
    for (let page = 0; page < megabytes; page++) writer.writePage(1, page, megabyte);
  };

  write(56);
  assert.ok(logSize() > KEPT_LOG_BYTES);
  writer.rollback();
  assert.equal(logSize(), 0);

  // A snapshot needs the log, but only for as long as it is kept.
  reader.begin();
  assert.equal(reader.firstPage(1, 0), undefined);
  write(40);
  writer.commit();
  assert.equal(reader.firstPage(1, 0), undefined);
  reader.rollback();
  for (let commit = 0; commit < 2; commit++) {
    write(1);
    writer.commit();
  }
  assert.ok(logSize() <= KEPT_LOG_BYTES);

  megabyte.fill(2);
  write(40);
  writer.commit();
  assert.equal(logSize(), 0);
  for (const store of [writer, reader]) store.close();
});
