import { isEntryFor, type Index, type IndexKey, type Routine } from '../../catalog/objects.ts';
import { userTypeId, type SqlType } from '../../types/sql-type.ts';
import { typeFamily } from '../../types/type-names.ts';
import { ancestorOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';

/** The indexes that have a routine as a key function, or as a strategy or support function. */
export function indexesNeeding(context: Context, routine: Routine): Index[] {
  return context.catalog.indexes
    .all()
    .filter((index) =>
      index.keys.some(
        (key) => key.routineId === routine.id || isInOpclass(context, index, key, routine),
      ),
    );
}

function isInOpclass(context: Context, index: Index, key: IndexKey, routine: Routine): boolean {
  const { opclasses, routines } = context.catalog;
  const opclass = opclasses.get(key.opclassId);
  const entries = [...opclass.strategies, ...opclass.support];
  const isListed = (each: Routine): boolean => entries.some((entry) => isEntryFor(entry, each));
  if (!isListed(routine)) return false;

  const keyType = keyTypeOf(context, index, key);
  const isBuiltin = opclasses.isBuiltin(opclass);
  if (isBuiltin && userTypeId(keyType) === undefined) return false;
  // Of several overloads, those for the key's own type hide those that it would inherit.
  const overloads = routines.allNamed(routine.name).filter(isListed);
  for (let type: SqlType | undefined = keyType; type; type = ancestorOf(context, type)) {
    const family = typeFamily(type);
    const takers = overloads.filter(({ parameters }) =>
      parameters.some((parameter) => typeFamily(parameter.type) === family),
    );
    if (takers.length > 0) return takers.some(({ id }) => id === routine.id);
  }
  // A user's class may reach its functions through casts, or name some that take no key.
  return !isBuiltin;
}

function keyTypeOf({ catalog }: Context, { tableId }: Index, key: IndexKey): SqlType {
  if (key.routineId !== undefined) return catalog.routines.get(key.routineId).results[0]!.type;
  return catalog.table(tableId).columns[key.columns[0]!]!.type;
}
