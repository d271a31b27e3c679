/**
 * The TimeSeries package.
 *
 * A series is a header and its elements, which are kept in compressed chunks (chunks/). A short one
 * lies in its row; a long one in the module's storage, and the row refers to it. Routines work on a
 * `Series` (series/series.ts) and store nothing: that is left to `assign` and `update`
 * (series/storing.ts), to virtual tables (virtual/) and to the loader (loader/).
 */
import { defineExtension } from '../../udr-api/index.ts';
import { VERSION_1 } from './registration.ts';

export const extension = defineExtension({ versions: [[VERSION_1]] });

// For other packages.
export * from './reader.ts';
export { currentChanges, unwatchColumn, watchColumn } from './series/changes.ts';
export type { ColumnChanges, IndexRequest, SeriesChange } from './series/changes.ts';
export type { Field } from './series/subtype.ts';
export { TICKS_PER_SECOND, timeOf, timeText, type Time } from './time.ts';

// What the external names of the routines refer to.
export * from './instance-table.ts';
export * from './loader/routines.ts';
export * from './routines/changing.ts';
export * from './routines/creating.ts';
export * from './routines/deriving.ts';
export * from './routines/reading.ts';
export * from './routines/support.ts';
export * from './routines/transposing.ts';
export * from './virtual/method.ts';
