/** Between elements and rows of any type that has as many fields, field by field as a cast goes. */
import {
  elementsOf,
  mi_get_row_desc_from_type_desc,
  mi_type_typename,
  typeText,
  valueCast,
  valuesOf,
  type MI_COLLECTION,
  type MI_DATUM,
  type MI_ROW,
  type MI_TYPE_DESC,
} from '../../../udr-api/index.ts';
import { inPieces } from '../chunks/chunk-list.ts';
import type { Element } from '../chunks/chunk.ts';
import { columnsOf, sourceOf, typeOfRow, type Column } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { timeOf } from '../time.ts';
import { withSubtype } from './header.ts';
import type { Arrival } from './putting.ts';
import { Series } from './series.ts';
import { subtypeNamed, subtypeOfFields, type Subtype } from './subtype.ts';

type Values = readonly MI_DATUM[];

export function fieldsOfRow(type: MI_TYPE_DESC): Column[] {
  const row = mi_get_row_desc_from_type_desc(type);
  return columnsOf(row ?? refuse(`The elements of a time series are rows, not ${typeText(type)}.`));
}

export function castFields(
  from: readonly Column[],
  to: readonly Column[],
): (values: Values) => Values {
  if (from.length !== to.length) {
    refuse(
      `A row of ${from.length} fields does not fit one of ${to.length}, time stamps included.`,
    );
  }
  const casts = from.map(({ type }, at) => {
    const target = to[at]!.type;
    return typeText(type) === typeText(target)
      ? undefined
      : valueCast(sourceOf(type), sourceOf(target));
  });
  if (!casts.some(Boolean)) return (values) => values;
  return (values) => values.map((value, at) => (casts[at] ? casts[at](value) : value));
}

export function arrivalReader(
  from: readonly Column[],
  subtype: Subtype,
): (values: Values) => Arrival {
  const cast = castFields(from, subtype.columns);
  return (given) => {
    const values = cast(given);
    return {
      time: values[0] === null ? null : timeOf(values[0]),
      cells: subtype.cellsOf(values, 1),
    };
  };
}

/** Takes rows of one type. */
export function arrivalsOf(rows: readonly MI_ROW[], subtype: Subtype): Arrival[] {
  if (rows.length === 0) return [];
  const read = arrivalReader(fieldsOfRow(typeOfRow(rows[0]!)), subtype);
  return rows.map((row) => read(valuesOf(row)));
}

export function rowsIn(collection: MI_COLLECTION): MI_ROW[] {
  const rows = elementsOf<MI_ROW | null>(collection);
  if (rows.every((row) => row?.handle === 'MI_ROW')) return rows as MI_ROW[];
  return refuse('The elements for a time series must be rows.');
}

export function rowWriter(
  subtype: Subtype,
  to: readonly Column[],
): (element: Pick<Element, 'time' | 'cells'>) => Values {
  const cast = castFields(subtype.columns, to);
  return (element) => cast(subtype.valuesOf(element));
}

/** The subtype for rows of some type, whose fields may lack names, and sizes or even types. */
export function subtypeForRows(type: MI_TYPE_DESC): Subtype {
  const [stamp, ...others] = fieldsOfRow(type);
  if (!mi_type_typename(type).startsWith('row(')) return subtypeNamed(typeText(type));
  const fields = others.map(({ name, type }) => {
    const text = typeText(type);
    return { name, type: text === 'NULL' || text === 'LVARCHAR' ? 'LVARCHAR(32739)' : text };
  });
  return subtypeOfFields(stamp!.name, fields);
}

/** The elements of a series as those of another subtype, hidden ones included. */
export function* elementsAs(source: Series, subtype: Subtype): Generator<Element> {
  if (source.header.subtype === null) return;
  const write = rowWriter(source.subtype, subtype.columns);
  for (const element of source.elements(-Infinity, Infinity, { withHidden: true })) {
    yield { ...element, cells: subtype.cellsOf(write(element), 1) };
  }
}

export function retyped(source: Series, subtype: Subtype): Series {
  const result = new Series(withSubtype(source.header, subtype));
  for (const piece of inPieces(elementsAs(source, subtype))) result.put(piece);
  return result;
}
