import type { Table, TriggerEvent, View } from '../../catalog/objects.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { INTEGER } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { Hints } from '../bind/hints.ts';
import { columnPositions, findRelation, findTable } from '../bind/lookup.ts';
import { filter, type Relation } from '../bind/relation.ts';
import { column, constant, logic, type Attribute } from '../bind/scalar.ts';
import { namespaceOf, type Namespace } from '../bind/scope.ts';
import { bindNamedView, bindTable } from '../bind/sources.ts';
import type { Evaluator, Execution } from '../execute/execution.ts';
import { compileScalar } from '../execute/scalars.ts';
import { readableNames, requireChange } from '../privileges/relations.ts';
import { writeInstead } from '../triggers/instead-of.ts';
import type { Operation } from '../triggers/stack.ts';
import { TableWriter, type RowWriter } from './table-writer.ts';
import { pathToBase, type ViewPath } from './view-path.ts';

const OUTSIDE_VIEW = condition(-385, '44000');

/** The rows that a statement can change. */
export interface TargetRows {
  readonly relation: Relation;
  readonly names: Namespace;
  /** The columns of the base, and then the rowid. */
  readonly stored: readonly Attribute[];
}

/** The table or view that a statement changes. Rows are written as rows of its `base`. */
export class Target {
  readonly named: Table | View;
  readonly base: Table | View;
  private readonly path: ViewPath | undefined;
  /** From `named` down to `base`. */
  private readonly chain: readonly (Table | View)[];
  private readonly checks: readonly { readonly view: View; readonly holds: Evaluator }[];

  constructor(
    private readonly binder: Binder,
    private readonly name: ObjectName,
    events: readonly TriggerEvent[],
  ) {
    const found = findRelation(binder.context, name);
    const named =
      found.kind === 'view' || found.kind === 'table' ? found : findTable(binder.context, name);
    binder.relations.add(named);
    const path = named.kind === 'view' ? requirePath(binder, named, events) : undefined;
    this.named = named;
    this.base = path?.base ?? named;
    this.path = path;
    this.chain = [...(path?.views ?? []), this.base];
    for (const event of events) requireChange(binder.context, this.chain, event);
    this.checks = (path?.checks ?? []).map(({ view, condition }) => ({
      view,
      holds: compileScalar(binder, condition, path!.source.columns),
    }));
  }

  /** Where the base has the named columns, or all the columns. */
  positionsOf(names: readonly string[] | undefined): number[] {
    const { named, path } = this;
    const own = columnPositions(named, names);
    if (!path) return own;
    const positions = own.map((at) => this.positionInBase(at));
    const faulty = positions.findIndex((each, at) => each < 0 || positions.indexOf(each) < at);
    if (faulty < 0) return positions;
    const reason = positions[faulty]! < 0 ? 'is computed' : 'repeats another that is written';
    const message = `Column ${named.columns[own[faulty]!]!.name} of view ${named.name} ${reason}, so it cannot be given a value.`;
    throw new SqlError(Errors.readOnlyTable, message, this.name);
  }

  /** The same, for columns that are to be updated. */
  updatablePositions(names: readonly string[]): number[] {
    const columns = { named: columnPositions(this.named, names), base: this.positionsOf(names) };
    requireChange(this.binder.context, this.chain, 'update', columns);
    return columns.base;
  }

  /** What `SET * = (...)` stands for. */
  namesWithoutSerials(): string[] {
    return this.named.columns
      .filter((_, at) => this.base.columns[this.positionInBase(at)]?.counter === undefined)
      .map(({ name }) => name);
  }

