/**
 * Smart large objects. A function that fails returns `MI_ERROR`, or null in place of a pointer, and
 * {@link lastLargeObjectError} says why. Only a deadlock, a cancel, a write in a READ ONLY
 * transaction and a failure of storage are thrown. The connection may be null everywhere.
 */
export * from './constants.ts';
export * from './copying.ts';
export * from './handles.ts';
export * from './io.ts';
export * from './locks.ts';
export * from './opening.ts';
export * from './specs.ts';
export * from './status.ts';
export type * from './types.ts';
