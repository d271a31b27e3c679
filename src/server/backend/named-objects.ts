import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { ServerErrors } from '../errors.ts';
import type { Portal, PreparedStatement } from './portal.ts';

const MAX_STATEMENTS = 10_000;
const MAX_PORTALS = 1000;

/** A connection's prepared statements and portals. A cursor is a portal. The name '' is reused freely. */
export class NamedObjects {
  readonly statements = new Map<string, PreparedStatement>();
  readonly portals = new Map<string, Portal>();

  statement(name: string): PreparedStatement {
    const statement = this.statements.get(name);
    if (statement) return statement;
    throw new SqlError(
      ServerErrors.statementNotFound,
      `There is no prepared statement "${name}". Prepare it on this connection first.`,
    );
  }

  portal(name: string): Portal {
    const portal = this.portals.get(name);
    if (portal) return portal;
    throw new SqlError(
      ServerErrors.portalNotFound,
      `There is no cursor or portal "${name}". To keep one open, begin a transaction first.`,
    );
  }

  requireFreeStatement(name: string): void {
    if (name === '') return;
    if (!this.statements.has(name)) {
      return requireRoom(this.statements, MAX_STATEMENTS, 'prepared statements', 'DEALLOCATE');
    }
    throw new SqlError(
      ServerErrors.statementExists,
      `The prepared statement "${name}" exists already. Close it, or use another name.`,
    );
  }

  requireFreePortal(name: string): void {
    if (name === '') return;
    if (!this.portals.has(name)) return requireRoom(this.portals, MAX_PORTALS, 'cursors', 'CLOSE');
    throw new SqlError(
      ServerErrors.portalExists,
      `The cursor or portal "${name}" exists already. Close it, or use another name.`,
    );
  }

  closePortal(name: string): void {
    this.portals.get(name)?.close();
    this.portals.delete(name);
  }

  closePortals(): void {
    for (const name of this.portals.keys()) this.closePortal(name);
  }

  endTransaction(): void {
    for (const [name, { isHeld }] of this.portals) if (!isHeld) this.closePortal(name);
  }
}

function requireRoom(
  held: Map<string, unknown>,
  limit: number,
  what: string,
  remedy: string,
): void {
  if (held.size - Number(held.has('')) < limit) return;
  const message = `The session has its limit of ${limit} ${what}. ${remedy} those that it has done with.`;
  throw new SqlError(Errors.limitExceeded, message);
}
