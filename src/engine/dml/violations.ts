/** The errors for rows that break a table's rules. */
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import { isUniqueKey, type Constraint, type Table } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Value } from '../../types/value.ts';
import type { Context } from '../session/context.ts';
import type { Key, Reference } from './foreign-keys.ts';

export function nullViolation({ catalog }: Context, table: Table, position: number): SqlError {
  const column = table.columns[position]!;
  const kinds = catalog
    .constraintsOf(table)
    .filter(({ columns, disabled }) => !disabled && columns.includes(position))
    .map(({ kind }) => kind);
  const name = `${table.name}.${column.name}`;
  return kinds.includes('notNull') || column.counter !== undefined
    ? new SqlError(Errors.nullViolation, `Column ${name} cannot be NULL.`)
    : new SqlError(
        Errors.nullInPrimaryKey,
        `Column ${name} is in the primary key and cannot be NULL.`,
      );
}

export function duplicateKey(
  { catalog }: Context,
  binding: IndexBinding,
  key: readonly Value[],
): SqlError {
  const { index, table } = binding;
  const constraint = catalog
    .constraintsOf(table)
    .find((each) => isUniqueKey(each) && !each.disabled && each.indexId === index.id);
  const rule = constraint ? `constraint ${constraint.name}` : `unique index ${index.name}`;
  return new SqlError(
    constraint ? Errors.uniqueViolation : Errors.duplicateKey,
    `Table ${table.name} already has a row with ${keyText(binding, key)}, and ${rule} allows only one.`,
  );
}

export function checkViolation(table: Table, constraint: Constraint): SqlError {
  const message = `A row of ${table.name} breaks the check constraint ${constraint.name}.`;
  return new SqlError(Errors.checkViolation, message);
}

export function noParentRow(reference: Reference, key: Key): SqlError {
  return new SqlError(Errors.noParentRow, orphanText(reference, key));
}

export function rowsBreakForeignKey(reference: Reference, key: Key): SqlError {
  return new SqlError(Errors.rowsBreakForeignKey, orphanText(reference, key));
}

function orphanText({ constraint, child, childIndex, parentIndex }: Reference, key: Key): string {
  return (
    `A row of ${child.name} has ${keyText(childIndex, key)}, but ${parentIndex.table.name} has ` +
    `no such key, which constraint ${constraint.name} requires.`
  );
}

export function stillReferenced(reference: Reference, key: Key): SqlError {
  const { constraint, child, childIndex, parentIndex } = reference;
  return new SqlError(
    Errors.rowStillReferenced,
    `A key of ${parentIndex.table.name} cannot go while a row of ${child.name} has ` +
      `${keyText(childIndex, key)} and so refers to it, by constraint ${constraint.name}.`,
  );
}

export function keyText({ keys }: IndexBinding, key: readonly Value[]): string {
  const parts = keys.map(({ name, definition }, at) => {
    const value = key[at] ?? null;
    return `${name} = ${value === null ? 'NULL' : definition.print(value).trimEnd()}`;
  });
  return parts.join(', ');
}
