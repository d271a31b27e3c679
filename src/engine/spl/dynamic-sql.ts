/** Statements whose text a routine puts together: EXECUTE IMMEDIATE, PREPARE and its cursors. */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { DynamicSql } from '../../parser/ast/spl.ts';
import { parseStatement, type ParsedStatement } from '../../parser/index.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { STRING } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { bindRow } from '../bind/composites.ts';
import { bindExpression } from '../bind/expressions.ts';
import { PreparedStatement, type Prepared } from '../session/prepared-statement.ts';
import type { CompiledQuery, ParameterSource } from '../session/runner.ts';
import { compileScalar, whenBound, type Computation } from './binding.ts';
import { SplErrors } from './conditions.ts';
import type { Emitter } from './emitter.ts';
import type { Frame } from './frame.ts';
import { openQuery, prepareRows } from './row-sources.ts';
import { NOT_FOUND, requireRunnable, runNested } from './sql-statements.ts';
import { converter, rowAssigner } from './targets.ts';
import { fieldTypes } from './values.ts';

/** What one call of a routine has prepared and declared, by name. */
export interface Declared {
  readonly queries: Map<string, Prepared<CompiledQuery>>;
  readonly cursors: Map<
    string,
    { readonly query: Prepared<CompiledQuery>; readonly hold: boolean }
  >;
}

/** Returns the SQLCODE, unless that is 0. */
type Step = Computation<number | void>;

export function compileDynamicSql(emitter: Emitter, statement: DynamicSql): void {
  const step = compileStep(emitter, statement);
  const { slot } = emitter.unit.sqlcode;
  emitter.emit((frame) => void (frame.values[slot] = step(frame) ?? 0));
}

function compileStep(emitter: Emitter, statement: DynamicSql): Step {
  switch (statement.kind) {
    case 'executeImmediate':
      return compileImmediate(emitter, statement.sql);
    case 'prepare':
      return compilePrepare(emitter, statement.name, statement.sql);
    case 'declare': {
      const { cursor, prepared, hold } = statement;
      const owner = ownerOf(emitter, cursor);
      return (frame) => {
        const query = declared(frame).queries.get(prepared);
        if (!query) {
          const message = `There is no prepared statement ${prepared}. PREPARE it first.`;
          throw new SqlError(Errors.notPrepared, message);
        }
        frame.closeSource(owner);
        declared(frame).cursors.set(cursor, { query, hold });
      };
    }
    case 'open':
      return compileOpen(emitter, statement.cursor, statement.using);
    case 'fetch':
      return compileFetch(emitter, statement.cursor, statement.into);
    case 'close':
    case 'free': {
      const { kind, name } = statement;
      const owner = ownerOf(emitter, name);
      return (frame) => {
        const { queries, cursors } = declared(frame);
        if (kind === 'free' && queries.delete(name)) return;
        requireCursor(frame, name);
        frame.closeSource(owner);
        if (kind === 'free') cursors.delete(name);
      };
    }
  }
}

function compileImmediate(emitter: Emitter, sql: Expression): Step {
  const prepared = compileText(emitter, sql, ({ statement }, text) => {
    requireRunnable(statement);
    return new PreparedStatement(statement, text, {});
  });
  return (frame) => void runNested(frame, prepared(frame));
}

function compilePrepare(emitter: Emitter, name: string, sql: Expression): Step {
  const prepared = compileText(emitter, sql, ({ statement, parameterCount }) => {
    if ((statement.kind !== 'select' && statement.kind !== 'execute') || statement.into) {
      const message = 'PREPARE takes a query without INTO. Run any other with EXECUTE IMMEDIATE.';
      throw new SqlError(SplErrors.illegalStatement, message);
    }
    return prepareRows(statement, { parameters: Array.from({ length: parameterCount }) });
  });
  return (frame) => {
    const query = prepared(frame);
    frame.context.runner.compile(query);
    declared(frame).queries.set(name, query);
  };
}

/** Parses the text that an expression gives, unless it is the same as last time. */
function compileText<T>(
  emitter: Emitter,
  sql: Expression,
  make: (parsed: ParsedStatement, text: string) => T,
): Computation<T> {
  const textOf = emitter.value(sql, STRING);
  let last: { text: string; delimitedIdentifiers: boolean; made: T } | undefined;
  return (frame) => {
    const text = textOf(frame) as string | null;
    if (text === null) throw new SqlError(Errors.syntax, 'The text of the statement is NULL.');
    const delimitedIdentifiers = frame.context.settings.environment.delimident;
    if (last?.text !== text || last.delimitedIdentifiers !== delimitedIdentifiers) {
      const made = make(parseStatement(text, { delimitedIdentifiers }), text);
      last = { text, delimitedIdentifiers, made };
    }
    return last.made;
  };
}

function compileOpen(emitter: Emitter, name: string, using: readonly Expression[]): Step {
  emitter.requireDeclared(using);
  const owner = ownerOf(emitter, name);
  const bound = whenBound(emitter.variables, (variables, frame) =>
    compileScalar(frame, variables, (scope) =>
      bindRow(using.map((expression) => bindExpression(scope, expression))),
    ),
  );
  return (frame) => {
    const { query, hold } = requireCursor(frame, name);
    const { type, evaluate } = bound(frame);
    const [given, values] = [fieldTypes(type), evaluate(frame) as Row];
    const parameters: ParameterSource = (wanted) => {
      if (wanted.length !== values.length) {
        const message = `USING must give cursor ${name} one value for each ?, which is ${wanted.length} and not ${values.length}.`;
        throw new SqlError(Errors.badParameters, message);
      }
      return wanted.map((type, at) => converter(frame.context, given[at]!, type)(values[at]!));
    };
    frame.closeSource(owner);
    frame.openSource(owner, openQuery(frame.context, query, parameters, hold));
  };
}

function compileFetch(emitter: Emitter, name: string, into: readonly (readonly string[])[]): Step {
  const owner = ownerOf(emitter, name);
  const targets = emitter.targets(into);
  return (frame) => {
    requireCursor(frame, name);
    const source = frame.source(owner);
    if (!source) {
      throw new SqlError(Errors.cursorNotOpen, `Cursor ${name} is not open. OPEN it first.`);
    }
    const assign = rowAssigner(frame, targets, source.types);
    const row = source.next();
    return row ? assign(frame, row) : NOT_FOUND;
  };
}

function declared(frame: Frame): Declared {
  return (frame.declared ??= { queries: new Map(), cursors: new Map() });
}

function requireCursor(
  frame: Frame,
  name: string,
): { query: Prepared<CompiledQuery>; hold: boolean } {
  const cursor = declared(frame).cursors.get(name);
  if (cursor) return cursor;
  throw new SqlError(SplErrors.cursorNotFound, `There is no cursor ${name}. DECLARE it first.`);
}

/** A declared cursor belongs to no loop, so no jump closes it. */
function ownerOf({ unit: { cursorNames } }: Emitter, name: string): number {
  if (!cursorNames.includes(name)) cursorNames.push(name);
  return -1 - cursorNames.indexOf(name);
}
