/** The scheduler tasks that index a subtrack table. Task k of n has the series whose ids leave k by n. */
import { createHash } from 'node:crypto';
import { execute, queryValue, type ExactValue } from '../../../udr-api/index.ts';
import { TICKS_PER_SECOND, timeOf } from '../../timeseries/index.ts';
import { refuse } from '../refuse.ts';
import { stampOf } from '../times.ts';
import { changeRecords } from './access.ts';
import { progressOf } from './progress.ts';
import { now, type Subtrack } from './subtrack.ts';

const DAY = 86_400 * TICKS_PER_SECOND;
const MAX_TASKS = 64;
const HOURLY = '0 01:00:00';

/** The arguments of STS_SubtrackCreate and STS_SubtrackAlterProcessing that have these names. */
export interface Processing {
  readonly flags: number | null;
  readonly sessions: number | null;
  readonly frequency: ExactValue | null;
  readonly startTime: ExactValue | null;
  readonly interval: ExactValue | null;
}

export function setProcessing(subtrack: Subtrack, processing: Processing): void {
  const { frequency, startTime, interval } = processing;
  const [flags, sessions] = [processing.flags ?? 1, processing.sessions ?? 1];
  if (flags !== 1 && flags !== 2) {
    refuse(
      'badArgument',
      `flags must be 1 (index with a scheduler task) or 2 (no task), but is ${flags}.`,
    );
  }
  if (sessions < 1 || sessions > MAX_TASKS) {
    refuse('badArgument', `task_nschsessions must be from 1 to ${MAX_TASKS}, but is ${sessions}.`);
  }
  requirePositive('task_frequency', frequency);
  requirePositive('task_data_interval_to_process', interval);

  deleteTasks(subtrack);
  // Another division of the series makes the tasks' places meaningless.
  if (sessions !== subtrack.taskCount) progressOf(subtrack).task.clear();
  changeRecords(
    `UPDATE STS_SubtrackTable SET flags = ?, task_nschsessions = ?, task_frequency = ?, task_start_time = ?,
       task_data_interval_to_process = ? WHERE subtrack_id = ?`,
    [flags, sessions, frequency ?? HOURLY, startTime, interval, subtrack.id],
  );
  for (let number = 0; flags === 1 && number < sessions; number++) {
    execute(
      `INSERT INTO sysadmin:ph_task (tk_name, tk_description, tk_type, tk_group, tk_dbs, tk_execute,
         tk_start_time, tk_stop_time, tk_frequency, tk_next_execution)
       VALUES (?, ?, 'TASK', 'STS', ?, ?, ?, NULL, ?, ?)`,
      [
        taskName(subtrack, number),
        `Indexes new readings in the subtrack table ${subtrack.name}`,
        databaseName(),
        `EXECUTE FUNCTION STS_SubtrackRunTask(${subtrack.id}, ${number})`,
        startTime,
        frequency ?? HOURLY,
        stampOf(firstRun(startTime)),
      ],
    );
  }
}

/** A database that has never had a task leaves the scheduler's tables alone. */
export function deleteTasks(subtrack: Subtrack): void {
  if (queryValue('SELECT flags FROM STS_SubtrackTable WHERE subtrack_id = ?', [subtrack.id]) !== 1)
    return;
  for (let number = 0; number < subtrack.taskCount; number++) {
    execute('DELETE FROM sysadmin:ph_task WHERE tk_name = ?', [taskName(subtrack, number)]);
  }
}

/** It must be unique in the server, and fit in 36 characters. */
function taskName({ id }: Subtrack, number: number): string {
  const database = databaseName();
  const digest = (): string => createHash('sha256').update(database).digest('hex').slice(0, 14);
  return `autosts_${/^\w{1,14}$/.test(database) ? database : digest()}_${id}_${number + 1}`;
}

function databaseName(): string {
  return queryValue<string>("SELECT DBINFO('dbname')")!.trim();
}

/** The next time that the clock shows the start time. */
function firstRun(startTime: ExactValue | null): number {
  const current = now();
  if (!startTime) return current;
  const today = current - (current % DAY) + timeOf(startTime);
  return today + TICKS_PER_SECOND > current ? today : today + DAY;
}

function requirePositive(name: string, interval: ExactValue | null): void {
  if (interval && timeOf(interval) <= 0) {
    refuse('badArgument', `${name} must be above zero, but is ${String(interval)}.`);
  }
}
