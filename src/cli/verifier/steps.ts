/** The steps of a trial. Each can be written for the indexed table, and for its twin without one. */
import { FIRST_CONNECTION } from './bench.ts';

export const INDEXED = 'verified';
export const TWIN = 'verified_twin';
export const INDEX = 'verified_k';

/** The index to verify. */
export interface Subject {
  readonly keyType: string;
  readonly method: string;
  readonly opclass: string | undefined;
  /** What goes between the brackets of USING. */
  readonly parameters: string | undefined;
}

export type Where =
  | { readonly kind: 'term'; readonly sql: string }
  | { readonly kind: 'NOT' | 'AND' | 'OR'; readonly terms: readonly Where[] };

/** Keys are SQL literals. Without `where`, a query reads the whole index. */
export type Step =
  | { readonly kind: 'createTable' | 'createIndex' | 'restart' | 'readTable' | 'checkIndex' }
  | { readonly kind: 'connection'; readonly name: string }
  | { readonly kind: 'begin' | 'commit' | 'rollback' }
  | { readonly kind: 'savepoint' | 'rollbackTo'; readonly name: string }
  | { readonly kind: 'insert'; readonly rows: readonly Row[] }
  | ({ readonly kind: 'update'; readonly key: string } & Target)
  | ({ readonly kind: 'delete' } & Target)
  | { readonly kind: 'select'; readonly where: Where | undefined }
  /** Compares distances, not rows, as rows that are equally far may come in any order. */
  | {
      readonly kind: 'nearest';
      readonly distance: string;
      readonly count: number;
      readonly where: Where | undefined;
    }
  /** Searches the index once for each of some rows. `on` compares `b.k` with their `a.k`. */
  | { readonly kind: 'join'; readonly ids: readonly number[]; readonly on: string }
  /** Searches the index for `b` while the scan that finds `a` is under way. */
  | { readonly kind: 'nestedScans'; readonly outer: string; readonly inner: string };

export interface Row {
  readonly id: number;
  readonly key: string;
}

/** The rows to change, and how they are to be found. */
export interface Target {
  readonly where: Where;
  readonly path: 'index' | 'table';
}

/** The step as a line of a test script, without a semicolon. `undefined` if the twin has no part. */
export function sqlOf(step: Step, subject: Subject, table: string): string | undefined {
  const isIndexed = table === INDEXED;
  const hint = (path: Target['path']): string =>
    path === 'index' && isIndexed ? `{+INDEX(${table} ${INDEX})}` : `{+FULL(${table})}`;
  const once = (sql: string): string | undefined => (isIndexed ? sql : undefined);

  switch (step.kind) {
    case 'createTable':
      return `CREATE TABLE ${table} (id INTEGER, k ${subject.keyType})`;
    case 'createIndex': {
      const key = subject.opclass ? `k ${subject.opclass}` : 'k';
      const using = subject.method + (subject.parameters ? ` (${subject.parameters})` : '');
      return once(`CREATE INDEX ${INDEX} ON ${table} (${key}) USING ${using}`);
    }
    case 'checkIndex':
      // The twin has no index, so it just says what a sound one would.
      return isIndexed ? `CHECK INDEX ${INDEX}` : `SELECT '${INDEX}' AS name, 'ok' AS message`;
    case 'restart':
      return once('-- @restart');
    case 'connection':
      return once(`-- @connection ${step.name}`);
    case 'begin':
    case 'commit':
    case 'rollback':
      return once(`${step.kind.toUpperCase()} WORK`);
    case 'savepoint':
      return once(`SAVEPOINT ${step.name}`);
    case 'rollbackTo':
      return once(`ROLLBACK WORK TO SAVEPOINT ${step.name}`);
    case 'insert':
      return `INSERT INTO ${table} VALUES ${step.rows.map(({ id, key }) => `(${id}, ${key})`).join(', ')}`;
    case 'update':
      return `UPDATE ${hint(step.path)} ${table} SET k = ${step.key}${whereClause(step.where)}`;
    case 'delete':
      return `DELETE ${hint(step.path)} FROM ${table}${whereClause(step.where)}`;
    case 'select':
      return `SELECT ${hint('index')} id, k FROM ${table}${whereClause(step.where)} ORDER BY id`;
    case 'nearest':
      return (
        `SELECT ${hint('index')} FIRST ${step.count} ${step.distance} AS distance ` +
        `FROM ${table}${whereClause(step.where)} ORDER BY ${step.distance}`
      );
    case 'readTable':
      return `SELECT ${hint('table')} id, k FROM ${table} ORDER BY id`;
    case 'join':
      return (
        `SELECT {+ORDERED, FULL(a), ${isIndexed ? `INDEX(b ${INDEX})` : 'FULL(b)'}} a.id, b.id ` +
        `FROM ${table} a, ${table} b WHERE a.id IN (${step.ids.join(', ')}) AND ${step.on} ORDER BY 1, 2`
      );
    case 'nestedScans': {
      const hints = isIndexed
        ? `INDEX(a ${INDEX}), INDEX(b ${INDEX}), USE_NL(b)`
        : 'FULL(a), FULL(b)';
      return (
        `SELECT {+ORDERED, ${hints}} a.id, COUNT(*), SUM(b.id) FROM ${table} a, ${table} b ` +
        `WHERE ${step.outer} AND ${step.inner} GROUP BY 1 ORDER BY 1`
      );
    }
  }
}

export function readsIndex(step: Step): boolean {
  if ('path' in step) return step.path === 'index';
  return ['select', 'nearest', 'join', 'nestedScans'].includes(step.kind);
}

function whereClause(where: Where | undefined): string {
  return where ? ` WHERE ${whereText(where)}` : '';
}

function whereText(where: Where): string {
  if (where.kind === 'term') return where.sql;
  if (where.kind === 'NOT') return `NOT (${whereText(where.terms[0]!)})`;
  return where.terms
    .map((term) => (term.kind === 'term' ? term.sql : `(${whereText(term)})`))
    .join(` ${where.kind} `);
}

/** Follows steps, to tell which can come next. */
export class SessionState {
  inTransaction = false;
  savepoints: string[] = [];
  connection = FIRST_CONNECTION;

  /** Takes the step and says so, unless it makes no sense at this point. */
  accepts(step: Step): boolean {
    const { inTransaction, savepoints } = this;
    switch (step.kind) {
      case 'begin':
        this.inTransaction = true;
        return !inTransaction;
      case 'commit':
      case 'rollback':
      case 'restart':
        this.inTransaction = false;
        this.savepoints = [];
        return inTransaction || step.kind === 'restart';
      case 'savepoint':
        if (inTransaction) savepoints.push(step.name);
        return inTransaction;
      case 'rollbackTo':
        if (!savepoints.includes(step.name)) return false;
        savepoints.length = savepoints.indexOf(step.name) + 1;
        return true;
      case 'connection':
        // The other connection's writes would wait for this one's transaction.
        if (inTransaction || step.name === this.connection) return false;
        this.connection = step.name;
        return true;
      default:
        return true;
    }
  }
}
