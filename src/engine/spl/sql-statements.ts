/** The SQL statements of a routine's body. */
import type { ExecuteRoutine, SelectStatement, Statement } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import type { Client, Completion } from '../api.ts';
import { onlyRow } from '../routines/routine-instance.ts';
import type { Context } from '../session/context.ts';
import { PreparedStatement } from '../session/prepared-statement.ts';
import type { ParameterSource } from '../session/runner.ts';
import { whenBound, type Computation } from './binding.ts';
import { SplErrors } from './conditions.ts';
import { compileCurrentOf } from './current-of.ts';
import type { Emitter } from './emitter.ts';
import type { Frame } from './frame.ts';
import { whenCallBound } from './routine-names.ts';
import { prepareRows } from './row-sources.ts';
import { rowAssigner } from './targets.ts';
import { trace } from './trace.ts';

/** The SQLCODE that says that there was no row. */
export const NOT_FOUND = 100;

type Names = Readonly<Partial<Record<Statement['kind'], string>>>;

const NEVER_IN_A_ROUTINE: Names = {
  createDatabase: 'CREATE DATABASE',
  dropDatabase: 'DROP DATABASE',
  database: 'DATABASE',
  closeDatabase: 'CLOSE DATABASE',
  copyFrom: 'COPY',
  copyTo: 'COPY',
  explain: 'EXPLAIN',
  setSessionAuthorization: 'SET SESSION AUTHORIZATION',
  createUser: 'CREATE USER',
  alterUser: 'ALTER USER',
  dropUser: 'DROP USER',
  setUserPassword: 'SET USER PASSWORD',
};

const TRANSACTION_CONTROL: Names = {
  begin: 'BEGIN WORK',
  commit: 'COMMIT',
  rollback: 'ROLLBACK',
  savepoint: 'SAVEPOINT',
  releaseSavepoint: 'RELEASE SAVEPOINT',
  rollbackToSavepoint: 'ROLLBACK TO SAVEPOINT',
};

export function compileSql(emitter: Emitter, statement: Statement, text: string): void {
  if (statement.kind === 'execute') return compileExecute(emitter, statement);
  if (statement.kind === 'select' && statement.into) return compileSelectInto(emitter, statement);
  const isChange = statement.kind === 'update' || statement.kind === 'delete';
  if (isChange && statement.currentOf) return compileCurrentOf(emitter, statement, text);
  const run = compileNested(emitter, statement, text);
  emitter.emit((frame) => void run(frame));
}

/** For a statement that returns no rows. */
export function compileNested(
  emitter: Emitter,
  statement: Statement,
  text: string,
): Computation<Completion> {
  requireRunnable(statement);
  // Stored text, such as a view's or a constraint's, cannot hold a variable.
  const seesVariables = ['select', 'insert', 'update', 'delete', 'merge'].includes(statement.kind);
  const prepared = whenBound(
    emitter.variables,
    (variables) => new PreparedStatement(statement, text, seesVariables ? { variables } : {}),
  );
  const { slot } = emitter.unit.sqlcode;
  return (frame) => {
    const completion = runNested(frame, prepared(frame));
    frame.values[slot] = 0;
    return completion;
  };
}

export function requireRunnable(statement: Statement): void {
  requireAllowedInRoutine(statement);
  if (statement.kind === 'select' && !statement.intoTable) throw rowsWithoutTarget();
}

export function requireAllowedInRoutine(statement: Statement): void {
  const refused = NEVER_IN_A_ROUTINE[statement.kind];
  if (refused) {
    const message = `${refused} cannot run in a routine. Run it from the client.`;
    throw new SqlError(SplErrors.illegalStatement, message);
  }
}

export function runNested(frame: Frame, prepared: PreparedStatement): Completion {
  const { context } = frame;
  return runInRoutine(context, prepared, () => frame.parameters, nestedClient(context));
}

export function runInRoutine(
  context: Context,
  prepared: PreparedStatement,
  parameters: ParameterSource,
  client: Client,
): Completion {
  const control = TRANSACTION_CONTROL[prepared.statement.kind];
  if (control) context.triggers.requireNoneRunning(control);
  if (control && !context.runner.isOnlyCalling) {
    throw new SqlError(
      SplErrors.illegalStatement,
      `${control} cannot run in a routine that a query or a change has called. ` +
        'Call the routine with EXECUTE.',
    );
  }
  if (context.spl.tracing === 'on') trace(context, prepared.text);
  const completion = context.runner.run(prepared, parameters, client);
  // A rollback may have taken back definitions that the next expression would use.
  if (control) context.catalog.refresh();
  return completion;
}

export function nestedClient(context: Context): Client {
  const refuse = (): never => {
    throw rowsWithoutTarget();
  };
  return {
    columns: refuse,
    rows: refuse,
    copyIn: refuse,
    warning: ({ sqlstate, message }) => context.warn(sqlstate, message),
  };
}

function rowsWithoutTarget(): SqlError {
  const message =
    'The rows of this query have nowhere to go. Add INTO, or use FOREACH or a cursor.';
  return new SqlError(SplErrors.selectWithoutInto, message);
}

function compileSelectInto(emitter: Emitter, statement: SelectStatement): void {
  const targets = emitter.targets(statement.into!);
  const { context, sqlcode } = emitter.unit;
  const query = whenBound(emitter.variables, (variables) => prepareRows(statement, { variables }));
  emitter.emit((frame) => {
    const row = context.runner.query(query(frame), frame.parameters, (batches, types) => {
      const assign = rowAssigner(frame, targets, types);
      const found = singleRow(batches);
      assign(frame, found);
      return found;
    });
    context.diagnostics.rowCount = row ? 1 : 0;
    frame.values[sqlcode.slot] = row ? 0 : NOT_FOUND;
  });
}

function singleRow(batches: Iterable<Row[]>): Row | undefined {
  let found: Row | undefined;
  for (const batch of batches) {
    if (batch.length > (found ? 0 : 1)) {
      const message = 'SELECT ... INTO found several rows. Narrow the query, or use FOREACH.';
      throw new SqlError(Errors.subqueryRows, message);
    }
    found ??= batch[0];
  }
  return found;
}

function compileExecute(emitter: Emitter, statement: ExecuteRoutine): void {
  const targets = emitter.targets(statement.into ?? []);
  const bound = whenCallBound(emitter, statement, (call, frame) => ({
    call,
    assign: rowAssigner(frame, targets, call.types),
  }));
  emitter.emit((frame) => {
    const { call, assign } = bound(frame);
    assign(frame, onlyRow(call.name, call.rows(frame)));
  });
}
