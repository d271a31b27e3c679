/** The system tables that show the server at work, and not the catalog. */
import type { LockEntry } from '../../storage/locks.ts';
import { BIGINT, BOOLEAN, INTEGER } from '../../types/sql-type.ts';
import type { SystemTable } from '../objects.ts';
import { char, LETTER, NAME, systemTable } from './system-table.ts';

const OBJECT_ID = char(32);

const LOCK_LETTERS = { shared: 'S', update: 'U', exclusive: 'X' };

interface ShownLock extends LockEntry {
  readonly kind: string;
  readonly database?: string;
  readonly name?: string;
}

/** A pin only marks an object as in use: nobody can wait for one. */
function shown(lock: LockEntry): ShownLock[] {
  const [kind = '', ...rest] = lock.resource.split(':');
  if (kind === 'pin') return [];
  if (kind === 'database' || kind === 'writer')
    return [{ ...lock, kind, database: rest.join(':') }];
  if (kind !== 'object') return [{ ...lock, kind, name: rest.join(':') }];
  return [{ ...lock, kind: 'large object', name: rest[0], database: rest.slice(1).join(':') }];
}

export const ACTIVITY_TABLES: readonly SystemTable[] = [
  systemTable(95, 'syslocks', (_, activity) => activity.locks().flatMap(shown), {
    dbsname: [NAME, (lock) => lock.database],
    kind: [NAME, (lock) => lock.kind],
    name: [NAME, (lock) => lock.name],
    first_byte: [BIGINT, (lock) => (lock.kind === 'large object' ? BigInt(lock.start) : null)],
    last_byte: [BIGINT, (lock) => (lock.end === Infinity ? null : BigInt(lock.end - 1))],
    type: [LETTER, (lock) => LOCK_LETTERS[lock.mode]],
    owner: [INTEGER, (lock) => lock.owner],
    granted: [BOOLEAN, (lock) => lock.granted],
    waiter: [INTEGER, (lock) => lock.waiter],
  }),
  systemTable(96, 'syslargeobjects', (_, activity) => activity.largeObjects(), {
    id: [OBJECT_ID, (object) => object.id],
    size: [BIGINT, (object) => BigInt(object.size)],
    refcnt: [INTEGER, (object) => object.references],
    sbspace: [NAME, (object) => object.spec.sbspace || null],
  }),
];
