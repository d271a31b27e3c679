import type { TypeDefinition } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';

interface Level {
  get(key: unknown): unknown;
  set(key: unknown, value: unknown): void;
}

/** For a type that cannot be hashed: its values in order, found by bisection. */
class SortedLevel implements Level {
  private readonly keys: Value[] = [];
  private readonly values: unknown[] = [];

  constructor(private readonly definition: TypeDefinition) {}

  get(key: Value): unknown {
    const at = this.position(key);
    return at < this.keys.length && this.compare(this.keys[at]!, key) === 0
      ? this.values[at]
      : undefined;
  }

  set(key: Value, value: unknown): void {
    const at = this.position(key);
    this.keys.splice(at, 0, key);
    this.values.splice(at, 0, value);
  }

  private position(key: Value): number {
    let low = 0;
    for (let high = this.keys.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.compare(this.keys[middle]!, key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private compare(a: Value, b: Value): number {
    return a === null || b === null
      ? Number(a !== null) - Number(b !== null)
      : this.definition.compare(a, b);
  }
}

/** A map keyed by rows, in which NULL equals NULL. It has one level of maps for each column. */
export class RowMap<Entry extends object | true> {
  /** Holds the first level, or with no columns the only entry, under the key `null`. */
  private readonly root: Level = new Map();

  constructor(private readonly columns: readonly TypeDefinition[]) {}

  get(row: readonly Value[]): Entry | undefined {
    let node = this.root.get(null);
    for (let at = 0; node !== undefined && at < this.columns.length; at++) {
      node = (node as Level).get(this.keyOf(row, at));
    }
    return node as Entry | undefined;
  }

  /** The row must not be there yet. */
  add(row: readonly Value[], entry: Entry): Entry {
    let level = this.root;
    let key: unknown = null;
    this.columns.forEach((definition, at) => {
      let next = level.get(key) as Level | undefined;
      if (!next) {
        next = definition.hashKey ? new Map() : new SortedLevel(definition);
        level.set(key, next);
      }
      level = next;
      key = this.keyOf(row, at);
    });
    level.set(key, entry);
    return entry;
  }

  private keyOf(row: readonly Value[], at: number): unknown {
    const value = row[at]!;
    const { hashKey } = this.columns[at]!;
    return value === null || !hashKey ? value : hashKey(value);
  }
}

export class RowSet extends RowMap<true> {
  /** Adds the row, and returns whether it was new. */
  insert(row: readonly Value[]): boolean {
    return this.get(row) === undefined && this.add(row, true);
  }
}
