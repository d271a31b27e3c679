/** The engine's side of the state that modules keep from one statement to the next. */
import { isSysadminTable } from '../../catalog/sysadmin.ts';
import type { Heap } from '../../storage/heap.ts';
import type { KeptStates } from '../../udr-api/internal/host.ts';
import { findRelation } from '../bind/lookup.ts';
import type { Rights } from '../privileges/rights.ts';
import type { Context } from '../session/context.ts';

interface Kept {
  readonly ofSchema: KeptStates;
  /** By the name that a module has given. */
  readonly ofTables: Map<string, OfTable>;
}

interface OfTable {
  /** Only a heap can tell that its rows are still the same. */
  readonly heap: Heap | undefined;
  stamp?: string | undefined;
  states?: KeptStates;
}

/** Rights last just as long as plans do, and what was read with some must not be seen with others. */
const byRights = new WeakMap<Rights, Kept>();

export function keptStates(context: Context, table: string | undefined): KeptStates {
  const { rights } = context.authority;
  let kept = byRights.get(rights);
  if (!kept) byRights.set(rights, (kept = { ofSchema: new Map(), ofTables: new Map() }));
  if (table === undefined) return kept.ofSchema;

  let ofTable = kept.ofTables.get(table);
  if (!ofTable) kept.ofTables.set(table, (ofTable = { heap: heapNamed(context, table) }));
  context.transaction.hasRead = true;
  const stamp = ofTable.heap?.stamp;
  if (stamp === undefined) return new Map();
  if (stamp !== ofTable.stamp) Object.assign(ofTable, { stamp, states: new Map() });
  return ofTable.states!;
}

function heapNamed(context: Context, name: string): Heap | undefined {
  const table = findRelation(context, { name, offset: 0 });
  if (table.kind !== 'table' || table.using || table.external || isSysadminTable(table))
    return undefined;
  return context.catalog.heapOf(table);
}
