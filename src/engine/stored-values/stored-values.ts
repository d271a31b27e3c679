import { isTemporary, type Table } from '../../catalog/objects.ts';
import type { Row, Value } from '../../types/value.ts';
import { atPlace } from '../../udr-api/internal/stored-place.ts';
import type { StoredPlace } from '../../udr-api/stored-place.ts';
import type { Context } from '../session/context.ts';
import { lifecycleOf, type Lifecycle } from './lifecycle.ts';

interface ManagedColumn extends Lifecycle {
  readonly position: number;
  readonly place: StoredPlace;
}

/**
 * Runs the lifecycles of one table's columns for one statement.
 *
 * Values that leave are destroyed only by `finish`. Until then a trigger may still read them, and
 * the statement may store them again in another row or column.
 */
export class StoredValues {
  private leaving: { readonly column: ManagedColumn; readonly value: Value }[] = [];

  private constructor(
    private readonly context: Context,
    private readonly columns: readonly ManagedColumn[],
  ) {}

  /** `undefined` if none of the columns, which by default are all, has a lifecycle. */
  static of(
    context: Context,
    table: Table,
    includes: (position: number) => boolean = () => true,
  ): StoredValues | undefined {
    const key = `stored values ${table.id} ${table.version}`;
    const managed = context.derived(key, () => managedColumns(context, table));
    const columns = managed.filter(({ position }) => includes(position));
    return columns.length > 0 ? new StoredValues(context, columns) : undefined;
  }

  /** Ascending. */
  get positions(): number[] {
    return this.columns.map(({ position }) => position);
  }

  /** Gives the row to store. */
  inserting(row: Row): Row {
    const stored = [...row];
    for (const column of this.columns) stored[column.position] = assigned(column, row);
    return stored;
  }

  /** Gives the row to store. `set` has the positions of the columns that the statement sets. */
  updating(before: Row, after: Row, set: readonly number[]): Row {
    const stored = [...after];
    for (const column of this.columns) {
      const { position, place, update } = column;
      if (!set.includes(position)) continue;
      const [old, value] = [before[position]!, after[position]!];
      const movesOver = set.some((other) => other !== position && after[other] === old);
      if (update && old !== null && value !== null && !movesOver) {
        stored[position] = atPlace(place, () => update(old, value));
      } else {
        stored[position] = assigned(column, after);
        this.leave(column, old);
      }
    }
    return stored;
  }

  deleting(row: Row): void {
    for (const column of this.columns) this.leave(column, row[column.position]!);
  }

  finish(): void {
    const { leaving } = this;
    this.leaving = [];
    for (const { column, value } of leaving) {
      this.context.checkCancelled();
      atPlace(column.place, () => column.destroy!(value));
    }
  }

  private leave(column: ManagedColumn, value: Value): void {
    if (value !== null && column.destroy) this.leaving.push({ column, value });
  }
}

function assigned({ position, place, assign }: ManagedColumn, row: Row): Value {
  const value = row[position]!;
  return value === null || !assign ? value : atPlace(place, () => assign(value));
}

function managedColumns(context: Context, table: Table): ManagedColumn[] {
  const owner = { table: table.name, tableId: table.id, temporary: isTemporary(table) };
  return table.columns.flatMap(({ name, type }, position) => {
    const lifecycle = lifecycleOf(context, type);
    const place = Object.freeze({ ...owner, column: name, position });
    return lifecycle ? { ...lifecycle, position, place } : [];
  });
}
