/** A type whose every form tells which function made it. */
import * as mi from 'scabbard-db/udr-api';

const note = (text: string): void => void mi.sqlWarning(text);

export const word = mi.defineType<string>({
  name: 'word',
  alignment: 8,
  parse: (text) => text,
  print: (text) => text,
  compare: (a, b) => a.length - b.length,
  hash: (text) => text.length - 2 ** 31,
  send: (text) => Buffer.from(`sent ${text}`),
  receive: (bytes) => `received ${Buffer.from(bytes)}`,
  export: (text) => `exported ${text}`,
  import: (text) => `imported ${text}`,
  exportbin: (text) => Buffer.from(`bulk ${text}`),
  importbin: (bytes) => `from ${Buffer.from(bytes)}`,
  streamwrite: (stream, text) => mi.mi_streamwrite_string(stream, `streamed ${text}`),
  streamread: (stream, value) => mi.mi_streamread_string(stream, value),
  assign: (text) => text.toUpperCase(),
  update: (old, text) => `${old} then ${text}`,
  destroy: (text) => note(`destroyed ${text}`),
});

/** Refers to a large object, which the server keeps for as long as a row holds the value. */
export const attachment = mi.defineType<Uint8Array>({
  name: 'attachment',
  length: mi.MI_LO_SIZE,
  parse: (text) => mi.queryValue<Uint8Array>('SELECT ?::LVARCHAR::CLOB', [text])!,
  print(handle) {
    const status = mi.ref<mi.MI_LO_STAT>();
    const fd = mi.mi_lo_open(null, handle, mi.MI_LO_RDONLY);
    mi.mi_lo_stat(null, fd, status);
    mi.mi_lo_close(null, fd);
    return `${mi.mi_lo_stat_refcnt(status.value)} references`;
  },
  encode: (handle) => handle,
  decode: (bytes) => bytes,
  lohandles: (handle) => [handle],
});

export const echo = mi.defineFunction({
  name: 'echo',
  args: [mi.sql.named<mi.MI_COLLECTION>('LIST(word NOT NULL)')],
  returns: mi.sql.named<mi.MI_COLLECTION>('LIST(word NOT NULL)'),
  run(words) {
    const stream = mi.mi_stream_open_mi_lvarchar(null, mi.mi_new_var(100));
    const copy = mi.ref<mi.MI_COLLECTION>();
    mi.mi_streamwrite_collection(stream, words);
    mi.mi_stream_setpos(stream, 0n);
    mi.mi_streamread_collection(stream, copy);
    return copy.value;
  },
});
