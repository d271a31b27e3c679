/** Rows and collections at the border between the engine and a module. */
import { Errors } from '../../types/conditions.ts';
import { conversion } from '../../types/conversion.ts';
import { definitionOf } from '../../types/definitions.ts';
import { makeCollection } from '../../types/families/composites/collections.ts';
import { checkedRow } from '../../types/families/composites/rows.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { CollectionType, RowType, SqlType } from '../../types/sql-type.ts';
import type { TypeEnvironment } from '../../types/type-definition.ts';
import { sameType, typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { MI_DATUM } from '../handles.ts';
import { Collection } from './collection.ts';
import {
  isHandle,
  type ColumnDescriptor,
  type DescribedRow,
  type RowDescriptor,
} from './descriptors.ts';
import { marshalOf, misfit, type Marshal } from './marshal.ts';

export function describeRow(type: RowType, environment: TypeEnvironment): RowDescriptor {
  const columns = type.fields.map(({ name, type, notNull }) => ({
    name,
    type,
    nullable: !notNull,
    marshal: marshalOf(type, environment),
  }));
  return { handle: 'MI_ROW_DESC', type, columns };
}

export function rowTypeOf({ type, columns }: RowDescriptor): RowType {
  return type ?? { kind: 'row', fields: columns.map(({ name, type }) => ({ name, type })) };
}

export function toData(columns: readonly ColumnDescriptor[], values: readonly Value[]): MI_DATUM[] {
  const data = new Array<MI_DATUM>(columns.length);
  for (let at = 0; at < columns.length; at++) {
    const value = values[at] ?? null;
    data[at] = value === null ? null : columns[at]!.marshal.toModule(value);
  }
  return data;
}

export function rowMarshal(type: RowType, environment: TypeEnvironment): Marshal {
  const descriptor = describeRow(type, environment);
  const { columns } = descriptor;

  function fromFields(data: readonly unknown[]): Value {
    if (data.length !== columns.length) {
      const message = `${typeName(type)} has ${columns.length} fields, but the module gave ${data.length}.`;
      throw new SqlError(Errors.wrongFieldCount, message);
    }
    const values = columns.map(({ marshal }, at) =>
      data[at] === null ? null : marshal.fromModule(data[at]),
    );
    return checkedRow(values, type);
  }

  function fromObject(datum: Readonly<Record<string, unknown>>): Value {
    const missing = columns.find(({ name }) => datum[name] === undefined);
    const unknown = Object.keys(datum).find((key) => !columns.some(({ name }) => name === key));
    if (!missing && unknown === undefined)
      return fromFields(columns.map(({ name }) => datum[name]));
    const fault = missing ? `lacks its field ${missing.name}` : `has another field, ${unknown}`;
    const message = `The module's value for ${typeName(type)} ${fault}.`;
    throw new SqlError(Errors.wrongFieldCount, message);
  }

  return {
    type,
    toModule(values) {
      const row: DescribedRow = { handle: 'MI_ROW', descriptor, values: values as Value[] };
      return row;
    },
    fromModule(datum) {
      if (isHandle('MI_ROW', datum)) {
        const row = converted(datum.values, rowTypeOf(datum.descriptor), type, environment);
        return checkedRow(row as Value[], type);
      }
      if (Array.isArray(datum)) return fromFields(datum);
      if (isPlainObject(datum)) return fromObject(datum);
      throw misfit(type, 'an MI_ROW, an array or an object', datum);
    },
  };
}

export function collectionMarshal(type: CollectionType, environment: TypeEnvironment): Marshal {
  const marshal = marshalOf(type.element, environment);
  const definition = definitionOf(type.element, environment);
  const element = { marshal, definition };
  return {
    type,
    toModule: (elements) => new Collection(type, element, elements as Value[]),
    fromModule(datum) {
      if (datum instanceof Collection)
        return converted(datum.share(), datum.type, type, environment);
      if (!Array.isArray(datum) && !(datum instanceof Set)) {
        throw misfit(type, 'an MI_COLLECTION or an array', datum);
      }
      const elements = Array.from(datum, (one) => (one === null ? null : marshal.fromModule(one)));
      return makeCollection(elements, type, definition);
    },
  };
}

function converted(value: Value, from: SqlType, to: SqlType, environment: TypeEnvironment): Value {
  if (sameType(from, to)) return value;
  const found = conversion(from, to, environment);
  if (found) return found.apply ? found.apply(value) : value;
  const message = `The module gave a ${typeName(from)} where ${typeName(to)} is needed.`;
  throw new SqlError(Errors.unsuitableValue, message);
}

function isPlainObject(datum: unknown): datum is Readonly<Record<string, unknown>> {
  if (typeof datum !== 'object' || datum === null) return false;
  const prototype: unknown = Object.getPrototypeOf(datum);
  return prototype === Object.prototype || prototype === null;
}
