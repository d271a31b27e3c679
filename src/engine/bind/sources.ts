/** The things that a FROM clause can name. */
import type {
  Relation as CatalogRelation,
  Table,
  View,
  ViewSource,
} from '../../catalog/objects.ts';
import type { Expression } from '../../parser/ast/expressions.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import type { Alias, TableReference } from '../../parser/ast/queries.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, isCollection } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { isPostgresCall } from '../postgres/expressions.ts';
import { requireOn } from '../privileges/checks.ts';
import { readableNames } from '../privileges/relations.ts';
import { instantiate, isStrict } from '../routines/routine-instance.ts';
import type { Binder } from './binder.ts';
import { bindCallTarget, routineScalar, type RoutineCall } from './calls.ts';
import { coerce, representation } from './casts.ts';
import { bindCommonTable } from './common-tables.ts';
import { elementsOf, fieldAt } from './composites.ts';
import { bindExpression } from './expressions.ts';
import type { Hints } from './hints.ts';
import { findRelation, relationWithId, resolveType } from './lookup.ts';
import { bindQuery } from './query.ts';
import type { AccessHint, Relation, RelationOf } from './relation.ts';
import { column, type Attribute, type Scalar } from './scalar.ts';
import { childScope, namespaceOf, type NamedValue, type Namespace, type Scope } from './scope.ts';
import { bindView, viewSource } from './views.ts';

export interface BoundSource {
  readonly relation: Relation;
  readonly names: Namespace;
}

type SingleSource = Exclude<TableReference, { kind: 'join' | 'outer' }>;

export function bindSource(
  scope: Scope,
  source: SingleSource,
  before: Namespace,
  hints: Hints,
): BoundSource {
  const lateral = childScope(scope, before);
  switch (source.kind) {
    case 'table':
      return bindNamed(scope, source.name, source.alias ?? { name: source.name.name }, hints);
    case 'derived':
      return aliased(
        scope.binder,
        bindQuery(source.lateral ? lateral : scope, source.query),
        source.alias,
      );
    case 'unnest':
      return bindTableExpression(lateral, source.source, source.alias);
  }
}

function bindNamed(scope: Scope, name: ObjectName, alias: Alias, hints: Hints): BoundSource {
  const { binder, context } = scope;
  const common = bindCommonTable(scope, name);
  if (common) return aliased(binder, common, alias);

  const source = viewSource(binder, name);
  const found = source ? relationWithId(context, source.id) : findRelation(context, name);
  binder.relations.add(found);
  requireOn(context, found, 'select', 'any');
  const { relation, names } = bindFound(scope, found, name, alias, hints, source);
  const positions =
    found.kind === 'table' ? source?.columns.map((each) => each.position) : undefined;
  return { relation, names: readableNames(context, found, names, positions) };
}

function bindFound(
  { binder, context }: Scope,
  found: ReturnType<typeof findRelation>,
  name: ObjectName,
  alias: Alias,
  hints: Hints,
  source: ViewSource | undefined,
): BoundSource {
  switch (found.kind) {
    case 'table': {
      const table = bindTable(binder, found, alias.name, hints.accessTo(found, alias.name));
      const bound = source ? asKnownToView(binder, table, source) : table;
      const { relation } = bound;
      return alias.columns
        ? aliased(binder, relation, alias, relation.columns.slice(0, -1))
        : bound;
    }
    case 'view':
      return aliased(binder, bindNamedView(binder, found), alias);
    case 'sequence': {
      const message = `${found.name} is a sequence. Read it as ${name.name}.NEXTVAL or ${name.name}.CURRVAL.`;
      throw new SqlError(Errors.wrongKindOfObject, message, name);
    }
    case 'system': {
      const columns = attributesFor(binder, found, alias.name);
      const produce = (): Row[] => found.rows(context.catalog, context.activity);
      const label = `Catalog scan of ${found.name}`;
      return aliased(binder, { kind: 'producer', label, args: [], columns, produce }, alias);
    }
  }
}

export function bindNamedView(binder: Binder, view: View): Relation {
  const relation = binder.context.authority.within(view, () => bindView(binder, view));
  binder.views.set(relation, view);
  return relation;
}

export function bindTable(
  binder: Binder,
  table: Table,
  alias: string,
  hints: readonly AccessHint[] = [],
): { relation: RelationOf<'table'>; names: Namespace } {
  binder.relations.add(table);
  const columns = attributesFor(binder, table, alias);
  const rowid = binder.attribute('rowid', INTEGER, alias);
  const { rowTypeId } = table;
  const rowType =
    rowTypeId === undefined ? undefined : binder.context.catalog.types.get(rowTypeId).type;
  return {
    relation: { kind: 'table', table, alias, hints, isTarget: false, columns: [...columns, rowid] },
    names: namespaceOf({ alias, columns, rowid, rowType }),
  };
}

function attributesFor(binder: Binder, { columns }: CatalogRelation, alias: string): Attribute[] {
  return columns.map(({ name, type }) => binder.attribute(name, type, alias));
}

