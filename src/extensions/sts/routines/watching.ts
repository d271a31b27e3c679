/** The procedures that the server calls when a base table or its series change. */
import { requirePrivilege } from '../../../udr-api/index.ts';
import { currentChanges } from '../../timeseries/index.ts';
import { changeRecords, DEFINITIONS } from '../subtracks/access.ts';
import { wholeRange } from '../subtracks/building.ts';
import { Indexer } from '../subtracks/indexer.ts';
import { destroy, dismantle } from '../subtracks/schema.ts';
import { subtrackOn, subtracksWhere } from '../subtracks/subtrack.ts';

export function seriesChanged(): void {
  const { table, column, request, changes } = currentChanges();
  const subtrack = subtrackOn(table, column);
  if (!subtrack) return;
  const indexer = new Indexer(subtrack);
  const action = request === 'rebuild' ? request : subtrack.parameters.live ? 'mend' : request;
  const range = action === 'none' ? undefined : wholeRange(subtrack);
  for (const change of changes) {
    if (change.destroyed) {
      indexer.forget(change.instanceId);
      continue;
    }
    indexer.note(change);
    if (action !== 'none') indexer[action](change.instanceId, range!);
  }
}

/** A table, or one of its columns, is about to get a new name or, without one, to be dropped. */
export function tableChanging(table: string, column: string | null, newName: string | null): void {
  // Anybody can call this procedure.
  requirePrivilege(table, 'alter');
  const set = (id: number, name: string): void =>
    changeRecords(`UPDATE STS_SubtrackTable SET ${name} = ? WHERE subtrack_id = ?`, [newName, id]);

  // The package itself is being dropped.
  if (table === DEFINITIONS && column === null && newName === null)
    subtracksWhere('1 = 1').forEach(destroy);
  for (const subtrack of subtracksWhere('base_table_name = ?', [table])) {
    if (column !== null && column !== subtrack.column) continue;
    if (newName === null) destroy(subtrack);
    else set(subtrack.id, column === null ? 'base_table_name' : 'ts_column_name');
  }
  for (const subtrack of column === null ? subtracksWhere('subtrack_name = ?', [table]) : []) {
    if (newName === null) dismantle(subtrack);
    else set(subtrack.id, 'subtrack_name');
  }
}
