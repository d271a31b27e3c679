/**
 * How a long statement tells its client how far it has come. A client opts in with the start-up
 * parameter below, and then gets notices with the SQLSTATE below, each a `Progress` in JSON.
 */

export const PROGRESS_PARAMETER = 'scabbard.progress';
export const PROGRESS_SQLSTATE = '01P0R';

/** How far a long piece of work has come. */
export interface Progress {
  /** What is being done, such as `Building index ships_name`. */
  readonly task: string;
  readonly done: number;
  /** Left out if it is not known. */
  readonly total?: number | undefined;
  /** What is counted, in the plural, such as `rows`. */
  readonly unit?: string | undefined;
}

export function isProgress(value: unknown): value is Progress {
  const { task, done, total = 0, unit = '' } = (value ?? {}) as Record<string, unknown>;
  return typeof task === 'string' && typeof unit === 'string' && isCount(done) && isCount(total);
}

function isCount(value: unknown): boolean {
  return typeof value === 'number' && value >= 0 && value < Infinity;
}
