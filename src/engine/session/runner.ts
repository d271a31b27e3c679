import type { Relation } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Client, Completion } from '../api.ts';
import { Execution } from '../execute/execution.ts';
import type { Context } from './context.ts';
import { needsDatabase } from './dispatch.ts';
import type { Compilation, PreparedStatement } from './prepared-statement.ts';

/** Gives a statement its parameters, once their types are known. */
export type ParameterSource = (types: readonly SqlType[]) => Value[];

/** Thrown into a statement that waited to write while another session changed the catalog. */
class StalePlan extends Error {}

/** Runs statements: the client's, and those that they run in turn. */
export class Runner {
  /** Outermost first. */
  private readonly running: Compilation[] = [];

  constructor(private readonly context: Context) {}

  /** Binds and plans a statement without running it. */
  compile(prepared: PreparedStatement): Compilation {
    return this.enclosed(prepared, () => prepared.compilation(this.context));
  }

  run(prepared: PreparedStatement, parameters: ParameterSource, client: Client): Completion {
    return this.enclosed(prepared, () => {
      try {
        return this.attempt(prepared, parameters, client);
      } catch (error) {
        // The lock is held by now, so the catalog cannot move a second time.
        if (error instanceof StalePlan) return this.attempt(prepared, parameters, client);
        throw error;
      }
    });
  }

  /** A statement calls this before it has any effect, as it may be started again from here. */
  beginWrite(temporary: boolean): void {
    const { catalog, transaction } = this.context;
    const { version } = catalog;
    transaction.beginWrite(temporary);
    catalog.refresh();
    if (catalog.version === version) return;
    const changed = this.outerRelations().find(
      ({ id, version }) => catalog.relations.find(id)?.version !== version,
    );
    if (!changed) throw new StalePlan();
    const message = `Table ${changed.name} was altered while this statement used it. Run it again.`;
    throw new SqlError(Errors.schemaChanged, message);
  }

  /** Keeps a routine from altering or dropping a table under the statement that called it. */
  requireUnused(relation: Relation): void {
    if (!this.outerRelations().some(({ id }) => id === relation.id)) return;
    const message = `Table ${relation.name} is in use by a statement that is still running.`;
    throw new SqlError(Errors.tableInUse, message);
  }

  private outerRelations(): Relation[] {
    return this.running.slice(0, -1).flatMap(({ relations }) => relations);
  }

  private enclosed<Result>(prepared: PreparedStatement, action: () => Result): Result {
    if (!needsDatabase(prepared.statement)) return action();
    const { catalog, transaction } = this.context;
    return transaction.statement(() => {
      catalog.refresh();
      return action();
    });
  }

  private attempt(
    prepared: PreparedStatement,
    parameters: ParameterSource,
    client: Client,
  ): Completion {
    const { context } = this;
    context.checkCancelled();
    const compilation = prepared.compilation(context);
    const { compiled } = compilation;
    for (const warning of compilation.warnings) context.warn('01000', warning);

    this.running.push(compilation);
    try {
      const rowCount = Execution.run(context, parameters(compilation.parameterTypes), (execution) =>
        compiled.run(execution, client),
      );
      if (compilation.relations.length > 0) context.transaction.hasRead = true;
      if (rowCount === undefined) return { command: compiled.command };
      context.diagnostics.rowCount = rowCount;
      return { command: compiled.command, rowCount };
    } finally {
      this.running.pop();
    }
  }
}
