/** Tests of the arguments that a C compiler would have vouched for. */
import type { Ref } from '../handles.ts';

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
