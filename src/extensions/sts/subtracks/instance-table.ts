/** STS_InstanceTable, which lists the series that have rows in a subtrack table. */
import { changeRecords } from './access.ts';

const IDS = 'TABLE(?::LIST(BIGINT NOT NULL)) AS given (id)';

/** @param hasRows By instance id. Other series stay as they are. */
export function listSeries(subtrackId: number, hasRows: ReadonlyMap<number, boolean>): void {
  const ids = [...hasRows.keys()].sort((a, b) => a - b);
  if (ids.length === 0) return;
  // The range is what the table's index can serve.
  changeRecords(
    `DELETE FROM STS_InstanceTable
      WHERE instance_id BETWEEN ? AND ? AND instance_id IN (SELECT id FROM ${IDS})`,
    [BigInt(ids[0]!), BigInt(ids.at(-1)!), ids],
  );
  const listed = ids.filter((id) => hasRows.get(id));
  if (listed.length > 0)
    changeRecords(`INSERT INTO STS_InstanceTable SELECT id, ? FROM ${IDS}`, [subtrackId, listed]);
}
