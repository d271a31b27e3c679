/** One run of a task, in a session of its owner. */
import { Errors } from '../../types/conditions.ts';
import { messageOf } from '../../types/sql-error.ts';
import type { LocalSession } from './local-session.ts';
import type { Run, Task } from './task-table.ts';
import { momentText } from './timetable.ts';

const NAME = /^[a-z_][\w$]*$/i;

/** Never rejects: a failure is part of the run's record. */
export async function runTask(
  open: () => Promise<LocalSession>,
  task: Task,
  startedAt: number,
): Promise<Run> {
  const sequence = task.sequence + 1;
  const began = performance.now();
  let session: LocalSession | undefined;
  let outcome: Pick<Run, 'code' | 'failure'>;
  try {
    session = await open();
    await prepareResults(session, task, startedAt);
    const result = await session.script(await statementsOf(session, task, sequence));
    outcome = { code: /^-?\d{1,9}$/.test(result ?? '') ? Number(result) : 0, failure: undefined };
  } catch (error) {
    const sqlcode = /^SQLCODE=(-?\d+)/.exec((error as { detail?: string }).detail ?? '')?.[1];
    outcome = { code: Number(sqlcode ?? Errors.internal.sqlcode), failure: messageOf(error) };
  }
  await session?.close();
  return { ...outcome, sequence, startedAt, seconds: (performance.now() - began) / 1000 };
}

/** A bare name is that of a routine, which is given the task's id and the run's number. */
async function statementsOf(session: LocalSession, task: Task, sequence: number): Promise<string> {
  if (!NAME.test(task.sql)) {
    return task.sql
      .replaceAll('$DATA_TASK_ID', String(task.id))
      .replaceAll('$DATA_SEQ_ID', String(sequence));
  }
  const [routine] = await session.rows('SELECT isproc FROM sysprocedures WHERE procname = $1', [
    task.sql.toLowerCase(),
  ]);
  const kind = routine?.isproc === 't' ? 'PROCEDURE' : 'FUNCTION';
  return `EXECUTE ${kind} ${task.sql}(${task.id}, ${sequence})`;
}

/** Creates a sensor's table if it is missing, and deletes the rows of runs older than tk_delete. */
async function prepareResults(session: LocalSession, task: Task, now: number): Promise<void> {
  if (!task.results) return;
  const { table, create } = task.results;
  const columns = await session.rows(
    'SELECT colname FROM syscolumns c, systables t WHERE c.tabid = t.tabid AND tabname = $1',
    [table.toLowerCase()],
  );
  if (columns.length === 0 && create) await session.script(create);
  if (task.retention === null || !NAME.test(table)) return;
  if (!columns.some(({ colname }) => colname === 'id')) return;
  await session.rows(
    `DELETE FROM ${table} WHERE id <=
       (SELECT MAX(run_task_seq) FROM sysadmin:ph_run WHERE run_task_id = $1 AND run_time < $2)`,
    [task.id, momentText(now - task.retention)],
  );
}
