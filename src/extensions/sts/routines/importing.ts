/** An export has the tables, but neither the watches nor the tasks, and its series get new ids. */
import { atomically, queryRow, quoteText, type ExactValue } from '../../../udr-api/index.ts';
import { rebuildAll } from '../subtracks/building.ts';
import { attach } from '../subtracks/schema.ts';
import { requireSubtrack, subtracksWhere } from '../subtracks/subtrack.ts';
import { setProcessing } from '../subtracks/tasks.ts';
import { iterator } from './entries.ts';

type Time = ExactValue | null;

export const exportScript = iterator(() =>
  subtracksWhere('1 = 1').map(
    ({ name }) => `EXECUTE PROCEDURE STS_SubtrackReattach(${quoteText(name)})`,
  ),
);

export function subtrackReattach(name: string | null): void {
  const subtrack = requireSubtrack(name, 'manage');
  const [flags, sessions, frequency, startTime, interval] = queryRow<
    [number, number, Time, Time, Time]
  >(
    `SELECT flags, task_nschsessions, task_frequency, task_start_time, task_data_interval_to_process
       FROM STS_SubtrackTable WHERE subtrack_id = ?`,
    [subtrack.id],
  )!;
  atomically(() => {
    attach(subtrack);
    rebuildAll(subtrack);
    setProcessing(subtrack, { flags, sessions, frequency, startTime, interval });
  });
}
