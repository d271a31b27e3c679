/** The functions that give a series back changed, for `UPDATE ... SET column = f(column, ...)`. */
import type { CallDescription, MI_COLLECTION, MI_FPARAM, MI_ROW } from '../../../udr-api/index.ts';
import { refuse } from '../refuse.ts';
import { arrivalsOf, elementsAs, rowsIn } from '../series/conversions.ts';
import { readFlags, type Flags } from '../series/flags.ts';
import { putElements, requireOn, type Arrival, type Duplicates } from '../series/putting.ts';
import type { Series } from '../series/series.ts';
import { decodeSeries, encodeSeries } from '../series/value.ts';
import { bulkFile } from '../text/bulk-file.ts';
import { timeOf, timeText, type Time } from '../time.ts';
import { onSeries, required, SAME_TYPE, spanOf } from './arguments.ts';
import type { Bits, SeriesRoutine, Stamp } from './arguments.ts';

function changing<Args extends unknown[]>(
  change: (series: Series, ...args: Args) => void,
): SeriesRoutine<Args, Uint8Array> {
  return onSeries((series, ...args: Args) => {
    change(series, ...args);
    return encodeSeries(series);
  }, SAME_TYPE);
}

function put(series: Series, arrivals: Iterable<Arrival>, bits: Bits): void {
  const flags = readFlags(bits);
  putElements(series, arrivals, flags.overwrite ? 'overwrite' : 'keep', flags);
}

function putRows(series: Series, rows: readonly MI_ROW[], rule: Duplicates, flags: Flags): void {
  if (flags.overwrite) refuse('Flag 64 is only for BulkLoad, PutSet and PutTimeSeries.');
  const arrivals = arrivalsOf(rows, series.subtype);
  for (const { time } of rule === 'refuse' ? arrivals : [])
    if (time !== null) requireOn(series, time);
  putElements(series, arrivals, rule, flags);
}

const puttingOne = (
  rule: Duplicates,
): SeriesRoutine<[MI_ROW | null, Bits, MI_FPARAM], Uint8Array> =>
  changing((series, row, bits, fp) =>
    putRows(series, [required(row, 'row', fp)], rule, readFlags(bits)),
  );

export const putElem = puttingOne('keep');
export const putElemNoDups = puttingOne('overwrite');
export const insElem = puttingOne('refuse');

export const putSet = changing((series, rows: MI_COLLECTION | null, bits: Bits) =>
  put(series, arrivalsOf(rows ? rowsIn(rows) : [], series.subtype), bits),
);

export const insSet = changing((series, rows: MI_COLLECTION | null, bits: Bits) =>
  putRows(series, rows ? rowsIn(rows) : [], 'refuse', readFlags(bits)),
);

/** Puts the first series into the second. */
export function putTimeSeries(
  from: Uint8Array | null,
  into: Uint8Array | null,
  bits: Bits,
): Uint8Array | null {
  if (from === null || into === null) return into;
  const target = decodeSeries(into);
  put(target, elementsAs(decodeSeries(from), target.subtype), bits);
  return encodeSeries(target);
}
putTimeSeries.resultType = ({ argumentTypes }: CallDescription) => argumentTypes[1];

export const bulkLoad = changing((series, path: string | null, bits: Bits, fp: MI_FPARAM) =>
  put(series, bulkFile(required(path, 'file name', fp), series.subtype), bits),
);

export const delElem = changing((series, stamp: Stamp, bits: Bits, fp: MI_FPARAM) => {
  readFlags(bits);
  const time = series.stampFor(timeOf(required(stamp, 'time stamp', fp)));
  series.delete([[time, time]]);
});

const hiding = (hidden: boolean): SeriesRoutine<[Stamp, Bits, MI_FPARAM], Uint8Array> =>
  changing((series, stamp, bits, fp) => {
    readFlags(bits);
    const time = series.stampFor(timeOf(required(stamp, 'time stamp', fp)));
    const element = series.first(time, time, true);
    if (element) series.put([{ ...element, hidden }]);
  });

export const hideElem = hiding(true);
export const revealElem = hiding(false);

/** NULL stands for the origin, or for the end. */
function spanToDelete(series: Series, begin: Stamp, end: Stamp, bits: Bits): [Time, Time] {
  readFlags(bits);
  const { origin } = series.header;
  const [from, to] = spanOf(begin, end);
  if (begin !== null && from < origin) {
    refuse(
      `The range to delete begins at ${timeText(from)}, before the origin ${timeText(origin)}.`,
    );
  }
  const start = Math.max(from, origin);
  if (to < start) refuse(`The range to delete ends at ${timeText(to)}, before it begins.`);
  return [series.stampFor(start), to];
}

export const delClip = changing((series, begin: Stamp, end: Stamp, bits: Bits) => {
  const span = spanToDelete(series, begin, end, bits);
  const { regular, slots } = series.header;
  const latest = end === null ? span[0] : series.stampFor(span[1]);
  const isWithin = regular ? series.slotOf(latest) < slots : series.first(latest, Infinity, true);
  if (!isWithin && (begin ?? end) !== null) {
    refuse(
      `${timeText(latest)} is after the last element. Use DelRange or DelTrim to delete to the end.`,
    );
  }
  series.delete([span]);
});

/** A regular series gives up the slots of a range that reaches its end. */
export const delRange = changing((series, begin: Stamp, end: Stamp, bits: Bits) => {
  const [from, to] = spanToDelete(series, begin, end, bits);
  series.delete([[from, to]]);
  const { regular, slots } = series.header;
  if (!regular || to < series.slotTime(slots - 1)) return;
  series.setSlots(Math.min(slots, series.slotOf(series.calendar.ceiling(from))));
});

/** A regular series then ends with its last element. */
export const delTrim = changing((series, begin: Stamp, end: Stamp, bits: Bits) => {
  series.delete([spanToDelete(series, begin, end, bits)]);
  if (!series.header.regular) return;
  const last = series.last(-Infinity, Infinity, true);
  series.setSlots(last ? series.slotOf(last.time) + 1 : 0);
});
