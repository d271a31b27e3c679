import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import { MI_CURSOR_NEXT } from '../constants.ts';
import { destination } from './cursor-actions.ts';
import type { HostCursor } from './sql-host.ts';

/** The cursor of mi_open_prepared_statement. One that scrolls keeps the rows that it has passed. */
export class StatementCursor {
  private readonly passed: Row[] = [];
  private position = 0;

  constructor(
    private readonly source: HostCursor,
    private readonly scrolls: boolean,
    readonly isBinary: boolean,
  ) {}

  /** Up to `count` rows from where the action leads; all the rest if that is 0. */
  fetch(action: number, jump: number, count: number): HostCursor {
    if (!this.scrolls && action !== MI_CURSOR_NEXT) {
      const message = 'This cursor only takes MI_CURSOR_NEXT. Open it with MI_SEND_SCROLL.';
      throw new SqlError(Errors.cursorDoesNotScroll, message);
    }
    const rows = this.scrolls ? this.scrollTo(action, jump, count) : this.following(count);
    return { columns: this.source.columns, next: rows, close: () => undefined };
  }

  close(): void {
    this.source.close();
  }

  private following(count: number): () => Row | undefined {
    let left = count || Infinity;
    return () => (left-- > 0 ? this.source.next() : undefined);
  }

  private scrollTo(action: number, jump: number, count: number): () => Row | undefined {
    const first = destination(action, jump, this.position, () => this.readUpTo(Infinity));
    const last = first < 1 ? 0 : this.readUpTo(count === 0 ? Infinity : first + count - 1);
    const rows = first < 1 ? [] : this.passed.slice(first - 1, last);
    this.position = first > last ? last + 1 : last;
    let next = 0;
    return () => rows[next++];
  }

  /** Returns the position that it reached. */
  private readUpTo(position: number): number {
    const { passed, source } = this;
    while (passed.length < position) {
      const row = source.next();
      if (!row) return passed.length;
      passed.push(row);
    }
    return position;
  }
}
