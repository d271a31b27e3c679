/** What stands behind MI_CONNECTION. */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { MI_NO_MORE_RESULTS } from '../constants.ts';
import type { MI_CONNECTION } from '../handles.ts';
import { describeValue, type Callback } from './descriptors.ts';
import type { Results } from './results.ts';

/** A view of the session. Each has its own current statement, so routines can nest. */
export class Connection implements MI_CONNECTION {
  readonly handle = 'MI_CONNECTION';
  isOpen = true;
  results: Results | undefined;
  /** Starts the statements that follow the current one in the text of mi_exec. */
  following: (() => Results)[] = [];
  callbacks: Callback[] = [];

  /** What mi_get_result gives. After a failure no further statement runs. */
  advance(): number {
    const { following } = this;
    this.following = [];
    let status = this.results?.advance() ?? MI_NO_MORE_RESULTS;
    if (status === MI_NO_MORE_RESULTS && following.length > 0) {
      this.results = following.shift()!();
      status = this.results.advance();
    }
    this.following = following;
    return status;
  }

  /** Drops whatever of the current statement's results has not been read. */
  finish(): void {
    const { results } = this;
    this.results = undefined;
    this.following = [];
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
