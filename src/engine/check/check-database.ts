/**
 * CHECK DATABASE: reads all that one snapshot holds, from the file upwards. It gives a row for each
 * object, or one for each of its faults, and goes on past damage wherever it can.
 */
import { btree } from '../../access-methods/btree/btree.ts';
import { hasNodePages } from '../../access-methods/trees/node-pages.ts';
import { BTREE_ID, RTREE_ID } from '../../catalog/builtins.ts';
import type { Constraint, Index, Table } from '../../catalog/objects.ts';
import { isSysadminTable } from '../../catalog/sysadmin.ts';
import { heapFaults } from '../../storage/heap-check.ts';
import { leafFaults } from '../../storage/leaf-check.ts';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { STRING } from '../../types/sql-type.ts';
import type { Finding } from '../../udr-api/internal/method-descriptors.ts';
import type { Client } from '../api.ts';
import type { Binder } from '../bind/binder.ts';
import { checkIndex } from '../ddl/check.ts';
import { testRows } from '../ddl/enforcement.ts';
import { keyText } from '../dml/violations.ts';
import { Execution } from '../execute/execution.ts';
import { textsFrom } from '../export/extension-state.ts';
import { checkLargeObjects } from '../large-objects/references.ts';
import { bindIndex } from '../routines/index-bindings.ts';
import { storageSpaces } from '../routines/named-storage.ts';
import { codecOf } from '../rows/heap-rows.ts';
import { rowsOf } from '../rows/table-rows.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { catalogFaults, spaceOwners, storedIn } from './catalog-faults.ts';

type Verdict = 'ok' | 'damaged' | 'unchecked';
/** A text is a fault. */
type Step = () => Iterable<string | Finding>;

const MAX_FAULTS_TOLD = 10;

const COLUMNS = ['object', 'verdict', 'message'].map((name) => ({
  name,
  type: STRING,
  print: String,
}));

export function compileCheckDatabase(_: unknown, { context }: Binder): CompiledStatement {
  return {
    command: 'CHECK DATABASE',
    columns: COLUMNS,
    run(_execution, client) {
      const { shared, hasWritten } = context.transaction;
      if (hasWritten) {
        const message = 'CHECK DATABASE reads what is committed. COMMIT or ROLLBACK first.';
        throw new SqlError(Errors.transactionOpen, message);
      }
      client.columns(COLUMNS);
      shared.forget();
      shared.usesPageCache = false;
      try {
        return new DatabaseCheck(context, client).run();
      } finally {
        shared.usesPageCache = true;
      }
    },
  };
}

class DatabaseCheck {
  private rowCount = 0;
  /** Those whose stored bytes fail their checksums, with the faults. */
  private readonly unreadable = new Map<string, string[]>();
  private readonly checkCancelled = (): void => this.context.checkCancelled();

  constructor(
    private readonly context: Context,
    private readonly client: Client,
  ) {}

  run(): number {
    const { context } = this;
    const inventory = context.transaction.shared.reading().audit(this.checkCancelled);
    const owners = new Map(spaceOwners(context));
    for (const { space, fault } of inventory.faults) {
      const owner =
        space === undefined ? 'file' : space < 0 ? 'large objects' : (owners.get(space) ?? 'file');
      this.unreadable.set(owner, [...(this.unreadable.get(owner) ?? []), fault]);
    }
    // What SQLite cannot make sense of would give only false trails.
    if (!this.examine('file')) return this.rowCount;

    this.examine('catalog', () => catalogFaults(context, inventory));
    for (const relation of storedIn(context, context.catalog.relations)) {
      if (relation.kind !== 'table' || relation.external || isSysadminTable(relation)) continue;
      this.examineTable(relation);
    }
    for (const { name, space } of storageSpaces(context)) {
      this.examine(`storage ${name}`, () => this.leafFaults(space));
    }
    this.examine('large objects', () => checkLargeObjects(context));
    for (const { name } of storedIn(context, context.catalog.extensions)) {
      const routine = `${name}_find_faults`;
      if (!context.catalog.routines.named(routine)) continue;
      this.examine(`extension ${name}`, () => textsFrom(context, routine));
    }
    return this.rowCount;
  }

