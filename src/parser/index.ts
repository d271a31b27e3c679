/**
 * SQL text to a typed syntax tree. `lexer.ts` makes tokens, the rules in `grammar/` build the nodes
 * of `ast/`, and `notation/` turns those rules into a Chevrotain parser.
 */
import { SqlError } from '../types/sql-error.ts';
import type { Expression } from './ast/expressions.ts';
import type { TypeName } from './ast/names.ts';
import type { ConnectionCommand } from './ast/postgres.ts';
import type { Query } from './ast/queries.ts';
import type { Statement } from './ast/statements.ts';
import { wholeConnectionCommand } from './grammar/postgres/connection.ts';
import {
  ENTRY_RULES,
  wholeExpression,
  wholeQuery,
  wholeSignature,
  wholeStatement,
} from './grammar/statement.ts';
import { tokenize, type ParseOptions } from './lexer.ts';
import { GrammarParser } from './notation/parser.ts';

export type { ParseOptions };

export interface ParsedStatement {
  readonly statement: Statement;
  readonly parameterCount: number;
}

const parser = new GrammarParser(ENTRY_RULES);

/** Reads exactly one statement, with or without a final `;`. */
export function parseStatement(sql: string, options: ParseOptions = {}): ParsedStatement {
  try {
    return parseAs(sql, options);
  } catch (error) {
    const retried = options.delimitedIdentifiers ? undefined : withQuotedNames(sql);
    if (retried) return retried;
    throw error;
  }
}

function parseAs(sql: string, options: ParseOptions): ParsedStatement {
  const source = tokenize(sql, options);
  return { statement: parser.parse(wholeStatement, source), parameterCount: source.parameterCount };
}

/** No text of these is stored, to be read again as DELIMIDENT says. */
const QUERY_OR_CHANGE = /^[\s(]*(?:select|with|insert|update|delete|merge)\b/i;

/** Drivers quote every name. Where no string can stand, that shows all the quotes to mean names. */
function withQuotedNames(sql: string): ParsedStatement | undefined {
  if (!QUERY_OR_CHANGE.test(sql) || !sql.includes('"')) return undefined;
  try {
    return parseAs(sql, { delimitedIdentifiers: true });
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

export function parseExpression(sql: string, options: ParseOptions = {}): Expression {
  return parser.parse(wholeExpression, tokenize(sql, options));
}

export function parseQuery(sql: string, options: ParseOptions = {}): Query {
  return parser.parse(wholeQuery, tokenize(sql, options));
}

/** Reads a list of types in parentheses. */
export function parseSignature(sql: string, options: ParseOptions = {}): TypeName[] {
  return parser.parse(wholeSignature, tokenize(sql, options));
}

const CONNECTION_COMMAND = /^(?:declare|fetch|move|close|deallocate|discard)\b/i;

/** Returns `undefined` for any other statement. The text must start at its first word. */
export function parseConnectionCommand(sql: string): ConnectionCommand | undefined {
  if (!CONNECTION_COMMAND.test(sql)) return undefined;
  const command = parser.parse(wholeConnectionCommand, tokenize(sql, {}));
  return command.kind === 'closeCursor' && command.name === 'database' ? undefined : command;
}
