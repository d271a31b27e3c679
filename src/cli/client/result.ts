/** What a statement gives back. Values stay the text that the server sent. */
import type { Progress } from '../../types/progress.ts';
import type { SqlError } from '../../types/sql-error.ts';
import { complain } from '../output/visible.ts';

export interface Column {
  readonly name: string;
  /** PostgreSQL's number for the type. */
  readonly oid: number;
}

export type TextRow = readonly (string | null)[];

/** Told what comes back from one statement, as it comes. */
export interface ResultListener {
  columns(columns: readonly Column[]): void;
  row(row: TextRow): void;
  /** A line of COPY TO STDOUT, with its line end. */
  copyData(line: string): void;
  warning(message: string): void;
  /** Called as the server reports, and for each piece of a file of this machine that it uses. */
  progress?(progress: Progress): void;
}

/** For a statement of the program's own, whose rows are of no interest. */
export const WARNINGS_ONLY: ResultListener = {
  columns() {},
  row() {},
  copyData() {},
  warning: (message) => complain(`warning: ${message}`),
};

export interface Success {
  readonly kind: 'success';
  /** Such as `CREATE TABLE`. */
  readonly command: string;
  readonly rowCount: number | undefined;
}

export interface Failure {
  readonly kind: 'failure';
  readonly message: string;
  /** Absent if the connection broke without a word from the server. */
  readonly sqlcode: number | undefined;
  /** Such as `SQLCODE=-239 ISAM=-100`. */
  readonly detail: string | undefined;
  /** In the statement, in characters from 1. */
  readonly position: number | undefined;
  readonly context: readonly string[];
}

export type Outcome = Success | Failure;

/** For a statement that the client itself refuses. */
export function failureOf({ message, sqlcode }: SqlError): Failure {
  const detail = `SQLCODE=${sqlcode}`;
  return { kind: 'failure', message, sqlcode, detail, position: undefined, context: [] };
}

/** The type OIDs that change how a value is shown. */
export const BOOLEAN_OID = 16;
const NUMBER_OIDS = [20, 21, 23, 700, 701, 1700];

export function isNumber({ oid }: Column): boolean {
  return NUMBER_OIDS.includes(oid);
}