  private examineTable(table: Table): void {
    const { context } = this;
    const { catalog } = context;
    const isSound = this.examine(`table ${table.name}`, ...this.tableSteps(table));
    const dependent = (object: string, ...steps: Step[]): unknown =>
      isSound || this.unreadable.has(object)
        ? this.examine(object, ...steps)
        : this.tell(object, 'unchecked', `it depends on table ${table.name}`);

    for (const index of catalog.indexesOf(table)) {
      dependent(
        `index ${index.name.trim()}`,
        () => (this.isPagedTree(index) ? [] : this.leafFaults(index.space)),
        () => Execution.run(context, [], (execution) => checkIndex(execution, index)),
        () => this.duplicates(index),
      );
    }
    for (const constraint of catalog.constraintsOf(table)) {
      if (constraint.disabled) continue;
      dependent(`constraint ${constraint.name}`, () => this.violations(constraint));
    }
  }

  private tableSteps(table: Table): Step[] {
    const { context } = this;
    if (table.using) {
      return [
        () => this.leafFaults(table.space),
        () => Execution.run(context, [], (execution) => rowsOf(context, table).check(execution)),
      ];
    }
    return [
      () => {
        const decode = codecOf(context, table).decoder([...table.columns.keys()]);
        return heapFaults(context.transaction.shared, table.space, decode, this.checkCancelled);
      },
    ];
  }

  /** Its pages are nodes, not leaves of keys, and its am_check visits them all. */
  private isPagedTree({ methodId, space }: Index): boolean {
    const isBuiltin = methodId === BTREE_ID || methodId === RTREE_ID;
    return isBuiltin && hasNodePages(this.context.transaction.shared.keys(space));
  }

  private leafFaults(space: number): Iterable<string> {
    return leafFaults(this.context.transaction.shared, space, this.checkCancelled);
  }

  /** Another method's uniqueness is for its am_check to see to. */
  private duplicates(index: Index): string[] {
    const { context } = this;
    if (!index.unique || index.disabled || index.methodId !== BTREE_ID) return [];
    const binding = bindIndex(context, index);
    return Execution.run(context, [], (execution) => {
      const { descriptor } = execution.open(binding);
      for (const { key, rowid } of binding.keysOfRows()) {
        const [first] = btree.lookup!(descriptor, key);
        if (first !== rowid)
          return [`it is unique, but several rows have ${keyText(binding, key)}`];
      }
      return [];
    });
  }

  private violations(constraint: Constraint): string[] {
    try {
      testRows(this.context, constraint);
      return [];
    } catch (error) {
      // Class 23 is that of broken constraints.
      if (error instanceof SqlError && error.sqlstate.startsWith('23')) return [error.message];
      throw error;
    }
  }

  /** Reports on an object, and returns whether it is sound. Each step relies on those before it. */
  private examine(object: string, ...steps: Step[]): boolean {
    const faults = [...(this.unreadable.get(object) ?? [])];
    const remarks: string[] = [];
    try {
      for (const step of steps) {
        if (faults.length > 0) break;
        for (const found of step()) {
          if (typeof found === 'string') faults.push(found);
          else (found.isFault ? faults : remarks).push(found.message);
          if (faults.length > MAX_FAULTS_TOLD) break;
        }
      }
    } catch (error) {
      this.checkCancelled();
      if (error instanceof SqlError && error.is(Errors.corruptData)) faults.push(error.message);
      else if (faults.length === 0) return this.tell(object, 'unchecked', messageOf(error));
    }
    if (faults.length === 0) return this.tell(object, 'ok', remarks.join('; ') || null);
    if (faults.length > MAX_FAULTS_TOLD)
      faults.splice(MAX_FAULTS_TOLD, Infinity, 'there are more faults');
    for (const fault of faults) this.tell(object, 'damaged', fault);
    return false;
  }

  private tell(object: string, verdict: Verdict, message: string | null): boolean {
    this.client.rows([[object, verdict, message]]);
    this.rowCount++;
    return verdict === 'ok';
  }
}
