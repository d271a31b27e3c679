/**
 * A lap of a race: its number, the top speed, the driver and the time. It is stored as an integer, a
 * real, a string and an interval, each as the `mi_streamwrite_*` functions write it.
 */
import * as mi from 'scabbard-db/udr-api';

export interface Lap {
  readonly number: number;
  readonly speed: number;
  readonly driver: string;
  readonly time: mi.ExactValue;
}

const TIME_TYPE = 'INTERVAL MINUTE(3) TO FRACTION(3)';

/** Of all that a lap holds but the driver's name. That has its length before it. */
export const FIXED_BYTES = 2 * mi.sizeof.mi_integer + mi.sizeof.mi_real + mi.sizeof.mi_interval;

export function refuse(message: string): never {
  return mi.mi_db_error_raise(null, mi.MI_EXCEPTION, message);
}

/** Whatever a client sends passes through here, so every stored lap can be printed and read again. */
export function checked(lap: Lap): Lap {
  const { number, speed, driver, time } = lap;
  if (!Number.isInteger(number) || number < 1 || number > 9999)
    refuse('A lap has a number from 1 to 9999.');
  if (!(speed >= 0 && speed < 10_000)) refuse('A lap has a speed from 0 to below 10000.');
  if (!/^[^,;()]+$/.test(driver) || driver !== driver.trim()) {
    refuse('A lap has a driver, whose name has none of , ; ( ) and no blanks around it.');
  }
  if (time.typeName !== TIME_TYPE) refuse(`The time of a lap is an ${TIME_TYPE}.`);
  return lap;
}

export function fromFields(fields: readonly string[]): Lap {
  const [number, speed, driver, time, further] = fields.map((field) => field.trim());
  if (!number || !speed || !driver || !time || further !== undefined) {
    refuse("A lap is written like '(3, 212.5, Ana, 1:31.250)'.");
  }
  return checked({
    number: Number(number),
    speed: Number(speed),
    driver,
    time: mi.mi_string_to_interval(time, TIME_TYPE),
  });
}

export function toFields({ number, speed, driver, time }: Lap): string[] {
  // The fewest digits that are read as the same real.
  const speeds = [6, 7, 8, 9].map((digits) => Number(speed.toPrecision(digits)));
  return [number, speeds.find((each) => Math.fround(each) === speed), driver, time].map(String);
}

/** Runs stream functions until one fails. Gives its code, or else the bytes that all have moved. */
function inTurn(...steps: (() => number)[]): number {
  let total = 0;
  for (const step of steps) {
    const result = step();
    if (result < 0) return result;
    total += result;
  }
  return total;
}

export function writeLap(stream: mi.MI_STREAM | null, lap: Lap): number {
  return inTurn(
    () => mi.mi_streamwrite_integer(stream, lap.number),
    () => mi.mi_streamwrite_real(stream, lap.speed),
    () => mi.mi_streamwrite_string(stream, lap.driver),
    () => mi.mi_streamwrite_interval(stream, lap.time),
  );
}

export function readLap(stream: mi.MI_STREAM | null, lap: mi.Ref<Lap>): number {
  const [number, speed] = [mi.ref<number>(), mi.ref<number>()];
  const [driver, time] = [mi.ref<string>(), mi.ref<mi.ExactValue>()];
  const result = inTurn(
    () => mi.mi_streamread_integer(stream, number),
    () => mi.mi_streamread_real(stream, speed),
    () => mi.mi_streamread_string(stream, driver),
    () => mi.mi_streamread_interval(stream, time),
  );
  lap.value = { number: number.value, speed: speed.value, driver: driver.value, time: time.value };
  return result;
}

export function encode(lap: Lap): Uint8Array {
  const value = mi.mi_new_var(FIXED_BYTES + Buffer.byteLength(lap.driver));
  const stream = mi.mi_stream_open_mi_lvarchar(null, value);
  if (writeLap(stream, lap) < 0) refuse('This lap cannot be stored.');
  mi.mi_stream_close(stream);
  return value;
}

export function decode(value: Uint8Array): Lap {
  const stream = mi.mi_stream_open_mi_lvarchar(null, value);
  const lap = mi.ref<Lap>();
  if (readLap(stream, lap) !== mi.mi_get_varlen(value)) refuse('These bytes are not a lap.');
  mi.mi_stream_close(stream);
  return lap.value;
}
