/**
 * What a database knows about its objects. Each is stored as JSON, so these shapes are part of the
 * storage format. Expressions are kept as SQL text and bound again when they are used.
 */
export * from './objects/access-methods.ts';
export * from './objects/catalog-object.ts';
export * from './objects/constraints.ts';
export * from './objects/extensions.ts';
export * from './objects/indexes.ts';
export * from './objects/privileges.ts';
export * from './objects/relations.ts';
export * from './objects/routines.ts';
export * from './objects/triggers.ts';
export * from './objects/types.ts';
