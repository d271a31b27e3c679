/** The ways in which a port from C may stand in for a pointer, and the less used accessors. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import * as mi from '../../src/udr-api/index.ts';
import { host } from '../../src/udr-api/internal/host.ts';
import { atPlace } from '../../src/udr-api/internal/stored-place.ts';
import { newDatabase } from '../large-objects/support.ts';

const { ref } = mi;
const session = newDatabase().connect();
after(() => session.close());

const inRoutine = (name: string, body: () => void) => test(name, () => session.call(body));
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const text = (bytes) => Buffer.from(bytes).toString();

test('a value to be written may come in a cell, and a whole number in either width', () => {
  const second = mi.mi_string_to_interval('1', 'second to second');
  for (const [type, value, bytes] of [
    ['int8', 5, '0000000000000005'],
    ['bigint', ref(-2), 'fffffffffffffffe'],
    ['integer', 5n, '00000005'],
    ['real', ref(1.5), '3fc00000'],
    ['interval', ref(second), `02aa20ff00010005${'1'.padEnd(32, '0')}`],
  ]) {
    const [buffer, streamed] = [0, 1].map(() => new Uint8Array(bytes.length / 2));
    assert.equal(mi[`mi_put_${type}`](buffer, value).length, 0);
    mi[`mi_streamwrite_${type}`](mi.mi_stream_open_mi_lvarchar(null, streamed), value);
    assert.deepEqual([hex(buffer), hex(streamed)], [bytes, bytes]);
  }
  const room = new Uint8Array(8);
  for (const inexact of [1.5, 2 ** 53, ref(null)])
    assert.equal(mi.mi_put_int8(room, inexact), null);
  assert.equal(mi.mi_put_integer(room, 2n ** 31n), null);
});

test('a char * may be a string or bytes to read, and bytes or a cell to fill', () => {
  const buffer = new Uint8Array(4);
  mi.mi_put_string(mi.mi_put_bytes(buffer, 'ab', 2), Buffer.from('cd'), 2);
  const [empty, held] = [ref(), ref(new Uint8Array(3))];
  mi.mi_get_bytes(mi.mi_get_bytes(buffer, empty, 1), held, 3);
  assert.deepEqual([text(empty.value), text(held.value)], ['a', 'bcd']);
  assert.equal(mi.mi_get_bytes(buffer, held, 4), null);

  const stream = mi.mi_stream_open_str(null, 'abcd', 4);
  const [tail, nothing] = [ref(), ref(null)];
  assert.equal(mi.mi_stream_seek(stream, ref(-3), mi.MI_LO_SEEK_END), mi.MI_OK);
  assert.equal(mi.mi_stream_read(stream, tail, 9), 3);
  assert.equal(mi.mi_stream_read(stream, nothing, 9), mi.MI_STREAM_EEOF);
  assert.deepEqual([text(tail.value), nothing.value], ['bcd', null]);
});

test('a stream reader fills the memory that its double pointer points to already', () => {
  const stream = mi.mi_stream_open_str(null, Buffer.from('3fc00000', 'hex'), 4);
  const [start, real] = [ref(), ref(0)];
  const pointer = ref(real);
  mi.mi_stream_getpos(stream, start);
  assert.equal(mi.mi_streamread_real(stream, pointer), 4);
  assert.deepEqual([pointer.value === real, real.value], [true, 1.5]);
  assert.equal(mi.mi_stream_setpos(stream, start), mi.MI_OK);
  assert.equal(mi.mi_stream_tell(stream), 0n);
});

inRoutine('the large-object functions take cells for their pointers', () => {
  const [spec, handle, read] = [ref(null), ref(null), ref()];
  mi.mi_lo_spec_init(null, spec);
  mi.mi_lo_specset_sbspace(spec, 'sb');
  const name = new Uint8Array(4).fill(1);
  assert.equal(mi.mi_lo_specget_sbspace(spec, name, 4), mi.MI_OK);
  assert.equal(hex(name), '73620001');

  assert.equal(
    mi.mi_lo_write(null, mi.mi_lo_create(null, spec, mi.MI_LO_RDWR, handle), 'abc', 3),
    3,
  );
  const fd = mi.mi_lo_open(null, handle, mi.MI_LO_RDONLY | mi.LO_LOCKRANGE);
  const range = [ref(5n), mi.MI_LO_SEEK_SET, ref(2n)];
  assert.equal(mi.mi_lo_lock(null, fd, ...range, mi.MI_LO_SHARED_MODE), mi.MI_OK);
  assert.equal(mi.mi_lo_readwithseek(null, fd, read, 9, ref(1n), mi.MI_LO_SEEK_SET), 2);
  assert.equal(text(read.value), 'bc');
});

inRoutine('a jump may be a bigint, or null for none', () => {
  const connection = mi.mi_open(null, null, null);
  const type = mi.mi_typestring_to_id(connection, 'list(integer not null)');
  const cursor = mi.mi_collection_open(connection, mi.mi_collection_create(connection, type));
  for (const n of [7, 8, 9])
    mi.mi_collection_insert(connection, cursor, n, mi.MI_CURSOR_LAST, null);
  const element = ref();
  mi.mi_collection_fetch(connection, cursor, mi.MI_CURSOR_ABSOLUTE, 2n, element);
  assert.equal(element.value, 8);
});

inRoutine('values become text and back', () => {
  assert.equal(mi.mi_string_to_date('01/02/1900'), 2);
  assert.equal(mi.mi_date_to_string(2), '01/02/1900');
  const money = mi.mi_string_to_money('-1.5');
  assert.deepEqual(
    [mi.mi_money_to_string(money), mi.mi_decimal_to_string(money)],
    ['-$1.50', '-1.50'],
  );
  const noon = mi.mi_string_to_datetime('12:00', 'hour to minute');
  assert.equal(mi.mi_datetime_to_string(noon), '12:00');
  assert.equal(mi.mi_interval_to_string(mi.mi_string_to_interval('2 03', 'day to hour')), '2 03');
  assert.throws(() => mi.mi_interval_to_string(noon), /Expected an mi_interval/);
});

inRoutine("each of MI_FPARAM's setters changes its getter and no other", () => {
  const fp = mi.mi_fparam_allocate(1);
  mi.mi_fp_setnargs(fp, 3);
  mi.mi_fp_setnrets(fp, 2);
  assert.deepEqual([mi.mi_fp_nargs(fp), mi.mi_fp_nrets(fp)], [3, 2]);

  const sizes = ['arglen', 'argprec', 'argscale', 'retlen', 'retprec', 'retscale'];
  sizes.forEach((size, at) => mi[`mi_fp_set${size}`](fp, 1, 10 + at));
  const connection = mi.mi_open(null, null, null);
  const [date, real] = ['date', 'real'].map((name) => mi.mi_typestring_to_id(connection, name));
  mi.mi_fp_setargtype(fp, 1, date);
  mi.mi_fp_setrettype(fp, 1, real);
  assert.deepEqual(
    sizes.map((size) => mi[`mi_fp_${size}`](fp, 1)),
    [10, 11, 12, 13, 14, 15],
  );
  assert.equal(mi.mi_typeid_equals(mi.mi_fp_argtype(fp, 1), date), mi.MI_TRUE);
  assert.equal(mi.mi_typeid_equals(mi.mi_fp_rettype(fp, 1), real), mi.MI_TRUE);

  mi.mi_fp_setfuncid(fp, 41);
  mi.mi_fp_setcolid(fp, 4);
  mi.mi_fp_setargisnull(fp, 2, mi.MI_TRUE);
  assert.deepEqual([mi.mi_fp_getfuncid(fp), mi.mi_fp_getcolid(fp)], [41, 4]);
  assert.deepEqual(
    [0, 1, 2].map((at) => mi.mi_fp_argisnull(fp, at)),
    [0, 0, 1],
  );
  assert.throws(() => mi.mi_fp_argisnull(fp, 3), /none is at 3/);
});

inRoutine('mi_query_finish drops unread rows, and runs the statements that follow', () => {
  const connection = mi.mi_open(null, null, null);
  const script = 'SELECT tabid FROM systables; CREATE TEMP TABLE t (n INTEGER)';
  mi.mi_exec(connection, script, mi.MI_QUERY_BINARY);
  mi.mi_get_result(connection);
  const id = ref();
  assert.equal(
    mi.mi_value_by_name(mi.mi_next_row(connection, ref()), 'TABID', id),
    mi.MI_NORMAL_VALUE,
  );
  assert.equal(mi.mi_query_finish(connection), mi.MI_OK);
  assert.equal(mi.mi_get_result(connection), mi.MI_NO_MORE_RESULTS);
  assert.equal(mi.execute('INSERT INTO t VALUES (1)'), 1);
});

inRoutine('mi_td_cast_get finds a cast by type descriptors', () => {
  const connection = mi.mi_open(null, null, null);
  const [integer, date] = ['integer', 'date'].map((name) =>
    mi.mi_typestring_to_typedesc(connection, name),
  );
  const [status, error] = [ref(), ref()];
  const lvarchar = mi.mi_typestring_to_typedesc(connection, 'lvarchar');
  const cast = mi.mi_td_cast_get(connection, date, lvarchar, status);
  assert.equal(status.value, mi.MI_SYSTEM_CAST);
  assert.equal(mi.mi_routine_exec(connection, cast, error, 2), '01/02/1900');
  assert.equal(mi.mi_td_cast_get(connection, integer, integer, status), null);
  assert.equal(status.value, mi.MI_NOP_CAST);
});

test('cursors that a routine never closes do not pile up, and can still be read', () => {
  const read = (rows) => [...rows].map(([n]) => n);
  const late = session.call(() => {
    const all = Array.from({ length: 300 }, (_, n) => mi.query('SELECT ?', [n]));
    assert.ok(host().runner.cursors.size < 100);
    assert.deepEqual([read(all[0]), read(all[200]), read(all[299])], [[0], [200], [299]]);
    return all[201];
  });
  assert.throws(() => session.call(() => read(late)), { sqlcode: -400 });
});

test("a column's PUT characteristics follow it through RENAME, and go with it", () => {
  const sbspaceOf = (column: number) =>
    session.call(() => {
      const [spec, name] = [ref(null), ref()];
      mi.mi_lo_spec_init(null, spec);
      atPlace({ table: 'charts' }, () => mi.mi_lo_colinfo_by_ids(null, null, column, spec.value));
      mi.mi_lo_specget_sbspace(spec.value, name);
      return name.value;
    });
  session.run('CREATE TABLE charts (a BLOB, b CLOB) PUT A IN (one) (LOG), b IN (two)');
  session.run('RENAME COLUMN charts.a TO image');
  assert.deepEqual([0, 1].map(sbspaceOf), ['one', 'two']);
  session.run('ALTER TABLE charts DROP b');
  session.run('ALTER TABLE charts ADD b CLOB');
  assert.deepEqual([0, 1].map(sbspaceOf), ['one', '']);
});
