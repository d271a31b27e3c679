/**
 * A transaction commits in one database's file, yet may change the scheduler's tables, which all
 * databases share. So it writes a new version of the row into its own file, and a reader takes the
 * highest version that any file has. In key space 0:
 *
 *     sysadmin/<table>/<id: uint32>   version: uint32, then the row as a heap record.
 *                                     Without a record, the row has been deleted.
 */
import { SYSADMIN } from '../../catalog/sysadmin.ts';
import { Database } from '../../storage/database.ts';
import { prefixRange } from '../../storage/key-space.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { databaseLock, type Context } from '../session/context.ts';
import { openStore } from '../session/open-store.ts';

const HEADER_BYTES = 4;

export interface Version {
  readonly number: number;
  readonly record: Buffer | undefined;
  /** Whether a database other than the session's has a version of the row. */
  readonly isElsewhere: boolean;
}

export interface Versions {
  /** The newest version of each row, by id: as committed, or as this transaction has written it. */
  readonly newest: Map<number, Version>;
  /** Set if a database could not be read, and so may hold rows and versions that are not here. */
  readonly failure: SqlError | undefined;
}

/** Passes over a database that cannot be read, with a warning, so that the others' tasks go on. */
export function readVersions(context: Context, table: string): Versions {
  const newest = new Map<number, Version>();
  const gather = (database: Database, isOther: boolean): void => {
    for (const { key, value } of database.keys(0).scan(prefixRange(prefixOf(table)))) {
      const id = key.readUInt32BE(key.length - 4);
      const known = newest.get(id);
      const found = { number: value.readUInt32BE(0), record: recordIn(value) };
      const kept = known && known.number > found.number ? known : found;
      newest.set(id, { ...kept, isElsewhere: isOther || (known?.isElsewhere ?? false) });
    }
  };

  gather(context.transaction.shared, false);
  // A database that is dropped meanwhile hands its versions to sysadmin, so that is read last.
  const others = context.directory.names().filter((name) => name !== context.databaseName);
  others.sort((a, b) => Number(a === SYSADMIN) - Number(b === SYSADMIN));
  let failure: SqlError | undefined;
  for (const name of others) {
    try {
      visit(context, name, (database) => gather(database, true));
    } catch (error) {
      // Without sysadmin's own versions, tasks that have run would seem to be due again.
      if (name === SYSADMIN || !isUnreadable(error)) throw error;
      context.warn('01000', `Changes to tasks made from ${name} are left out. ${error.message}`);
      failure = error;
    }
  }
  return { newest, failure };
}

function isUnreadable(error: unknown): error is SqlError {
  return (
    error instanceof SqlError && (error.is(Errors.corruptData) || error.is(Errors.storageFailure))
  );
}

export function writeVersion(
  database: Database,
  table: string,
  id: number,
  version: Version,
): void {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32BE(version.number);
  const value = version.record ? Buffer.concat([header, version.record]) : header;
  database.keys(0).put(keyOf(table, id), value);
}

export function eraseVersion(database: Database, table: string, id: number): void {
  database.keys(0).delete(keyOf(table, id));
}

/** Copies the versions that are newer than the target's. No reader can tell the difference. */
export function copyVersions(source: Database, target: () => Database): void {
  for (const { key, value } of source.keys(0).scan(prefixRange(Buffer.from(`${SYSADMIN}/`)))) {
    const keys = target().keys(0);
    if ((keys.get(key)?.readUInt32BE(0) ?? 0) < value.readUInt32BE(0)) keys.put(key, value);
  }
}

function visit(context: Context, name: string, read: (database: Database) => void): void {
  const { locks } = context.options;
  const outcome = locks.acquire(databaseLock(name), 'shared', Infinity);
  context.checkCancelled();
  if (outcome !== 'granted') return;
  try {
    if (!context.directory.exists(name)) return;
    const database = new Database(openStore(context, name));
    try {
      read(database);
    } finally {
      database.close();
    }
  } finally {
    locks.release(databaseLock(name));
  }
}

function recordIn(value: Buffer): Buffer | undefined {
  return value.length > HEADER_BYTES ? value.subarray(HEADER_BYTES) : undefined;
}

function prefixOf(table: string): Buffer {
  return Buffer.from(`${SYSADMIN}/${table}/`);
}

function keyOf(table: string, id: number): Buffer {
  const key = Buffer.concat([prefixOf(table), Buffer.alloc(4)]);
  key.writeUInt32BE(id, key.length - 4);
  return key;
}
