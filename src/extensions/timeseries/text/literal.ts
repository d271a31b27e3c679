/** The text of a series: clauses, then its elements. What is printed reads back as the same series. */
import type { Element } from '../chunks/chunk.ts';
import { excerpt, refuse } from '../refuse.ts';
import { newHeader, withSubtype, type Header } from '../series/header.ts';
import { metadataFromText, metadataText } from '../series/metadata.ts';
import { placeOf, putElements, type Arrival } from '../series/putting.ts';
import { Series } from '../series/series.ts';
import type { Subtype } from '../series/subtype.ts';
import { parseTime, timeText } from '../time.ts';
import { bulkFile } from './bulk-file.ts';
import { Scanner, valueText, wholeNumber } from './scanner.ts';
import { localDirectives } from './time-formats.ts';

const SWITCHES = ['regular', 'irregular'];
const CLAUSES = [
  ...['calendar', 'origin', 'container', 'threshold', 'hertz', 'compress'],
  ...['metadata', 'metatype', 'datafile', ...SWITCHES],
];
/** A longer run of empty slots is printed as a time stamp on what follows it. */
const MAX_NULLS_PRINTED = 1000;

/** Without a subtype, the text can have no elements. */
export function parseSeries(text: string, subtype: Subtype | undefined): Series {
  const scanner = new Scanner(text, 'The time series');
  const clauses = readClauses(scanner);
  const header = headerOf(clauses);
  const series = new Series(subtype ? withSubtype(header, subtype) : header);
  const file = clauses.get('datafile');
  if (file !== undefined) putElements(series, bulkFile(file, series.subtype), 'keep');
  else if (scanner.accept('[') && !scanner.accept(']')) {
    putElements(series, readElements(scanner, series), 'keep');
    scanner.expect(']');
  }
  scanner.expectEnd();
  return series;
}

function readClauses(scanner: Scanner): Map<string, string> {
  const clauses = new Map<string, string>();
  do {
    if (scanner.peek() === '[') break;
    const name = scanner.word('a clause such as calendar(name)');
    if (!CLAUSES.includes(name)) {
      refuse(`A time series has no clause ${excerpt(name)}. It has ${CLAUSES.join(', ')}.`);
    }
    if (clauses.has(name)) refuse(`The time series gives ${name} twice.`);
    clauses.set(name, SWITCHES.includes(name) ? '' : scanner.argument(name === 'metadata'));
  } while (scanner.accept(','));
  return clauses;
}

function headerOf(clauses: ReadonlyMap<string, string>): Header {
  if (SWITCHES.every((name) => clauses.has(name))) {
    refuse('A time series is regular or irregular, not both.');
  }
  const given = <T>(name: string, read: (text: string, name: string) => T): T | undefined => {
    const text = clauses.get(name);
    return text ? read(text, name) : undefined;
  };
  return newHeader({
    calendarName: given('calendar', String) ?? refuse('A time series needs calendar(name).'),
    origin: given('origin', (text) => parseTime(localDirectives(text))),
    regular: !clauses.has('irregular'),
    container: given('container', String),
    threshold: given('threshold', wholeNumber),
    hertz: given('hertz', wholeNumber),
    compress: given('compress', String),
    metadata: given('metadata', (text) => metadataFromText(text, given('metatype', String))),
  });
}

/** `(values)` or NULL, then `@time` unless it takes the next slot, then perhaps `hidden`. */
function* readElements(scanner: Scanner, series: Series): Generator<Arrival> {
  const { regular } = series.header;
  let slot = -1;
  do {
    const isNull = regular && scanner.match(/null\b/iy) !== undefined;
    const cells = isNull ? undefined : series.subtype.parseCells(scanner.values());
    const stamp = scanner.accept('@') ? (scanner.match(/[\d :.T-]+/y) ?? '') : undefined;
    if (!regular && stamp === undefined) scanner.fail('@ and the time stamp of the element');
    const hidden = scanner.match(/hidden\b/iy) !== undefined;
    const time = placeOf(
      series,
      stamp === undefined ? series.slotTime(slot + 1) : parseTime(stamp),
    );
    if (regular) slot = series.slotOf(time);
    if (cells) yield { time, cells, hidden };
    else series.setSlots(Math.max(series.header.slots, slot + 1));
  } while (scanner.accept(','));
}

export function seriesText(series: Series): string {
  const { header } = series;
  const { hertz, compress, metadata } = header;
  const clauses = [
    `origin(${timeText(header.origin)})`,
    `calendar(${header.calendarName})`,
    `container(${header.container ?? ''})`,
    `threshold(${header.threshold})`,
    hertz !== undefined && `hertz(${hertz})`,
    compress !== undefined && `compress(${compress})`,
    metadata && `metadata(${valueText(metadataText(metadata))}), metatype(${metadata.type})`,
    header.regular ? 'regular' : 'irregular',
    `[${[...elementTexts(series)].join(', ')}]`,
  ];
  return clauses.filter(Boolean).join(', ');
}

function* elementTexts(series: Series): Generator<string> {
  const { regular, slots } = series.header;
  let next = 0;
  function* reaching(slot: number, text: string, suffix = ''): Generator<string> {
    const isFar = slot - next > MAX_NULLS_PRINTED;
    for (; !isFar && next < slot; next++) yield 'NULL';
    yield `${text}${isFar ? `@${timeText(series.slotTime(slot))}` : ''}${suffix}`;
    next = slot + 1;
  }

  for (const element of series.elements(-Infinity, Infinity, { withHidden: true })) {
    const [values, suffix] = [valuesText(series.subtype, element), element.hidden ? ' hidden' : ''];
    if (regular) yield* reaching(series.slotOf(element.time), values, suffix);
    else yield `${values}@${timeText(element.time)}${suffix}`;
  }
  if (next < slots) yield* reaching(slots - 1, 'NULL');
}

function valuesText({ data }: Subtype, { cells }: Element): string {
  const texts = cells.map((cell, at) =>
    cell === null ? 'NULL' : valueText(data[at]!.print(cell)),
  );
  return `(${texts.join(', ')})`;
}
