/** Transpose: the elements of a series, or of those that a query gives, as rows. */
import {
  query,
  type CallDescription,
  type MI_DATUM,
  type MI_FPARAM,
  type MI_ROW,
  type MI_TYPE_DESC,
  typeText,
} from '../../../udr-api/index.ts';
import type { Element } from '../chunks/chunk.ts';
import { columnsOf, resultType } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { isSeries } from '../series/columns.ts';
import { castFields, fieldsOfRow, rowWriter } from '../series/conversions.ts';
import { readFlags } from '../series/flags.ts';
import type { Series } from '../series/series.ts';
import { decodeSeries } from '../series/value.ts';
import { ELEMENT_TYPE, iterate, required, spanOf, type Bits, type Stamp } from './arguments.ts';

type Row = readonly MI_DATUM[];

function elementsOf(series: Series, begin: Stamp, end: Stamp, bits: Bits): Iterable<Element> {
  const { readHidden, showNulls } = readFlags(bits);
  const [from, to] = spanOf(begin, end);
  return series.scan(series.stampFor(from), to, readHidden, showNulls);
}

export function transpose(
  value: Uint8Array | null,
  begin: Stamp,
  end: Stamp,
  bits: Bits,
  fp: MI_FPARAM,
): Row | null {
  return iterate(fp, function* () {
    const series = value && decodeSeries(value);
    if (!series?.header.subtype) return;
    const write = rowWriter(series.subtype, fieldsOfRow(resultType(fp)));
    for (const element of elementsOf(series, begin, end, bits)) yield write(element);
  });
}
transpose.resultType = ELEMENT_TYPE;

/** Each row has the query's columns, with an element's fields where the series stands. */
export function transposeQuery(
  sql: string | null,
  _dummy: MI_ROW | null,
  begin: Stamp,
  end: Stamp,
  fieldName: string | null,
  bits: Bits,
  fp: MI_FPARAM,
): Row | null {
  return iterate(fp, function* () {
    const rows = query(required(sql, 'query', fp));
    const columns = columnsOf(rows.descriptor);
    const places = columns.flatMap((column, at) => (isSeries(column) ? at : []));
    if (places.length !== 1) {
      refuse(`The query of Transpose must have one TimeSeries column, not ${places.length}.`);
    }
    const place = places[0]!;
    for (const row of rows) {
      const series = row[place] === null ? undefined : decodeSeries(row[place] as Uint8Array);
      if (!series?.header.subtype) continue;
      const { subtype } = series;
      const kept = keptFields(series, fieldName);
      const pick = <T>(all: readonly T[]): T[] => kept.map((at) => all[at]!);
      const joined = columns.toSpliced(place, 1, ...pick(subtype.columns));
      const cast = castFields(joined, fieldsOfRow(resultType(fp)));
      for (const element of elementsOf(series, begin, end, bits)) {
        yield cast(row.toSpliced(place, 1, ...pick(subtype.valuesOf(element))));
      }
    }
  });
}

transposeQuery.resultType = ({ argumentTypes }: CallDescription): MI_TYPE_DESC | undefined =>
  typeText(argumentTypes[1]!) === 'ROW()' ? undefined : argumentTypes[1];

/** All of them, or the time stamp and the one that is named. */
function keptFields({ subtype }: Series, name: string | null): number[] {
  const { fields } = subtype;
  if (name === null) return [...fields.keys()];
  const position = fields.findIndex((field) => field.name === name.toLowerCase());
  if (position < 0) refuse(`Type ${subtype.name} has no field ${name}.`);
  return [...new Set([0, position])];
}
