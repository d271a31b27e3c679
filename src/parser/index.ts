/**
 * SQL text to a typed syntax tree. `lexer.ts` makes tokens, the rules in `grammar/` build the nodes
 * of `ast/`, and `notation/` turns those rules into a Chevrotain parser.
 */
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
  const source = tokenize(sql, options);
  return { statement: parser.parse(wholeStatement, source), parameterCount: source.parameterCount };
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
