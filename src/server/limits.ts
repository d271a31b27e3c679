/** What one client may take of a server. `docs/limits.md` has these and the engine's own. */
import { SqlError } from '../types/sql-error.ts';
import { ServerErrors } from './errors.ts';

export interface ServerLimits {
  readonly maxConnections: number;
  /** Above about 850, one array can outgrow what V8 allows, which ends the whole process. */
  readonly sessionMemoryMb: number;
  /** What a session starts with, and may change for itself. 0 for no limit. */
  readonly statementTimeoutMs: number;
  readonly idleTransactionTimeoutMs: number;
}

export const DEFAULT_LIMITS: ServerLimits = {
  maxConnections: 200,
  sessionMemoryMb: 800,
  statementTimeoutMs: 0,
  idleTransactionTimeoutMs: 0,
};

/** Counts the sessions that are open. */
export class SessionQuota {
  readonly limits: ServerLimits;
  private open = 0;

  constructor(limits: Partial<ServerLimits> = {}) {
    this.limits = { ...DEFAULT_LIMITS, ...limits };
  }

  /** The settings that a session has unless its client asks for others. */
  get startingParameters(): [name: string, value: string][] {
    return [
      ['statement_timeout', String(this.limits.statementTimeoutMs)],
      ['idle_in_transaction_session_timeout', String(this.limits.idleTransactionTimeoutMs)],
    ];
  }

  take(): void {
    if (this.open >= this.limits.maxConnections) {
      throw new SqlError(
        ServerErrors.tooManyConnections,
        `The server has its limit of ${this.limits.maxConnections} connections. ` +
          'Close one, or start the server with a higher --max-connections.',
      );
    }
    this.open++;
  }

  giveBack(): void {
    this.open--;
  }
}
