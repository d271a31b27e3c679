/** The members of `sql` that make one type from others. */
import { elementsOf } from '../collections.ts';
import type { MI_COLLECTION, MI_DATUM, MI_ROW } from '../handles.ts';
import { describeValue } from '../internal/descriptors.ts';
import { fieldsOf } from '../rows.ts';
import type { SomeType, ValueType } from './value-types.ts';

type FieldTypes<Fields> = { readonly [Name in keyof Fields]: ValueType<Fields[Name]> };

export function collectionOf(
  keyword: 'SET' | 'MULTISET' | 'LIST',
): <T>(element: ValueType<T>) => ValueType<readonly T[]> {
  return (element) => ({
    name: `${keyword}(${memberName(element)} NOT NULL)`,
    fromDatum: (datum) => elementsOf(datum as MI_COLLECTION).map((one) => element.fromDatum(one)),
    toDatum(values) {
      if (Array.isArray(values))
        return values.map((one) => (one === null ? null : element.toDatum(one)));
      throw new TypeError(`A ${keyword} needs an array, not ${describeValue(values)}`);
    },
  });
}

export function rowOf<Fields extends object>(
  fields: FieldTypes<Fields>,
  name?: string,
): ValueType<Fields> {
  const entries = Object.entries(fields as Readonly<Record<string, ValueType<unknown>>>);
  const written = entries.map(([field, type]) => `${field} ${memberName(type)}`);
  const typeName = name ?? `ROW(${written.join(', ')})`;

  /** SQL has its names in lower case, whatever the module calls the fields. */
  function read(data: Readonly<Record<string, MI_DATUM>>, field: string, type: SomeType): unknown {
    const datum = data[field.toLowerCase()];
    if (datum === undefined) throw new TypeError(`${typeName} has no field ${field}`);
    if (datum !== null || type.nullable) return type.fromDatum(datum);
    throw new TypeError(`The field ${field} of ${typeName} is NULL: declare it sql.nullable`);
  }

  return {
    name: typeName,
    fromDatum(datum) {
      const data = fieldsOf(datum as MI_ROW);
      const values = entries.map(([field, type]) => [field, read(data, field, type)]);
      return Object.fromEntries(values) as Fields;
    },
    toDatum(row) {
      const data = entries.map(([field, type]) => {
        const value: unknown = row[field as keyof Fields];
        if (value === undefined)
          throw new TypeError(`A value of ${typeName} lacks its field ${field}`);
        return [field.toLowerCase(), value === null ? null : type.toDatum(value)] as const;
      });
      return Object.fromEntries(data);
    },
  };
}

function memberName(type: SomeType): string {
  if (typeof type?.fromDatum === 'function' && !type.results) return type.name;
  throw new TypeError(`Expected a type such as sql.integer, but got ${describeValue(type)}`);
}
