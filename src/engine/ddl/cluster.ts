import { isTemporary, type Index } from '../../catalog/objects.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { Execution } from '../execute/execution.ts';
import { bindIndex } from '../routines/index-bindings.ts';
import { codecOf } from '../rows/heap-rows.ts';
import type { Context } from '../session/context.ts';
import { refillIndex } from './index-contents.ts';
import { settleDeferred } from './modes.ts';
import { alterTableEntry } from './tables.ts';

const CLUSTER_EXISTS = condition(-500, '42P07');

/** Rewrites a table in the order in which a scan of the whole index returns its rows. */
export function clusterTable(context: Context, index: Index): void {
  const { catalog } = context;
  const table = catalog.table(index.tableId);
  const other = catalog.indexesOf(table).find(({ id, cluster }) => cluster && id !== index.id);
  if (other) {
    const message = `Table ${table.name} is already clustered by index ${other.name}. Drop that first.`;
    throw new SqlError(CLUSTER_EXISTS, message);
  }
  // Checks that were put off remember rows by their rowids.
  settleDeferred(context, table.id);
  const database = catalog.databaseOf(table);
  const space = catalog.newSpace(isTemporary(table));
  const [from, to] = [catalog.heapOf(table), database.heap(space)];
  const codec = codecOf(context, table);
  const decode = codec.decoder([...table.columns.keys()]);
  const binding = bindIndex(context, index);

  Execution.run(context, [], (execution) => {
    const scan = execution.open(binding).scan();
    execution.defer(() => scan.end());
    scan.start(null);
    for (let entry = scan.next(); entry; entry = scan.next()) {
      const row = from.read(entry.rowid, decode);
      if (!row) throw scan.noSuchRow(entry.rowid);
      to.insert(codec.encode(row));
    }
  });
  if (to.rowCount !== from.rowCount) {
    throw new SqlError(
      Errors.purposeResultInvalid,
      `am_getnext of access method ${binding.method.name} returned ${to.rowCount} of the ` +
        `${from.rowCount} rows of ${table.name}, so index ${index.name} cannot cluster it.`,
    );
  }

  database.clearSpace(table.space);
  const moved = alterTableEntry(context, table, { space });
  for (const each of catalog.indexesOf(moved)) {
    if (!each.disabled) refillIndex(context, moved, each);
  }
}
