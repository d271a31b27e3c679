/**
 * The typed, short way to write a module: export what these functions return, and
 * `CREATE EXTENSION module` registers it. They stand on the `mi_*` API and add nothing to the server.
 */
export type {
  AccessMethod,
  Call,
  Condition,
  Index,
  ParameterDefaults,
  Strategies,
} from './access-method.ts';
export { defineAccessMethod } from './define-access-method.ts';
export { defineExtension, type ExtensionPart, type ExtensionSpec } from './define-extension.ts';
export { defineFunction, type FunctionSpec, type SqlFunction } from './define-function.ts';
export { defineType, type TypeSpec } from './define-type.ts';
export { packKey, unpackKey, type KeyPart } from './keys.ts';
export { operator, type Operator } from './operators.ts';
export { sql, type ValueType } from './value-types.ts';
