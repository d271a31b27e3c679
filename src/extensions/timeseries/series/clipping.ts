/** Clip and ClipCount: a part of a series, as a new series that refers to nothing stored. */
import { inPieces } from '../chunks/chunk-list.ts';
import { refuse } from '../refuse.ts';
import { END_OF_TIME, timeText, type Time } from '../time.ts';
import { readBits } from './flags.ts';
import { Series } from './series.ts';

const CLIP_BITS = { earlierOrigin: 1, irregular: 8, realStart: 16 };

type ClipFlags = Readonly<Record<keyof typeof CLIP_BITS, boolean>>;

export function readClipFlags(sum: number | null): ClipFlags {
  return readBits(sum, CLIP_BITS, 'The flag of a clip');
}

export function clip(source: Series, begin: Time, end: Time, flags: ClipFlags): Series {
  const { header, calendar } = source;
  if (end < begin) refuse(`The clip ends at ${timeText(end)}, before it begins.`);
  if (begin >= END_OF_TIME) refuse('A clip must begin before the year 4800.');
  const from = header.regular ? calendar.ceiling(source.stampFor(begin)) : begin;
  const result = new Series({
    ...header,
    container: undefined,
    regular: header.regular && !flags.irregular,
    origin: (flags.earlierOrigin ? Math.min : Math.max)(from, header.origin),
    slots: 0,
  });

  const inForce = startsEarlier(source, begin, flags) ? source.last(-Infinity, begin) : undefined;
  if (inForce) result.put([{ ...inForce, time: begin }]);
  for (const piece of inPieces(source.elements(from, end))) result.put(piece);
  if (result.header.regular) {
    const last = Math.min(end, source.slotTime(header.slots - 1));
    result.setSlots(header.slots > 0 && last >= from ? Math.max(result.slotOf(last) + 1, 0) : 0);
  }
  return result;
}

/** A positive count goes forward from `begin`, a negative one backward. */
export function clipCount(source: Series, begin: Time, count: number, flags: ClipFlags): Series {
  const { header, calendar } = source;
  if (begin < calendar.start && begin < header.origin) {
    refuse(`ClipCount cannot begin at ${timeText(begin)}, before calendar ${header.calendarName}.`);
  }
  const span = header.regular
    ? slotSpan(source, begin, count)
    : elementSpan(source, begin, count, flags);
  if (span) return clip(source, ...span, flags);
  return clip(new Series({ ...header, slots: 0 }), begin, begin, flags);
}

function slotSpan(source: Series, begin: Time, count: number): [Time, Time] | undefined {
  const lastSlot = source.header.slots - 1;
  const slot = source.slotOf(count > 0 ? source.calendar.ceiling(begin) : begin);
  const anchor = count > 0 ? Math.max(slot, 0) : Math.min(slot, lastSlot);
  const first = count > 0 ? anchor : Math.max(anchor + count + 1, 0);
  const last = count > 0 ? Math.min(anchor + count - 1, lastSlot) : anchor;
  if (first > last) return undefined;
  return [source.slotTime(count > 0 ? slot : first), source.slotTime(last)];
}

function elementSpan(
  source: Series,
  begin: Time,
  count: number,
  flags: ClipFlags,
): [Time, Time] | undefined {
  if (count === 0) return undefined;
  const elements =
    count > 0
      ? source.elements(begin, Infinity)
      : source.elements(-Infinity, begin, { backward: true });
  const isRestamped =
    count > 0 && startsEarlier(source, begin, flags) && source.last(-Infinity, begin);
  let reached = isRestamped ? begin : undefined;
  let left = Math.abs(count) - (isRestamped ? 1 : 0);
  for (const { time } of elements) {
    if (left-- === 0) break;
    reached = time;
  }
  if (reached === undefined) return undefined;
  return count > 0 ? [begin, reached] : [reached, begin];
}

/** Whether a clip starts with the values that an earlier element has left in force. */
function startsEarlier(source: Series, begin: Time, flags: ClipFlags): boolean {
  return !source.header.regular && !flags.realStart && !source.first(begin, begin);
}
