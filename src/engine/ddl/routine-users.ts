/** What depends on a routine, such that stored data would be wrong if the routine changed. */
import type { Routine } from '../../catalog/objects.ts';
import { parseExpression } from '../../parser/index.ts';
import { STORED } from '../bind/stored-text.ts';
import type { Context } from '../session/context.ts';
import { calledBy, reachedFrom } from '../spl/data-access.ts';
import { indexesNeeding } from './index-users.ts';

/** Descriptions such as "index ships_at". */
export function usersOf(context: Context, routine: Routine): string[] {
  const { catalog } = context;
  const methods = catalog.methods
    .all()
    .filter(({ functions }) => Object.values(functions).includes(routine.id));
  const checks = catalog.constraints.all().filter((constraint) => {
    if (constraint.kind !== 'check') return false;
    const types = catalog.table(constraint.tableId).columns.map(({ type }) => type);
    const called = calledBy(context, parseExpression(constraint.condition, STORED), types);
    return called.some((each) => reaches(context, each, routine));
  });
  const needing = indexesNeeding(context, routine).map(({ name }) => `index ${name}`);
  return [
    ...new Set([...indexesUsing(context, routine), ...needing]),
    ...methods.map(({ name }) => `access method ${name}`),
    ...checks.map(({ name }) => `constraint ${name}`),
  ];
}

export function indexesUsing(context: Context, routine: Routine): string[] {
  const { indexes, routines } = context.catalog;
  const isUsedBy = (id: number | undefined): boolean =>
    id !== undefined && reaches(context, routines.get(id), routine);
  return indexes
    .all()
    .filter(({ keys }) => keys.some(({ routineId }) => isUsedBy(routineId)))
    .map(({ name }) => `index ${name}`);
}

function reaches(context: Context, caller: Routine, routine: Routine): boolean {
  return reachedFrom(context, caller).some(({ id }) => id === routine.id);
}
