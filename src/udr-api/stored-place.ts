import { currentPlace } from './internal/stored-place.ts';

/** The column that a value is being stored in, or is leaving. */
export interface StoredPlace {
  readonly table: string;
  /** The tabid, which outlasts a rename. It is negative for a temporary table. */
  readonly tableId: number;
  readonly temporary: boolean;
  readonly column: string;
  /** From 0. */
  readonly position: number;
}

/** For the support functions `assign`, `update` and `destroy`. Gives `null` outside them. */
export function storedPlace(): StoredPlace | null {
  return currentPlace();
}
