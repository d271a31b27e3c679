/** What is different about a select list that is written for PostgreSQL. */
import type { Call, Expression } from '../../parser/ast/expressions.ts';
import { PG_CATALOG } from '../../parser/ast/postgres.ts';
import type { Select, TableReference } from '../../parser/ast/queries.ts';
import { notSupported } from '../../types/sql-error.ts';
import type { Binder } from '../bind/binder.ts';
import type { Relation } from '../bind/relation.ts';
import { column } from '../bind/scalar.ts';
import type { Scope } from '../bind/scope.ts';
import type { Context } from '../session/context.ts';
import { asWritten } from './casts.ts';
import { isPostgresRelation } from './catalog/index.ts';
import { isPostgresCall, substringOfArray } from './expressions.ts';

const SET_FUNCTIONS = ['generate_series', 'unnest', '_pg_expandarray', 'pg_partition_ancestors'];

/** No statement can spell it, so it hides nothing. */
const SET_ALIAS = ' set';

/** A function that gives rows makes a row of the result for each: it is a last table of FROM. */
export function withSetsInFrom(context: Context, select: Select): Select {
  let found: Call | undefined;
  function replaced(expression: Expression): Expression {
    if (expression.kind === 'field')
      return { ...expression, operand: replaced(expression.operand) };
    if (expression.kind !== 'call' || !SET_FUNCTIONS.includes(expression.name.name)) {
      return expression;
    }
    if (!isPostgresCall(context, expression)) return expression;
    const { name, offset } = expression.name;
    if (found && withoutOffsets(found) !== withoutOffsets(expression)) {
      throw notSupported('A second function that gives rows in one select list', offset);
    }
    found = expression;
    return { kind: 'name', path: [SET_ALIAS, name], offset };
  }
  const items = select.items.map((item) =>
    item.kind === 'expression' ? { ...item, expression: replaced(item.expression) } : item,
  );
  if (!found) return select;

  const { name, offset } = found.name;
  if (items.some((item) => item.kind === 'star' && item.path.length === 0)) {
    throw notSupported(`* beside ${name}() in a select list`, offset);
  }
  const rows: TableReference = {
    kind: 'unnest',
    source: {
      kind: 'call',
      name: { name: 'plain_rows', owner: PG_CATALOG, offset },
      args: [found],
    },
    alias: { name: SET_ALIAS, columns: [name] },
  };
  return { ...select, items, from: [...select.from, rows] };
}

function withoutOffsets(call: Call): string {
  return JSON.stringify(call, (key, value: unknown) => (key === 'offset' ? undefined : value));
}

/** Clients read such a column by the name of its function, or of what is cast. */
export function postgresHeading(scope: Scope, expression: Expression): string | undefined {
  if (substringOfArray(scope, expression)) return 'array';
  if (expression.kind === 'call') {
    return isPostgresCall(scope.context, expression) ? expression.name.name : undefined;
  }
  if (expression.kind !== 'cast' || ![...scope.binder.relations].some(isPostgresRelation)) {
    return undefined;
  }
  const { operand } = expression;
  return operand.kind === 'name' ? operand.path.at(-1) : postgresHeading(scope, operand);
}

/** A result whose arrays and object references are text, as PostgreSQL writes them. */
export function withWrittenForms(binder: Binder, result: Relation): Relation {
  const outputs = result.columns.map((attribute) => ({
    name: attribute.name,
    value: asWritten(binder.context, column(attribute)),
  }));
  const isUnchanged = outputs.every(({ value }) => value.kind === 'column');
  return isUnchanged ? result : binder.project(result, outputs);
}
