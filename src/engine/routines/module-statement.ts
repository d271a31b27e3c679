/** A statement that a module runs. */
import type { SelectStatement, Statement } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Field } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { describeRow } from '../../udr-api/internal/composites.ts';
import type { RowDescriptor } from '../../udr-api/internal/descriptors.ts';
import type {
  HostStatement,
  Outcome,
  StatementDescription,
} from '../../udr-api/internal/sql-host.ts';
import type { Client, ResultColumn } from '../api.ts';
import type { BindOptions } from '../bind/binder.ts';
import { bindQuery } from '../bind/query.ts';
import { rootScope } from '../bind/scope.ts';
import type { Context } from '../session/context.ts';
import { Prepared, PreparedStatement } from '../session/prepared-statement.ts';
import type { CompiledQuery, ParameterSource } from '../session/runner.ts';
import { nestedClient, requireAllowedInRoutine, runInRoutine } from '../spl/sql-statements.ts';
import { compileFiringQuery } from '../triggers/select-triggers.ts';

export function moduleStatement(
  context: Context,
  statement: Statement,
  text: string,
  options: BindOptions,
): HostStatement {
  requireAllowedInRoutine(statement);
  // Drawing from a sequence is a write, which must not depend on how far the rows are read.
  const isPlainQuery =
    statement.kind === 'select' &&
    !statement.into &&
    !statement.intoTable &&
    !/(next|curr)val/i.test(text);
  return isPlainQuery
    ? new ModuleQuery(context, statement, options)
    : new ModuleCommand(context, new PreparedStatement(statement, text, options));
}

/** Its rows are worked out as the module asks for them. */
class ModuleQuery implements HostStatement {
  private readonly prepared: Prepared<CompiledQuery>;
  /** Those of the latest compilation. */
  private columns!: RowDescriptor;

  constructor(
    private readonly context: Context,
    statement: SelectStatement,
    options: BindOptions,
  ) {
    this.prepared = new Prepared(statement, options, (binder) => {
      const relation = bindQuery(rootScope(binder), statement.query);
      const rows = compileFiringQuery(binder, relation);
      this.columns = describeColumns(context, relation.columns);
      return { types: relation.columns.map(({ type }) => type), rows };
    });
  }

  describe(): StatementDescription {
    const { parameterTypes } = this.context.runner.compile(this.prepared);
    return { command: 'SELECT', parameters: parameterTypes, columns: this.columns };
  }

  start(parameters: ParameterSource, hold = false): Outcome {
    const { runner, sql } = this.context;
    const { cursor } = sql.attempt(() => runner.open(this.prepared, parameters));
    let hasEnded = false;
    const close = (): void => {
      hasEnded = true;
      cursor.close();
    };
    const next = (): Row | undefined => {
      if (hasEnded) return undefined;
      if (cursor.isClosed)
        throw closedCursor('This cursor has failed, or the statement that opened it has ended.');
      let row: Row | undefined;
      try {
        row = cursor.next();
      } catch (error) {
        cursor.close();
        throw sql.noted(error);
      }
      if (!row) close();
      else if (cursor.hasOutlivedTransaction && !hold) {
        throw closedCursor('The end of the transaction has closed this cursor.');
      }
      return row;
    };
    return { command: 'SELECT', rows: { columns: this.columns, next, close } };
  }
}

/** Runs to its end at once, and keeps whatever rows it gives. */
class ModuleCommand implements HostStatement {
  private described: { source: readonly ResultColumn[]; columns: RowDescriptor } | undefined;

  constructor(
    private readonly context: Context,
    private readonly prepared: PreparedStatement,
  ) {}

  describe(): StatementDescription {
    const { compiled, parameterTypes } = this.context.runner.compile(this.prepared);
    const columns = compiled.columns && this.descriptorOf(compiled.columns);
    return { command: this.commandFor(compiled), parameters: parameterTypes, columns };
  }

  start(parameters: ParameterSource): Outcome {
    const { context, prepared } = this;
    let columns: RowDescriptor | undefined;
    let rows: Row[] = [];
    const client: Client = {
      ...nestedClient(context),
      columns: (source) => {
        columns = this.descriptorOf(source);
        rows = [];
      },
      rows: (batch) => batch.forEach((row) => rows.push(row)),
    };
    const completion = context.sql.attempt(() =>
      runInRoutine(context, prepared, parameters, client),
    );
    const command = this.commandFor(completion);
    if (!columns) return { ...completion, command };
    let position = 0;
    const close = (): void => void (rows = []);
    return { command, rows: { columns, next: () => rows[position++], close } };
  }

  /** The tags that a client gets for a call are PostgreSQL's. */
  private commandFor({ command }: { readonly command: string }): string {
    if (this.prepared.statement.kind !== 'execute') return command;
    return command === 'CALL' ? 'EXECUTE PROCEDURE' : 'EXECUTE FUNCTION';
  }

  private descriptorOf(source: readonly ResultColumn[]): RowDescriptor {
    if (this.described?.source !== source) {
      this.described = { source, columns: describeColumns(this.context, source) };
    }
    return this.described.columns;
  }
}

function describeColumns(context: Context, columns: readonly Field[]): RowDescriptor {
  const fields = columns.map(({ name, type }) => ({ name, type }));
  return describeRow({ kind: 'row', fields }, context);
}

function closedCursor(message: string): SqlError {
  return new SqlError(Errors.cursorNotOpen, `${message} Run the query again.`);
}
