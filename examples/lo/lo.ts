// The mi_lo_* functions as SQL functions, to try large objects and their locks from a script.
// `CREATE EXTENSION lo` registers them. Where a C function would return MI_ERROR, these fail.
import * as mi from 'scabbard-db/udr-api';
import { defineFunction, sql } from 'scabbard-db/udr-api';

const blob = sql.named<mi.MI_LO_HANDLE>('blob');
const { integer, bigint, lvarchar } = sql;

const OPEN_FLAGS = new Map([
  ['read', mi.MI_LO_RDONLY],
  ['write', mi.MI_LO_RDWR],
  ['append', mi.MI_LO_RDWR | mi.MI_LO_APPEND],
  ['dirty', mi.MI_LO_DIRTY_READ],
  ['ranges', mi.MI_LO_LOCKRANGE],
]);

const LOCK_MODES = new Map([
  ['shared', mi.MI_LO_SHARED_MODE],
  ['exclusive', mi.MI_LO_EXCLUSIVE_MODE],
]);

function meaning(word: string, known: ReadonlyMap<string, number>): number {
  const value = known.get(word);
  if (value !== undefined) return value;
  throw new Error(`'${word}' is none of ${[...known.keys()].join(', ')}`);
}

function checked(result: number): number {
  if (result === mi.MI_ERROR) throw mi.lastLargeObjectError();
  return result;
}

/** An empty object. Store it in a table to keep it. */
export const create = defineFunction({
  name: 'lo_create',
  args: [],
  returns: blob,
  variant: true,
  run() {
    const handle = mi.ref<mi.MI_LO_HANDLE>();
    mi.mi_lo_close(null, checked(mi.mi_lo_create(null, null, mi.MI_LO_RDWR, handle)));
    return handle.value;
  },
});

/** Takes words such as 'write ranges'. A session's descriptors count up from 1. */
export const open = defineFunction({
  name: 'lo_open',
  args: [blob, lvarchar],
  returns: integer,
  variant: true,
  run(handle, how) {
    const flags = how.split(' ').reduce((all, word) => all | meaning(word, OPEN_FLAGS), 0);
    return checked(mi.mi_lo_open(null, handle, flags));
  },
});

export const close = defineFunction({
  name: 'lo_close',
  args: [integer],
  returns: integer,
  variant: true,
  run: (fd) => checked(mi.mi_lo_close(null, fd)),
});

export const read = defineFunction({
  name: 'lo_read',
  args: [integer, bigint, integer],
  returns: lvarchar,
  variant: true,
  run(fd, offset, length) {
    const bytes = Buffer.alloc(length);
    const count = mi.mi_lo_readwithseek(null, fd, bytes, length, offset, mi.MI_LO_SEEK_SET);
    return bytes.toString('utf8', 0, checked(count));
  },
});

/** Returns the number of bytes written. Under 'append' they go to the end, whatever the offset. */
export const write = defineFunction({
  name: 'lo_write',
  args: [integer, bigint, lvarchar],
  returns: integer,
  variant: true,
  run(fd, offset, text) {
    const bytes = Buffer.from(text);
    return checked(
      mi.mi_lo_writewithseek(null, fd, bytes, bytes.length, offset, mi.MI_LO_SEEK_SET),
    );
  },
});

export const truncate = defineFunction({
  name: 'lo_truncate',
  args: [integer, bigint],
  returns: integer,
  variant: true,
  run: (fd, size) => checked(mi.mi_lo_truncate(null, fd, size)),
});

export const lock = defineFunction({
  name: 'lo_lock',
  args: [integer, bigint, bigint, lvarchar],
  returns: integer,
  variant: true,
  run: (fd, offset, length, mode) =>
    checked(mi.mi_lo_lock(null, fd, offset, mi.MI_LO_SEEK_SET, length, meaning(mode, LOCK_MODES))),
});

export const unlock = defineFunction({
  name: 'lo_unlock',
  args: [integer, bigint, bigint],
  returns: integer,
  variant: true,
  run: (fd, offset, length) =>
    checked(mi.mi_lo_unlock(null, fd, offset, mi.MI_LO_SEEK_SET, length)),
});
