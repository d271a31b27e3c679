import { isTemporary, type Relation } from '../../catalog/objects.ts';
import { isSysadminTable } from '../../catalog/sysadmin.ts';
import type { Statement } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { StatementStates } from '../../udr-api/internal/host.ts';
import type { Client, Completion } from '../api.ts';
import { Execution, type Operator } from '../execute/execution.ts';
import type { CompiledStatement } from './compiled-statement.ts';
import type { Context } from './context.ts';
import { Cursor, type Endings } from './cursor.ts';
import { needsDatabase } from './dispatch.ts';
import type { Compilation, Prepared } from './prepared-statement.ts';

/** Gives a statement its parameters, once their types are known. */
export type ParameterSource = (types: readonly SqlType[]) => Value[];

/** A query whose reader pulls the rows. */
export interface CompiledQuery {
  readonly types: readonly SqlType[];
  readonly rows: Operator;
}

/** A statement under way, a cursor that is reading, or a module that is writing. */
interface Activity {
  readonly kind: Statement['kind'] | 'fetch' | 'module';
  relations: readonly Relation[];
  states?: StatementStates;
}

/** These announce each table that they write, so cursors on other tables can go on reading. */
const ROW_STATEMENTS = new Set<Statement['kind']>([
  'select',
  'insert',
  'update',
  'delete',
  'merge',
  'execute',
]);

const LOCK_FAILURES = [Errors.lockRefused, Errors.lockTimeout, Errors.deadlock];

/** With more cursors than this at work, a routine is likely to be opening them and never closing them. */
const MANY_CURSORS = 64;

/** Thrown into a statement that waited to write while another session changed the catalog. */
class StalePlan extends Error {}

/** Runs statements: the client's, and those that they run in turn. */
export class Runner {
  /** Outermost first. */
  private readonly running: Activity[] = [];
  /** Those that still have rows to work out. The rest are left to the garbage collector. */
  private readonly cursors = new Set<Cursor>();
  private readonly endings: Endings = { statements: 0, transactions: 0 };
  private lastOpened: Cursor | undefined;
  /** How many statements and routines were under way when the innermost trigger began. */
  private triggeredAt: { readonly statements: number; readonly frames: number } | undefined;

  /** The tables that are being made are then just those that running statements already know. */
  private isSharingPackages = false;

  constructor(private readonly context: Context) {}

  /** Whether only EXECUTE statements are under way, so that a routine may end the transaction. */
  get isOnlyCalling(): boolean {
    return this.running.length > 0 && this.running.every(({ kind }) => kind === 'execute');
  }

  /** Binds and plans a statement without running it. */
  compile<Compiled>(prepared: Prepared<Compiled>): Compilation<Compiled> {
    return this.perform(prepared, (compilation) => compilation);
  }

  run(
    prepared: Prepared<CompiledStatement>,
    parameters: ParameterSource,
    client: Client,
  ): Completion {
    return this.perform(prepared, (compilation) => this.execute(compilation, parameters, client));
  }

  /** Runs the actions of a trigger. If they fail, the statement that fired it must fail too. */
  triggering(actions: () => void): void {
    const outer = this.triggeredAt;
    this.triggeredAt = { statements: this.running.length, frames: this.context.spl.frames.length };
    try {
      actions();
    } finally {
      this.triggeredAt = outer;
    }
  }

  /** Runs statements whose failure a module may catch, so that each needs its own savepoint. */
  catchable<Result>(action: () => Result): Result {
    const outer = this.triggeredAt;
    this.triggeredAt = undefined;
    try {
      return action();
    } finally {
      this.triggeredAt = outer;
    }
  }

  /** For a triggered action, which needs no savepoint: if it fails, so does what fired it. */
  runAsPart(
    prepared: Prepared<CompiledStatement>,
    parameters: ParameterSource,
    client: Client,
  ): void {
    this.attempt(prepared, (compilation) => this.execute(compilation, parameters, client));
  }

  /** Runs a query as one statement, in which `read` takes as many rows as it wants. */
  query<Result>(
    prepared: Prepared<CompiledQuery>,
    parameters: readonly Value[],
    read: (batches: Iterable<Row[]>, types: readonly SqlType[]) => Result,
  ): Result {
    return this.perform(prepared, (compilation) => {
      const { rows, types } = compilation.compiled;
      this.startQuery(prepared, compilation);
      return Execution.run(this.context, parameters, (execution) => read(rows(execution), types));
    });
  }

