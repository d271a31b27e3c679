/**
 * Scabbard inside your own process, for tests and small programs.
 *
 * ```ts
 * import { open } from 'scabbard-db';
 *
 * await using db = await open();
 * await db.run('CREATE TABLE ships (id SERIAL, name VARCHAR(20))');
 * await db.query('INSERT INTO ships (name) VALUES (?)', ['Ada']);
 * const { rows } = await db.query<{ name: string }>('SELECT name FROM ships');
 * ```
 */
export type { ConnectionInfo, Database, OpenOptions, Parameter, Result, Value } from './api.ts';
export { open } from './open.ts';
export { QueryError } from './query-error.ts';
