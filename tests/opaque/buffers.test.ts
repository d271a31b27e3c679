import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as mi from '../../src/udr-api/index.ts';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const digits = (text) => text.padEnd(32, '0');

/** Each value with its bytes, worked out from IEEE 754 and from the layouts in the manual. */
const SAMPLES = {
  smallint: [-2, 'fffe'],
  integer: [0x01020304, '01020304'],
  bigint: [-(2n ** 63n), '8000000000000000'],
  int8: [2n ** 40n, '0000010000000000'],
  real: [-1.5, 'bfc00000'],
  double_precision: [0.1, '3fb999999999999a'],
  date: [36_525, '00008ead'],
  decimal: [mi.mi_string_to_decimal('-0.0125'), `20ff0000fffe${digits('125')}`],
  money: [mi.mi_string_to_money('$1,200.50'), `200200010003${digits('12005')}`],
  // 14 digits from YEAR (0) to SECOND (10); one day and one second are 8,640,100,000 ticks.
  datetime: [
    mi.mi_string_to_datetime('1970-01-02 00:00:01', 'datetime year to second'),
    `0e0a20ff00010009${digits('86401')}`,
  ],
  // 5 digits from YEAR (0) to MONTH (2); 14 months.
  interval: [
    mi.mi_string_to_interval('-1-02', 'interval year(3) to month'),
    `050220ff00000001${digits('14')}`,
  ],
};

const shown = (value) => `${value?.typeName ?? typeof value} ${value}`;

for (const [name, [value, bytes]] of Object.entries(SAMPLES)) {
  const size = bytes.length / 2;
  const [put, get] = [mi[`mi_put_${name}`], mi[`mi_get_${name}`]];

  test(`${name} is written and read at every alignment`, () => {
    assert.equal(mi.sizeof[`mi_${name}`], size);
    for (let offset = 0; offset < 8; offset++) {
      const whole = new Uint8Array(offset + size + 1).fill(0xaa);
      assert.equal(put(whole.subarray(offset), value).byteOffset, offset + size);
      assert.equal(hex(whole), `${'aa'.repeat(offset)}${bytes}aa`);
      const cell = mi.ref();
      assert.equal(get(whole.subarray(offset), cell).byteOffset, offset + size);
      assert.equal(shown(cell.value), shown(value));
    }
  });

  test(`${name} gives null for a short buffer or a bad argument, and changes nothing`, () => {
    const [short, room, cell] = [new Uint8Array(size - 1), new Uint8Array(size), mi.ref('kept')];
    const results = [put(short, value), put(null, value), put(room, null), put(room, 'x')];
    results.push(get(short, cell), get(null, cell), get(Buffer.from(bytes, 'hex'), null));
    assert.deepEqual(new Set(results), new Set([null]));
    assert.deepEqual(new Set([...short, ...room]), new Set([0]));
    assert.equal(cell.value, 'kept');
  });

  test(`${name} has the same bytes in a stream, and is never read in part`, () => {
    const suffix = name === 'double_precision' ? 'double' : name;
    const [write, read] = [mi[`mi_streamwrite_${suffix}`], mi[`mi_streamread_${suffix}`]];
    const data = mi.mi_new_var(2 * size - 1);
    const stream = mi.mi_stream_open_mi_lvarchar(null, data);
    assert.equal(write(stream, value), size);
    assert.equal(hex(data.subarray(0, size)), bytes);
    assert.equal(write(stream, 'x'), mi.MI_STREAM_EBADARG);
    assert.equal(write(stream, value), mi.MI_STREAM_EEOF);

    const cell = mi.ref(null);
    mi.mi_stream_setpos(stream, 0n);
    assert.equal(read(stream, null), mi.MI_STREAM_EBADARG);
    assert.equal(read(stream, cell), size);
    assert.equal(read(stream, cell), mi.MI_STREAM_EEOF);
    assert.equal(shown(cell.value), shown(value));
    assert.equal(mi.mi_stream_tell(stream), BigInt(size));
    mi.mi_stream_close(stream);
    assert.equal(read(stream, cell), mi.MI_STREAM_EBADARG);
  });
}

test('a number that does not fit its type is refused', () => {
  const room = new Uint8Array(24);
  assert.equal(mi.mi_put_smallint(room, 32_768), null);
  assert.equal(mi.mi_put_integer(room, 1.5), null);
  assert.equal(mi.mi_put_int8(room, 2n ** 63n), null);
  assert.equal(mi.mi_put_real(room, 1e39), null);
  assert.equal(mi.mi_put_date(room, 3_000_000), null);
  assert.equal(mi.mi_put_interval(room, SAMPLES.datetime[0] as never), null);
});

