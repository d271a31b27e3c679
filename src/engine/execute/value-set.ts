import type { HashKey } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';

/** The right side of an IN. */
export class ValueSet {
  private readonly keys = new Set<HashKey>();
  private hasNull = false;

  constructor(
    private readonly hashKey: (value: Value) => HashKey,
    values: Iterable<Value>,
  ) {
    for (const value of values) {
      if (value === null) this.hasNull = true;
      else this.keys.add(hashKey(value));
    }
  }

  get isEmpty(): boolean {
    return !this.hasNull && this.keys.size === 0;
  }

  /** In three-valued logic. */
  contains(value: Value): boolean | null {
    if (value === null) return this.isEmpty ? false : null;
    if (this.keys.has(this.hashKey(value))) return true;
    return this.hasNull ? null : false;
  }
}
