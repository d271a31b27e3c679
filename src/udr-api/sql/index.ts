/** Running SQL from a module. */
export * from './prepared.ts';
export * from './query.ts';
export * from './routines.ts';
export * from './statements.ts';