test('every qualifier survives', () => {
  const room = new Uint8Array(24);
  const cell = mi.ref();
  const cases = [
    ['interval', 'day(9) to fraction(5)', '-999999999 23:59:59.99999'],
    ['interval', 'fraction to fraction(2)', '.25'],
    ['interval', 'hour to hour', '0'],
    ['datetime', 'year to fraction(5)', '0001-01-01 00:00:00.00001'],
    ['datetime', 'month to day', '02-29'],
    ['datetime', 'fraction to fraction(4)', '.1234'],
  ];
  for (const [kind, qualifier, text] of cases) {
    const value = mi[`mi_string_to_${kind}`](text, qualifier);
    assert.ok(mi[`mi_put_${kind}`](room, value) && mi[`mi_get_${kind}`](room, cell), qualifier);
    assert.equal(shown(cell.value), shown(value));
    assert.ok(String(cell.value).endsWith(text));
  }
});

test('damaged bytes give null, or else a value that is written as those very bytes', () => {
  for (const name of ['decimal', 'money', 'datetime', 'interval']) {
    const original = Buffer.from(SAMPLES[name][1], 'hex');
    let refused = 0;
    for (let bit = 0; bit < original.length * 8; bit++) {
      const damaged = Buffer.from(original);
      damaged[bit >> 3] ^= 1 << (bit & 7);
      const [cell, again] = [mi.ref(), Buffer.alloc(original.length)];
      if (!mi[`mi_get_${name}`](damaged, cell)) refused++;
      else if (mi[`mi_put_${name}`](again, cell.value)) assert.equal(hex(again), hex(damaged));
      else assert.fail(`${name} with bit ${bit} changed was read but cannot be written`);
    }
    assert.ok(refused > 0);
  }
});

test('a string advances the buffer by its bytes, and leaves the cell that holds the buffer', () => {
  const room = new Uint8Array(8).fill(0xaa);
  const [indirect, text] = [mi.ref(room), mi.ref<string>()];
  assert.equal(mi.mi_put_string(indirect, 'Zoë!', 4).byteOffset, 4);
  assert.equal(hex(room), '5a6fc3abaaaaaaaa');
  assert.equal(indirect.value, room);
  assert.equal(mi.mi_get_string(indirect, text, 4).byteOffset, 4);
  assert.equal(text.value, 'Zoë');

  assert.equal(mi.mi_put_string(indirect, 'ab', 6).byteOffset, 6);
  assert.equal(hex(room), '616200000000aaaa');
  mi.mi_get_string(indirect, text, 6);
  assert.equal(text.value, 'ab');

  assert.equal(mi.mi_put_string(indirect, 'Zoë', 3), null);
  assert.equal(mi.mi_put_string(indirect, 'nine char', 9), null);
  assert.equal(mi.mi_put_string(indirect, 'a', -1), null);
  assert.equal(mi.mi_get_string(mi.ref(Uint8Array.of(0xff)), text, 1), null);
});

test('bytes and handles are copied', () => {
  const [room, back, handle] = [new Uint8Array(75), new Uint8Array(2), new Uint8Array(72).fill(7)];
  const cell = mi.ref();
  assert.equal(
    mi.mi_put_lo_handle(mi.mi_put_bytes(room, Uint8Array.of(1, 2, 3), 2), handle).length,
    1,
  );
  assert.equal(mi.mi_get_lo_handle(mi.mi_get_bytes(room, back, 2), cell).length, 1);
  assert.deepEqual([hex(back), cell.value], ['0102', handle]);
  assert.equal(mi.mi_get_bytes(room, back, 3), null);
  assert.equal(mi.mi_put_lo_handle(room, back), null);
});

test('a Float64Array can be laid over aligned data, and writes through to the value', () => {
  for (let offset = 0; offset < 8; offset++) {
    const value = new Uint8Array(24).subarray(offset, offset + 16);
    value.set(new Uint8Array(Float64Array.of(1.5, -2).buffer));
    const data = mi.mi_get_vardata_align(value, 8);
    const numbers = new Float64Array(data.buffer, data.byteOffset, 2);
    assert.deepEqual([...numbers], [1.5, -2]);
    numbers[0] = 7;
    assert.deepEqual([...new Float64Array(mi.mi_var_copy(value).buffer)], [7, -2]);
  }
  assert.throws(() => mi.mi_get_vardata_align(mi.mi_new_var(8), 3), /1, 2, 4 or 8/);
});

test('a varying value changes its length and its memory', () => {
  const value = mi.mi_string_to_lvarchar('héllo');
  mi.mi_set_varlen(value, 3);
  assert.equal(mi.mi_lvarchar_to_string(value), 'hé');
  const adopted = Buffer.from('world');
  mi.mi_set_varptr(value, adopted);
  mi.mi_set_varlen(value, 5);
  adopted[0] = 0x57;
  assert.equal(mi.mi_lvarchar_to_string(value), 'World');
  mi.mi_set_vardata(value, 'earthly');
  assert.equal(mi.mi_lvarchar_to_string(value), 'earth');
  assert.equal(mi.mi_get_varlen('é'), 2);
  assert.throws(() => mi.mi_set_vardata(value, 'few'), /buffer of 5 bytes/);
  assert.throws(() => mi.mi_var_to_buffer(value, new Uint8Array(4)), /buffer of 5 bytes/);
  assert.throws(() => mi.mi_new_var(-1), /length in bytes/);
});
