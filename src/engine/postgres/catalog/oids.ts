/** The object identifiers of pg_catalog. They follow from the catalog's ids, so they last as long. */
import type { CatalogObject } from '../../../catalog/objects.ts';

export const Schema = {
  catalog: 11,
  public: 2200,
  temporary: 12_000,
  information: 13_000,
} as const;

export const SCHEMA_NAMES: ReadonlyMap<number, string> = new Map([
  [Schema.catalog, 'pg_catalog'],
  [Schema.public, 'public'],
  [Schema.temporary, 'pg_temp_1'],
  [Schema.information, 'information_schema'],
]);

/** The role that owns what comes with the server. */
export const SYSTEM_ROLE = 10;
export const HEAP_METHOD = 2;
export const DEFAULT_TABLESPACE = 1663;

const KINDS = [
  'relation',
  'index',
  'constraint',
  'trigger',
  'routine',
  'aggregate',
  'type',
  'method',
  'extension',
  'spelling',
  'role',
  'database',
] as const;

/** Smaller ones are PostgreSQL's own. */
const FIRST_OID = 16_384;
const FIRST_TEMPORARY_OID = 2 ** 30;

export function oidOf(kind: (typeof KINDS)[number], { id }: Pick<CatalogObject, 'id'>): number {
  const first = id < 0 ? FIRST_TEMPORARY_OID : FIRST_OID;
  return first + Math.abs(id) * KINDS.length + KINDS.indexOf(kind);
}
