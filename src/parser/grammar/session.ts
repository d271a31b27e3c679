/** Transactions, locks, settings and databases. */
import type { IsolationLevel, SessionStatement, TransactionMode } from '../ast/statements.ts';
import {
  choice,
  flag,
  many,
  maybe,
  means,
  oneOf,
  optional,
  pick,
  refuseIfPresent,
  seq,
  skip,
  unlisted,
  type Nothing,
  type Syntax,
} from '../notation/syntax.ts';
import {
  count,
  databaseName,
  identifier,
  ifExists,
  ifNotExists,
  objectName,
  signedNumber,
  text,
} from './names.ts';

export function sessionStatement(): Syntax<SessionStatement> {
  return choice(transactionStatement, lockStatement, settingStatement, databaseStatement);
}

function transactionStatement(): Syntax<SessionStatement> {
  const beginOptions = refuseIfPresent('WITHOUT REPLICATION');
  return choice<SessionStatement>(
    seq('BEGIN [WORK|TRANSACTION]', beginOptions).map(() => ({ kind: 'begin' })),
    seq('START TRANSACTION', beginOptions).map(() => ({ kind: 'begin' })),
    means('COMMIT [WORK|TRANSACTION]', { kind: 'commit' }),
    seq('ROLLBACK [WORK|TRANSACTION] TO', savepointTarget).map((name) => ({
      kind: 'rollbackToSavepoint',
      name,
    })),
    means('ROLLBACK [WORK|TRANSACTION]', { kind: 'rollback' }),
    seq('SAVEPOINT', identifier, flag('UNIQUE')).map((name, unique) => ({
      kind: 'savepoint',
      name,
      unique,
    })),
    seq('RELEASE [SAVEPOINT]', identifier).map((name) => ({ kind: 'releaseSavepoint', name })),
  );
}

function savepointTarget(): Syntax<string | undefined> {
  return choice(pick('SAVEPOINT', optional(identifier)), identifier);
}

function lockStatement(): Syntax<SessionStatement> {
  const patience = choice<number>(
    means('NOT WAIT', 0),
    seq('WAIT', optional(count)).map((seconds) => seconds ?? Infinity),
  );
  return choice<SessionStatement>(
    seq('SET LOCK MODE TO', patience).map((seconds) => ({ kind: 'setLockMode', seconds })),
    seq('LOCK TABLE', objectName, 'IN', oneOf('SHARE', 'EXCLUSIVE'), 'MODE').map((table, mode) => ({
      kind: 'lockTable',
      table,
      exclusive: mode === 'exclusive',
    })),
    seq('UNLOCK TABLE', objectName).map((table) => ({ kind: 'unlockTable', table })),
  );
}

function settingStatement(): Syntax<SessionStatement> {
  const value = choice(text, identifier, signedNumber);
  const explainMode = choice<'on' | 'off' | 'avoidExecute'>(
    means('ON AVOID_EXECUTE', 'avoidExecute'),
    oneOf('ON', 'OFF'),
  );
  return choice<SessionStatement>(
    // The lock that FOR UPDATE takes is always kept until the transaction ends.
    seq('SET ISOLATION [TO]', isolationLevel, maybe('RETAIN UPDATE LOCKS')).map((level) => ({
      kind: 'setIsolation',
      level,
    })),
    seq('SET TRANSACTION', transactionMode).map((mode) => ({ kind: 'setTransaction', mode })),
    seq('SET ENVIRONMENT', identifier, value).map((name, value) => ({
      kind: 'setEnvironment',
      name,
      value,
    })),
    seq('SET PDQPRIORITY', priority).map(() => ({ kind: 'setResourceHint' })),
    means('SET OPTIMIZATION HIGH|LOW|FIRST_ROWS|ALL_ROWS', { kind: 'setResourceHint' }),
    seq('SET EXPLAIN FILE TO', text).map((path) => ({ kind: 'setExplainFile', path })),
    seq('SET EXPLAIN', explainMode).map((mode) => ({ kind: 'setExplain', mode })),
  );
}

function priority(): Syntax<Nothing> {
  const percent = seq(signedNumber).map((digits, span) => {
    if (/^(-1|\d\d?|100)$/.test(digits)) return digits;
    throw span.error('PDQPRIORITY is a whole number from -1 to 100');
  });
  return choice(skip('DEFAULT|LOW|OFF|HIGH'), skip(percent));
}

function isolationLevel(): Syntax<IsolationLevel> {
  return choice<IsolationLevel>(
    // Readers always see the last committed version of a row.
    means('COMMITTED READ [LAST COMMITTED]', 'committed read'),
    oneOf('DIRTY READ', 'CURSOR STABILITY', 'REPEATABLE READ'),
  );
}

function transactionMode(): Syntax<TransactionMode> {
  const standardLevel = choice<IsolationLevel>(
    means('READ UNCOMMITTED', 'dirty read'),
    means('READ COMMITTED', 'committed read'),
    means('REPEATABLE READ', 'repeatable read'),
    means('SERIALIZABLE', 'repeatable read'),
  );
  const part = choice<TransactionMode>(
    seq('ISOLATION LEVEL', standardLevel).map((isolation) => ({ isolation })),
    means('READ ONLY', { readOnly: true }),
    means('READ WRITE', { readOnly: false }),
  );
  return seq(part, many('[,]', part)).map((first, rest, span) => {
    const parts = [first, ...rest];
    const mode = parts.reduce((all, each) => ({ ...all, ...each }));
    if (Object.keys(mode).length === parts.length) return mode;
    throw span.error('a transaction has one isolation level and one access mode');
  });
}

function databaseStatement(): Syntax<SessionStatement> {
  const logging = skip(
    refuseIfPresent('WITH LOG MODE ANSI', 'LOG MODE ANSI'),
    '[WITH LOG|WITH BUFFERED LOG]',
  );
  const collation = skip(
    refuseIfPresent('NLSCASE INSENSITIVE'),
    unlisted(maybe('NLSCASE SENSITIVE')),
  );
  return choice<SessionStatement>(
    seq(
      'CREATE DATABASE',
      ifNotExists,
      databaseName,
      maybe('IN', identifier),
      logging,
      collation,
    ).map((ifNotExists, name) => ({ kind: 'createDatabase', name, ifNotExists })),
    seq('DROP DATABASE', ifExists, databaseName).map((ifExists, name) => ({
      kind: 'dropDatabase',
      name,
      ifExists,
    })),
    seq('DATABASE', databaseName, refuseIfPresent('EXCLUSIVE', 'DATABASE ... EXCLUSIVE')).map(
      (name) => ({ kind: 'database', name }),
    ),
    means('CLOSE DATABASE', { kind: 'closeDatabase' }),
  );
}
