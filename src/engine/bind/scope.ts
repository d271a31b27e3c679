import type { LocalDeclaration } from '../../parser/ast/expressions.ts';
import type { CommonTable } from '../../parser/ast/queries.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Context } from '../session/context.ts';
import type { Binder, Variables } from './binder.ts';
import type { AggregateCollector } from './grouping.ts';
import type { Relation } from './relation.ts';
import { column, type Attribute, type Scalar } from './scalar.ts';
import type { WindowCollector } from './windows.ts';

/** An entry of a FROM clause. */
export interface Source {
  readonly alias: string | undefined;
  readonly columns: readonly Attribute[];
  readonly rowid?: Attribute;
  /** Of a table that was created OF TYPE. */
  readonly rowType?: SqlType;
  /** The fields of a function's ROW result, which can be named like columns but are not in `*`. */
  readonly fields?: readonly NamedValue[];
  /** The columns that the user may not read, each with the error for naming it. */
  readonly withheld?: ReadonlyMap<string, SqlError>;
}

export interface NamedValue {
  readonly name: string;
  readonly value: Scalar;
}

/** What a FROM clause offers. */
export interface Namespace {
  readonly sources: readonly Source[];
  /** What `*` and unqualified names see. A USING join lists its shared columns once. */
  readonly visible: readonly NamedValue[];
}

export interface Scope extends Namespace {
  readonly binder: Binder;
  readonly context: Context;
  readonly variables: Variables | undefined;
  readonly parent?: Scope;
  /** The statement-local variables that WHERE declares. Columns hide them. */
  readonly locals?: ReadonlyMap<LocalDeclaration, Attribute>;
  readonly commonTables?: readonly CommonTable[];
  /** Inside a recursive WITH table: what its own name stands for. */
  readonly workingTable?: { readonly name: string; bind(): Relation };
  /** Present where aggregates are allowed. */
  readonly aggregates?: AggregateCollector;
  /** Present where window functions are, if aggregates are too. */
  readonly windows?: WindowCollector;
  /** Aliases of the select list that hide columns, except inside an aggregate. */
  readonly groupAliases?: readonly NamedValue[];
}

export const NO_NAMES: Namespace = { sources: [], visible: [] };

export function rootScope(binder: Binder): Scope {
  return { binder, context: binder.context, variables: binder.variables, ...NO_NAMES };
}

/** For stored text, such as a view or a default, which sees nothing of the statement that uses it. */
export function isolatedScope(binder: Binder): Scope {
  return { ...rootScope(binder), variables: undefined };
}

export function childScope(parent: Scope, names: Namespace): Scope {
  const { binder, context, variables } = parent;
  return { binder, context, variables, parent, sources: names.sources, visible: names.visible };
}

export function namespaceOf(source: Source): Namespace {
  const visible = source.columns.map((each) => ({ name: each.name, value: column(each) }));
  return { sources: [source], visible };
}

export function combine(left: Namespace, right: Namespace): Namespace {
  const taken = right.sources.find(
    ({ alias }) => alias !== undefined && left.sources.some((source) => source.alias === alias),
  );
  if (taken) {
    const message = `The name ${taken.alias} stands twice in the FROM clause. Give one an alias.`;
    throw new SqlError(Errors.duplicateAlias, message);
  }
  return {
    sources: [...left.sources, ...right.sources],
    visible: [...left.visible, ...right.visible],
  };
}

export function offers({ sources }: Namespace, attribute: Attribute): boolean {
  return sources.some(({ columns, rowid }) => attribute === rowid || columns.includes(attribute));
}

/** The value that the start of a dotted name stands for, and how many parts of it that took. */
export function lookupName(
  scope: Scope,
  path: readonly string[],
  offset: number,
): { value: Scalar; length: number } | undefined {
  const variable = scope.variables?.lookup(path);
  if (variable && variable.length === path.length) return variable;
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    // table.column, then owner.table.column, then column.field
    for (const length of [2, 3]) {
      const value = qualifiedColumn(level, path[length - 2], path[length - 1], offset);
      if (value) return { value, length };
    }
    if (variable) continue;
    const alias = level.aggregates && level.groupAliases?.find(({ name }) => name === path[0]);
    const value = alias?.value ?? unqualifiedColumn(level, path[0]!, offset);
    if (value) return { value, length: 1 };
    const local = [...(level.locals?.values() ?? [])].find(({ name }) => name === path[0]);
    if (local) return { value: column(local), length: 1 };
  }
  return variable;
}

function qualifiedColumn(
  { sources }: Namespace,
  alias: string | undefined,
  name: string | undefined,
  offset: number,
): Scalar | undefined {
  const source = name === undefined ? undefined : sources.find((each) => each.alias === alias);
  return source && unqualifiedColumn(namespaceOf(source), name!, offset);
}

export function unqualifiedColumn(
  { visible, sources }: Namespace,
  name: string,
  offset?: number,
): Scalar | undefined {
  let matches = visible.filter((each) => each.name === name).map(({ value }) => value);
  const refusal = sources.find(({ withheld }) => withheld?.has(name))?.withheld?.get(name);
  if (refusal && matches.length === 0) throw refusal;
  if (matches.length === 0 && name === 'rowid') {
    matches = sources.flatMap(({ rowid }) => (rowid ? column(rowid) : []));
  }
  if (matches.length === 0) {
    const fields = sources.flatMap((source) => source.fields ?? []);
    matches = fields.filter((each) => each.name === name).map(({ value }) => value);
  }
  if (matches.length <= 1) return matches[0];
  const message = `More than one column is named ${name}. Put the table's name before it.`;
  throw new SqlError(Errors.ambiguousColumn, message, { offset });
}
