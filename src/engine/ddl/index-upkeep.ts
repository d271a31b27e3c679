/** What changes to tables and constraints do to indexes. */
import { BTREE_ID, BTREE_OPS_ID } from '../../catalog/builtins.ts';
import { isUniqueKey, type Constraint, type Index, type Table } from '../../catalog/objects.ts';
import { withDateSettings } from '../routines/date-settings.ts';
import type { Context } from '../session/context.ts';
import { emptyIndex } from './index-contents.ts';
import { buildIndex, fillIndex, removeIndex } from './indexes.ts';

/** An index that is there already, or else a new one that is disabled until it is needed. */
export function indexForConstraint(
  context: Context,
  table: Table,
  columns: readonly number[],
  unique: boolean,
  name: string,
): Index {
  const { catalog } = context;
  const serves = (index: Index): boolean =>
    (index.implicit || (!index.disabled && (index.unique || !unique))) &&
    index.methodId === BTREE_ID &&
    index.keys.length === columns.length &&
    index.keys.every((key, at) => key.routineId === undefined && key.columns[0] === columns[at]);
  return (
    catalog.indexesOf(table).find(serves) ??
    buildIndex(context, table, {
      name,
      owner: table.owner,
      methodId: BTREE_ID,
      keys: columns.map((at) => ({ columns: [at], opclassId: BTREE_OPS_ID, descending: false })),
      unique,
      cluster: false,
      parameters: null,
      storage: {},
      implicit: true,
      disabled: true,
    })
  );
}

export function constraintsUsing({ catalog }: Context, index: Index): Constraint[] {
  return catalog
    .constraintsOf(catalog.table(index.tableId))
    .filter((each) => 'indexId' in each && each.indexId === index.id);
}

/** An index that was made for constraints exists, works and is unique as far as they need it. */
export function updateImplicitIndex(context: Context, indexId: number): void {
  const { indexes } = context.catalog;
  const index = indexes.get(indexId);
  if (!index.implicit) return;
  const users = constraintsUsing(context, index);
  const enabled = users.filter(({ disabled }) => !disabled);
  if (users.length === 0) return removeIndex(context, index);
  if (enabled.length === 0) return disableIndex(context, index);

  const unique = enabled.some(isUniqueKey);
  if (unique && !index.unique) disableIndex(context, index);
  enableIndex(context, indexes.put({ ...indexes.get(indexId), unique }));
}

/** To its method, a disabled index is one that has been dropped. */
export function disableIndex(context: Context, index: Index): void {
  if (index.disabled) return;
  emptyIndex(context, index);
  context.catalog.indexes.put({ ...index, disabled: true });
}

export function enableIndex(context: Context, index: Index): void {
  if (!index.disabled) return;
  const { catalog } = context;
  const keys = withDateSettings(context, index.keys);
  const enabled = catalog.indexes.put({ ...index, keys, disabled: false });
  fillIndex(context, catalog.table(index.tableId), enabled);
}
