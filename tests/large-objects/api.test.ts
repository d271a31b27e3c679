import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import * as mi from '../../src/udr-api/index.ts';
import { contents, fails, newDatabase } from './support.ts';

const { MI_OK, MI_LO_RDWR, MI_LO_LOCKRANGE, ref } = mi;
const { MI_LO_SEEK_SET: SET, MI_LO_SEEK_CUR: CUR, MI_LO_SEEK_END: END } = mi;
const { MI_LO_SHARED_MODE: SHARED, MI_LO_EXCLUSIVE_MODE: EXCLUSIVE } = mi;
const GB = 2n ** 30n;

const database = newDatabase();
const [a, b] = [database.connect(), database.connect()];
after(() => [a, b].forEach((session) => session.close()));

function made(text: string, flags = MI_LO_RDWR, spec = null) {
  const handle = ref<mi.MI_LO_HANDLE>();
  const fd = mi.mi_lo_expand(null, handle, Buffer.from(text), text.length, flags, spec);
  assert.ok(fd > 0);
  return { fd, handle: handle.value };
}

function given<T>(fill: (cell: mi.Ref<T>) => number): T {
  const cell = ref<T>();
  assert.equal(fill(cell), MI_OK);
  return cell.value;
}

const newSpec = () => given<mi.MI_LO_SPEC>((spec) => mi.mi_lo_spec_init(null, spec));
const statOf = (fd) => given<mi.MI_LO_STAT>((stat) => mi.mi_lo_stat(null, fd, stat));
const write = (fd, text) => mi.mi_lo_write(null, fd, Buffer.from(text), text.length);

