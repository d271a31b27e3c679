/** TSCreate, TSCreateIrr and the procedures for containers. */
import {
  sqlWarning,
  type MI_COLLECTION,
  type MI_DATUM,
  type MI_FPARAM,
} from '../../../udr-api/index.ts';
import { createContainer, destroyContainer } from '../containers.ts';
import { typeOfRow } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { arrivalsOf, rowsIn, subtypeForRows } from '../series/conversions.ts';
import { newHeader, withSubtype, type HeaderOptions } from '../series/header.ts';
import { metadataOf } from '../series/metadata.ts';
import { putElements } from '../series/putting.ts';
import { Series } from '../series/series.ts';
import { encodeSeries } from '../series/value.ts';
import { timeOf } from '../time.ts';
import { required, type Stamp } from './arguments.ts';

type Text = string | null;
type Count = number | null;
/** Metadata and rows, in any order and either perhaps NULL or missing; then the MI_FPARAM. */
type Extras = (MI_DATUM | MI_FPARAM)[];

/** `zero` has no meaning, and `nelems` only reserves room, which chunks do not need. */
export function tsCreate(
  calendar: Text,
  origin: Stamp,
  threshold: Count,
  _zero: Count,
  _nelems: Count,
  container: Text,
  ...extras: Extras
): Uint8Array {
  return construct(calendar, origin, container, extras, {
    regular: true,
    threshold: threshold ?? undefined,
  });
}

export function tsCreateIrr(
  calendar: Text,
  origin: Stamp,
  threshold: Count,
  hertz: Count,
  container: Text,
  ...extras: Extras
): Uint8Array {
  const options = { regular: false, threshold: threshold ?? undefined, hertz: hertz || undefined };
  return construct(calendar, origin, container, extras, options);
}

export function tsCreateIrrSized(
  calendar: Text,
  origin: Stamp,
  threshold: Count,
  hertz: Count,
  _nelems: Count,
  container: Text,
  ...extras: Extras
): Uint8Array {
  return tsCreateIrr(calendar, origin, threshold, hertz, container, ...extras);
}

export function tsCreateCompressed(
  calendar: Text,
  origin: Stamp,
  container: Text,
  compress: Text,
  ...extras: Extras
): Uint8Array {
  const options = { regular: false, threshold: 0, compress: compress || undefined };
  return construct(calendar, origin, container, extras, options);
}

/** The series has the type of its rows, or none, until it is cast or assigned to a column. */
function construct(
  calendar: Text,
  origin: Stamp,
  container: Text,
  extras: Extras,
  options: Omit<HeaderOptions, 'calendarName'>,
): Uint8Array {
  const fp = extras.at(-1) as MI_FPARAM;
  const given = extras.slice(0, -1).filter((extra) => extra !== null);
  const metadata = given.find((extra) => extra instanceof Uint8Array);
  const header = newHeader({
    ...options,
    calendarName: required(calendar, 'calendar', fp).trim(),
    origin: origin === null ? undefined : timeOf(origin),
    container: container?.trim() || undefined,
    metadata: metadata && metadataOf(metadata),
  });
  const collection = given.find((extra) => extra !== metadata) as MI_COLLECTION | undefined;
  const rows = collection ? rowsIn(collection) : [];
  if (rows.length === 0) return encodeSeries(new Series(header));
  const series = new Series(withSubtype(header, subtypeForRows(typeOfRow(rows[0]!))));
  putElements(series, arrivalsOf(rows, series.subtype), 'keep');
  return encodeSeries(series);
}

export function containerCreate(
  name: Text,
  space: Text,
  rowType: Text,
  size: Count,
  growth: Count,
  fp: MI_FPARAM,
): void {
  createContainer(required(name, 'name', fp), required(rowType, 'row type', fp), {
    space,
    size,
    growth,
  });
}

const WINDOW_INTERVALS = ['day', 'week', 'month', 'year'];

/** Windows only say where elements lie. Their other settings follow `active`, and then the MI_FPARAM. */
export function windowContainerCreate(
  name: Text,
  space: Text,
  rowType: Text,
  size: Count,
  growth: Count,
  _origin: Stamp,
  interval: Text,
  active: Count,
  ...others: Extras
): void {
  if (!WINDOW_INTERVALS.includes(interval?.toLowerCase() ?? 'month')) {
    refuse(`The window_interval of a container is one of ${WINDOW_INTERVALS.join(', ')}.`);
  }
  containerCreate(name, space, rowType, size, growth, others.at(-1) as MI_FPARAM);
  if (active) {
    sqlWarning(
      `The window of container ${name} will not roll: old elements stay until you delete them with DelRange.`,
    );
  }
}

export { destroyContainer as containerDestroy };
