/** OLD and NEW: the row that a trigger fires for, as its actions and its routines see it. */
import type { Relation, TriggerEvent } from '../../catalog/objects.ts';
import { INTEGER, type SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';

/** Both rows have the table's columns and then the rowid. One that the event lacks is all NULL. */
export interface TriggerReferences {
  readonly event: TriggerEvent;
  readonly old: Row;
  /** A trigger routine that assigns to a column leaves another row here. */
  new: Row;
}

export function referenceType({ columns }: Relation): SqlType {
  const fields = columns.map(({ name, type }) => ({ name, type }));
  return { kind: 'row', fields: [...fields, { name: 'rowid', type: INTEGER }] };
}

export function hasOldRow(event: TriggerEvent): boolean {
  return event !== 'insert';
}

export function hasNewRow(event: TriggerEvent): boolean {
  return event === 'insert' || event === 'update';
}
