import fs from 'node:fs';
import { Errors } from '../../src/types/conditions.ts';
import { SqlError } from '../../src/types/sql-error.ts';
import { LocalSession } from '../support/session.ts';
import { withIntegerDivision } from './integer-division.ts';
import { readRecords, type QueryRecord, type StatementRecord } from './records.ts';
import { difference } from './results.ts';

export interface Failure {
  readonly record: QueryRecord | StatementRecord;
  readonly problem: string;
}

export interface Report {
  /** Queries that gave the expected result. */
  passed: number;
  /** Queries that did not, but do when `/` truncates the quotient of whole numbers. */
  integerDivision: number;
  /** DROP VIEW statements whose view had gone with one that it read. */
  lostViews: number;
  /** The other queries and statements that went wrong. */
  readonly failures: Failure[];
}

/** Runs a file's statements, unchanged, in a new database. */
export function runFile(path: string): Report {
  const report: Report = { passed: 0, integerDivision: 0, lostViews: 0, failures: [] };
  const session = new LocalSession();
  const views = new Set<string>();
  for (const record of readRecords(fs.readFileSync(path, 'utf8'))) {
    if (record.kind === 'statement') {
      const isLost = dropsLostView(session, record, views);
      const problem = checkStatement(session, record);
      const created = /^CREATE VIEW (\w+)/.exec(record.sql)?.[1];
      if (created && !problem) views.add(created);
      if (problem && isLost) report.lostViews++;
      else if (problem) report.failures.push({ record, problem });
    } else {
      const problem = checkQuery(session, record);
      if (!problem) report.passed++;
      else if (differsByDivisionOnly(session, record)) report.integerDivision++;
      else report.failures.push({ record, problem });
    }
  }
  session.close();
  return report;
}

function checkStatement(session: LocalSession, record: StatementRecord): string | undefined {
  try {
    session.run(record.sql);
    return record.mustFail ? 'expected an error' : undefined;
  } catch (error) {
    const isRefusal = error instanceof SqlError && !error.is(Errors.internal);
    return record.mustFail && isRefusal ? undefined : String(error);
  }
}

/** Informix drops a view with those that read it, which the suite then drops one by one. */
function dropsLostView(
  session: LocalSession,
  { sql }: StatementRecord,
  views: Set<string>,
): boolean {
  const name = /^DROP VIEW (\w+)$/.exec(sql)?.[1];
  if (name === undefined || !views.delete(name)) return false;
  return session.run('SELECT tabid FROM systables WHERE tabname = ?', name).rows.length === 0;
}

function checkQuery(session: LocalSession, record: QueryRecord): string | undefined {
  try {
    return difference(record, session.run(record.sql));
  } catch (error) {
    return String(error);
  }
}

function differsByDivisionOnly(session: LocalSession, record: QueryRecord): boolean {
  // The comment keeps the two plans apart in the session's cache.
  const again = { ...record, sql: `${record.sql}\n-- with integer division` };
  return record.sql.includes('/') && !withIntegerDivision(() => checkQuery(session, again));
}

export function describeFailure({ record, problem }: Failure): string {
  return `line ${record.line}: ${problem}\n    ${record.sql.replaceAll('\n', ' ')}`;
}
