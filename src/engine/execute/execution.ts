import type { IndexBinding } from '../../access-methods/index-binding.ts';
import { OpenIndex } from '../../access-methods/open-index.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../session/context.ts';

/** A compiled expression. */
export type Evaluator = (row: Row, execution: Execution) => Value;

/** A compiled plan. Each call is one pass over its rows, in batches that the reader may keep. */
export type Operator = (execution: Execution) => Iterable<Row[]>;

/** One run of a statement. Compiled code holds no state of its own, so it can be re-entered. */
export class Execution {
  /** By attribute id: the current values of the columns that inner plans read from outer ones. */
  readonly outer: Value[] = [];
  /** Is given each row that the statement writes to its target, or deletes from it. */
  onWritten: ((row: Row) => void) | undefined;
  /** Says where the row that is being written comes from, such as a line of a file. */
  rowOrigin: (() => string) | undefined;

  private memos: Map<unknown, unknown> | undefined;
  private readonly cleanups: (() => void)[] = [];

  private constructor(
    readonly context: Context,
    readonly parameters: readonly Value[],
  ) {}

  static run<Result>(
    context: Context,
    parameters: readonly Value[],
    body: (execution: Execution) => Result,
  ): Result {
    const execution = new Execution(context, parameters);
    try {
      const result = body(execution);
      execution.cleanUp();
      return result;
    } catch (error) {
      execution.abandon();
      throw error;
    }
  }

  /** For expressions without subqueries, which open nothing that has to be closed. */
  static detached(context: Context, parameters: readonly Value[] = []): Execution {
    return new Execution(context, parameters);
  }

  /** A run that lasts until its reader has had the last batch, or stops. */
  static *stream(
    context: Context,
    parameters: readonly Value[],
    query: Operator,
  ): Generator<Row[]> {
    const execution = new Execution(context, parameters);
    try {
      yield* query(execution);
    } catch (error) {
      execution.abandon();
      throw error;
    } finally {
      execution.cleanUp();
    }
  }

  /** Begins another run of a detached execution, whose parameters may have changed. */
  restart(): this {
    this.memos = undefined;
    return this;
  }

  /** Makes something once per run. */
  memo<T>(key: unknown, make: () => T): T {
    this.memos ??= new Map();
    let value = this.memos.get(key) as T | undefined;
    if (value === undefined) {
      value = make();
      this.memos.set(key, value);
    }
    return value;
  }

  /** Runs at the end, also after a failure; what was deferred last runs first. */
  defer(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  /** An index is opened when the statement first needs it, and stays open to its end. */
  open(binding: IndexBinding): OpenIndex {
    return this.memo(binding.index, () => {
      const index = OpenIndex.open(binding);
      this.defer(() => index.close());
      return index;
    });
  }

  private cleanUp(): void {
    while (this.cleanups.length > 0) this.cleanups.pop()!();
  }

  private abandon(): void {
    while (this.cleanups.length > 0) {
      try {
        this.cleanUp();
      } catch {
        // The failure that ended the statement is the one to report.
      }
    }
  }
}

export const NO_ROW: Row = [];

export function evaluateAll(evaluators: readonly Evaluator[], row: Row, execution: Execution): Row {
  return evaluateInto(new Array<Value>(evaluators.length), evaluators, row, execution);
}

/** For values that are seldom kept, such as a key to look up: one array serves every row. */
export function evaluateInto(
  values: Row,
  evaluators: readonly Evaluator[],
  row: Row,
  execution: Execution,
): Row {
  for (let at = 0; at < evaluators.length; at++) values[at] = evaluators[at]!(row, execution);
  return values;
}

export function allRows(batches: Iterable<Row[]>): Row[] {
  const rows: Row[] = [];
  for (const batch of batches) for (const row of batch) rows.push(row);
  return rows;
}

export function* rowsIn(batches: Iterable<Row[]>): Generator<Row> {
  for (const batch of batches) yield* batch;
}

/** Quicker than spreading or `concat`, which matters once for each row of a join. */
export function joined(left: readonly Value[], right: readonly Value[]): Row {
  const row = new Array<Value>(left.length + right.length);
  for (let at = 0; at < left.length; at++) row[at] = left[at]!;
  for (let at = 0; at < right.length; at++) row[left.length + at] = right[at]!;
  return row;
}

export const BATCH_SIZE = 256;

/** Batches start small and grow, so that a reader who wants one row does not pay for many. */
export function* inBatches(rows: Iterable<Row>, execution: Execution): Generator<Row[]> {
  let batch: Row[] = [];
  let size = 1;
  for (const row of rows) {
    if (batch.push(row) < size) continue;
    execution.context.checkCancelled();
    yield batch;
    batch = [];
    size = Math.min(size * 2, BATCH_SIZE);
  }
  if (batch.length > 0) yield batch;
}
