import type { Ref } from 'scabbard-db/udr-api';

// A shape is the low corner and then the high one, in any number of dimensions; with none, it is empty.

function numbers(shape: Uint8Array): number[] {
  const view = new DataView(shape.buffer, shape.byteOffset);
  return Array.from({ length: shape.length / 8 }, (_, at) => view.getFloat64(8 * at));
}

function pack(values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  values.forEach((value, at) => view.setFloat64(8 * at, value));
  return new Uint8Array(view.buffer);
}

type Axis = [aLow: number, aHigh: number, bLow: number, bHigh: number];

/** The axes that both shapes have. */
function axes(a: Uint8Array, b: Uint8Array): Axis[] {
  const [x, y] = [numbers(a), numbers(b)];
  const length = Math.min(x.length, y.length) / 2;
  return Array.from({ length }, (_, at) => [
    x[at],
    x[at + x.length / 2],
    y[at],
    y[at + y.length / 2],
  ]);
}

export const input = (text: string) => pack(text === 'empty' ? [] : text.split(' ').map(Number));
export const output = (shape: Uint8Array) => numbers(shape).join(' ') || 'empty';
export const corners = (shape: Uint8Array) => shape;

export const meets = (a: Uint8Array, b: Uint8Array) =>
  a.length > 0 && b.length > 0 && axes(a, b).every(([al, ah, bl, bh]) => al <= bh && bl <= ah);
export const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;
export const holds = (a: Uint8Array, b: Uint8Array) =>
  b.length === 0 || (a.length > 0 && axes(a, b).every(([al, ah, bl, bh]) => al <= bl && bh <= ah));
export const liesIn = (a: Uint8Array, b: Uint8Array) => holds(b, a);

const gaps = (a: Uint8Array, b: Uint8Array) =>
  axes(a, b).map(([al, ah, bl, bh]) => Math.max(al - bh, bl - ah, 0));

export const straight = (a: Uint8Array, b: Uint8Array) =>
  a.length > 0 && b.length > 0 ? Math.hypot(...gaps(a, b)) : null;
/** Shorter than the straight line, so the index's own bound does not hold for it. */
export const longestGap = (a: Uint8Array, b: Uint8Array) =>
  a.length > 0 && b.length > 0 ? Math.max(...gaps(a, b)) : null;

// The support functions leave their result in the last parameter, as those of a DataBlade do.

export function union(a: Uint8Array, b: Uint8Array, result: Ref<Uint8Array>): number {
  const both = axes(a, b);
  const lows = both.map(([al, , bl]) => Math.min(al, bl));
  result.value = pack([...lows, ...both.map(([, ah, , bh]) => Math.max(ah, bh))]);
  return 0;
}

export function inter(a: Uint8Array, b: Uint8Array, result: Ref<Uint8Array>): number {
  const both = axes(a, b);
  const lows = both.map(([al, , bl]) => Math.max(al, bl));
  result.value = pack([...lows, ...both.map(([, ah, , bh]) => Math.min(ah, bh))]);
  return 0;
}

export function size(shape: Uint8Array, result: Ref<number>): number {
  result.value = axes(shape, shape).reduce((product, [low, high]) => product * (high - low), 1);
  return 0;
}

/** Boxes that can be changed under an index, as a careless new release of a module might. */
let offset = 0;
export const driftingCorners = (shape: Uint8Array) => pack(numbers(shape).map((n) => n + offset));
export const drift = () => (offset += 100);
