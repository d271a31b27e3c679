/** The scheduler's tables belong to no database, so a DBA has no say in them: only informix has. */
import { SYSTEM_OWNER } from '../../catalog/builtins.ts';
import type { Table } from '../../catalog/objects.ts';
import { PH_RUN, PH_TASK } from '../../catalog/sysadmin.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import { columnPosition } from '../bind/lookup.ts';
import { requireAdministrator } from '../privileges/checks.ts';
import type { Context } from '../session/context.ts';

/** Any other user sees only their own tasks, and the runs of those, and so can change no others. */
export function visibleRows(
  { authority }: Context,
  table: Table,
  rows: Row[],
  tasks: () => Row[],
): Row[] {
  if (authority.isAdministrator) return rows;
  const [owner, taskId] = [
    columnPosition(PH_TASK, 'tk_owner'),
    columnPosition(PH_RUN, 'run_task_id'),
  ];
  const isOwn = (task: Row): boolean =>
    (task[owner] as string | null)?.trimEnd() === authority.serverUser;
  if (table.id === PH_TASK.id) return rows.filter(isOwn);
  const ids = new Set(
    tasks()
      .filter(isOwn)
      .map(([id]) => id),
  );
  return rows.filter((run) => ids.has(run[taskId]));
}

export function requireMayWrite(context: Context, table: Table): void {
  if (table.id === PH_RUN.id) return requireAdministrator(context, 'change ph_run');
  const { lender, serverUser } = context.authority;
  if (!lender || lender === SYSTEM_OWNER) return;
  const message = `A routine or trigger of ${lender} cannot change the tasks of ${serverUser}. Run the statement yourself.`;
  throw new SqlError(Errors.noPermission, message);
}