/** A table with the columns that a view knows, under the names that it knows them by. */
function asKnownToView(binder: Binder, table: BoundSource, source: ViewSource): BoundSource {
  const { alias, columns: current, rowid } = table.names.sources[0]!;
  const isUnchanged = (name: string, position: number, at: number): boolean =>
    position === at && current[at]?.name === name;
  const isAsItWas =
    current.length === source.columns.length &&
    source.columns.every(({ name, position }, at) => isUnchanged(name, position, at));
  if (isAsItWas) return table;

  const relation = binder.project(table.relation, [
    ...source.columns.map(({ name, position }) => ({ name, value: column(current[position]!) })),
    { name: 'rowid', value: column(rowid!) },
  ]);
  const { columns } = relation;
  const names = namespaceOf({ alias, columns: columns.slice(0, -1), rowid: columns.at(-1) });
  return { relation, names };
}

/** TABLE(...): of a query, of a collection, or of a call, on which there may be a cast. */
function bindTableExpression(scope: Scope, source: Expression, alias?: Alias): BoundSource {
  const { binder, context } = scope;
  if (source.kind === 'subquery') {
    const rows = bindQuery(scope, source.query);
    const [only, ...others] = rows.columns;
    if (others.length > 0 || !isCollection(representation(only!.type))) {
      return aliased(binder, rows, alias);
    }
  }
  const elements = (value: Scalar): BoundSource =>
    aliased(binder, elementsOf(scope, value, true), alias);
  const call = source.kind === 'cast' ? source.operand : source;
  if (call.kind !== 'call') return elements(bindExpression(scope, source));

  const cast = source.kind === 'cast' ? resolveType(context, source.type) : undefined;
  const converted = (value: Scalar): Scalar =>
    cast ? coerce(scope, value, cast, 'explicit') : value;
  if (isPostgresCall(scope.context, call)) return elements(converted(bindExpression(scope, call)));
  const target = bindCallTarget(scope, call, 'function', cast);
  if ('kind' in target) return elements(converted(target));
  const { results, modifiers } = target.routine;
  const isSingle = results.length === 1;
  if (isSingle && !modifiers.iterator && isCollection(representation(cast ?? results[0]!.type))) {
    return elements(converted(routineScalar(target)));
  }
  // Several results have no one type to be cast from, which is the error that this gives.
  if (cast && !isSingle) routineScalar(target);
  const rows = resultsOf(scope, target);
  const outputs = rows.columns.map((each) => ({ name: each.name, value: converted(column(each)) }));
  return withFields(binder, cast ? binder.project(rows, outputs) : rows, alias);
}

/** A ROW result is one column, unless the alias has a name for each of its fields. */
function withFields(binder: Binder, rows: Relation, alias: Alias | undefined): BoundSource {
  const [only, ...others] = rows.columns;
  if (others.length > 0 || only?.type.kind !== 'row') return aliased(binder, rows, alias);
  const { fields } = only.type;
  const fieldsOf = (row: Attribute): NamedValue[] =>
    fields.map(({ name }, at) => ({ name, value: fieldAt(column(row), at) }));
  const names = alias?.columns ?? [];
  if (names.length > 1 || (fields.length === 1 && names[0] === fields[0]!.name)) {
    return aliased(binder, binder.project(rows, fieldsOf(only)), alias);
  }
  const { relation } = aliased(binder, rows, alias);
  const { columns } = relation;
  const source = { alias: alias?.name, columns, fields: fieldsOf(columns[0]!) };
  return { relation, names: namespaceOf(source) };
}

/** All the rows that a routine gives. */
export function resultsOf({ binder, context }: Scope, { routine, args }: RoutineCall): Relation {
  const columns = routine.results.map(({ label, type }, at) =>
    binder.attribute(label ?? `unnamed_col_${at + 1}`, type),
  );
  const produce = (values: Value[]): Iterable<Row> => {
    if (!isStrict(routine) || !values.includes(null))
      return instantiate(context, routine).rows(values);
    return routine.modifiers.iterator ? [] : [columns.map(() => null)];
  };
  return { kind: 'producer', label: `Function scan of ${routine.name}`, args, columns, produce };
}

/** Gives a result its name in the query and, if the alias lists any, new column names. */
export function aliased(
  binder: Binder,
  input: Relation,
  alias: Alias | undefined,
  shown = input.columns,
): BoundSource {
  const names = alias?.columns;
  if (names && names.length !== shown.length) {
    const message = `${alias.name} has ${shown.length} columns, but ${names.length} names are given.`;
    throw new SqlError(Errors.valueCountMismatch, message);
  }
  const columns = shown.map(({ name, type }, at) =>
    binder.attribute(names?.[at] ?? name, type, alias?.name),
  );
  return {
    relation: { kind: 'project', input, expressions: shown.map(column), columns },
    names: namespaceOf({ alias: alias?.name, columns }),
  };
}
