/** Tests of the arguments that a C compiler would have vouched for. */
import type { Destination, Pointer, Ref } from '../handles.ts';

export function isCell(cell: unknown): cell is Ref<unknown> {
  return typeof cell === 'object' && cell !== null && 'value' in cell;
}

export function isCount(count: unknown): count is number {
  return Number.isSafeInteger(count) && (count as number) >= 0;
}

/** Whether `buffer` has at least `count` bytes. */
export function holds(buffer: unknown, count: number): buffer is Uint8Array {
  return buffer instanceof Uint8Array && isCount(count) && buffer.length >= count;
}

/** What a pointer that is only read points to. */
export function pointee<T>(pointer: Pointer<T>): T {
  return (isBareCell(pointer) ? pointer.value : pointer) as T;
}

/** An `ExactValue` has a `value` too, but it is no plain object. */
function isBareCell(cell: unknown): cell is Ref<unknown> {
  return isCell(cell) && Object.getPrototypeOf(cell) === Object.prototype;
}

/** Stores through a double pointer: in the cell that the cell holds, if it holds one. */
export function storeThrough(cell: Ref<unknown>, value: unknown): void {
  (isBareCell(cell.value) ? cell.value : cell).value = value;
}

/** A `char *` that is only read. A string counts as its UTF-8. */
export function sourceBytes(source: Pointer<Uint8Array | string>): Uint8Array {
  const given = pointee(source);
  return typeof given === 'string' ? Buffer.from(given) : given;
}

/**
 * Has `fill` put up to `count` bytes into a destination, and returns its result: the number of
 * bytes, or a negative code. It is for `fill` to refuse what is no buffer, or too short a one.
 */
export function filling(
  destination: Destination,
  count: number,
  fill: (buffer: Uint8Array) => number,
): number {
  const given = pointee(destination as Pointer<Uint8Array | null>);
  if (given || !isBareCell(destination) || !isCount(count)) return fill(given!);
  const buffer = new Uint8Array(count);
  const filled = fill(buffer);
  if (filled >= 0) destination.value = buffer.subarray(0, filled);
  return filled;
}
