import { requireWritable, type OpenIndex } from '../../access-methods/open-index.ts';
import type { Table, TriggerEvent } from '../../catalog/objects.ts';
import type { Row, Value } from '../../types/value.ts';
import { evaluateAll, type Execution } from '../execute/execution.ts';
import type { RowEditor } from '../rows/table-rows.ts';
import { StoredValues } from '../stored-values/stored-values.ts';
import { Firing } from '../triggers/firing.ts';
import { DELETION, type Operation } from '../triggers/stack.ts';
import type { Backlog } from './backlog.ts';
import {
  referencesOf,
  rowsWithKey,
  type Key,
  type Reference,
  type References,
} from './foreign-keys.ts';
import { drawSerial } from './serials.ts';
import { judgeOrDefer, type Suspect } from './suspects.ts';
import { tableRules, type MaintainedIndex, type TableRules } from './table-rules.ts';
import { checkViolation, duplicateKey, nullViolation } from './violations.ts';

/** Takes the changes of one statement. A row that is returned is as its triggers have left it. */
export interface RowWriter {
  readonly hasTriggers: boolean;
  insert(row: Row): Row;
  /** What `insert` does, in steps, if nothing could tell in which order several rows take them. */
  insertSteps?(backlog?: Backlog): InsertStep[] | undefined;
  /** Returns nothing if the row has gone since it was seen. */
  update(rowid: number, seen: Row, after: Row): Row | undefined;
  delete(rowid: number, seen: Row): void;
}

/** `at` is the row's position in its batch. */
export type InsertStep = (row: Row, at: number) => void;

/** What is wrong with a row that is about to be written. */
type Doubt = { kind: 'null'; tableId: number } | { kind: 'check'; constraintId: number };

const NO_DOUBTS: readonly Doubt[] = [];

/** What the writers of one statement share, and leave for its end. */
interface StatementWrites {
  readonly execution: Execution;
  readonly writers: Map<number, TableWriter>;
  readonly cascades: { readonly reference: Reference; readonly key: Key }[];
  readonly suspects: Suspect[];
  /** `Transaction.writingStatements` when this one began. */
  readonly number: number;
}

/**
 * Every change to a table's rows goes through here, which keeps its constraints and indexes, and
 * fires its triggers.
 *
 * A statement's own changes come first. Then its cascades run, so that they cannot take a row from
 * under it, then its AFTER triggers. Last its suspects are judged, and the values that it has
 * removed are destroyed.
 */
export class TableWriter implements RowWriter {
  private readonly execution: Execution;
  private readonly rows: RowEditor;
  private readonly rules: TableRules;
  private readonly references: References;
  private readonly firing: Firing | undefined;
  private readonly values: StoredValues | undefined;
  private readonly opened = new Map<MaintainedIndex, OpenIndex>();
  private isInserting = false;
  private count = 0;

  private constructor(
    private readonly statement: StatementWrites,
    private readonly table: Table,
    private readonly operations: readonly Operation[],
  ) {
    const { context } = statement.execution;
    this.execution = statement.execution;
    this.rules = tableRules(context, table);
    this.rows = this.rules.rows.editor(this.execution);
    this.references = referencesOf(context, table);
    for (const { binding } of this.rules.indexes) requireWritable(binding);
    this.firing = Firing.of(context, table, operations);
    this.values = StoredValues.of(context, table);
    statement.writers.set(table.id, this);
  }

  /** Call this before reading what is to be changed. Returns the number of rows that `body` wrote. */
  static run(
    execution: Execution,
    table: Table,
    body: (writer: TableWriter) => void,
    operations: readonly Operation[] = [],
  ): number {
    const { context } = execution;
    context.triggers.requireAllowed(table, operations);
    context.beginWrite(table);
    const number = ++context.transaction.writingStatements;
    const statement: StatementWrites = {
      execution,
      writers: new Map(),
      cascades: [],
      suspects: [],
      number,
    };
    const writer = new TableWriter(statement, table, operations);
    writer.firing?.before();
    body(writer);
    const { count } = writer;

    for (let next = statement.cascades.pop(); next; next = statement.cascades.pop()) {
      TableWriter.forCascade(statement, next.reference.child).deleteChildren(
        next.reference,
        next.key,
      );
    }
    for (const { firing } of [...statement.writers.values()].reverse()) firing?.after();
    for (const suspect of statement.suspects) judgeOrDefer(execution, suspect);
    for (const { values } of statement.writers.values()) values?.finish();
    for (const { rows } of statement.writers.values()) rows.settle();
    return count;
  }