describe('mi_lo_lock and mi_lo_unlock', () => {
  const held = () =>
    a
      .run("SELECT type, first_byte, last_byte FROM syslocks WHERE kind = 'large object'")
      .map(([type, first, last]) => `${type} ${first}-${last ?? ''}`);

  function inTransaction(body: (fd: number, handle: mi.MI_LO_HANDLE) => void) {
    const { fd, handle } = a.call(() => made('0123456789', MI_LO_RDWR | MI_LO_LOCKRANGE));
    a.run('BEGIN WORK');
    try {
      body(fd, handle);
    } finally {
      a.run('ROLLBACK WORK');
    }
    assert.deepEqual(held(), []);
  }

  test('the range starts where offset and whence say, and the position stays', () =>
    inTransaction((fd) => {
      a.call(() => {
        mi.mi_lo_seek(null, fd, 4n, SET, ref());
        assert.equal(mi.mi_lo_lock(mi.mi_open(null, null, null), fd, 1n, SET, 1n, SHARED), MI_OK);
        assert.equal(mi.mi_lo_lock(null, fd, -1n, CUR, 2n, EXCLUSIVE), MI_OK);
        assert.equal(mi.mi_lo_lock(null, fd, -3n, END, mi.MI_LO_CURRENT_END, SHARED), MI_OK);
        assert.equal(mi.mi_lo_lock(null, fd, 5n, END, mi.MI_LO_MAX_END, SHARED), MI_OK);
        assert.equal(mi.mi_lo_unlock(null, fd, -2n, END, 1n), MI_OK);
        assert.equal(
          given((position) => mi.mi_lo_tell(null, fd, position)),
          4n,
        );
      });
      assert.deepEqual(held(), ['S 1-1', 'X 3-4', 'S 7-7', 'S 9-9', 'S 15-']);
    }));

  test('a range has at most 2 GB, wherever it lies', () =>
    inTransaction((fd) => {
      a.call(() => {
        fails(mi.mi_lo_lock(null, fd, 0n, SET, 2n * GB + 1n, SHARED), -12127);
        assert.equal(mi.mi_lo_lock(null, fd, 5n * GB, SET, 2n * GB, SHARED), MI_OK);
        fails(mi.mi_lo_unlock(null, fd, 5n * GB, SET, 2n * GB + 1n), -12127);
      });
      assert.deepEqual(held(), [`S ${5n * GB}-${7n * GB - 1n}`]);
    }));

  test('bad arguments give MI_ERROR and lock nothing', () =>
    inTransaction((fd, handle) => {
      a.call(() => {
        fails(mi.mi_lo_lock(null, fd, 0n, SET, 1n, 3), -12035);
        fails(mi.mi_lo_lock(null, fd, 0n, 3, 1n, SHARED), -12039);
        fails(mi.mi_lo_lock(null, fd, -11n, END, 1n, SHARED), -12128);
        fails(mi.mi_lo_lock(null, fd, 0n, SET, -3n, SHARED), -12127);
        fails(mi.mi_lo_lock(null, fd, 2n ** 62n, SET, 1n, SHARED), /whole number/);
        const whole = mi.mi_lo_open(null, handle, MI_LO_RDWR);
        fails(mi.mi_lo_lock(null, whole, 0n, SET, 1n, SHARED), -12126);
        fails(mi.mi_lo_unlock(null, whole, 0n, SET, 1n), -12126);
        mi.mi_lo_close(null, whole);
        mi.mi_lo_close(null, fd);
        fails(mi.mi_lo_lock(null, fd, 0n, SET, 1n, SHARED), /descriptor/);
        fails(mi.mi_lo_unlock(null, fd, 0n, SET, 1n), /descriptor/);
      });
      assert.deepEqual(held(), []);
    }));

  test('shared and update locks are released; an exclusive one is not', () =>
    inTransaction((fd, handle) => {
      const other = b.call(() => mi.mi_lo_open(null, handle, MI_LO_RDWR | MI_LO_LOCKRANGE));
      const lock = (offset, mode) => mi.mi_lo_lock(null, other, offset, SET, 1n, mode);
      a.call(() => {
        mi.mi_lo_open(null, handle, MI_LO_RDWR);
        mi.mi_lo_lock(null, fd, 2n, SET, 1n, EXCLUSIVE);
      });
      b.call(() => {
        assert.equal(lock(0n, SHARED), MI_OK);
        fails(lock(0n, EXCLUSIVE), -107);
      });
      a.call(() => {
        assert.equal(mi.mi_lo_unlock(null, fd, 0n, SET, 2n), MI_OK);
        fails(mi.mi_lo_unlock(null, fd, 2n, SET, 1n), /until COMMIT/);
      });
      assert.deepEqual(held(), ['X 2-2', 'U 3-']);
      b.call(() => {
        assert.equal(lock(0n, EXCLUSIVE), MI_OK);
        fails(lock(2n, SHARED), -107);
        fails(mi.mi_lo_open(null, handle, mi.MI_LO_RDONLY), -107);
      });
    }));

  test('the default open flags of an object can switch range locks on', () =>
    a.call(() => {
      const spec = newSpec();
      mi.mi_lo_specset_def_open_flags(spec, MI_LO_LOCKRANGE);
      const { fd, handle } = made('', MI_LO_RDWR, spec);
      assert.equal(mi.mi_lo_lock(null, fd, 0n, SET, 1n, SHARED), MI_OK);
      const whole = mi.mi_lo_open(null, handle, mi.MI_LO_LOCKALL);
      fails(mi.mi_lo_lock(null, whole, 0n, SET, 1n, SHARED), -12126);
    }));
});

test('open flags decide what a descriptor may do', () =>
  a.call(() => {
    const { handle } = made('abc');
    const open = (flags) => mi.mi_lo_open(null, handle, flags);
    for (const flags of [0, mi.MI_LO_RDONLY, mi.MI_LO_APPEND, mi.MI_LO_DIRTY_READ]) {
      fails(write(open(flags), 'x'), -12052);
      fails(mi.mi_lo_truncate(null, open(flags), 0n), -12052);
    }
    fails(mi.mi_lo_read(null, open(mi.MI_LO_WRONLY), Buffer.alloc(1), 1), -12051);
    for (const flags of [
      MI_LO_RDWR | mi.MI_LO_RDONLY,
      MI_LO_RDWR | mi.MI_LO_DIRTY_READ,
      0x4000,
      undefined,
    ]) {
      fails(open(flags), -12086);
    }
    write(open(mi.MI_LO_WRONLY | mi.MI_LO_APPEND), 'd');
    assert.equal(contents(handle), 'abcd');
    open(MI_LO_RDWR | mi.MI_LO_TRUNC);
    assert.equal(contents(handle), '');
  }));

