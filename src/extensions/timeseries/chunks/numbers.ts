/**
 * A lossless code for a run of doubles. The first byte says which of two forms follows.
 *
 * 0 to 15: each number is a whole number divided by 10 to this power, as measurements mostly are.
 *
 *     signed    the first whole number
 *     signed    the least difference between neighbours
 *     unsigned  the step: what divides every difference's excess over the least; 0 if none has any
 *     byte      only with a step: how many bits an excess has, when divided by the step
 *     bits      those quotients, lowest bit first
 *
 * 255: any doubles. Each one's bits are XORed with those of the one before, and only the low bytes
 * up to the last that is not zero are kept, lowest first. Before each pair of numbers, one byte
 * has their two lengths, the first in its low half.
 */
import { damaged, type Reader, type Writer } from './bytes.ts';

const ANY_DOUBLES = 255;
/** Written out, since `10 ** n` need not be exact. */
const POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
/** Leaves room for differences of differences to be exact. */
const LARGEST_WHOLE = 2 ** 50;
/** With the seven bits that may be left over from the one before, a quotient fits a double. */
const WIDEST_QUOTIENT = 45;

const scratch = new DataView(new ArrayBuffer(8));
let spare = new Float64Array(0);

export function writeNumbers(out: Writer, values: readonly number[]): void {
  const exponent = decimalExponent(values);
  if (exponent === undefined || !writeDecimals(out, values, exponent)) writeDoubles(out, values);
}

/** Of `count` numbers, those from `start` up to `end`. It reads no further than it needs to. */
export function readNumbers(input: Reader, count: number, start = 0, end = count): Float64Array {
  const form = input.byte();
  const values = new Float64Array(end - start);
  if (form === ANY_DOUBLES) {
    readDoubles(input, values, start);
  } else {
    const power = POWERS[form] ?? damaged(`${form} is no form of numbers`);
    readDecimals(input, count, values, start, power);
  }
  return values;
}

function isWholeAt(value: number, power: number): boolean {
  const whole = Math.round(value * power);
  // Storing -0 would turn it into 0.
  return Math.abs(whole) <= LARGEST_WHOLE && whole / power === value && !Object.is(value, -0);
}

function decimalExponent(values: readonly number[]): number | undefined {
  let exponent = 0;
  // Where the exponent last grew. The values before that have passed only with a lower one.
  let settled = 0;
  for (let at = 0; at < values.length; at++) {
    while (!isWholeAt(values[at]!, POWERS[exponent]!)) {
      if (++exponent === POWERS.length) return undefined;
      settled = at;
    }
  }
  const power = POWERS[exponent]!;
  for (let at = 0; at < settled; at++) if (!isWholeAt(values[at]!, power)) return undefined;
  return exponent;
}

/** Writes nothing, and gives false, if the numbers differ too wildly. */
function writeDecimals(out: Writer, values: readonly number[], exponent: number): boolean {
  const power = POWERS[exponent]!;
  const first = Math.round(values[0]! * power);
  if (spare.length < values.length) spare = new Float64Array(values.length);
  const differences = spare.subarray(0, values.length - 1);
  let [least, most] = differences.length > 0 ? [Infinity, -Infinity] : [0, 0];
  for (let at = 0, previous = first; at < differences.length; at++) {
    const difference = Math.round(values[at + 1]! * power) - previous;
    previous += difference;
    differences[at] = difference;
    least = Math.min(least, difference);
    most = Math.max(most, difference);
  }
  let step = 0;
  for (let at = 0; at < differences.length && step !== 1 && most > least; at++) {
    step = gcd(differences[at]! - least, step);
  }
  const largest = step === 0 ? 0 : (most - least) / step;
  const width = largest.toString(2).length;
  if (width > WIDEST_QUOTIENT) return false;

  out.byte(exponent);
  out.signed(first);
  out.signed(least);
  out.unsigned(step);
  if (step === 0) return true;
  out.byte(width);
  let pending = 0;
  let bits = 0;
  for (let at = 0; at < differences.length; at++) {
    pending += ((differences[at]! - least) / step) * (1 << bits);
    for (bits += width; bits >= 8; bits -= 8) {
      out.byte(pending & 0xff);
      pending = Math.floor(pending / 256);
    }
  }
  if (bits > 0) out.byte(pending);
  return true;
}

function readDecimals(
  input: Reader,
  count: number,
  values: Float64Array,
  start: number,
  power: number,
): void {
  let whole = input.signed();
  const least = input.signed();
  const step = input.unsigned();
  const width = step === 0 ? 0 : input.byte();
  const packed = input.raw(Math.ceil((width * (count - 1)) / 8));
  const span = 2 ** width;
  const inverse = 1 / span;
  // `pending` has the bits that are read but not used, and is less than `scale`.
  let pending = 0;
  let scale = 1;
  let next = 0;
  if (start === 0) values[0] = whole / power;
  for (let at = 1; at < start + values.length; at++) {
    for (; scale < span; scale *= 256) pending += packed[next++]! * scale;
    const rest = Math.floor(pending * inverse);
    whole += least + (pending - rest * span) * step;
    if (at >= start) values[at - start] = whole / power;
    pending = rest;
    scale *= inverse;
  }
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

function writeDoubles(out: Writer, values: readonly number[]): void {
  const words = new Uint32Array(2 * values.length + 2);
  let high = 0;
  let low = 0;
  values.forEach((value, at) => {
    scratch.setFloat64(0, value);
    words[2 * at] = low ^ (low = scratch.getUint32(4));
    words[2 * at + 1] = high ^ (high = scratch.getUint32(0));
  });
  const lengthAt = (at: number): number =>
    words[2 * at + 1]
      ? 8 - (Math.clz32(words[2 * at + 1]!) >> 3)
      : 4 - (Math.clz32(words[2 * at]!) >> 3);

  out.byte(ANY_DOUBLES);
  for (let at = 0; at < values.length; at++) {
    const length = lengthAt(at);
    if (at % 2 === 0) out.byte(length | (lengthAt(at + 1) << 4));
    for (let byte = 0; byte < length; byte++) {
      out.byte((words[2 * at + (byte >> 2)]! >>> (8 * (byte & 3))) & 0xff);
    }
  }
}

function readDoubles(input: Reader, values: Float64Array, start: number): void {
  let high = 0;
  let low = 0;
  let lengths = 0;
  for (let at = 0; at < start + values.length; at++) {
    lengths = at % 2 === 0 ? input.byte() : lengths >> 4;
    for (let byte = 0; byte < (lengths & 0xf); byte++) {
      if (byte < 4) low ^= input.byte() << (8 * byte);
      else high ^= input.byte() << (8 * (byte - 4));
    }
    scratch.setInt32(0, high);
    scratch.setInt32(4, low);
    if (at >= start) values[at - start] = scratch.getFloat64(0);
  }
}
