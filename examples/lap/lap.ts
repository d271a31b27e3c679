/** An opaque type with every support function, written as a DataBlade would be. See register.sql. */
import * as mi from 'scabbard-db/udr-api';
import { checked, decode, encode, FIXED_BYTES, fromFields, readLap } from './lap-value.ts';
import { refuse, toFields, writeLap, type Lap } from './lap-value.ts';

// Text in SQL: (3, 212.5, Ana, 1:31.250)

export function lap_input(text: string): Uint8Array {
  const [, fields = ''] = /^\s*\((.*)\)\s*$/s.exec(text) ?? [];
  return encode(fromFields(fields.split(',')));
}

export function lap_output(value: Uint8Array): string {
  return `(${toFields(decode(value)).join(', ')})`;
}

// Text in files: 3;212.5;Ana;1:31.250

export function lap_import(text: mi.mi_lvarchar): Uint8Array {
  return encode(fromFields(mi.mi_lvarchar_to_string(text).split(';')));
}

export function lap_export(value: Uint8Array): mi.mi_lvarchar {
  return mi.mi_string_to_lvarchar(toFields(decode(value)).join(';'));
}

// Binary on the wire: the number, the speed, the time, and then the name in the client's encoding.

export function lap_send(value: Uint8Array): mi.mi_lvarchar {
  const { number, speed, driver, time } = decode(value);
  const nameBytes = Buffer.byteLength(driver);
  // No encoding takes more than twice the bytes that UTF-8 does.
  const message = mi.mi_new_var(FIXED_BYTES + 2 * nameBytes);
  let rest = mi.mi_put_integer(mi.mi_get_vardata(message), number);
  rest = mi.mi_put_real(rest, speed);
  rest = mi.mi_put_interval(rest, time);
  rest = mi.mi_put_string(mi.ref(rest), driver, nameBytes);
  if (!rest) refuse(`The client's encoding cannot spell the driver of lap ${number}.`);
  mi.mi_set_varlen(message, mi.mi_get_varlen(message) - rest.length);
  return message;
}

export function lap_receive(message: mi.mi_lvarchar): Uint8Array {
  const [number, speed] = [mi.ref<number>(), mi.ref<number>()];
  const [driver, time] = [mi.ref<string>(), mi.ref<mi.ExactValue>()];
  let rest = mi.mi_get_integer(mi.mi_get_vardata(message), number);
  rest = mi.mi_get_real(rest, speed);
  rest = mi.mi_get_interval(rest, time);
  rest = mi.mi_get_string(mi.ref(rest), driver, rest?.length ?? 0);
  if (!rest) refuse('These bytes are not a lap.');
  return encode(
    checked({ number: number.value, speed: speed.value, driver: driver.value, time: time.value }),
  );
}

// Binary in bulk: the stored form, which no client's encoding changes.

export function lap_exportbin(value: Uint8Array): mi.mi_lvarchar {
  return mi.mi_var_copy(value);
}

export function lap_importbin(bytes: Uint8Array): Uint8Array {
  return encode(checked(decode(bytes)));
}

// Streams

export function lap_streamwrite(stream: mi.MI_STREAM, value: Uint8Array): number {
  return writeLap(stream, decode(value));
}

export function lap_streamread(stream: mi.MI_STREAM, value: mi.Ref<Uint8Array | null>): number {
  const lap = mi.ref<Lap>();
  const result = readLap(stream, lap);
  if (result >= 0) value.value = encode(checked(lap.value));
  return result;
}

/** Sends laps through a stream and back. The server calls the two functions above for each. */
export function lap_echo(laps: mi.MI_COLLECTION): mi.MI_COLLECTION {
  const stream = mi.mi_stream_open_mi_lvarchar(null, mi.mi_new_var(64 * 1024));
  const copy = mi.ref<mi.MI_COLLECTION>();
  if (mi.mi_streamwrite_collection(stream, laps) < 0)
    refuse('These laps do not fit in the stream.');
  mi.mi_stream_seek(stream, 0n, mi.MI_LO_SEEK_SET);
  if (mi.mi_streamread_collection(stream, copy) < 0) refuse('The laps cannot be read back.');
  mi.mi_stream_close(stream);
  return copy.value;
}

// Storing: the table lap_counts always knows how many laps of each driver are stored.

function count(value: Uint8Array, change: number): void {
  const { driver } = decode(value);
  const known = mi.execute('UPDATE lap_counts SET laps = laps + ? WHERE driver = ?', [
    change,
    driver,
  ]);
  if (known === 0) mi.execute('INSERT INTO lap_counts VALUES (?, ?)', [driver, change]);
}

export function lap_assign(value: Uint8Array): Uint8Array {
  count(value, 1);
  return value;
}

export function lap_destroy(value: Uint8Array): void {
  count(value, -1);
}

export function lap_update(old: Uint8Array, value: Uint8Array): Uint8Array {
  if (decode(old).driver === decode(value).driver) return value;
  lap_destroy(old);
  return lap_assign(value);
}

/** A lap holds no large object, so its list is empty. */
export function lap_lohandles(): mi.MI_LO_LIST | null {
  const list = mi.ref<mi.MI_LO_LIST | null>(null);
  mi.mi_lo_lolist_create(null, 0, [], list);
  return list.value;
}

// Order: by time alone. So equal laps may differ in their bytes, and need a hash of their own.

const ticks = (value: Uint8Array): number => Number(mi.ticksOf(decode(value).time));

export const lap_hash = (value: Uint8Array): number => ticks(value) % 2 ** 31;
export const lap_compare = (a: Uint8Array, b: Uint8Array): number => Math.sign(ticks(a) - ticks(b));
export const lap_equal = (a: Uint8Array, b: Uint8Array): boolean => ticks(a) === ticks(b);
export const lap_notequal = (a: Uint8Array, b: Uint8Array): boolean => ticks(a) !== ticks(b);
export const lap_lt = (a: Uint8Array, b: Uint8Array): boolean => ticks(a) < ticks(b);
export const lap_le = (a: Uint8Array, b: Uint8Array): boolean => ticks(a) <= ticks(b);
export const lap_gt = (a: Uint8Array, b: Uint8Array): boolean => ticks(a) > ticks(b);
export const lap_ge = (a: Uint8Array, b: Uint8Array): boolean => ticks(a) >= ticks(b);