test('short buffers, bad positions and the size limit change nothing', () =>
  a.call(() => {
    const spec = newSpec();
    mi.mi_lo_specset_maxbytes(spec, 4n);
    const { fd, handle } = made('abc', MI_LO_RDWR, spec);
    fails(mi.mi_lo_read(null, fd, Buffer.alloc(2), 3), /at least 3 bytes/);
    fails(mi.mi_lo_write(null, fd, Buffer.alloc(2), 3), /at least 3 bytes/);
    fails(mi.mi_lo_write(null, fd, Buffer.alloc(2), -1), /whole number/);
    fails(mi.mi_lo_seek(null, fd, -1n, CUR, ref()), -12037);
    fails(mi.mi_lo_truncate(null, fd, -1n), -12040);
    fails(write(fd, 'vwxyz'), /can hold 4 bytes/);
    assert.equal(mi.mi_lo_readwithseek(null, fd, Buffer.alloc(9), 9, 1n, SET), 2);
    assert.equal(mi.mi_lo_read(null, fd, Buffer.alloc(9), 9), 0);
    assert.equal(contents(handle), 'abc');
  }));

test('handles compare, travel as text, and are known to be stale', () =>
  a.call(() => {
    const { handle } = made('abc');
    const room = new Uint8Array(80);
    mi.mi_lo_copy(null, handle, null, MI_LO_RDWR, ref(room.subarray(4)));
    const copy = room.subarray(4);
    assert.equal(mi.mi_lo_from_buffer(null, copy, 1, Buffer.from('X')), 1);
    assert.deepEqual([contents(handle), contents(copy)], ['abc', 'Xbc']);
    assert.equal(mi.mi_lo_ptr_cmp(null, handle, copy), 1);
    assert.equal(
      mi.mi_lo_ptr_cmp(null, handle, mi.mi_lo_from_string(mi.mi_lo_to_string(handle))),
      0,
    );
    assert.equal(mi.mi_lo_from_string('abc'), null);

    assert.equal(mi.mi_lo_delete_immediate(null, copy), MI_OK);
    assert.deepEqual([mi.mi_lo_validate(null, handle), mi.mi_lo_validate(null, copy)], [MI_OK, 1]);
    fails(mi.mi_lo_open(null, copy, 0), /no large object/);
    mi.mi_lo_invalidate(null, handle);
    fails(mi.mi_lo_open(null, handle, 0), /not the handle/);
  }));

test('an object lasts while it is counted, open, or kept by its creator', () => {
  const exists = (handle) => b.call(() => mi.mi_lo_validate(null, handle)) === MI_OK;
  const creator = database.connect();
  const [counted, opened, kept, released] = creator.call(() =>
    Array.from({ length: 4 }, () => {
      const { fd, handle } = made('x');
      mi.mi_lo_close(null, fd);
      return handle;
    }),
  );
  creator.call(() => {
    fails(mi.mi_lo_decrefcount(null, counted), -12079);
    assert.equal(mi.mi_lo_increfcount(null, counted), 1);
    fails(mi.mi_lo_delete_immediate(null, counted), /count of 1/);
    assert.equal(mi.mi_lo_release(null, released), MI_OK);
  });
  b.call(() => mi.mi_lo_open(null, opened, 0));
  assert.deepEqual([counted, opened, kept, released].map(exists), [true, true, true, false]);
  creator.close();
  assert.deepEqual([counted, opened, kept].map(exists), [true, true, false]);
  assert.equal(
    a.call(() => mi.mi_lo_decrefcount(null, counted)),
    0,
  );
  assert.equal(exists(counted), false);
});

