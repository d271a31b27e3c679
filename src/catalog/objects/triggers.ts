import type { CatalogObject } from './catalog-object.ts';

export type TriggerEvent = 'insert' | 'delete' | 'update' | 'select';

export interface Trigger extends CatalogObject {
  /** A table or, for an INSTEAD OF trigger, a view. */
  readonly tableId: number;
  readonly event: TriggerEvent;
  /** The positions of the columns after OF. Without them, any column fires it. */
  readonly columns?: readonly number[];
  readonly oldName?: string;
  readonly newName?: string;
  /** The text of its BEFORE, FOR EACH ROW and AFTER clauses. */
  readonly actions: string;
  readonly delimitedIdentifiers: boolean;
  readonly disabled: boolean;
}
