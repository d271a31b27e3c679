import type { Grant } from './privileges.ts';

export interface CatalogObject {
  /** Unique within its set. Negative for the session's temporary objects. */
  readonly id: number;
  readonly name: string;
  readonly owner: string;
  /** Absent until a GRANT or REVOKE departs from the defaults in `privileges.ts`. */
  readonly grants?: readonly Grant[];
}

export function isTemporary(object: { readonly id: number }): boolean {
  return object.id < 0;
}
