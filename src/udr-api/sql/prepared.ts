/** Statements that are prepared once and run with parameters. Parameters count from 0. */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { sameType, typeName } from '../../types/type-names.ts';
import {
  MI_BINARY,
  MI_ERROR,
  MI_OK,
  MI_SEND_HOLD,
  MI_SEND_SCROLL,
  type mi_boolean,
} from '../constants.ts';
import type { MI_CONNECTION, MI_ROW_DESC, MI_STATEMENT, MI_TYPEID, SqlInput } from '../handles.ts';
import { warnIfParallelizable } from '../internal/calls.ts';
import { openConnection, type Connection } from '../internal/connection.ts';
import { describeValue, type RowDescriptor } from '../internal/descriptors.ts';
import { guarded } from '../internal/exceptions.ts';
import { host } from '../internal/host.ts';
import { marshalOf } from '../internal/marshal.ts';
import { ownType, parameterValues } from '../internal/parameters.ts';
import { Results } from '../internal/results.ts';
import type { HostStatement, Outcome, StatementDescription } from '../internal/sql-host.ts';
import { StatementCursor } from '../internal/statement-cursor.ts';
import { precisionOf, requireType, scaleOf, typeId } from '../internal/type-facts.ts';

type Flag = mi_boolean | boolean;

/** What follows the statement and its control bits in a call that runs it. */
type Inputs = [
  areBinary?: Flag,
  count?: number,
  values?: readonly SqlInput[] | null,
  lengths?: readonly number[] | null,
  areNull?: readonly Flag[] | null,
  typeNames?: readonly (string | null)[] | null,
];

/** The types to which the columns are cast. */
type ResultTypes = [count?: number, typeNames?: readonly (string | null)[] | null];

class Statement implements MI_STATEMENT {
  readonly handle = 'MI_STATEMENT';
  isDropped = false;
  cursor: StatementCursor | undefined;
  /** The last results that it gave its connection. */
  results: Results | undefined;

  constructor(
    readonly connection: Connection,
    readonly text: string,
  ) {}

  parsed(declared: readonly (SqlType | undefined)[] = []): HostStatement {
    return host().sql.prepare(this.text, { alwaysDelimited: false, declared });
  }

  makeCurrent(outcome: Outcome, isBinary: boolean): void {
    this.connection.results = this.results = new Results(outcome, isBinary);
  }

  close(): void {
    const { connection, cursor, results } = this;
    this.cursor = undefined;
    if (connection.results === results) connection.finish();
    cursor?.close();
  }
}

/** Checks and plans a statement. Each `?` in it is a parameter. The name has no use here. */
export function mi_prepare(
  connection: MI_CONNECTION,
  text: string,
  _name?: string | null,
): MI_STATEMENT | null {
  return guarded(connection, null, () => {
    warnIfParallelizable('runs SQL');
    const statement = new Statement(openConnection(connection), text);
    statement.parsed().describe();
    return statement;
  });
}

/**
 * Runs the statement as its connection's current one. `MI_BINARY` in `control` asks for binary
 * results. A string among the values is a text form, whatever `areBinary` says, and values know
 * their own lengths. Everything after `control` may be left out from the end.
 */
export function mi_exec_prepared_statement(
  handle: MI_STATEMENT,
  control: number,
  ...rest: [...Inputs, ...ResultTypes]
): number {
  return acting(handle, (statement) => {
    const outcome = start(statement, control, rest.slice(0, 6) as Inputs, rest[7]);
    statement.makeCurrent(outcome, (control & MI_BINARY) !== 0);
  });
}

/** Opens a cursor for `mi_fetch_statement`. `control` may add `MI_SEND_SCROLL` and `MI_SEND_HOLD`. */
export function mi_open_prepared_statement(
  handle: MI_STATEMENT,
  control: number,
  ...rest: [...Inputs, cursorName?: string | null, ...ResultTypes]
): number {
  return acting(handle, (statement) => {
    if (!statement.parsed().describe().columns) {
      throw new TypeError('Only a query has a cursor: use mi_exec_prepared_statement');
    }
    const { rows } = start(statement, control, rest.slice(0, 6) as Inputs, rest[8]);
    const scrolls = (control & MI_SEND_SCROLL) !== 0;
    statement.cursor = new StatementCursor(rows!, scrolls, (control & MI_BINARY) !== 0);
  });
}

