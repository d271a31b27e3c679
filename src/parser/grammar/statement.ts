import { EOF } from 'chevrotain';
import type { Expression } from '../ast/expressions.ts';
import type { TypeName } from '../ast/names.ts';
import type { Query } from '../ast/queries.ts';
import type { Statement } from '../ast/statements.ts';
import {
  choice,
  labelled,
  maybe,
  nested,
  optional,
  pick,
  seq,
  skip,
  token,
  unlisted,
  type Syntax,
} from '../notation/syntax.ts';
import { copy } from './copy.ts';
import { dataStatement } from './data.ts';
import { expression } from './expressions.ts';
import { extensionStatement } from './extension.ts';
import { fileStatement } from './files.ts';
import { wholeConnectionCommand } from './postgres/connection.ts';
import { driverCall } from './postgres/driver-call.ts';
import { postgresStatement, returningClause, withReturning } from './postgres/statements.ts';
import { privilegeStatement } from './privileges.ts';
import { query } from './queries.ts';
import { signature } from './routines.ts';
import { schemaStatement } from './schema.ts';
import { sessionStatement } from './session.ts';
import { splOnlyStatement, unsupportedStatement } from './unsupported.ts';

export const ENTRY_RULES = [
  wholeStatement,
  wholeExpression,
  wholeQuery,
  wholeSignature,
  wholeConnectionCommand,
];

export function wholeStatement(): Syntax<Statement> {
  const returning = seq(statement, optional(returningClause)).map(withReturning);
  const any = choice<Statement>(splOnlyStatement, postgresStatement, driverCall, returning);
  return pick(any, unlisted(maybe(';')), skip(token(EOF)));
}

export function wholeExpression(): Syntax<Expression> {
  return pick(expression, skip(token(EOF)));
}

export function wholeQuery(): Syntax<Query> {
  return pick(query, skip(token(EOF)));
}

export function wholeSignature(): Syntax<TypeName[]> {
  return pick(signature, skip(token(EOF)));
}

export function statement(): Syntax<Statement> {
  return labelled('a statement', choice<Statement>(unsupportedStatement, supportedStatement));
}

export function supportedStatement(): Syntax<Statement> {
  return labelled(
    'a statement',
    choice<Statement>(
      fileStatement,
      schemaStatement,
      extensionStatement,
      privilegeStatement,
      sessionStatement,
      dataStatement,
      copy,
      seq('EXPLAIN', nested(statement)).map((statement) => ({ kind: 'explain', statement })),
    ),
  );
}
