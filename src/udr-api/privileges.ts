/** For a module that keeps data about its users' tables, in tables or storage of its own. */
import { host } from './internal/host.ts';
import type { TablePrivilege } from './internal/rights-host.ts';

export type { TablePrivilege };

/**
 * Fails as a statement would, unless the running routine has a privilege on a table or on one of
 * its columns. Names are as the catalog has them.
 */
export function requirePrivilege(table: string, privilege: TablePrivilege, column?: string): void {
  host().rights.require(table, privilege, column);
}

/**
 * Runs `action` with the rights of a table's owner, as well as the user's own. A query is checked
 * when it opens, so its rows can be read afterwards. Run no SQL here that the user has supplied.
 */
export function asOwnerOf<Result>(table: string, action: () => Result): Result {
  return host().rights.asOwnerOf(table, action);
}
