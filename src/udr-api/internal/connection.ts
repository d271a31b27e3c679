/** What stands behind MI_CONNECTION. */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { MI_CONNECTION } from '../handles.ts';
import { describeValue, type Callback } from './descriptors.ts';
import type { Results } from './results.ts';

/** A view of the session. Each has its own current statement, so routines can nest. */
export class Connection implements MI_CONNECTION {
  readonly handle = 'MI_CONNECTION';
  isOpen = true;
  results: Results | undefined;
  callbacks: Callback[] = [];

  /** Drops whatever of the current statement's results has not been read. */
  finish(): void {
    const { results } = this;
    this.results = undefined;
    results?.close();
  }
}

export function isOpenConnection(handle: unknown): handle is Connection {
  return handle instanceof Connection && handle.isOpen;
}

export function openConnection(handle: MI_CONNECTION | null): Connection {
  if (isOpenConnection(handle)) return handle;
  const given = handle instanceof Connection ? 'one that is closed' : describeValue(handle);
  const message = `Expected an MI_CONNECTION from mi_open, but got ${given}.`;
  throw new SqlError(Errors.routineFailed, message);
}
