import type { Column, ResultListener, TextRow } from '../client/result.ts';
import { looksLikeShape } from '../output/shapes.ts';

/** A result that is streamed to a file must not fill the memory for a map that nobody asks for. */
export const KEPT_MEGABYTES = 64;
const ROW_OVERHEAD = 100;

/** The rows of a result that have a shape, kept in case `\map` follows. */
export class KeptResult {
  columns: readonly Column[] = [];
  /** `undefined` if there were too many. */
  rows: TextRow[] | undefined = [];
  private size = 0;

  /** A listener that keeps what it passes on to another. */
  watching(listener: ResultListener): ResultListener {
    return {
      ...listener,
      columns: (columns) => listener.columns((this.columns = columns)),
      row: (row) => {
        if (this.rows && row.some(looksLikeShape)) this.keep(row);
        listener.row(row);
      },
    };
  }

  private keep(row: TextRow): void {
    this.size += row.reduce((sum, value) => sum + (value?.length ?? 0), ROW_OVERHEAD);
    if (this.size > KEPT_MEGABYTES * 1024 * 1024) this.rows = undefined;
    else this.rows!.push(row);
  }
}