  private static forCascade(statement: StatementWrites, child: Table): TableWriter {
    const { context } = statement.execution;
    const known = statement.writers.get(child.id);
    if (known) return known;
    context.triggers.requireAllowed(child, [DELETION]);
    context.beginWrite(child);
    const writer = new TableWriter(statement, child, [DELETION]);
    writer.firing?.before();
    return writer;
  }

  get hasTriggers(): boolean {
    return this.firing !== undefined;
  }

  /** Fills in the row's serial values. */
  insert(given: Row): Row {
    const { execution, rules, table } = this;
    for (const position of rules.serials) drawSerial(execution.context, table, given, position);
    const row = this.values?.inserting(given) ?? given;
    const rowid = this.store(row);
    for (const index of rules.indexes) this.open(index).insert(this.keyOf(index, row), rowid);
    for (const reference of this.references.outgoing) this.childCame(reference, row);
    return this.firing ? this.fire('insert', rowid, undefined, row) : row;
  }

  insertSteps(backlog?: Backlog): InsertStep[] | undefined {
    const { rules, references } = this;
    if (!rules.allowsBatches || this.firing || this.values) return undefined;
    const readsOwnKeys = references.outgoing.some((each) => references.incoming.includes(each));
    const rowids: number[] = [];
    const steps: InsertStep[] = [(row, at) => void (rowids[at] = this.store(row))];
    for (const index of rules.indexes) {
      const opened = this.open(index);
      const insert = backlog && !readsOwnKeys ? backlog.inserterFor(opened) : opened.inserter();
      steps.push((row, at) => insert(this.keyOf(index, row), rowids[at]!));
    }
    if (references.outgoing.length === 0) return steps;
    return [...steps, (row) => references.outgoing.forEach((each) => this.childCame(each, row))];
  }

  update(rowid: number, seen: Row, wanted: Row): Row | undefined {
    const before = this.current(rowid, seen);
    if (!before) return undefined;
    const merged = before === seen ? wanted : this.keepingOtherColumns(before, wanted);
    const after = this.replace(rowid, before, merged, this.columnsSet);
    this.count++;
    return this.firing ? this.fire('update', rowid, before, after) : after;
  }

  delete(rowid: number, seen: Row): void {
    const row = this.current(rowid, seen);
    if (!row) return;
    for (const index of this.rules.indexes) this.open(index).delete(this.keyOf(index, row), rowid);
    this.rows.delete(rowid);
    this.values?.deleting(row);
    for (const reference of this.references.incoming) {
      this.parentWent(reference, row, reference.constraint.cascade);
    }
    this.count++;
    this.firing?.forRow('delete', { rowid, old: row });
  }

  /** Returns the rowid. */
  private store(row: Row): number {
    const doubts = this.check(row);
    const rowid = this.rows.insert(row);
    this.suspect(doubts, rowid);
    this.isInserting = true;
    this.count++;
    return rowid;
  }

  private fire(event: TriggerEvent, rowid: number, old: Row | undefined, row: Row): Row {
    let latest = row;
    const stored = {
      read: (): Row => this.reread(rowid, latest)!,
      write: (before: Row, after: Row, columns: readonly number[]): Row =>
        (latest = this.replace(rowid, before, after, columns)),
    };
    this.firing!.forRow(event, { rowid, old, new: row, stored });
    return stored.read();
  }

  private get columnsSet(): readonly number[] {
    const set = this.operations.find(({ event }) => event === 'update')?.columns;
    return set ?? [...this.table.columns.keys()];
  }

  /** What a trigger or routine has meanwhile put in columns that this statement does not set stays. */
  private keepingOtherColumns(current: Row, wanted: Row): Row {
    const set = this.columnsSet;
    return current.map((value, at) => (set.includes(at) ? wanted[at]! : value));
  }

  /** Returns the row as it has been stored. */
  private replace(rowid: number, before: Row, wanted: Row, set: readonly number[]): Row {
    const after = this.values?.updating(before, wanted, set) ?? wanted;
    this.suspect(this.check(after), rowid);
    this.rows.update(rowid, after);
    this.isInserting = false;
    for (const index of this.rules.indexes) {
      const [oldKey, newKey] = [this.keyOf(index, before), this.keyOf(index, after)];
      if (!isSameKey(oldKey, newKey)) this.open(index).update(oldKey, newKey, rowid);
    }
    for (const reference of this.references.outgoing) {
      if (isSameKey(reference.keyOfChild(before), reference.keyOfChild(after))) continue;
      this.childCame(reference, after);
    }
    for (const reference of this.references.incoming) {
      if (isSameKey(reference.keyOfParent(before), reference.keyOfParent(after))) continue;
      this.parentWent(reference, before, false);
    }
    return after;
  }

