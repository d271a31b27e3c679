/**
 * The type STS_Extent, a box in space and time: the key of the R-tree that prunes by both at once.
 * It is stored as the R-tree takes a box, in six big-endian doubles:
 *
 *     least x, least y, begin, greatest x, greatest y, end      times are ticks
 */
import type { ExactValue } from '../../../udr-api/index.ts';
import { boxOf, decodeGeometry, isEmpty, type Box } from '../../spatial/geometry.ts';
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
  const geometry = decodeGeometry(shape);
  return isEmpty(geometry)
    ? null
    : extentOf(boxOf(geometry), { from: timeOf(begin), to: timeOf(end) });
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
  return decode(extent).join(' ');
}

export function extentCorners(extent: Uint8Array): Uint8Array {
  return extent;
}

export function extentOverlap(first: Uint8Array, second: Uint8Array): boolean {
  const [a, b] = [decode(first), decode(second)];
  return AXES.every((axis) => a[axis]! <= b[axis + 3]! && b[axis]! <= a[axis + 3]!);
}

export function extentContains(outer: Uint8Array, inner: Uint8Array): boolean {
  const [a, b] = [decode(outer), decode(inner)];
  return AXES.every((axis) => a[axis]! <= b[axis]! && b[axis + 3]! <= a[axis + 3]!);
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

function decode(extent: Uint8Array): number[] {
  const view = new DataView(extent.buffer, extent.byteOffset);
  return [0, 8, 16, 24, 32, 40].map((offset) => view.getFloat64(offset));
}
