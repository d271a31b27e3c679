import * as mi from 'scabbard-db/udr-api';

const NAMES = Object.entries(mi).filter(([name]) => /^MI_(STREAM_E|ERROR$)/.test(name));
const named = (code: number): string => NAMES.find(([, value]) => value === code)?.[0] ?? `${code}`;

export function save(path: string, row: mi.MI_ROW): string {
  const stream = mi.mi_stream_open_fio(null, path, mi.MI_O_WRONLY | mi.MI_O_TRUNC, 0o644);
  const result = mi.mi_streamwrite_row(stream, row);
  mi.mi_stream_close(stream);
  return result < 0 ? named(result) : 'saved';
}

export function restore(path: string): mi.MI_ROW {
  const [stream, row] = [mi.mi_stream_open_fio(null, path, mi.MI_O_RDONLY), mi.ref<mi.MI_ROW>()];
  const result = mi.mi_streamread_row(stream, row);
  if (result < 0 || !mi.mi_stream_eof(stream)) throw new Error(named(result));
  return row.value;
}

/** Writes text at a position counted from the end, or appends it. Gives what the file then holds. */
export function patch(path: string, back: number, text: string): string {
  let stream = mi.mi_stream_open_fio(null, path, back === 0 ? mi.MI_O_APPEND : mi.MI_O_RDWR);
  if (back > 0) mi.mi_stream_seek(stream, BigInt(-back), mi.MI_LO_SEEK_END);
  mi.mi_stream_write(stream, text, text.length);
  mi.mi_stream_close(stream);

  stream = mi.mi_stream_open_fio(null, path, mi.MI_O_RDONLY);
  const buffer = Buffer.alloc(100);
  const contents = buffer.toString('utf8', 0, mi.mi_stream_read(stream, buffer, 100));
  return `${contents} ${named(mi.mi_stream_write(stream, 'x', 1))}`;
}

/** Gives an object that has the contents of another twice. */
export function doubled(handle: mi.MI_LO_HANDLE): mi.MI_LO_HANDLE {
  const [stream, copy] = [mi.mi_stream_open_str(null, mi.mi_new_var(99), 99), mi.ref<Uint8Array>()];
  mi.mi_streamwrite_lo(stream, handle);
  mi.mi_streamwrite_lo(stream, handle);
  mi.mi_stream_setpos(stream, 0n);
  mi.mi_streamread_lo(stream, copy);
  const fd = mi.mi_lo_open(null, copy.value, mi.MI_LO_WRONLY | mi.MI_LO_APPEND);
  mi.mi_streamread_lo_by_lofd(stream, fd);
  mi.mi_lo_close(null, fd);
  return copy.value;
}
