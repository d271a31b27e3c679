import type { TableBinding } from '../../access-methods/method-binding.ts';
import { OpenTable, requireFlag } from '../../access-methods/open-table.ts';
import type { TableScan } from '../../access-methods/table-scan.ts';
import { hasAddresses } from '../../catalog/objects.ts';
import type { TableSize } from '../../catalog/table-size.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Finding } from '../../udr-api/internal/method-descriptors.ts';
import { inBatches, type Evaluator, type Execution, type Operator } from '../execute/execution.ts';
import type { Qualifier } from '../execute/qualifications.ts';
import type { Context } from '../session/context.ts';
import { countRows } from './count-rows.ts';
import { indexSettler } from './open-indexes.ts';
import { creating, dropOrWarn } from './releases.ts';
import type { RowFetcher, RowEditor, ScanOptions, TableRows } from './table-rows.ts';

/** The conditions that a scan hands to the method. */
export interface Search {
  readonly qualify: Qualifier;
  /** Tests a row again, unless the method says that its answer is exact. */
  readonly holds: Evaluator;
}

/** The rows of a table that a primary access method keeps. */
export class MethodRows implements TableRows {
  readonly canFetch: boolean;
  private readonly memoKey: string;

  constructor(
    private readonly context: Context,
    private readonly binding: TableBinding,
  ) {
    this.canFetch = hasAddresses(binding.method);
    this.memoKey = `open table ${binding.table.id}`;
  }

  scanner(
    positions: readonly number[],
    { forUpdate = false, picks }: ScanOptions = {},
    search?: Search,
  ): Operator {
    const projection = positions.filter((position) => position < this.binding.row.columns.length);
    const open = (execution: Execution): TableScan => {
      const scan = this.open(execution).scan({ projection, forUpdate });
      execution.defer(() => scan.end());
      return scan;
    };

    function* pass(execution: Execution): Generator<Row> {
      const qualification = search ? search.qualify(execution) : null;
      if (qualification === 'never') return;
      const scan = execution.memo(open, () => open(execution));
      scan.start(qualification);
      for (let found = scan.next(); found; found = scan.next()) {
        if (picks?.(found.rowid) === false) continue;
        const row = projected(positions, found.values, found.rowid);
        if (!search || scan.exact || search.holds(row, execution) === true) yield row;
      }
    }

    if (!forUpdate) return (execution) => inBatches(pass(execution), execution);
    // A method is promised the change of each row before it is asked for the next.
    return function* (execution) {
      for (const row of pass(execution)) yield [row];
    };
  }

  fetcher(positions: readonly number[]): RowFetcher {
    return (rowid, execution) => {
      const values = this.open(execution).read(rowid);
      return values && projected(positions, values, rowid);
    };
  }

  editor(execution: Execution): RowEditor {
    requireFlag(this.binding, 'am_readwrite', 'be changed');
    let opened: OpenTable | undefined;
    const open = (): OpenTable => (opened ??= this.open(execution));
    const settleIndexes = indexSettler(execution, this.binding.table);
    return {
      insert: (row) => open().insert(row),
      update: (rowid, row) => open().update(rowid, row),
      delete: (rowid) => open().delete(rowid),
      truncate: () => open().truncate(),
      settle() {
        opened?.settle();
        settleIndexes();
      },
    };
  }

  measure(level: number): TableSize | undefined {
    return OpenTable.statistics(this.binding, level);
  }

  check(execution: Execution): Finding[] {
    const findings = this.open(execution).check();
    if (findings) return findings;
    const count = countRows(this.scanner([...this.binding.row.columns.keys()])(execution));
    const message = `access method ${this.binding.method.name} has no am_check; rows read: ${count}`;
    return [{ message, isFault: false }];
  }

  create(): void {
    const { context, binding } = this;
    const subject = `Table ${binding.table.name}`;
    creating(context, (note) => {
      const onCreated = (): void => note({ subject, discard: () => OpenTable.discard(binding) });
      OpenTable.create(binding, onCreated).close();
    });
  }

  drop(): void {
    const { context, binding } = this;
    const { database, table, method } = binding;
    const isDropped =
      method.functions.am_drop !== undefined &&
      dropOrWarn(context, `Table ${table.name}`, () => OpenTable.open(binding).drop());
    if (!isDropped) database.clearSpace(table.space);
  }

  /** The table is opened when the statement first needs it, and stays open to its end. */
  private open(execution: Execution): OpenTable {
    return execution.memo(this.memoKey, () => {
      const table = OpenTable.open(this.binding);
      execution.defer(() => table.close());
      return table;
    });
  }
}

function projected(positions: readonly number[], values: readonly Value[], rowid: number): Row {
  return positions.map((position) => (position < values.length ? values[position]! : rowid));
}