/** Makes `count` rows, from where the action leads, the current results. 0 means all the rest. */
export function mi_fetch_statement(
  handle: MI_STATEMENT,
  action: number,
  jump: number,
  count: number,
): number {
  return acting(handle, (statement) => {
    const { cursor, connection } = statement;
    if (!cursor) {
      const message = 'The statement has no open cursor. Call mi_open_prepared_statement first.';
      throw new SqlError(Errors.cursorNotOpen, message);
    }
    if (!Number.isSafeInteger(count) || count < 0) {
      throw new TypeError(`Expected a number of rows to fetch, but got ${describeValue(count)}`);
    }
    connection.finish();
    const rows = cursor.fetch(action, jump, count);
    statement.makeCurrent({ command: 'SELECT', rows }, cursor.isBinary);
  });
}

/** Closes the statement's cursor. The statement can be run again. */
export function mi_close_statement(handle: MI_STATEMENT): number {
  return acting(handle, (statement) => statement.close());
}

/** The statement cannot be used afterwards. */
export function mi_drop_prepared_statement(handle: MI_STATEMENT): number {
  return acting(handle, (statement) => {
    statement.close();
    statement.isDropped = true;
  });
}

/** In lower case, such as `insert`. */
export function mi_statement_command_name(statement: MI_STATEMENT): string {
  return described(statement).command.toLowerCase();
}

/** `null` if the statement returns no rows. */
export function mi_get_statement_row_desc(statement: MI_STATEMENT): MI_ROW_DESC | null {
  return described(statement).columns ?? null;
}

/** How many parameters the statement takes. */
export function mi_parameter_count(statement: MI_STATEMENT): number {
  return described(statement).parameters.length;
}

/** `null` if there is no such parameter. */
export function mi_parameter_type_id(statement: MI_STATEMENT, n: number): MI_TYPEID | null {
  const type = described(statement).parameters[n];
  return type ? typeId(type) : null;
}

/** The name of a parameter's type. */
export function mi_parameter_type_name(statement: MI_STATEMENT, n: number): string | null {
  const type = described(statement).parameters[n];
  return type ? typeName(type).toLowerCase() : null;
}

/** `MI_ERROR` if there is no such parameter. */
export function mi_parameter_precision(statement: MI_STATEMENT, n: number): number {
  const type = described(statement).parameters[n];
  return type ? precisionOf(type) : MI_ERROR;
}

/** A parameter's scale, as `mi_type_scale` gives it. */
export function mi_parameter_scale(statement: MI_STATEMENT, n: number): number {
  const type = described(statement).parameters[n];
  return type ? scaleOf(type) : MI_ERROR;
}

function live(handle: MI_STATEMENT): Statement {
  if (!(handle instanceof Statement)) {
    throw new TypeError(`Expected an MI_STATEMENT, but got ${describeValue(handle)}`);
  }
  if (handle.isDropped) {
    throw new SqlError(Errors.notPrepared, 'The statement has been dropped. Prepare it again.');
  }
  openConnection(handle.connection);
  return handle;
}

function described(handle: MI_STATEMENT): StatementDescription {
  return live(handle).parsed().describe();
}

function acting(handle: MI_STATEMENT, action: (statement: Statement) => void): number {
  return guarded(handle instanceof Statement ? handle.connection : null, MI_ERROR, () => {
    action(live(handle));
    return MI_OK;
  });
}

function start(
  statement: Statement,
  control: number,
  [, count = 0, values, , areNull, typeNames]: Inputs,
  resultTypes: readonly (string | null)[] | null | undefined,
): Outcome {
  statement.close();
  statement.connection.finish();
  const data = Array.from({ length: count }, (_, at) => (areNull?.[at] ? null : values?.[at]));
  const declared = data.map((datum, at) =>
    typeNames?.[at] ? requireType(typeNames[at], true) : ownType(datum),
  );
  const outcome = statement
    .parsed(declared)
    .start((types) => parameterValues(data, types), (control & MI_SEND_HOLD) !== 0);
  return resultTypes?.length ? withResultTypes(outcome, resultTypes) : outcome;
}

function withResultTypes(outcome: Outcome, names: readonly (string | null)[]): Outcome {
  const { rows } = outcome;
  if (!rows) return outcome;
  const given = rows.columns.columns;
  const wanted = given.map(({ type }, at) => (names[at] ? requireType(names[at], true) : type));
  const casts = given.map(({ type }, at) =>
    sameType(type, wanted[at]!) ? undefined : host().sql.cast(type, wanted[at]!),
  );
  const columns: RowDescriptor = {
    handle: 'MI_ROW_DESC',
    columns: wanted.map((type, at) => ({ ...given[at]!, type, marshal: marshalOf(type, host()) })),
  };
  const next: typeof rows.next = () =>
    rows.next()?.map((value, at) => (value !== null && casts[at] ? casts[at](value) : value));
  return { ...outcome, rows: { columns, next, close: () => rows.close() } };
}