  /** For a routine. A cursor that it leaves open is closed when the client's statement ends. */
  open(
    prepared: Prepared<CompiledQuery>,
    parameters: ParameterSource,
  ): { cursor: Cursor; types: readonly SqlType[] } {
    // A short query needs one batch for its rows, and another to find that they have ended.
    if (this.cursors.size > MANY_CURSORS) this.lastOpened?.settle(2);
    return this.perform(prepared, (compilation) => {
      const { compiled, relations, parameterTypes } = compilation;
      this.startQuery(prepared, compilation);
      const batches = Execution.stream(this.context, parameters(parameterTypes), compiled.rows);
      const fetching: Activity = { kind: 'fetch', relations };
      const source: Iterator<Row[]> = {
        next: () => this.during(fetching, () => batches.next()),
        return: () => batches.return(undefined),
      };
      const cursor: Cursor = new Cursor(relations, source, this.endings, () =>
        this.cursors.delete(cursor),
      );
      this.cursors.add(cursor);
      this.lastOpened = cursor;
      return { cursor, types: compiled.types };
    });
  }

  /** A statement calls this before it has any effect, as it may be started again from here. */
  beginWrite(temporary: boolean): void {
    const { catalog, packages } = this.context;
    const isPrivate = temporary || catalog.isRegisteringPrivately;
    this.moveToWriting(isPrivate);
    if (isPrivate || !catalog.hasOwnPackages) return;
    this.isSharingPackages = true;
    try {
      packages.share();
    } finally {
      this.isSharingPackages = false;
    }
  }

  private moveToWriting(temporary: boolean): void {
    const { catalog, transaction } = this.context;
    const { version } = catalog;
    transaction.beginWrite(temporary, () => this.settleCursors());
    catalog.refresh();
    if (catalog.version === version) return;

    // A routine or a cursor may be far along, and so cannot be started again.
    const kind = this.running.at(-1)?.kind;
    const canRestart = kind !== 'execute' && kind !== 'fetch' && kind !== 'module';
    const committed = [...(canRestart ? this.running.slice(0, -1) : this.running), ...this.cursors];
    const changed = committed
      .flatMap(({ relations }) => relations)
      .filter((relation) => !isSysadminTable(relation))
      .find(({ id, version }) => catalog.relations.find(id)?.version !== version);
    if (changed) {
      const message = `Table ${changed.name} was altered while this statement used it. Run it again.`;
      throw new SqlError(Errors.schemaChanged, message);
    }
    if (canRestart) throw new StalePlan();
  }

  /** For a write by a module's own code, which cannot be started again. */
  beginRoutineWrite(): void {
    this.during({ kind: 'module', relations: [] }, () => this.beginWrite(false));
  }

  /** Runs a module's action as a statement that writes. */
  atomically<Result>(action: () => Result): Result {
    return this.context.transaction.statement(() => {
      this.beginRoutineWrite();
      return this.during({ kind: 'module', relations: [] }, action);
    });
  }

  /** Runs a module's code that no statement has called. */
  asModule(action: () => void): void {
    this.catchable(() => this.during({ kind: 'module', relations: [] }, action));
  }

  /** What modules keep for the innermost statement. */
  statementStates(): StatementStates {
    const activity = this.running.at(-1);
    if (!activity) throw new Error('No statement is running.');
    return (activity.states ??= new Map());
  }

  /** Must come before a change to a table; without one, before a change to the catalog. */
  settleCursors(table?: { readonly id: number }): void {
    for (const cursor of this.cursors) {
      if (cursor.relations.some(({ id }) => id === (table?.id ?? id))) cursor.settle();
    }
  }

  /** Keeps a routine from altering or dropping a table under the statement that called it. */
  requireUnused(relation: Relation): void {
    if (this.isSharingPackages) return;
    // A statement that fires triggers may be about to cascade into any table.
    if (!isTemporary(relation))
      this.context.triggers.requireNoneRunning(`Altering or dropping ${relation.name}`);
    const outer = this.running.slice(0, -1).flatMap(({ relations }) => relations);
    if (!outer.some(({ id }) => id === relation.id)) return;
    const message = `Table ${relation.name} is in use by a statement that is still running.`;
    throw new SqlError(Errors.tableInUse, message);
  }

