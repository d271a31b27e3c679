import type { Failure } from '../client/result.ts';

/** The message and its codes, then what was going on, a line each. */
export function formatFailure({ message, detail, context }: Failure): string {
  const headline = detail === undefined ? message : `${message} (${detail})`;
  return [headline, ...context].join('\n  ');
}

export function countRows(count: number): string {
  return count === 1 ? '1 row' : `${count} rows`;
}
