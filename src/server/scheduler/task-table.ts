/** The scheduler's reading and writing of ph_task and ph_run. */
import type { LocalSession, TextRow } from './local-session.ts';
import { momentText, type Timetable } from './timetable.ts';

/** However short tk_delete is, ph_run shows this many of a task's latest runs. */
const RUNS_KEPT = 100;
/** A deleted task's runs go once they are this old and another task first runs. */
const ORPHAN_SECONDS = 86_400;
const MAX_MESSAGE = 500;
const DAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];

export interface Task {
  readonly id: number;
  readonly name: string;
  readonly owner: string;
  readonly database: string;
  readonly sql: string;
  readonly runsAtStartup: boolean;
  /** The number of its last run. */
  readonly sequence: number;
  readonly next: number | null;
  readonly timetable: Timetable;
  /** For how many seconds a run's results are kept. */
  readonly retention: number | null;
  /** Where a sensor keeps its results, and the statement that creates that table. */
  readonly results: { readonly table: string; readonly create: string | null } | undefined;
}

export interface Run {
  readonly sequence: number;
  readonly startedAt: number;
  readonly seconds: number;
  /** The task's result, or the SQLCODE of its failure. */
  readonly code: number;
  readonly failure: string | undefined;
}

export async function readTasks(session: LocalSession): Promise<Task[]> {
  const asText = ['delete', 'start_time', 'stop_time', 'frequency', 'next_execution'].map(
    (name) => `tk_${name}::VARCHAR(30) AS ${name}_text`,
  );
  const rows = await session.rows(
    `SELECT t.*, ${asText.join(', ')} FROM ph_task t WHERE tk_enable ORDER BY tk_priority DESC, tk_id`,
  );
  return rows.map(taskFrom);
}

/** Leaves alone a time that someone has changed since `task` was read. */
export async function reschedule(
  session: LocalSession,
  task: Task,
  next: number | null,
): Promise<void> {
  const text = (time: number | null): string | null => (time === null ? null : momentText(time));
  await session.rows(
    'UPDATE ph_task SET tk_next_execution = $1 WHERE tk_id = $2 AND tk_next_execution = $3',
    [text(next), task.id, text(task.next)],
  );
}

export async function recordRun(
  session: LocalSession,
  task: Task,
  run: Run,
  next: number | null,
): Promise<void> {
  await session.script('BEGIN WORK');
  await session.rows(
    `UPDATE ph_task SET tk_sequence = $1, tk_total_executions = NVL(tk_total_executions, 0) + 1,
       tk_total_time = NVL(tk_total_time, 0) + $2::FLOAT WHERE tk_id = $3`,
    [run.sequence, run.seconds, task.id],
  );
  await reschedule(session, task, next);
  await session.rows(
    `INSERT INTO ph_run (run_task_id, run_task_seq, run_retcode, run_time, run_duration, run_message)
       VALUES ($1, $2, $3, $4, $5, $6)`,
    [
      task.id,
      run.sequence,
      run.code,
      momentText(run.startedAt),
      run.seconds,
      run.failure?.slice(0, MAX_MESSAGE) ?? null,
    ],
  );
  if (task.retention !== null && run.sequence > RUNS_KEPT) {
    await session.rows(
      'DELETE FROM ph_run WHERE run_task_id = $1 AND run_task_seq <= $2 AND run_time < $3',
      [task.id, run.sequence - RUNS_KEPT, momentText(run.startedAt - task.retention)],
    );
  }
  if (run.sequence === 1) {
    await session.rows(
      'DELETE FROM ph_run WHERE run_time < $1 AND run_task_id NOT IN (SELECT tk_id FROM ph_task)',
      [momentText(run.startedAt - ORPHAN_SECONDS)],
    );
  }
  await session.script('COMMIT WORK');
}

function taskFrom(row: TextRow): Task {
  const text = (column: string): string => row[column]!.trim();
  const sequence = Number(row.tk_sequence);
  const table = text('tk_type').endsWith('SENSOR') ? row.tk_result_table?.trim() : undefined;
  const next = row.next_execution_text;
  return {
    id: Number(row.tk_id),
    name: text('tk_name'),
    owner: text('tk_owner'),
    database: text('tk_dbs').toLowerCase(),
    sql: text('tk_execute'),
    runsAtStartup: text('tk_type').startsWith('STARTUP'),
    sequence,
    next: next ? Date.parse(`${next.replace(' ', 'T')}Z`) / 1000 : null,
    timetable: {
      start: secondsIn(row.start_time_text),
      stop: secondsIn(row.stop_time_text),
      frequency: secondsIn(row.frequency_text),
      days: DAYS.map((day) => row[`tk_${day}`] === 't'),
      hasRun: sequence > 0,
    },
    retention: secondsIn(row.delete_text),
    results: table ? { table, create: row.tk_create ?? null } : undefined,
  };
}

/** Reads `hh:mm:ss`, with or without days before it. */
function secondsIn(text: string | null | undefined): number | null {
  if (!text) return null;
  const [seconds = 0, minutes = 0, hours = 0, days = 0] = text.match(/\d+/g)!.map(Number).reverse();
  return ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
}