  /** A routine that the statement called may have changed or deleted the row since it was read. */
  private current(rowid: number, seen: Row): Row | undefined {
    const isAlone = this.execution.context.transaction.writingStatements === this.statement.number;
    return isAlone ? seen : this.reread(rowid, seen);
  }

  private reread(rowid: number, lastKnown: Row): Row | undefined {
    const { rows, fetch } = this.rules;
    return rows.canFetch ? fetch(rowid, this.execution) : lastKnown;
  }

  /** Refuses a row before it is written, unless it may yet be mended and can be read again then. */
  private check(row: Row): readonly Doubt[] {
    const { execution, rules, table } = this;
    const { canFetch } = rules.rows;
    let doubts = NO_DOUBTS;
    for (const position of rules.required) {
      if (row[position] !== null) continue;
      if (!this.firing || !canFetch) throw nullViolation(execution.context, table, position);
      doubts = [...doubts, { kind: 'null', tableId: table.id }];
    }
    for (const { constraint, holds } of rules.checks) {
      if (holds(row, execution) !== false) continue;
      if (!this.mayBeMended(constraint.id) || !canFetch) throw checkViolation(table, constraint);
      doubts = [...doubts, { kind: 'check', constraintId: constraint.id }];
    }
    return doubts;
  }

  private suspect(doubts: readonly Doubt[], rowid: number): void {
    for (const doubt of doubts) this.statement.suspects.push({ ...doubt, rowid });
  }

  private childCame(reference: Reference, row: Row): void {
    const key = reference.keyOfChild(row);
    if (!key || reference.hasParent(this.execution, key)) return;
    const [constraintId, origin] = [reference.constraint.id, this.execution.rowOrigin?.()];
    this.statement.suspects.push({ kind: 'orphan', constraintId, key, origin });
  }

  private parentWent(reference: Reference, row: Row, cascade: boolean): void {
    const { cascades, suspects } = this.statement;
    const key = reference.keyOfParent(row);
    if (!key || !reference.hasChild(this.execution, key)) return;
    if (cascade) cascades.push({ reference, key });
    else suspects.push({ kind: 'abandoned', constraintId: reference.constraint.id, key });
  }

  private deleteChildren(reference: Reference, key: Key): void {
    const { execution } = this;
    // Under a deferred unique constraint, the parent may have had a twin.
    if (reference.hasParent(execution, key)) return;
    for (const rowid of [...rowsWithKey(execution, reference.childIndex, key)]) {
      execution.context.checkCancelled();
      const row = this.rules.fetch(rowid, execution);
      if (row) this.delete(rowid, row);
    }
  }

  private keyOf({ key }: MaintainedIndex, row: Row): Row {
    return evaluateAll(key, row, this.execution);
  }

  private open(index: MaintainedIndex): OpenIndex {
    let opened = this.opened.get(index);
    if (!opened) {
      opened = this.execution.open(index.binding);
      opened.descriptor.onDuplicate = (key): void => this.foundDuplicate(index, key);
      this.opened.set(index, opened);
    }
    return opened;
  }

  /** Further inserts cannot mend a duplicate, so a load fails at the line that has it. */
  private foundDuplicate({ binding, constraintId }: MaintainedIndex, key: Key): void {
    if (this.isInserting && !this.mayBeMended(constraintId)) {
      throw duplicateKey(this.execution.context, binding, key);
    }
    const indexId = binding.index.id;
    this.statement.suspects.push({ kind: 'duplicate', constraintId, indexId, key });
  }

  private mayBeMended(constraintId: number | undefined): boolean {
    if (this.firing) return true;
    const { deferral } = this.execution.context.transaction.marks;
    return constraintId !== undefined && deferral.defers(constraintId);
  }
}

/** May miss that two keys are equal, which only costs some work. */
function isSameKey(before: Key | undefined, after: Key | undefined): boolean {
  if (!before || !after) return before === after;
  return before.every((value, at) => isUnchanged(value, after[at]!));
}

function isUnchanged(before: Value, after: Value): boolean {
  if (before instanceof Uint8Array && after instanceof Uint8Array)
    return Buffer.compare(before, after) === 0;
  return before === after;
}
