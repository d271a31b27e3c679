import type { SqlType } from '../../types/sql-type.ts';
import type { TypeDefinition } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { IntegerMap } from './integer-map.ts';

export function definitionsOf(
  { context }: Binder,
  typed: readonly { type: SqlType }[],
): TypeDefinition[] {
  return typed.map(({ type }) => context.definition(type));
}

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

/**
 * A map keyed by the first values of rows, in which NULL equals NULL. It has one level of maps for
 * each column.
 */
export class RowMap<Entry extends object | number | true> {
  /** The first level, or with no columns the only entry. Fused code reads it too. */
  root: unknown;
  private readonly hashKeys: readonly TypeDefinition['hashKey'][];

  constructor(private readonly columns: readonly TypeDefinition[]) {
    this.hashKeys = columns.map(({ hashKey }) => hashKey);
  }

  get(row: readonly Value[]): Entry | undefined {
    let node = this.root;
    for (let at = 0; node !== undefined && at < this.hashKeys.length; at++) {
      node = (node as Level).get(this.keyOf(row, at));
    }
    return node as Entry | undefined;
  }

  /** The row must not be there yet. */
  add(row: readonly Value[], entry: Entry): Entry {
    const last = this.columns.length - 1;
    if (last < 0) {
      this.root = entry;
      return entry;
    }
    let level = (this.root ??= this.newLevel(0)) as Level;
    for (let at = 0; at < last; at++) {
      const key = this.keyOf(row, at);
      let next = level.get(key) as Level | undefined;
      if (!next) level.set(key, (next = this.newLevel(at + 1)));
      level = next;
    }
    level.set(this.keyOf(row, last), entry);
    return entry;
  }

  /** Roughly the bytes that the map spends on one more entry. */
  get overhead(): number {
    return 40 + 180 * Math.max(this.columns.length - 1, 0);
  }

  private newLevel(at: number): Level {
    const column = this.columns[at]!;
    if (!column.hashKey) return new SortedLevel(column);
    return isNarrowInteger(column) ? new IntegerMap() : new Map();
  }

  private keyOf(row: readonly Value[], at: number): unknown {
    const value = row[at]!;
    const hashKey = this.hashKeys[at];
    return value === null || !hashKey ? value : hashKey(value);
  }
}

function isNarrowInteger({ fixed }: TypeDefinition): boolean {
  return fixed?.getter === 'getInt32' || fixed?.getter === 'getInt16';
}

export class RowSet extends RowMap<true> {
  /** Adds the row, and returns whether it was new. */
  insert(row: readonly Value[]): boolean {
    return this.get(row) === undefined && this.add(row, true);
  }
}
