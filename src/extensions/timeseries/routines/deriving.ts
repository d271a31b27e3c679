/** The functions that make something new of a range of a series: clips and aggregates. */
import {
  typeArgument,
  typeText,
  valueCast,
  type CallDescription,
  type MI_DATUM,
  type MI_FPARAM,
  type MI_TYPE_DESC,
} from '../../../udr-api/index.ts';
import { Aggregation } from '../aggregates/aggregation.ts';
import { resultType, STAMP_TYPE, typeNamed } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { clip, clipCount, readClipFlags } from '../series/clipping.ts';
import { fieldsOfRow, rowWriter } from '../series/conversions.ts';
import { readBits, readFlags } from '../series/flags.ts';
import type { Series } from '../series/series.ts';
import { subtypeNamed, type Subtype } from '../series/subtype.ts';
import { decodeSeries, encodeSeries } from '../series/value.ts';
import { END_OF_TIME, parseTime, timeOf, type Time } from '../time.ts';
import {
  onSeries,
  perCall,
  required,
  SAME_TYPE,
  spanOf,
  type Bits,
  type Stamp,
} from './arguments.ts';

/**
 * A bound of Clip is a time stamp, a date or an offset. It comes as text, since with an overload
 * for each kind, a quoted time stamp and a bare NULL would fit them all.
 */
function boundOf(series: Series, text: string): Time {
  if (/^\s*\d{4}-/.test(text)) return parseTime(text);
  if (!/^\s*-?\d+\s*$/.test(text)) {
    const date = valueCast(typeNamed('LVARCHAR'), typeNamed('DATE'))(text);
    return date === null
      ? parseTime(text)
      : timeOf(valueCast(typeNamed('DATE'), typeNamed(STAMP_TYPE))(date));
  }
  if (!series.header.regular) refuse('Only a regular time series can be clipped by offsets.');
  if (Number(text) < 0) refuse(`Offsets count from 0, so there is no ${text}.`);
  return series.slotTime(Math.min(Number(text), series.slotOf(END_OF_TIME)));
}

export const clipSeries = onSeries(
  (series, begin: string | null, end: string | null, bits: Bits) => {
    const to = end === null ? Infinity : boundOf(series, end);
    const from = begin === null ? Math.min(series.header.origin, to) : boundOf(series, begin);
    return encodeSeries(clip(series, from, to, readClipFlags(bits)));
  },
  SAME_TYPE,
);

export const clipSeriesCount = onSeries(
  (series, begin: Stamp, count: number | null, bits: Bits, fp: MI_FPARAM) => {
    const from = begin === null ? series.header.origin : timeOf(begin);
    return encodeSeries(clipCount(series, from, required(count, 'count', fp), readClipFlags(bits)));
  },
  SAME_TYPE,
);

function aggregationFor(fp: MI_FPARAM, expressions: string | null, subtype: Subtype): Aggregation {
  const text = required(expressions, 'list of aggregates', fp);
  return perCall(fp, `${subtype.name} ${text}`, () => new Aggregation(text, subtype));
}

export function aggregateBy(
  expressions: string | null,
  calendar: string | null,
  value: Uint8Array | null,
  bits: Bits,
  start: Stamp,
  end: Stamp,
  fp: MI_FPARAM,
): Uint8Array | null {
  if (value === null) return null;
  const series = decodeSeries(value);
  const { onlyOn } = readBits(bits, { onlyOn: 1 }, 'The flags of AggregateBy');
  const name = required(calendar, 'calendar', fp).trim();
  const aggregation = aggregationFor(fp, expressions, series.subtype);
  return encodeSeries(aggregation.byPeriod(series, name, ...spanOf(start, end), onlyOn));
}

export function aggregateRange(
  expressions: string | null,
  value: Uint8Array | null,
  bits: Bits,
  start: Stamp,
  end: Stamp,
  fp: MI_FPARAM,
): readonly MI_DATUM[] | null {
  if (value === null) return null;
  const series = decodeSeries(value);
  const aggregation = aggregationFor(fp, expressions, series.subtype);
  const summary = aggregation.overRange(series, ...spanOf(start, end), readFlags(bits).readHidden);
  return summary ? rowWriter(aggregation.subtype, fieldsOfRow(resultType(fp)))(summary) : null;
}

aggregateRange.resultType = (call: CallDescription): MI_TYPE_DESC | undefined => {
  const [[expressions], source] = [call.constants, typeArgument(call.argumentTypes[1]!)];
  if (typeof expressions !== 'string' || !source) return undefined;
  return new Aggregation(expressions, subtypeNamed(typeText(source))).subtype.type;
};
