/**
 * The type STS_Extent, a box in space and time: the key of the R-tree that prunes by both at once.
 * It is stored as the R-tree takes a box, in six big-endian doubles:
 *
 *     least x, least y, begin, greatest x, greatest y, end      times are ticks
 */
import type { ExactValue } from '../../../udr-api/index.ts';
import { doubleAt, readBox, type Box } from '../../spatial/geometry.ts';
import { timeOf } from '../../timeseries/index.ts';
import { refuse } from '../refuse.ts';
import { finite, type Range } from '../times.ts';

const AXES = [0, 1, 2];

export function extentOf(box: Box, { from, to }: Range): Uint8Array {
  return encode([box.minX, box.minY, finite(from), box.maxX, box.maxY, finite(to)]);
}

export function extentOfPiece(
  shape: Uint8Array,
  begin: ExactValue,
  end: ExactValue,
): Uint8Array | null {
  const box = readBox(shape);
  return box && extentOf(box, { from: timeOf(begin), to: timeOf(end) });
}

export function extentInput(text: string): Uint8Array {
  const numbers = text.trim().split(/\s+/).map(Number);
  const isBox = numbers.length === 6 && numbers.every(Number.isFinite);
  if (isBox && AXES.every((axis) => numbers[axis]! <= numbers[axis + 3]!)) return encode(numbers);
  return refuse(
    'badArgument',
    'An STS_Extent is six numbers: x, y and ticks of its low corner, then of its high one.',
  );
}

export function extentOutput(extent: Uint8Array): string {
  return [low, high].flatMap((end) => AXES.map((axis) => end(extent, axis))).join(' ');
}

export function extentCorners(extent: Uint8Array): Uint8Array {
  return extent;
}

export function extentIsExact(): boolean {
  return true;
}

export function extentOverlap(a: Uint8Array, b: Uint8Array): boolean {
  return AXES.every((axis) => low(a, axis) <= high(b, axis) && low(b, axis) <= high(a, axis));
}

export function extentContains(outer: Uint8Array, inner: Uint8Array): boolean {
  return AXES.every(
    (axis) => low(outer, axis) <= low(inner, axis) && high(inner, axis) <= high(outer, axis),
  );
}

export function extentWithin(inner: Uint8Array, outer: Uint8Array): boolean {
  return extentContains(outer, inner);
}

export function extentEqual(a: Uint8Array, b: Uint8Array): boolean {
  return extentContains(a, b) && extentContains(b, a);
}

function encode(numbers: readonly number[]): Uint8Array {
  const bytes = Buffer.allocUnsafe(8 * numbers.length);
  numbers.forEach((number, at) => bytes.writeDoubleBE(number, 8 * at));
  return bytes;
}

function low(extent: Uint8Array, axis: number): number {
  return doubleAt(extent, 8 * axis);
}

function high(extent: Uint8Array, axis: number): number {
  return doubleAt(extent, 8 * (axis + 3));
}
