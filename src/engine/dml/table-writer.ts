import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import { requireWritable, type OpenIndex } from '../../access-methods/open-index.ts';
import type { Table } from '../../catalog/objects.ts';
import type { Heap } from '../../storage/heap.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';
import { evaluateAll, type Execution } from '../execute/execution.ts';
import { drawSerials } from './serials.ts';
import { tableRules, type MaintainedIndex, type TableRules } from './table-rules.ts';
import { duplicateKey, nullViolation } from './violations.ts';

/** Every change to a table's rows goes through here, which keeps its constraints and indexes. */
export class TableWriter {
  private readonly heap: Heap;
  private readonly rules: TableRules;
  private count = 0;
  /** An UPDATE may pass through duplicates, as `SET n = n + 1` does. They are judged at its end. */
  private readonly suspects: { index: OpenIndex; key: readonly Value[] }[] = [];

  private constructor(
    private readonly execution: Execution,
    private readonly table: Table,
  ) {
    const { context } = execution;
    context.beginWrite(table);
    this.heap = context.catalog.heapOf(table);
    this.rules = tableRules(context, table);
    for (const { binding } of this.rules.indexes) requireWritable(binding);
  }

  /** Call this before reading what is to be changed. Returns the number of rows written. */
  static run(execution: Execution, table: Table, body: (writer: TableWriter) => void): number {
    const writer = new TableWriter(execution, table);
    body(writer);
    writer.judgeSuspects();
    return writer.count;
  }

  insert(row: Row): void {
    drawSerials(this.execution.context, this.table, row);
    this.check(row);
    const rowid = this.heap.insert(this.rules.codec.encode(row));
    for (const index of this.rules.indexes) {
      this.open(index, 'fail').insert(this.keyOf(index, row), rowid);
    }
    this.count++;
  }

  update(rowid: number, before: Row, after: Row): void {
    this.check(after);
    this.heap.update(rowid, this.rules.codec.encode(after));
    for (const index of this.rules.indexes) {
      const [oldKey, newKey] = [this.keyOf(index, before), this.keyOf(index, after)];
      if (oldKey.every((value, at) => isUnchanged(value, newKey[at]!))) continue;
      this.open(index, 'postpone').update(oldKey, newKey, rowid);
    }
    this.count++;
  }

  delete(rowid: number, row: Row): void {
    for (const index of this.rules.indexes) {
      this.execution.open(index.binding).delete(this.keyOf(index, row), rowid);
    }
    this.heap.delete(rowid);
    this.count++;
  }

  private check(row: Row): void {
    const { execution, rules, table } = this;
    for (const position of rules.required) {
      if (row[position] === null) throw nullViolation(execution.context, table, position);
    }
    for (const { constraint, holds } of rules.checks) {
      if (holds(row, execution) !== false) continue;
      const message = `A row of ${table.name} breaks the check constraint ${constraint.name}.`;
      throw new SqlError(Errors.checkViolation, message);
    }
  }

  private keyOf({ key }: MaintainedIndex, row: Row): Row {
    return evaluateAll(key, row, this.execution);
  }

  private open({ binding }: MaintainedIndex, onDuplicate: 'fail' | 'postpone'): OpenIndex {
    const index = this.execution.open(binding);
    index.descriptor.onDuplicate = (key): void => {
      if (onDuplicate === 'fail') throw duplicateKey(this.execution.context, binding, key);
      this.suspects.push({ index, key });
    };
    return index;
  }

  private judgeSuspects(): void {
    for (const { index, key } of this.suspects) {
      const [, second] = builtinMethod(index.binding.method)!.lookup!(index.descriptor, key);
      if (second !== undefined) throw duplicateKey(this.execution.context, index.binding, key);
    }
  }
}

/** May miss that two values are equal, which only costs an index update. */
function isUnchanged(before: Value, after: Value): boolean {
  if (before instanceof Uint8Array && after instanceof Uint8Array)
    return Buffer.compare(before, after) === 0;
  return before === after;
}
