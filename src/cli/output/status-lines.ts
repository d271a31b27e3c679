/** What DB-Access says when a statement has succeeded. */
import type { Success } from '../client/result.ts';

export const ROW_VERBS: Readonly<Record<string, string>> = {
  INSERT: 'inserted',
  UPDATE: 'updated',
  DELETE: 'deleted',
  MERGE: 'merged',
  LOAD: 'loaded',
  UNLOAD: 'unloaded',
  COPY: 'copied',
};

const OBJECT_VERBS: Readonly<Record<string, string>> = {
  CREATE: 'created',
  DROP: 'dropped',
  ALTER: 'altered',
  RENAME: 'renamed',
  TRUNCATE: 'truncated',
  LOCK: 'locked',
  UNLOCK: 'unlocked',
  CLOSE: 'closed',
  CHECK: 'checked',
  SET: 'set',
};

/** The statements whose line does not follow from their command tag, by their first words. */
const BY_OPENING: readonly [opening: RegExp, line: string][] = [
  [/^(BEGIN|START TRANSACTION)/, 'Started transaction'],
  [/^(COMMIT|END)/, 'Data committed'],
  [/^ROLLBACK (WORK |TRANSACTION )?TO/, 'Transaction rolled back to savepoint'],
  [/^(ROLLBACK|ABORT)/, 'Transaction rolled back'],
  [/^SAVEPOINT/, 'Savepoint set'],
  [/^RELEASE/, 'Savepoint released'],
  [/^DATABASE/, 'Database selected'],
  [/^CREATE TEMP(ORARY)? /, 'Temporary table created'],
  [/^CREATE ROW TYPE/, 'Row type created'],
  [/^DROP ROW TYPE/, 'Row type dropped'],
  [/^CREATE OPAQUE TYPE/, 'Opaque type created'],
  [/^CREATE DISTINCT TYPE/, 'Distinct type created'],
  [/^(EXECUTE (PROCEDURE|FUNCTION)|CALL)/, 'Routine executed'],
  [/^SET LOCK MODE/, 'Lockmode set'],
  [/^SET (ISOLATION|TRANSACTION ISOLATION)/, 'Isolation level set'],
  [/^UPDATE STATISTICS/, 'Statistics updated'],
  [/^GRANT/, 'Permission granted'],
  [/^REVOKE/, 'Permission revoked'],
];

const COMMENT = /--.*|\/\*[^]*?\*\/|\{[^}]*\}/g;
const OPENING_LENGTH = 200;

export function retrievedLine(rowCount: number): string {
  return rowCount === 0 ? 'No rows found.' : `${rowCount} row(s) retrieved.`;
}

/** For a statement that has returned no result. */
export function statusLine({ command, rowCount = 0 }: Success, sql: string): string {
  const opening = sql.slice(0, OPENING_LENGTH).replace(COMMENT, ' ').toUpperCase();
  const words = opening.split(/\s+/);
  const special = BY_OPENING.find(([pattern]) => pattern.test(words.join(' ')));
  if (special) return `${special[1]}.`;
  if (ROW_VERBS[command]) return `${rowCount} row(s) ${ROW_VERBS[command]}.`;
  if (command === 'OUTPUT') return `${rowCount} row(s) retrieved.`;
  if (command === 'SELECT') {
    const isTemporary = /\bINTO\s+(TEMP|SCRATCH)\b/i.test(sql);
    return `${rowCount} row(s) retrieved into ${isTemporary ? 'temp table' : 'table'}.`;
  }

  const [verb = '', ...object] = command.split(' ');
  if (!OBJECT_VERBS[verb]) return 'Statement executed.';
  const noun = object.join(' ') || /^\w*/.exec(words[1] ?? '')![0];
  return `${noun.charAt(0)}${noun.slice(1).toLowerCase()} ${OBJECT_VERBS[verb]}.`;
}
