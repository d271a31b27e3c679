/** Rows and collections: making them and taking them apart. */
import { Errors } from '../../types/conditions.ts';
import { makeCollection } from '../../types/families/composites/collections.ts';
import { SqlError } from '../../types/sql-error.ts';
import {
  isCollection,
  NULL_TYPE,
  STRING,
  type CollectionType,
  type SqlType,
} from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../session/context.ts';
import { coerce, representation } from './casts.ts';
import { unify } from './conditionals.ts';
import type { Relation } from './relation.ts';
import { column, isUntypedParameter, type Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';
import { quantified } from './subqueries.ts';

function pureCall(
  name: string,
  args: readonly Scalar[],
  type: SqlType,
  apply: (...values: Value[]) => Value,
): Scalar {
  const style = 'function';
  return {
    kind: 'call',
    name,
    style,
    args,
    type,
    apply,
    handlesNulls: true,
    volatility: 'immutable',
  };
}

export function bindRow(fields: readonly Scalar[]): Scalar {
  const type: SqlType = { kind: 'row', fields: fields.map(({ type }) => ({ name: '', type })) };
  return pureCall('row', fields, type, (...values) => values);
}

/** The name of a typed table stands for its row. */
export function typedRow(scope: Scope, name: string): Scalar | undefined {
  const source = scope.sources.find(({ alias }) => alias === name);
  if (!source) return scope.parent && typedRow(scope.parent, name);
  return source.rowType && { ...bindRow(source.columns.map(column)), type: source.rowType };
}

/** A scope in which a table's name stands for its whole row, as genBSON takes it. */
export function withWholeRows(scope: Scope): Scope {
  const rows = scope.sources.flatMap(({ alias, columns }) => {
    if (alias === undefined || scope.visible.some(({ name }) => name === alias)) return [];
    const type: SqlType = {
      kind: 'row',
      fields: columns.map(({ name, type }) => ({ name, type })),
    };
    return { name: alias, value: { ...bindRow(columns.map(column)), type } };
  });
  return { ...scope, visible: [...scope.visible, ...rows] };
}

export function fieldOf(row: Scalar, name: string, offset?: number): Scalar {
  const type = representation(row.type);
  const position = type.kind === 'row' ? type.fields.findIndex((field) => field.name === name) : -1;
  if (type.kind !== 'row' || position < 0) {
    const message = `A value of type ${typeName(row.type)} has no field ${name}.`;
    throw new SqlError(Errors.columnNotFound, message, { offset });
  }
  return fieldAt(row, position);
}

export function fieldAt(row: Scalar, position: number): Scalar {
  const type = representation(row.type);
  const field = type.kind === 'row' ? type.fields[position] : undefined;
  if (!field) throw new Error(`${typeName(type)} has no field ${position}.`);
  const read = (value: Value): Value => (value as readonly Value[] | null)?.[position] ?? null;
  return pureCall(`field ${field.name || position + 1}`, [row], field.type, read);
}

export function bindCollection(
  scope: Scope,
  kind: CollectionType['kind'],
  values: readonly Scalar[],
): Scalar {
  const elements = unify(scope, values, 'The elements');
  const type: CollectionType = { kind, element: elements[0]?.type ?? NULL_TYPE };
  const build = collectionBuilder(scope.context, type);
  return pureCall(kind, elements, type, (...members) => build(members));
}

export function collectionBuilder(
  context: Context,
  type: CollectionType,
): (members: Value[]) => Value {
  const definition = context.definition(type.element);
  return (members) => makeCollection(members, type, definition);
}

export function bindInCollection(scope: Scope, operand: Scalar, collection: Scalar): Scalar {
  const element = operand.type.kind === 'null' ? STRING : operand.type;
  const typed = isUntypedParameter(collection)
    ? coerce(scope, collection, { kind: 'multiset', element }, 'implicit')
    : collection;
  return quantified(scope, operand, '=', 'any', elementsOf(scope, typed, false));
}

/** A collection as a table: of one column, or with `spread` one for each field of its rows. */
export function elementsOf({ binder }: Scope, collection: Scalar, spread: boolean): Relation {
  const type = representation(collection.type);
  if (!isCollection(type)) {
    const message = `A SET, MULTISET or LIST is needed here, not ${typeName(type)}.`;
    throw new SqlError(Errors.notACollection, message);
  }
  const { element } = type;
  const fields = spread && element.kind === 'row' ? element.fields : undefined;
  const columns = (fields ?? [{ name: '', type: element }]).map(({ name, type }, at) =>
    binder.attribute(name || `unnamed_col_${at + 1}`, type),
  );
  const produce = ([members]: Value[]): Row[] =>
    ((members ?? []) as readonly Value[]).map((member) =>
      fields ? [...(member as Row)] : [member],
    );
  return { kind: 'producer', label: 'Collection scan', args: [collection], columns, produce };
}
