import type { StoredPlace } from '../stored-place.ts';

let current: StoredPlace | null = null;

export function currentPlace(): StoredPlace | null {
  return current;
}

/** Support functions may run SQL that stores other values, so places nest. */
export function atPlace<Result>(place: StoredPlace, action: () => Result): Result {
  const outer = current;
  current = place;
  try {
    return action();
  } finally {
    current = outer;
  }
}
