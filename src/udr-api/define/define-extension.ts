import { registrationOf } from './registration.ts';

/** A SQL script, or a result of a `define*` function that the module exports, alone or in an object. */
export type ExtensionPart = string | object;

/** What `defineExtension` takes. */
export interface ExtensionSpec {
  /** Extensions that are registered before this one, and cannot be dropped while it is there. */
  readonly requires?: readonly string[];
  /**
   * What creates version 1, then what turns that into version 2, and so on. A database runs those
   * that it has not run yet, so a version must never change once it is released.
   */
  readonly versions: readonly (readonly ExtensionPart[])[];
}

/**
 * Says what `CREATE EXTENSION` does, for a module that needs more than its definitions: tables,
 * plain routines, other extensions or upgrades. The module exports the result as `extension`.
 *
 * @example
 * export const extension = defineExtension({
 *   versions: [
 *     [version, 'CREATE TABLE releases (number version)'],
 *     ['ALTER TABLE releases ADD day DATE'],
 *   ],
 * });
 */
export function defineExtension({ requires = [], versions }: ExtensionSpec): ExtensionSpec {
  const isPart = (part: unknown): boolean => typeof part === 'string' || !!registrationOf(part);
  const isVersion = (parts: unknown): boolean => Array.isArray(parts) && parts.every(isPart);
  if (!Array.isArray(versions) || versions.length === 0 || !versions.every(isVersion)) {
    throw new TypeError('An extension needs versions, each a list of SQL scripts and definitions.');
  }
  if (!Array.isArray(requires) || requires.some((name) => typeof name !== 'string')) {
    throw new TypeError('An extension needs a list of names for requires.');
  }
  const extension = Object.freeze({ requires, versions });
  extensions.add(extension);
  return extension;
}

const extensions = new WeakSet<object>();

export function isExtension(value: unknown): value is Required<ExtensionSpec> {
  return extensions.has(value as object);
}
