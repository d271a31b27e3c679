import type { ClientSession } from './client-session.ts';

const CHANGE =
  /^(?:insert|update|delete|merge|truncate|(?:create|alter|drop|rename)(?!\s+database\b))\b/i;
const QUERY = /^(?:select\b|with\b|\()/i;

/**
 * Makes the changes that a client sends before one Sync all or nothing, as a driver's batch
 * expects. A statement that Sync follows at once is atomic by itself, and needs nothing of this.
 */
export class Pipeline {
  private isOpen = false;

  constructor(private readonly session: ClientSession) {}

  /** Any other statement, such as BEGIN or a call, may want to manage transactions itself. */
  beforeExecuting(sql: string, isLast: boolean): void {
    if (QUERY.test(sql)) return;
    if (!CHANGE.test(sql)) return this.commit();
    if (isLast || this.session.inTransaction) return;
    this.session.control('BEGIN WORK');
    this.isOpen = true;
  }

  commit(): void {
    this.end('COMMIT WORK');
  }

  rollBack(): void {
    this.end('ROLLBACK WORK');
  }

  private end(sql: string): void {
    if (this.isOpen && this.session.inTransaction) this.session.control(sql);
    this.isOpen = false;
  }
}
