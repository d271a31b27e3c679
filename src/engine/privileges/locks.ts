import type { LockEntry } from '../../storage/locks.ts';
import type { Context } from '../session/context.ts';

/** A user sees the session's own locks, a DBA also those of the database, and informix all. */
export function visibleLocks(context: Context, locks: readonly LockEntry[]): readonly LockEntry[] {
  const { authority, sessionId, databaseName } = context;
  if (authority.isAdministrator) return locks;
  const isHere = ({ resource }: LockEntry): boolean =>
    /^(?:database|writer|object:[^:]*):(.*)$/s.exec(resource)?.[1] === databaseName;
  return locks.filter(
    (lock) => lock.owner === sessionId || (authority.rights.isDba && isHere(lock)),
  );
}