test('characteristics come from a specification or a PUT clause, and show in the status', () => {
  a.run('CREATE TABLE put (n INT, b BLOB) PUT b IN (space1) (EXTENT SIZE 64, KEEP ACCESS TIME)');
  a.call(() => {
    const spec = newSpec();
    fails(mi.mi_lo_colinfo_by_name(null, 'put.missing', spec), /no column/);
    fails(mi.mi_lo_specset_flags(spec, mi.MI_LO_ATTR_LOG | mi.MI_LO_ATTR_NO_LOG), /contradict/);
    assert.equal(mi.mi_lo_colinfo_by_name(null, 'informix.put.b', spec), MI_OK);
    mi.mi_lo_specset_estbytes(spec, 100n);
    const { fd, handle } = made('abc', MI_LO_RDWR, spec);
    mi.mi_lo_spec_free(null, spec);
    fails(mi.mi_lo_specget_flags(spec), /freed/);

    const change = newSpec();
    mi.mi_lo_specset_flags(change, mi.MI_LO_ATTR_LOG);
    mi.mi_lo_alter(null, handle, change);
    mi.mi_lo_utimes(null, handle, 10, 0, 20, 30);
    const stat = statOf(fd);
    const times = [mi.mi_lo_stat_atime, mi.mi_lo_stat_mtime_sec, mi.mi_lo_stat_mtime_usec];
    assert.deepEqual(
      times.map((time) => time(stat)),
      [10, 20, 30],
    );
    assert.equal(
      given((size) => mi.mi_lo_stat_size(stat, size)),
      3n,
    );
    const kept = mi.mi_lo_stat_cspec(stat);
    assert.equal(
      mi.mi_lo_specget_flags(kept),
      mi.MI_LO_ATTR_LOG | mi.MI_LO_ATTR_KEEP_LASTACCESS_TIME,
    );
    assert.equal(mi.mi_lo_specget_extsz(kept), 64);
    assert.equal(
      given((size) => mi.mi_lo_specget_estbytes(kept, size)),
      100n,
    );
    assert.equal(
      given((name) => mi.mi_lo_specget_sbspace(kept, name, 7)),
      'space1',
    );

    contents(handle);
    assert.ok(mi.mi_lo_stat_atime(statOf(fd)) > 10);
    assert.equal(mi.mi_lo_stat_mtime_sec(statOf(fd)), 20);
  });
});

test('parts of files become objects, and objects become files', () =>
  a.call(() => {
    const server = mi.MI_O_SERVER_FILE;
    fs.writeFileSync(join(database.folder, 'in'), '0123456789');
    const handle = ref<mi.MI_LO_HANDLE>();
    fails(mi.mi_lo_from_file(null, handle, 'missing', server, 0, -1, null), /missing/);
    const fd = mi.mi_lo_from_file(null, handle, 'in', server, 2, 3, null);
    mi.mi_lo_seek(null, fd, 0n, END, ref());
    assert.equal(mi.mi_lo_from_file_by_lofd(null, fd, 'in', server, 8, -1), MI_OK);

    const size = ref<number>();
    const name = mi.mi_lo_to_file(null, handle.value, 'out???.txt', server, size);
    assert.match(name, /^out[0-9a-f]{3}\.txt$/);
    assert.equal(name, mi.mi_lo_filename(null, handle.value, 'out???.txt'));
    fails(mi.mi_lo_to_file(null, handle.value, `${name}!`, server | mi.MI_O_EXCL, size), /exists/);
    mi.mi_lo_to_file(null, handle.value, `${name}!`, server | mi.MI_O_APPEND, size);
    assert.equal(fs.readFileSync(join(database.folder, name), 'utf8'), '2348923489');
    assert.equal(size.value, 5);
  }));
