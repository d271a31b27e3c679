/** What a statement may read and write of tables and views. All of it is settled by binding. */
import type { Relation, Table, TriggerEvent, View } from '../../catalog/objects.ts';
import type { SqlError } from '../../types/sql-error.ts';
import { namespaceOf, type Namespace } from '../bind/scope.ts';
import type { Context } from '../session/context.ts';
import { deniedOn, holdsOn, requireOn } from './checks.ts';

/**
 * Takes the columns that may not be read out of a relation's names, so that no expression can reach
 * them. `positions` says where the relation has each, if that differs.
 */
export function readableNames(
  context: Context,
  relation: Relation,
  names: Namespace,
  positions?: readonly number[],
): Namespace {
  if (holdsOn(context, relation, 'select')) return names;
  const { alias, columns, rowid, rowType } = names.sources[0]!;
  const withheld = new Map<string, SqlError>();
  const readable = columns.filter(({ name }, at) => {
    const position = positions?.[at] ?? at;
    if (holdsOn(context, relation, 'select', position)) return true;
    withheld.set(name, deniedOn(context, relation, 'select', position));
    return false;
  });
  if (withheld.size === 0) return namespaceOf({ alias, columns, rowid, rowType });
  return namespaceOf({ alias, columns: readable, rowid, withheld });
}

/** For `*`, which would otherwise leave columns out without a word. */
export function requireWhole(names: Namespace): Namespace['visible'] {
  for (const { withheld } of names.sources)
    for (const error of withheld?.values() ?? []) throw error;
  return names.visible;
}

/**
 * `chain` leads from the relation that a statement names down to the one that takes the change.
 * Each view writes to the next with its owner's rights. An UPDATE gives the positions of its
 * columns in the first and in the last.
 */
export function requireChange(
  context: Context,
  chain: readonly (Table | View)[],
  event: TriggerEvent,
  columns?: { readonly named: readonly number[]; readonly base: readonly number[] },
): void {
  chain.forEach((relation, at) => {
    const positions =
      at === 0 ? columns?.named : at === chain.length - 1 ? columns?.base : undefined;
    const check = (): void => {
      if (!columns) return requireOn(context, relation, event, 'any');
      for (const position of positions ?? [undefined])
        requireOn(context, relation, event, position);
    };
    if (at === 0) check();
    else context.authority.within(chain[at - 1]!, check);
  });
}
