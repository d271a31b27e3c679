/** The engine's side of the state that modules keep from one statement to the next. */
import { isSysadminTable } from '../../catalog/sysadmin.ts';
import type { KeptStates } from '../../udr-api/internal/host.ts';
import { findRelation } from '../bind/lookup.ts';
import type { Rights } from '../privileges/rights.ts';
import type { Context } from '../session/context.ts';

interface Kept {
  readonly ofSchema: KeptStates;
  /** By table id. */
  readonly ofRows: Map<number, { readonly stamp: string; readonly states: KeptStates }>;
}

/** Rights last just as long as plans do, and what was read with some must not be seen with others. */
const byRights = new WeakMap<Rights, Kept>();

export function keptStates(context: Context, tableName: string | undefined): KeptStates {
  const { rights } = context.authority;
  let kept = byRights.get(rights);
  if (!kept) byRights.set(rights, (kept = { ofSchema: new Map(), ofRows: new Map() }));
  if (tableName === undefined) return kept.ofSchema;

  const table = findRelation(context, { name: tableName, offset: 0 });
  context.transaction.hasRead = true;
  const isHeap =
    table.kind === 'table' && !table.using && !table.external && !isSysadminTable(table);
  const stamp = isHeap ? context.catalog.heapOf(table).stamp : undefined;
  if (stamp === undefined) return new Map();
  let ofRows = kept.ofRows.get(table.id);
  if (ofRows?.stamp !== stamp) kept.ofRows.set(table.id, (ofRows = { stamp, states: new Map() }));
  return ofRows.states;
}
