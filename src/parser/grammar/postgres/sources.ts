/** PostgreSQL's sources of rows. */
import { PG_CATALOG } from '../../ast/postgres.ts';
import type { Select, TableReference } from '../../ast/queries.ts';
import {
  flag,
  oneOf,
  optional,
  parens,
  seq,
  when,
  type Lookahead,
  type Syntax,
} from '../../notation/syntax.ts';
import { atCall } from '../calls.ts';
import { expressionList } from '../expressions.ts';
import { aliasName } from '../from-clause.ts';
import { columnList } from '../names.ts';
import { catalogCall } from './operands.ts';

/** `FROM generate_series(1, 3) [WITH ORDINALITY] [AS] s[(n)]` */
export function functionTable(): Syntax<TableReference> {
  const name = oneOf('GENERATE_SERIES', 'UNNEST', 'PG_PARTITION_ANCESTORS');
  const qualified = seq(`[${PG_CATALOG.toUpperCase()} .]`, name).map((name) => name);
  return seq(
    when((ahead) => atCall(ahead) && ahead.peek(2) !== ':' && isOurs(ahead), qualified),
    parens(expressionList),
    flag('WITH ORDINALITY'),
    optional(aliasName),
    optional(columnList),
  ).map((routine, args, numbered, alias, columns, { offset }) => {
    const name = alias ?? routine;
    const rows = catalogCall(routine, args, offset);
    return {
      kind: 'unnest',
      source: catalogCall(numbered ? 'numbered_rows' : 'plain_rows', [rows], offset),
      alias: { name, columns: columns ?? (numbered ? [name, 'ordinality'] : [name]) },
    };
  });
}

function isOurs(ahead: Lookahead): boolean {
  return ahead.peek(2) === '(' || ahead.peek(1) === 'PG_CATALOG';
}

/** The one row of `... UNION ALL VALUES (1, 2)`. */
export function valuesArm(): Syntax<Select> {
  const followsUnion = (ahead: Lookahead): boolean => ['UNION', 'ALL'].includes(ahead.peek(0));
  return seq(when(followsUnion, 'VALUES', parens(expressionList))).map((values) => ({
    kind: 'select',
    directives: [],
    distinct: false,
    items: values.map((expression) => ({ kind: 'expression', expression })),
    from: [],
    groupBy: [],
  }));
}