  /** `changesAsRead` says that the statement writes each row before it reads the next. */
  rows(alias: string, hints: Hints, changesAsRead: boolean): TargetRows {
    const { binder, named, path } = this;
    const marked = (source: Relation): Relation =>
      source.kind === 'table' ? { ...source, isTarget: changesAsRead } : source;
    if (named.kind === 'table') {
      const { relation, names } = bindTable(binder, named, alias, hints.accessTo(named, alias));
      return {
        relation: marked(relation),
        names: readableNames(binder.context, named, names),
        stored: relation.columns,
      };
    }
    const { source, conditions, values } = path!;
    const input = filter(
      marked(source),
      conditions.length > 0 ? logic('and', conditions) : undefined,
    );
    const kept = source.columns.map(column);
    if (source.kind !== 'table') kept.push(constant(null, INTEGER));
    const stored = kept.map(({ type }, at) =>
      binder.attribute(this.base.columns[at]?.name ?? 'rowid', type, alias),
    );
    const shown = named.columns.map(({ name }, at) =>
      binder.attribute(name, values[at]!.type, alias),
    );
    const [expressions, columns] = [
      [...kept, ...values],
      [...stored, ...shown],
    ];
    return {
      relation: { kind: 'project', input, expressions, columns },
      names: readableNames(binder.context, named, namespaceOf({ alias, columns: shown })),
      stored,
    };
  }

  /** Returns the number of rows that `body` wrote. */
  write(
    execution: Execution,
    operations: readonly Operation[],
    body: (writer: RowWriter) => void,
  ): number {
    const { base } = this;
    const { onWritten } = execution;
    const checked = (plain: RowWriter): void => {
      const writer = this.checks.length > 0 ? this.checking(plain, execution) : plain;
      body(onWritten ? observed(writer, onWritten) : writer);
    };
    return base.kind === 'table'
      ? TableWriter.run(execution, base, checked, operations)
      : writeInstead(execution.context, base, operations[0]!, checked);
  }

  /** Its rows have no rowid, by which MERGE would tell that it has met one twice. */
  requireNoInsteadOf(statement: string): void {
    if (this.base.kind === 'table') return;
    throw notSupported(
      `${statement} through an INSTEAD OF trigger, that of view ${this.base.name},`,
    );
  }

  /** -1 for a column that a view computes. */
  private positionInBase(at: number): number {
    if (!this.path) return at;
    const value = this.path.values[at]!;
    const position =
      value.kind === 'column' ? this.path.source.columns.indexOf(value.attribute) : -1;
    return position < this.base.columns.length ? position : -1;
  }

  private checking(writer: RowWriter, execution: Execution): RowWriter {
    const requireVisible = (row: Row): Row => {
      const broken = this.checks.find(({ holds }) => holds(row, execution) !== true);
      if (!broken) return row;
      const message = `The row would not be seen through view ${broken.view.name}, which has WITH CHECK OPTION.`;
      throw new SqlError(OUTSIDE_VIEW, message);
    };
    return {
      hasTriggers: writer.hasTriggers,
      insert: (row) => requireVisible(writer.insert(row)),
      update(rowid, seen, after) {
        const row = writer.update(rowid, seen, after);
        return row && requireVisible(row);
      },
      delete: (rowid, seen) => writer.delete(rowid, seen),
    };
  }
}

function observed(writer: RowWriter, onWritten: (row: Row) => void): RowWriter {
  function told<Written extends Row | undefined>(row: Written): Written {
    if (row) onWritten(row);
    return row;
  }
  return {
    hasTriggers: writer.hasTriggers,
    insert: (row) => told(writer.insert(row)),
    update: (rowid, seen, after) => told(writer.update(rowid, seen, after)),
    delete(rowid, seen) {
      writer.delete(rowid, seen);
      onWritten(seen);
    },
  };
}

function requirePath(binder: Binder, view: View, events: readonly TriggerEvent[]): ViewPath {
  const path = pathToBase(binder, bindNamedView(binder, view), events);
  if (path) return path;
  throw new SqlError(
    Errors.readOnlyTable,
    `View ${view.name} cannot be changed, as its rows are not those of one table. ` +
      'Change its tables, or give it an INSTEAD OF trigger.',
  );
}
