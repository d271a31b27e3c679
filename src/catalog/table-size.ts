import type { Database } from '../storage/database.ts';
import type { Table } from './objects.ts';

export interface TableSize {
  readonly rowCount: number;
  readonly pageCount: number;
}

/** A heap knows its size. Of a primary method's table, only what was last measured is known. */
export function tableSize(database: Database, { using, space, statistics }: Table): TableSize {
  if (!using) return database.heap(space);
  return { rowCount: statistics?.rowCount ?? 0, pageCount: statistics?.pageCount ?? 0 };
}