  /**
   * Whether a failure now would end a triggering statement, which undoes everything. A statement
   * of the routine can then do without a savepoint, which costs about what writing a row does.
   */
  private get failsWithCaller(): boolean {
    const { running, triggeredAt } = this;
    if (running.length !== triggeredAt?.statements) return false;
    const frames = this.context.spl.frames.slice(triggeredAt.frames);
    return frames.length > 0 && frames.every((frame) => frame.passesErrorsOn);
  }

  private perform<Compiled, Result>(
    prepared: Prepared<Compiled>,
    action: (compilation: Compilation<Compiled>) => Result,
  ): Result {
    const { context } = this;
    const { kind } = prepared.statement;
    const attempt = (): Result => this.attempt(prepared, action);
    if (!needsDatabase(prepared.statement)) return attempt();

    if (!ROW_STATEMENTS.has(kind)) this.settleCursors();
    else if (this.failsWithCaller) return withFreshPlan(attempt);
    const result = context.transaction.statement(() => {
      context.catalog.refresh();
      return withFreshPlan(attempt);
    }, kind === 'execute');
    if (kind === 'commit' || kind === 'rollback') this.endings.transactions++;
    return result;
  }

  private attempt<Compiled, Result>(
    prepared: Prepared<Compiled>,
    action: (compilation: Compilation<Compiled>) => Result,
  ): Result {
    const activity: Activity = { kind: prepared.statement.kind, relations: [] };
    return this.during(activity, () => {
      const compilation = prepared.compilation(this.context);
      activity.relations = compilation.relations;
      return action(compilation);
    });
  }

  private closeCursors(): void {
    this.endings.statements++;
    this.lastOpened = undefined;
    for (const cursor of this.cursors) cursor.close();
  }

  private endStatement(): void {
    this.closeCursors();
    this.context.events.statementEnding(false);
    this.closeCursors();
  }

  /** Finds nothing left to do if the statement has ended well. */
  private abandonStatement(): void {
    this.context.events.statementEnding(true);
    do {
      try {
        this.closeCursors();
      } catch {
        // The failure that ended the statement is the one to report.
      }
    } while (this.cursors.size > 0);
  }

  private execute(
    compilation: Compilation,
    parameters: ParameterSource,
    client: Client,
  ): Completion {
    const { context } = this;
    const { compiled, parameterTypes } = compilation;
    this.starting(compilation);
    const rowCount = this.reading(compilation, () =>
      Execution.run(context, parameters(parameterTypes), (execution) =>
        compiled.run(execution, client),
      ),
    );
    if (rowCount === undefined) return { command: compiled.command };
    context.diagnostics.rowCount = rowCount;
    return { command: compiled.command, rowCount };
  }

  /** A statement that fails has read too, unless it never got its turn and may be tried again. */
  private reading<Result>({ relations }: Compilation, run: () => Result): Result {
    let hasRead = relations.length > 0;
    try {
      return run();
    } catch (error) {
      hasRead &&= error instanceof SqlError && !LOCK_FAILURES.some((each) => error.is(each));
      throw error;
    } finally {
      if (hasRead) this.context.transaction.hasRead = true;
    }
  }

  private during<Result>(activity: Activity, action: () => Result): Result {
    this.running.push(activity);
    try {
      const result = action();
      // A last step may itself ask for state, which the loop then reaches too.
      for (const [key, { finish }] of activity.states ?? []) {
        activity.states!.delete(key);
        finish();
      }
      if (this.running.length === 1) this.endStatement();
      return result;
    } finally {
      if (this.running.length === 1) this.abandonStatement();
      activity.states = undefined;
      this.running.pop();
    }
  }

  private starting({ warnings, needsWriterLock }: Compilation<unknown>): void {
    this.context.checkCancelled();
    if (needsWriterLock) this.beginWrite(false);
    for (const warning of warnings) this.context.warn('01000', warning);
  }

  private startQuery({ statement }: Prepared<unknown>, compilation: Compilation<unknown>): void {
    const { context } = this;
    this.starting(compilation);
    if (statement.kind === 'select' && statement.forUpdate) {
      for (const relation of compilation.relations) context.beginWrite(relation);
    }
    if (compilation.relations.length > 0) context.transaction.hasRead = true;
  }
}

function withFreshPlan<Result>(attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    // The lock is held by now, so the catalog cannot move a second time.
    if (error instanceof StalePlan) return attempt();
    throw error;
  }
}
