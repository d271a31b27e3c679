/** Sees to it that am_drop follows am_create, and that a failing method cannot prevent a drop. */
import { Errors, isCatchable } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import type { Context } from '../session/context.ts';

interface Created {
  /** Such as `Index ships_at`. */
  readonly subject: string;
  readonly discard: () => void;
}

/** What the innermost `creating` of each session has to answer for. */
const pending = new WeakMap<Context, Created[]>();

/**
 * Runs a statement, or a part of one, that may call am_create. A rollback cannot release what a
 * method has made outside the database, so if `action` fails, all that it noted is discarded.
 */
export function creating<Result>(
  context: Context,
  action: (note: (created: Created) => void) => Result,
): Result {
  const outer = pending.get(context);
  const own: Created[] = [];
  pending.set(context, own);
  try {
    const result = action((created) => own.push(created));
    outer?.push(...own);
    return result;
  } catch (error) {
    for (const created of own.reverse()) discard(context, created);
    throw error;
  } finally {
    if (outer) pending.set(context, outer);
    else pending.delete(context);
  }
}

/** Calls `drop`, and turns a failure of the method into a warning. Tells whether it succeeded. */
export function dropOrWarn(context: Context, subject: string, drop: () => void): boolean {
  try {
    drop();
    return true;
  } catch (error) {
    if (!(error instanceof SqlError && isCatchable(error))) throw error;
    // A temporary index that has lost what it depends on cannot be shown to its method.
    const isOrphan = error.is(Errors.schemaChanged);
    if (isOrphan) context.warn('01000', `${subject} was dropped without its am_drop.`);
    else warnOfRemains(context, subject, error);
    return false;
  }
}

function discard(context: Context, { subject, discard }: Created): void {
  try {
    discard();
  } catch (error) {
    warnOfRemains(context, subject, error);
  }
}

function warnOfRemains(context: Context, subject: string, error: unknown): void {
  const remains = 'what its access method keeps outside the database may remain';
  context.warn('01000', `${subject} was dropped, but ${remains}. ${messageOf(error)}`);
}
