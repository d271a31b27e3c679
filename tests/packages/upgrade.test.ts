/** A database that an earlier release has registered a package in, opened by a later one. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineExtension } from '../../src/udr-api/index.ts';
import { temporaryFolder } from '../support/environment.ts';
import { LocalSession } from '../support/session.ts';

const FIRST = "CREATE TABLE tolls (road VARCHAR(9)); INSERT INTO tolls VALUES ('A1')";
const SECOND = `ALTER TABLE tolls ADD fee INTEGER DEFAULT 5;
  CREATE VIEW takings (total) AS SELECT SUM(fee) FROM tolls`;
const FAULTY = `${SECOND}; DROP TABLE missing`;

/** Runs an action in a server whose one package has these versions. */
function inRelease(data: string, scripts: string[], action: (session: LocalSession) => void): void {
  const extension = defineExtension({ versions: scripts.map((script) => [script]) });
  const session = new LocalSession(data, [
    { name: 'roads', number: 9, load: () => ({ extension }) },
  ]);
  try {
    action(session);
  } finally {
    session.close();
  }
}

function earlierDatabase(): string {
  const data = temporaryFolder();
  inRelease(data, [FIRST], (session) => session.run("INSERT INTO tolls VALUES ('B2')"));
  return data;
}

const takings = (session: LocalSession): unknown =>
  session.run('SELECT total::INTEGER FROM takings').rows;

test('naming something new upgrades the package once, and keeps its rows', () => {
  const data = earlierDatabase();
  inRelease(data, [FIRST, SECOND], (session) => assert.deepEqual(takings(session), [[10]]));
  inRelease(data, [FIRST, FAULTY], (session) => assert.deepEqual(takings(session), [[10]]));
});

test('a new database runs every version', () => {
  inRelease(temporaryFolder(), [FIRST, SECOND], (session) =>
    assert.deepEqual(takings(session), [[5]]),
  );
});

test('an upgrade that fails or is rolled back leaves the earlier version', () => {
  const data = earlierDatabase();
  const assertEarlier = (session: LocalSession): void =>
    assert.deepEqual(session.run('SELECT * FROM tolls').rows, [['A1'], ['B2']]);
  inRelease(data, [FIRST, FAULTY], (session) => {
    assert.throws(() => takings(session), /missing/);
    assertEarlier(session);
  });
  inRelease(data, [FIRST, SECOND], (session) => {
    session.run('BEGIN WORK');
    takings(session);
    session.run('ROLLBACK WORK');
    assertEarlier(session);
    assert.deepEqual(takings(session), [[10]]);
  });
});
