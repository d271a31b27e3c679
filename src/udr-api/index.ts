/**
 * The module API, which modules import as `scabbard-db/udr-api`. Whatever is exported here stays
 * in every later release. The `mi_*` functions keep the names, argument order and return codes that
 * they have in C.
 */
export * from './access-methods/index.ts';
export * from './any-types.ts';
export * from './buffers.ts';
export * from './callbacks.ts';
export * from './collections.ts';
export * from './constants.ts';
export * from './define/index.ts';
export * from './errors.ts';
export * from './exact-values.ts';
export * from './files.ts';
export * from './fparam.ts';
export * from './function-arguments.ts';
export * from './handles.ts';
export * from './large-objects/index.ts';
export * from './memory.ts';
export * from './module-state.ts';
export * from './progress.ts';
export * from './privileges.ts';
export * from './rows.ts';
export * from './session.ts';
export * from './sql/index.ts';
export * from './stored-place.ts';
export * from './streams/index.ts';
export * from './text-conversions.ts';
export * from './table-watchers.ts';
export * from './type-descriptors.ts';
export * from './varying.ts';
