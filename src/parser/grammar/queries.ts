import { Errors } from '../../types/conditions.ts';
import type { Expression } from '../ast/expressions.ts';
import type {
  CommonTable,
  OrderItem,
  Query,
  QueryBody,
  SelectItem,
  SetOperation,
} from '../ast/queries.ts';
import type { SelectStatement } from '../ast/statements.ts';
import {
  choice,
  labelled,
  list,
  many,
  maybe,
  means,
  nested,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  refuse,
  refuseIfPresent,
  seq,
  token,
  unlisted,
  when,
  type Lookahead,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { Numeral } from '../tokens.ts';
import {
  atColumnAlias,
  notFollowedBy,
  precedesName,
  precedesOperand,
  SET_OPERATORS,
  setOf,
  trailingList,
} from './context.ts';
import { hinted } from './directives.ts';
import { expression } from './expressions.ts';
import { fromClause } from './from-clause.ts';
import { columnList, dottedName, identifier, objectName, path } from './names.ts';
import { parameter } from './operands.ts';
import { valuesArm } from './postgres/sources.ts';

/** What is written inside a query's first SELECT but belongs to the query or statement. */
interface Outward extends RowLimits {
  readonly into?: string[][];
  /** The ITEM of `MULTISET(SELECT ITEM ...)`. */
  readonly item?: boolean;
}

interface RowLimits {
  readonly skip?: Expression;
  readonly first?: Expression;
}

/** One operand of UNION and its kin. */
interface Arm extends Outward {
  readonly body: QueryBody;
  readonly span: Span;
}

interface FullQuery extends Pick<Outward, 'into' | 'item'> {
  readonly query: Query;
}

export function query(): Syntax<Query> {
  return seq(queryWithCommonTables).map(withoutInto);
}

export function subquery(): Syntax<Query> {
  return parens(query);
}

export function collectionQuery(): Syntax<Expression> {
  return seq(parens(queryWithCommonTables)).map((full, span) => ({
    kind: 'collectionQuery',
    query: withoutInto(full, span),
    item: full.item ?? false,
  }));
}

function withoutInto({ query, into }: FullQuery, span: Span): Query {
  if (into) throw span.error('INTO is allowed only in the outermost SELECT of a statement');
  return query;
}

/** Without the WITH clause, which is read before it is known what kind of statement follows. */
export function selectStatement(): Syntax<SelectStatement> {
  return seq(fullQuery, unlisted(orElse(cursorMode, {})), unlisted(optional(intoTable))).map(
    ({ query, into }, mode, intoTable) => ({ kind: 'select', query, into, intoTable, ...mode }),
  );
}

function cursorMode(): Syntax<Pick<SelectStatement, 'forUpdate' | 'forUpdateOf'>> {
  return choice<Pick<SelectStatement, 'forUpdate' | 'forUpdateOf'>>(
    seq('FOR UPDATE', optional('OF', list(identifier))).map((forUpdateOf) => ({
      forUpdate: true,
      forUpdateOf,
    })),
    means('FOR READ|FETCH ONLY', { forUpdate: false }),
  );
}

function intoTable(): Syntax<SelectStatement['intoTable']> {
  const kind = choice<boolean>(
    refuse('EXTERNAL', 'SELECT INTO EXTERNAL'),
    means('TEMP|SCRATCH', true),
    means('STANDARD|RAW', false),
  );
  return seq('INTO', orElse(when(precedesName, kind), false), objectName, '[WITH NO LOG]').map(
    (temporary, name) => ({ name, temporary }),
  );
}

export function withClause(): Syntax<CommonTable[]> {
  // A table is recursive if it mentions itself; Informix has no word for it.
  const recursive = maybe(when(notFollowedBy('AS ('), 'RECURSIVE'));
  const table = seq(
    identifier,
    optional(columnList),
    'AS',
    subquery,
    refuseIfPresent('CYCLE', 'The CYCLE clause of WITH'),
  ).map((name, columns, query) => ({ name, columns, query }));
  return pick('WITH', recursive, list(table));
}

/** Puts a WITH clause before a query, keeping apart the one that the query may have of its own. */
export function withCommonTables(tables: readonly CommonTable[], query: Query): Query {
  if (tables.length === 0) return query;
  if (query.with.length === 0) return { ...query, with: tables };
  return { with: tables, body: { kind: 'nested', query }, orderBy: [] };
}

function queryWithCommonTables(): Syntax<FullQuery> {
  const whole = seq(orElse(withClause, []), fullQuery).map((tables, full) => ({
    ...full,
    query: withCommonTables(tables, full.query),
  }));
  return labelled('a query', nested(whole));
}

function fullQuery(): Syntax<FullQuery> {
  const nextArm = seq(setOperator, arm).map((operator, arm) => ({ operator, arm }));
  return seq(arm, many(nextArm), orElse(orderBy, []), unlisted(optional(limitClause))).map(
    (head, rest, orderBy, limits, span) => {
      if (limits && (head.first || (head.skip && limits.skip))) {
        throw span.error('this query limits its rows both after SELECT and at its end');
      }
      // Set operators have equal precedence and group from the left.
      const body = rest.reduce<QueryBody>(
        (left, { operator, arm }) => ({
          kind: 'setOperation',
          operator,
          left,
          right: laterArm(arm),
        }),
        head.body,
      );
      const skip = head.skip ?? limits?.skip;
      const first = head.first ?? limits?.first;
      const isOnlyParentheses = body.kind === 'nested' && orderBy.length === 0 && !limits;
      const query = isOnlyParentheses ? body.query : { with: [], body, orderBy, skip, first };
      return { query, into: head.into, item: head.item };
    },
  );
}

function laterArm({ body, skip, first, into, span }: Arm): QueryBody {
  if (into) throw span.error('INTO is allowed only in the first SELECT of a statement');
  if (skip || first) {
    const problem = 'a SELECT after a set operator needs parentheses to have SKIP, FIRST or LIMIT';
    throw span.error(problem, Errors.rowLimitInSubquery);
  }
  return body;
}

function setOperator(): Syntax<SetOperation['operator']> {
  return choice<SetOperation['operator']>(
    means('UNION ALL', 'unionAll'),
    means('UNION [DISTINCT]', 'union'),
    refuse('INTERSECT|EXCEPT|MINUS ALL'),
    unlisted(means('INTERSECT [DISTINCT]', 'intersect')),
    unlisted(means('EXCEPT|MINUS [DISTINCT]', 'except')),
  );
}

function arm(): Syntax<Arm> {
  return labelled(
    'a query',
    choice<Arm>(
      select,
      seq(unlisted(valuesArm)).map((body, span) => ({ body, span })),
      seq(subquery).map((query, span) => ({ body: { kind: 'nested', query }, span })),
    ),
  );
}

function select(): Syntax<Arm> {
  return seq(
    hinted('SELECT'),
    selectOptions,
    list(selectItem),
    unlisted(optional(when(atIntoVariables, 'INTO', list(dottedName)))),
    orElse(fromClause, []),
    optional('WHERE', expression),
    refuseIfPresent('START WITH', 'A hierarchical query (START WITH, CONNECT BY)'),
    refuseIfPresent('CONNECT BY'),
    orElse(pick('GROUP BY', trailingList(expression)), []),
    optional('HAVING', expression),
  ).map(
    (directives, { distinct, ...outward }, items, into, from, where, groupBy, having, span) => ({
      body: { kind: 'select', directives, distinct, items, from, where, groupBy, having },
      ...outward,
      into,
      span,
    }),
  );
}

/** Without a FROM clause, `INTO TEMP t` stands where `INTO a, b` would. */
function atIntoVariables(ahead: Lookahead): boolean {
  const namesTableKind = ['TEMP', 'SCRATCH', 'STANDARD', 'RAW', 'EXTERNAL'].includes(ahead.peek(2));
  return !(namesTableKind && ahead.isName(3) && ahead.peek(3) !== 'FROM');
}

function selectOptions(): Syntax<Outward & { distinct: boolean }> {
  const precedesItem = (ahead: Lookahead): boolean =>
    ahead.peek(2) === '*' || precedesOperand(ahead);
  const opensCollection = (ahead: Lookahead): boolean =>
    ahead.peek(-2) === 'MULTISET' && precedesOperand(ahead);
  const distinct = choice<boolean>(means('DISTINCT|UNIQUE', true), means('ALL', false));
  return seq(
    unlisted(optional(when(opensCollection, means('ITEM', true)))),
    unlisted(optional(when(atRowLimit, 'SKIP', rowCount))),
    unlisted(optional(when(atRowLimit, 'FIRST|LIMIT', rowCount))),
    unlisted(orElse(when(precedesItem, distinct), false)),
  ).map((item, skip, first, distinct) => ({ item, skip, first, distinct }));
}

const AFTER_COLUMN = setOf('FROM INTO AS AND OR NOT IS IN BETWEEN LIKE MATCHES UNITS');
const AFTER_ALIAS = setOf(', ) ; FROM INTO EOF');

/** In `SELECT first n FROM t` there is a column and its alias; in `SELECT FIRST n a`, a limit. */
function atRowLimit(ahead: Lookahead): boolean {
  const count = ahead.peek(2);
  if (count === 'number' || count === 'parameter') return true;
  if (!ahead.isName(2) || AFTER_COLUMN.has(count) || SET_OPERATORS.has(count)) return false;
  return !AFTER_ALIAS.has(ahead.peek(3));
}

function rowCount(): Syntax<Expression> {
  return choice<Expression>(
    seq(token(Numeral)).map(({ image }) => ({ kind: 'number', text: image })),
    parameter,
    seq(identifier).map((variable, { offset }) => ({ kind: 'name', path: [variable], offset })),
  );
}

function limitClause(): Syntax<RowLimits> {
  return seq('LIMIT', rowCount, optional('OFFSET', rowCount)).map((first, skip) => ({
    first,
    skip,
  }));
}

export function selectItem(): Syntax<SelectItem> {
  const alias = choice(pick('AS', identifier), when(atColumnAlias, identifier));
  return labelled(
    'an expression',
    choice<SelectItem>(
      seq('*').map(({ offset }) => ({ kind: 'star', path: [], offset })),
      seq(when(atQualifiedStar, path), '. *').map((path, { offset }) => ({
        kind: 'star',
        path,
        offset,
      })),
      seq(expression, unlisted(optional(alias))).map((expression, alias) => ({
        kind: 'expression',
        expression,
        alias,
      })),
    ),
  );
}

function atQualifiedStar(ahead: Lookahead): boolean {
  let distance = 1;
  while (ahead.peek(distance + 1) === '.') distance += 2;
  return ahead.peek(distance) === '*';
}

export function orderBy(): Syntax<OrderItem[]> {
  const nulls = unlisted(optional('NULLS', oneOf('FIRST', 'LAST')));
  const item = seq(expression, optional(oneOf('ASC', 'DESC')), nulls).map(
    (expression, direction, nulls) => ({ expression, descending: direction === 'desc', nulls }),
  );
  return choice(pick('ORDER BY', trailingList(item)), refuse('ORDER SIBLINGS BY'));
}
