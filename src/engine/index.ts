/**
 * The engine. One SELECT passes through its folders in this order:
 *
 * - session/  finds the statement in the plan cache or parses it, and opens a transaction for it.
 * - bind/     resolves names and types against the catalog, giving a `Relation` tree of `Scalar`s.
 * - plan/     chooses join order, join methods and indexes by cost, giving a `Plan`.
 * - execute/  compiles the plan, once, into closures that pass batches of rows up from storage.
 *
 * dml/ and ddl/ hold one handler for each statement. Tables are read and written through rows/,
 * whether a heap or a primary access method keeps them, and triggers/ fires actions on the way.
 * routines/ resolves and calls user routines, spl/ compiles and runs those written in SPL, and
 * builtins/ has the functions that need no registration.
 */
export type * from './api.ts';
export { modulesHaveStartedWork } from './routines/leftovers.ts';
export { openSession } from './session/session.ts';
export { SETTING_NAMES } from './session/settings.ts';
