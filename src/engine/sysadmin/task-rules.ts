/** What a row of ph_task must satisfy. */
import { PH_TASK } from '../../catalog/sysadmin.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';

const TYPES = ['TASK', 'SENSOR', 'STARTUP TASK', 'STARTUP SENSOR'];
const REQUIRED = ['tk_name', 'tk_type', 'tk_dbs', 'tk_execute'];
/** Whoever changes one of these decides what runs, and so becomes the owner. */
const CODE = ['tk_result_table', 'tk_create', 'tk_dbs', 'tk_execute', 'tk_owner'];

function positionOf(column: string): number {
  return PH_TASK.columns.findIndex(({ name }) => name === column);
}

function cell(row: Row, column: string): Value {
  const value = row[positionOf(column)] as Value;
  return typeof value === 'string' ? value.trimEnd() : value;
}

/** Returns the row as it is to be stored. */
export function checkTask(row: Row, before: Row | undefined, user: string): Row {
  const missing = REQUIRED.find((column) => cell(row, column) === null);
  if (missing)
    throw new SqlError(Errors.nullViolation, `Column ph_task.${missing} cannot be NULL.`);

  const refuse = (rule: string): never => {
    throw new SqlError(
      Errors.checkViolation,
      `Task ${cell(row, 'tk_name') as string} needs ${rule}.`,
    );
  };
  if (!TYPES.includes(cell(row, 'tk_type') as string)) refuse(`a tk_type of ${TYPES.join(', ')}`);
  const frequency = cell(row, 'tk_frequency') as bigint | null;
  if (frequency !== null && frequency <= 0)
    refuse('a tk_frequency above zero, or NULL to run once');

  const isSameCode = before && CODE.every((column) => cell(row, column) === cell(before, column));
  return isSameCode ? row : row.with(positionOf('tk_owner'), user.padEnd(32));
}

export function requireDistinctTaskNames(rows: Iterable<Row>): void {
  const names = new Set<Value>();
  for (const row of rows) {
    const name = cell(row, 'tk_name') as string;
    if (names.has(name)) {
      throw new SqlError(
        Errors.duplicateKey,
        `There is already a task ${name}. Choose another tk_name.`,
      );
    }
    names.add(name);
  }
}
