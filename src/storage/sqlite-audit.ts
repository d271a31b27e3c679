/** Reads a database's SQLite file from end to end. It runs no other code while it iterates. */
import type Sqlite from 'better-sqlite3';
import { counterSum, hasSum, keyTag, pageTag } from './checksums.ts';
import { damagedFile, placeOf, translating } from './sqlite-file.ts';
import type { Inventory } from './store.ts';

const MAX_FAULTS = 100;

type PageRow = [id: number, tag: unknown, sum: unknown, data: unknown];
type KeyRow = [space: number, key: unknown, tag: unknown, sum: unknown, value: unknown];
type CounterRow = [id: number, sum: unknown, digits: string];

/**
 * A sum cannot tell of a key that damage has put out of a search's reach, and the key would seem
 * never to have been there. So the keys, which are few beside the pages, are verified beforehand.
 */
export function verifyKeys(db: Sqlite.Database): void {
  translating(db.name, () => {
    const [fault] = structureFaults(db, 'quick_check(keys)');
    if (fault !== undefined) throw damagedFile(db.name, fault);
    for (const [space, key, tag] of rows<KeyRow>(db, 'space, key, tag FROM keys')) {
      if (!hasTag(space, key, tag)) throw damagedFile(db.name, 'a key fails its checksum');
    }
  });
}

export function auditFile(db: Sqlite.Database, checkCancelled: () => void): Inventory {
  return translating(db.name, () => {
    // Otherwise SQLite would answer from the pages that it remembers.
    db.pragma('shrink_memory');
    const faults: Inventory['faults'] = structureFaults(db, 'integrity_check').map((fault) => ({
      fault,
    }));
    const inventory = { faults, spaces: new Set<number>(), counters: new Set<number>() };
    if (faults.length > 0) return inventory;

    const note = (isSound: boolean, what: string, space?: number): void => {
      checkCancelled();
      if (space !== undefined) inventory.spaces.add(space);
      if (isSound || faults.length === MAX_FAULTS) return;
      faults.push({ space, fault: `${what} fails its checksum` });
    };
    for (const [id, tag, sum, data] of rows<PageRow>(db, 'id, tag, sum, data FROM pages')) {
      const [space, page] = placeOf(id);
      note(tag === pageTag(space, page) && hasSum(tag, data, sum), `page ${page}`, space);
    }
    for (const row of rows<KeyRow>(db, 'space, key, tag, sum, value FROM keys')) {
      const [space, key, tag, sum, value] = row;
      note(hasTag(space, key, tag) && hasSum(tag, value, sum), 'an entry', space);
    }
    for (const row of rows<CounterRow>(db, 'id, sum, CAST(value AS TEXT) FROM counters')) {
      const [id, sum, digits] = row;
      inventory.counters.add(id);
      note(sum === counterSum(id, String(digits)), `counter ${id}`);
    }
    return inventory;
  });
}

function structureFaults(db: Sqlite.Database, pragma: string): string[] {
  const answers = db.prepare(`PRAGMA ${pragma}`).pluck().all() as string[];
  return answers
    .flatMap((answer) => answer.split('\n'))
    .filter((line) => line !== 'ok' && !line.startsWith('***'))
    .map((line) => `SQLite reports "${line}"`);
}

function hasTag(space: number, key: unknown, tag: unknown): tag is number {
  return Number.isInteger(space) && Buffer.isBuffer(key) && keyTag(space, key) === tag;
}

function rows<Row>(db: Sqlite.Database, query: string): Iterable<Row> {
  return db.prepare(`SELECT ${query}`).raw().iterate() as Iterable<Row>;
}
