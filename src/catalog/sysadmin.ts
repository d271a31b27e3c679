/**
 * The scheduler's tables. They belong to the server, and every database reaches them as
 * `sysadmin:name`. The order and types of their columns are part of the storage format.
 */
import { BOOLEAN, FLOAT, INTEGER, type SqlType } from '../types/sql-type.ts';
import { SYSTEM_OWNER } from './builtins.ts';
import type { Column, Relation, Table } from './objects.ts';
import { char, CREATED, LVARCHAR, OWNER } from './system/system-table.ts';

export const SYSADMIN = 'sysadmin';

const TIME_OF_DAY: SqlType = { kind: 'datetime', first: 'hour', last: 'second', scale: 0 };
const MOMENT: SqlType = { kind: 'datetime', first: 'year', last: 'second', scale: 0 };
const SPAN: SqlType = { kind: 'interval', first: 'day', last: 'second', scale: 0, precision: 2 };
const DAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

/** The first column numbers the rows, as a SERIAL would. */
function table(id: number, name: string, columns: readonly Column[]): Table {
  const stored = { space: 0, storage: {} };
  return {
    kind: 'table',
    id,
    name,
    owner: SYSTEM_OWNER,
    created: CREATED,
    version: 1,
    columns,
    ...stored,
  };
}

export const PH_TASK = table(98, 'ph_task', [
  { name: 'tk_id', type: INTEGER },
  { name: 'tk_name', type: char(36) },
  { name: 'tk_description', type: LVARCHAR },
  { name: 'tk_type', type: char(18), default: "'SENSOR'" },
  { name: 'tk_sequence', type: INTEGER, default: '0' },
  { name: 'tk_result_table', type: { kind: 'varchar', length: 255 } },
  { name: 'tk_create', type: LVARCHAR },
  { name: 'tk_dbs', type: { kind: 'varchar', length: 250 }, default: `'${SYSADMIN}'` },
  { name: 'tk_execute', type: LVARCHAR },
  { name: 'tk_delete', type: SPAN, default: "'0 01:00:00'" },
  { name: 'tk_start_time', type: TIME_OF_DAY, default: "'08:00:00'" },
  { name: 'tk_stop_time', type: TIME_OF_DAY, default: "'19:00:00'" },
  { name: 'tk_frequency', type: SPAN, default: "'1 00:00:00'" },
  { name: 'tk_next_execution', type: MOMENT, default: 'CURRENT YEAR TO SECOND' },
  { name: 'tk_total_executions', type: INTEGER, default: '0' },
  { name: 'tk_total_time', type: FLOAT, default: '0' },
  ...DAYS.map((day) => ({ name: `tk_${day}`, type: BOOLEAN, default: "'t'" })),
  { name: 'tk_attributes', type: INTEGER, default: '0' },
  { name: 'tk_group', type: { kind: 'varchar', length: 129 }, default: "'MISC'" },
  { name: 'tk_enable', type: BOOLEAN, default: "'t'" },
  { name: 'tk_priority', type: INTEGER, default: '0' },
  { name: 'tk_owner', type: OWNER, default: 'USER' },
]);

export const PH_RUN = table(99, 'ph_run', [
  { name: 'run_id', type: INTEGER },
  { name: 'run_task_id', type: INTEGER },
  { name: 'run_task_seq', type: INTEGER },
  { name: 'run_retcode', type: INTEGER },
  { name: 'run_time', type: MOMENT },
  { name: 'run_duration', type: FLOAT },
  { name: 'run_ztime', type: INTEGER },
  { name: 'run_btime', type: INTEGER },
  { name: 'run_mttime', type: INTEGER },
  { name: 'run_message', type: LVARCHAR },
]);

export const SYSADMIN_TABLES: readonly Table[] = [PH_TASK, PH_RUN];

export function isSysadminTable({ id }: Pick<Relation, 'id'>): boolean {
  return id === PH_TASK.id || id === PH_RUN.id;
}
