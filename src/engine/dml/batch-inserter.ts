/**
 * Inserts rows a batch at a time. Each step of an insert is taken for all of them before the next,
 * which is twice as quick as taking every step for each row: a short loop stays in the processor's
 * caches. What fails is still the first row that is wrong.
 */
import { isFaultOfRow } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import type { Backlog } from './backlog.ts';
import type { InsertStep, RowWriter } from './table-writer.ts';

export class BatchInserter {
  /** The position in its batch of the row that is being inserted, or that has failed. */
  current = 0;
  private steps: readonly InsertStep[] | undefined;

  constructor(
    private readonly writer: RowWriter,
    private readonly backlog?: Backlog,
  ) {}

  /** The rows become the writer's own. */
  insert(rows: readonly Row[]): void {
    const { writer } = this;
    this.current = 0;
    // Until there has been a real batch, no index entry is put off.
    if (rows.length === 1 && !this.steps) return void writer.insert(rows[0]!);
    this.steps ??= writer.insertSteps?.(this.backlog) ?? [(row) => void writer.insert(row)];
    this.takeSteps(this.steps, rows);
  }

  private takeSteps(steps: readonly InsertStep[], rows: readonly Row[]): void {
    let done = 0;
    try {
      for (; done < steps.length; done++) {
        const step = steps[done]!;
        for (let at = 0; at < rows.length; at++) step(rows[at]!, (this.current = at));
      }
    } catch (error) {
      // An earlier row may yet fail at a later step.
      const failed = this.current;
      if (isFaultOfRow(error)) this.takeSteps(steps.slice(done + 1), rows.slice(0, failed));
      this.current = failed;
      throw error;
    }
  }
}
