import type { Alias, Join, Query, TableReference } from '../ast/queries.ts';
import {
  choice,
  labelled,
  list,
  many,
  maybe,
  means,
  nested,
  optional,
  parens,
  pick,
  refuse,
  seq,
  unlisted,
  when,
  type Lookahead,
  type Syntax,
} from '../notation/syntax.ts';
import {
  atTableAlias,
  continuesAfterTable,
  enclosesQuery,
  followedBy,
  precedesName,
  precedesQuery,
  trailingList,
} from './context.ts';
import { expression } from './expressions.ts';
import { columnList, identifier, objectName } from './names.ts';
import { functionTable } from './postgres/sources.ts';
import { subquery } from './queries.ts';

/** A join, short of the table on its left. */
type JoinTail = Omit<Join, 'kind' | 'left'>;

export function fromClause(): Syntax<TableReference[]> {
  return pick('FROM', trailingList(tableReference));
}

function tableReference(): Syntax<TableReference> {
  const joined = seq(tablePrimary, many(join)).map((first, joins) =>
    joins.reduce<TableReference>((left, tail) => ({ kind: 'join', left, ...tail }), first),
  );
  return labelled('a table', nested(choice(when(atInformixOuter, informixOuter), joined)));
}

function atInformixOuter(ahead: Lookahead): boolean {
  if (ahead.isName(2)) return !continuesAfterTable(ahead, 2);
  return ahead.peek(2) === '(' || ahead.peek(2) === 'string';
}

function informixOuter(): Syntax<TableReference> {
  const tables = choice(
    when((ahead) => !enclosesQuery(ahead), parens(list(tableReference))),
    seq(tablePrimary).map((table) => [table]),
  );
  return seq('OUTER', tables).map((tables) => ({ kind: 'outer', tables }));
}

export function tablePrimary(): Syntax<TableReference> {
  return labelled(
    'a table',
    choice<TableReference>(
      derivedTable(when(enclosesQuery, subquery), false),
      derivedTable(when(atTableOfQuery, 'TABLE', subquery), false),
      derivedTable(when(followedBy('('), 'LATERAL', subquery), true),
      parens(tableReference),
      collectionTable,
      functionTable,
      refuse('ONLY (', 'ONLY (table)'),
      seq(objectName, alias).map((name, alias) => ({ kind: 'table', name, alias })),
    ),
  );
}

/** In `TABLE((SELECT ...))` the inner parentheses make the query an expression. */
function atTableOfQuery(ahead: Lookahead): boolean {
  const isExpression = ahead.peek(3) === '(' && ahead.closer(3) + 1 === ahead.closer(2);
  return precedesQuery(ahead) && !isExpression;
}

function derivedTable(source: Syntax<Query>, lateral: boolean): Syntax<TableReference> {
  return seq(source, alias).map((query, alias) => ({ kind: 'derived', query, lateral, alias }));
}

/** It may refer to the tables before it, with or without LATERAL. */
function collectionTable(): Syntax<TableReference> {
  const routineWord = maybe(when(precedesName, 'FUNCTION|PROCEDURE'));
  return seq('[LATERAL] TABLE (', routineWord, expression, ')', alias).map((source, alias) => ({
    kind: 'unnest',
    source,
    alias,
  }));
}

export function aliasName(): Syntax<string> {
  return unlisted(choice(pick('AS', identifier), when(atTableAlias, identifier)));
}

function alias(): Syntax<Alias | undefined> {
  const columns = unlisted(optional(columnList));
  return optional(seq(aliasName, columns).map((name, columns) => ({ name, columns })));
}

function join(): Syntax<JoinTail> {
  const condition = choice<Pick<Join, 'on' | 'using'>>(
    seq('ON', expression).map((on) => ({ on })),
    seq('USING', columnList).map((using) => ({ using })),
  );
  return labelled(
    'a join',
    choice<JoinTail>(
      seq('CROSS JOIN', tablePrimary).map((right) => ({ type: 'inner', right })),
      seq('NATURAL', joinType, tablePrimary).map((type, right) => ({
        type,
        right,
        using: 'natural',
      })),
      seq(joinType, tablePrimary, condition).map((type, right, condition) => ({
        type,
        right,
        ...condition,
      })),
    ),
  );
}

function joinType(): Syntax<Join['type']> {
  return choice<Join['type']>(
    means('[INNER] JOIN', 'inner'),
    means('LEFT [OUTER] JOIN', 'left'),
    means('RIGHT [OUTER] JOIN', 'right'),
    means('FULL [OUTER] JOIN', 'full'),
  );
}
