export * from './composites.ts';
export * from './file-streams.ts';
export * from './large-objects.ts';
export * from './memory-streams.ts';
export * from './stream.ts';
export * from './values.ts';
