import type { Row } from '../../types/value.ts';

export function countRows(batches: Iterable<Row[]>): number {
  let count = 0;
  for (const batch of batches) count += batch.length;
  return count;
}
