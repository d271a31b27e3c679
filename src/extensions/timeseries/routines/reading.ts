/** The functions that give one element of a series, or a fact about it. */
import { datetimeFromTicks, type MI_DATUM, type MI_FPARAM } from '../../../udr-api/index.ts';
import type { Element } from '../chunks/chunk.ts';
import { resultType } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { fieldsOfRow, rowWriter } from '../series/conversions.ts';
import { readFlags, type Flags } from '../series/flags.ts';
import { metadataBytes } from '../series/metadata.ts';
import type { Series } from '../series/series.ts';
import { instanceIdOf } from '../series/value.ts';
import { END_OF_TIME, timeOf, type Time } from '../time.ts';
import { ELEMENT_TYPE, onSeries, perCall, spanOf } from './arguments.ts';
import type { Bits, SeriesRoutine, Stamp } from './arguments.ts';

type Found = Pick<Element, 'time' | 'cells'> | undefined;
type Row = readonly MI_DATUM[];

/** For a routine whose arguments are the series, `Args` and the flags. */
function finding<Args extends unknown[]>(
  find: (series: Series, flags: Flags, ...args: Args) => Found,
): SeriesRoutine<[...Args, Bits, MI_FPARAM], Row> {
  return onSeries((series, ...all: [...Args, Bits, MI_FPARAM]) => {
    const [bits, fp] = all.slice(-2) as [Bits, MI_FPARAM];
    const found = find(series, readFlags(bits), ...(all.slice(0, -2) as Args));
    if (!found) return null;
    const { subtype } = series;
    return perCall(fp, subtype.name, () => rowWriter(subtype, fieldsOfRow(resultType(fp))))(found);
  }, ELEMENT_TYPE);
}

/** With flag 32, a timepoint without an element gives a row of NULLs. */
function inSlot(series: Series, flags: Flags, time: Time): Found {
  return (
    series.first(time, time, flags.readHidden) ??
    (flags.showNulls ? { time, cells: [] } : undefined)
  );
}

export const getElem = finding((series, flags, stamp: Stamp) => {
  if (stamp === null) return undefined;
  const time = timeOf(stamp);
  const { origin, regular } = series.header;
  if (time < origin) return undefined;
  const isOn = series.calendar.isOn(time);
  if (regular) return isOn ? inSlot(series, flags, series.stampFor(time)) : undefined;
  // A hidden element still ends the time in which the one before it holds.
  const inForce = series.last(isOn ? origin : time, time, true);
  if (inForce && (flags.readHidden || !inForce.hidden)) return inForce;
  return isOn && flags.showNulls ? { time, cells: [] } : undefined;
});

export const getLastValid = finding((series, flags, stamp: Stamp) =>
  stamp === null ? undefined : series.last(-Infinity, timeOf(stamp), flags.readHidden),
);

export const getNextValid = finding((series, flags, stamp: Stamp) => {
  if (stamp === null) return undefined;
  const { origin, regular, slots } = series.header;
  const after = Math.max(timeOf(stamp) + 1, origin);
  if (!regular) return series.first(after, Infinity, flags.readHidden);
  const next = series.calendar.ceiling(after);
  return series.slotOf(next) < slots ? inSlot(series, flags, next) : undefined;
});

export const getPreviousValid = finding((series, flags, stamp: Stamp) =>
  stamp === null ? undefined : series.last(-Infinity, timeOf(stamp) - 1, flags.readHidden),
);

export const getFirstElem = finding((series, flags) =>
  series.first(-Infinity, Infinity, flags.readHidden),
);

export const getLastElem = finding((series, flags) =>
  series.last(-Infinity, Infinity, flags.readHidden),
);

export const getNthElem = finding((series, flags, position: number | null) => {
  if (position === null) return undefined;
  if (position < 0) refuse(`GetNthElem counts from 0, so there is no element ${position}.`);
  const { regular, slots } = series.header;
  if (regular)
    return position < slots ? inSlot(series, flags, series.slotTime(position)) : undefined;
  let left = position;
  for (const { chunk, start, end } of series.runs(-Infinity, Infinity)) {
    if (left < end - start) {
      const [element] = chunk.eachElement(start + left, end);
      return element!.hidden && !flags.readHidden ? undefined : element;
    }
    left -= end - start;
  }
  return undefined;
});

export const clipGetCount = onSeries((series, begin: Stamp, end: Stamp, bits: Bits) => {
  const { readHidden } = readFlags(bits);
  const [from, to] = spanOf(begin, end);
  let count = 0;
  for (const { chunk, start, end } of series.runs(series.stampFor(from), to)) {
    for (let at = start; at < end; at++) if (readHidden || !chunk.isHidden(at)) count++;
  }
  return count;
});

export const elemIsHidden = onSeries((series, stamp: Stamp) => {
  const time = series.stampFor(timeOf(stamp));
  return series.first(time, time, true)?.hidden ?? false;
});

export const getIndex = onSeries((series, stamp: Stamp) => {
  requireRegular(series, 'GetIndex');
  const time = timeOf(stamp);
  return time >= series.header.origin && series.calendar.isOn(time) ? series.slotOf(time) : null;
});

export const getStamp = onSeries((series, offset: number) => {
  requireRegular(series, 'GetStamp');
  if (offset < 0 || offset >= series.slotOf(END_OF_TIME))
    refuse(`The time series has no timepoint at offset ${offset}.`);
  return datetimeFromTicks(series.slotTime(offset));
});

function requireRegular({ header }: Series, routine: string): void {
  if (!header.regular) refuse(`${routine} needs a regular time series: no other has offsets.`);
}

export const getNelems = onSeries((series) =>
  series.header.regular ? series.header.slots : series.count(),
);
export const getOrigin = onSeries(({ header }) => datetimeFromTicks(header.origin));
export const instanceId = (value: Uint8Array): number => instanceIdOf(value) || -1;
export const getContainerName = onSeries(({ instance }) => instance?.header.container ?? '');
export const isRegular = onSeries(({ header }) => header.regular);
export const getCalendarName = onSeries(({ header }) => header.calendarName);
export const getInterval = onSeries(({ calendar }) => calendar.pattern.unit);
export const getThreshold = onSeries(({ header }) => header.threshold);
export const getMetaData = onSeries(({ header }) =>
  header.metadata ? metadataBytes(header.metadata) : null,
);
export const getMetaTypeName = onSeries(({ header }) => header.metadata?.type ?? null);
