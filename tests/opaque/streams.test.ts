import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as mi from '../../src/udr-api/index.ts';

test('a string stream works on a copy, and does not grow', () => {
  const data = Buffer.from('abcdef');
  const stream = mi.mi_stream_open_str(null, data, 5);
  const buffer = Buffer.alloc(8);
  assert.equal(mi.mi_stream_write(stream, 'XY', 2), 2);
  assert.equal(mi.mi_stream_eof(stream), mi.MI_FALSE);
  assert.equal(mi.mi_stream_read(stream, buffer, 8), 3);
  assert.equal(mi.mi_stream_eof(stream), mi.MI_TRUE);
  assert.equal(mi.mi_stream_get_error(stream), mi.MI_OK);
  assert.equal(mi.mi_stream_read(stream, buffer, 8), mi.MI_STREAM_EEOF);
  assert.equal(mi.mi_stream_write(stream, 'Z', 1), mi.MI_STREAM_EEOF);
  assert.equal(mi.mi_stream_get_error(stream), mi.MI_STREAM_EEOF);

  assert.equal(mi.mi_stream_seek(stream, -1n, mi.MI_LO_SEEK_END), mi.MI_OK);
  assert.equal(mi.mi_stream_write(stream, '123', 3), 1);
  assert.equal(mi.mi_stream_seek(stream, -5n, mi.MI_LO_SEEK_CUR), mi.MI_OK);
  assert.equal(buffer.toString('utf8', 0, mi.mi_stream_read(stream, buffer, 8)), 'XYcd1');
  assert.equal(data.toString(), 'abcdef');
  assert.equal(mi.mi_stream_open_str(null, data, 7), null);
});

test('a bad argument has its code, and moves nothing', () => {
  const stream = mi.mi_stream_open_str(null, 'abc', 3);
  const results = [
    mi.mi_stream_setpos(stream, 4n),
    mi.mi_stream_seek(stream, -1n, mi.MI_LO_SEEK_SET),
    mi.mi_stream_seek(stream, 1n, mi.MI_LO_SEEK_END),
    mi.mi_stream_write(stream, 'a', -1),
    mi.mi_stream_read(stream, new Uint8Array(1), 2),
    mi.mi_stream_length(stream, null),
  ];
  assert.deepEqual(new Set(results), new Set([mi.MI_STREAM_EBADARG]));
  assert.equal(mi.mi_stream_seek(stream, 0n, 9), mi.MI_STREAM_EWHENCE);
  assert.equal(mi.mi_stream_tell(stream), 0n);

  assert.equal(mi.mi_stream_close(stream), mi.MI_OK);
  for (const bad of [stream, null, {}]) {
    for (const name of ['close', 'eof', 'set_eof', 'get_error']) {
      assert.equal(mi[`mi_stream_${name}`](bad), mi.MI_STREAM_EBADARG);
    }
    assert.equal(mi.mi_stream_tell(bad), null);
  }
  assert.equal(mi.mi_stream_open_str(stream, 'again', 5), stream);
  assert.equal(mi.mi_stream_eof(stream), mi.MI_FALSE);
});

test('whole values pass through a class that moves a byte at a time and cannot seek', () => {
  const queue: mi.stream_operations = {
    write: (stream, buffer) => (mi.streamData<number[]>(stream).push(buffer[0]), 1),
    read(stream, buffer) {
      const bytes = mi.streamData<number[]>(stream);
      if (bytes.length === 0) return mi.MI_STREAM_EEOF;
      buffer[0] = bytes.shift();
      return 1;
    },
  };
  const stream = mi.mi_stream_init(queue, [], null);
  const [text, flag] = [mi.ref(), mi.ref()];
  assert.equal(mi.mi_streamwrite_string(stream, 'Zoë'), 8);
  assert.equal(mi.mi_streamwrite_boolean(stream, mi.MI_TRUE), 1);
  assert.equal(mi.mi_streamread_string(stream, text), 8);
  assert.equal(mi.mi_streamread_boolean(stream, flag), 1);
  assert.deepEqual([text.value, flag.value], ['Zoë', true]);
  assert.equal(mi.mi_streamread_real(stream, text), mi.MI_STREAM_EEOF);
  assert.equal(mi.mi_stream_eof(stream), mi.MI_TRUE);
  assert.equal(mi.mi_stream_setpos(stream, 0n), mi.MI_STREAM_ENIMPL);
  assert.equal(mi.mi_stream_length(stream, text), mi.MI_STREAM_ENIMPL);
});

test('a class that fails or answers nonsense gives MI_ERROR', () => {
  for (const answer of [mi.MI_ERROR, 99, 0.5, undefined]) {
    const stream = mi.mi_stream_init({ read: () => answer }, null);
    assert.equal(mi.mi_streamread_real(stream, mi.ref(null)), mi.MI_ERROR);
  }
});

test('a damaged length or text gives a code', () => {
  const read = (hex) => {
    const stream = mi.mi_stream_open_mi_lvarchar(null, Buffer.from(hex, 'hex'));
    return mi.mi_streamread_string(stream, mi.ref());
  };
  assert.equal(read('7fffffff61'), mi.MI_STREAM_EEOF);
  assert.equal(read('ffffffff61'), mi.MI_ERROR);
  assert.equal(read('00000001ff'), mi.MI_ERROR);
  assert.equal(read('00000000'), 4);
});
