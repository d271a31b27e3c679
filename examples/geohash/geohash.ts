// The module that register.sql names: two opaque types, and an index method for one of them.
export * from './shapes.ts';
export * from './index-method.ts';
