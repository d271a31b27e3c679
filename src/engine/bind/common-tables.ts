/** The tables that WITH defines. */
import type { ObjectName } from '../../parser/ast/names.ts';
import type { CommonTable, QueryBody } from '../../parser/ast/queries.ts';
import { NULL_TYPE } from '../../types/sql-type.ts';
import { sameType } from '../../types/type-names.ts';
import type { Row } from '../../types/value.ts';
import {
  bindBody,
  bindQuery,
  converted,
  limited,
  setOperation,
  sorted,
  withCommonTables,
} from './query.ts';
import { outerAttributes, type Relation } from './relation.ts';
import { column, type Attribute } from './scalar.ts';
import { childScope, NO_NAMES, type Scope } from './scope.ts';
import { aliased } from './sources.ts';

type Union = 'union' | 'unionAll';

/** Enough for a DECIMAL that gains a digit each time to reach its widest form. */
const MAX_WIDENINGS = 40;

/** Each use of a WITH table is bound afresh, seeing only itself and the WITH tables before it. */
export function bindCommonTable(scope: Scope, name: ObjectName): Relation | undefined {
  if (name.owner !== undefined || name.database !== undefined) return undefined;
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    if (level.workingTable?.name === name.name) return level.workingTable.bind();
    const tables = level.commonTables ?? [];
    const position = tables.findIndex((table) => table.name === name.name);
    const table = tables[position];
    if (!table) continue;
    const relation = bindDefinition({ ...level, commonTables: tables.slice(0, position) }, table);
    return aliased(scope.binder, relation, table).relation;
  }
  return undefined;
}

function bindDefinition(outer: Scope, table: CommonTable): Relation {
  const { query } = table;
  const { body } = query;
  const operator = body.kind === 'setOperation' ? body.operator : undefined;
  if (operator !== 'union' && operator !== 'unionAll') return bindQuery(outer, query);
  const scope = withCommonTables(outer, query.with);
  const union = bindUnion(scope, table, operator, armsOf(body, operator));
  return limited(scope, sorted(scope, union, query), query);
}

function armsOf(body: QueryBody, operator: Union): QueryBody[] {
  const continues = body.kind === 'setOperation' && body.operator === operator;
  return continues ? [...armsOf(body.left, operator), body.right] : [body];
}

/**
 * A union is recursive if an arm after the first reads the table being defined. Such an arm may
 * give wider types than it was given, and is then bound again with those.
 */
function bindUnion(
  scope: Scope,
  table: CommonTable,
  operator: Union,
  [head, ...tail]: readonly QueryBody[],
): Relation {
  const first = bindBody(scope, head!);
  const working = scope.binder.attribute(table.name, NULL_TYPE);
  const united = (arms: readonly Relation[], by: Union = 'unionAll'): Relation =>
    arms.reduce((left, right) => setOperation(scope, by, left, right));

  for (let { columns } = first, widenings = 0; ; widenings++) {
    const inner = withWorkingTable(scope, table, working, columns);
    const arms = [first, ...tail.map((arm) => bindBody(inner, arm))];
    const whole = united(arms, operator);
    const steps = arms.filter((arm) => outerAttributes(arm).includes(working));
    if (steps.length === 0) return whole;

    const isSettled = whole.columns.every(({ type }, at) => sameType(type, columns[at]!.type));
    if (isSettled || widenings === MAX_WIDENINGS) {
      return {
        kind: 'recursion',
        left: converted(scope, united(arms.filter((arm) => !steps.includes(arm))), columns),
        right: converted(scope, united(steps), columns),
        working,
        distinct: operator === 'union',
        columns: freshColumns(scope, table, columns),
      };
    }
    columns = whole.columns;
  }
}

function freshColumns(
  { binder }: Scope,
  table: CommonTable,
  columns: readonly Attribute[],
): Attribute[] {
  return columns.map(({ name, type }, at) =>
    binder.attribute(table.columns?.[at] ?? name, type, table.name),
  );
}

/** A scope in which the table's name stands for the rows of the round before. */
function withWorkingTable(
  scope: Scope,
  table: CommonTable,
  working: Attribute,
  columns: readonly Attribute[],
): Scope {
  const { binder } = scope;
  const bind = (): Relation => {
    const rows: Relation = {
      kind: 'producer',
      label: `Last round of ${table.name}`,
      args: [column(working)],
      columns: freshColumns(scope, table, columns),
      produce: ([found]) => found as Row[],
    };
    return aliased(binder, rows, table).relation;
  };
  return { ...childScope(scope, NO_NAMES), workingTable: { name: table.name, bind } };
}
