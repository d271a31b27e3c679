export interface CatalogObject {
  /** Unique within its set. Negative for the session's temporary objects. */
  readonly id: number;
  readonly name: string;
  readonly owner: string;
}

export function isTemporary(object: { readonly id: number }): boolean {
  return object.id < 0;
}
