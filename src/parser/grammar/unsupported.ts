import { notSupported } from '../../types/sql-error.ts';
import {
  choice,
  many,
  refuse,
  seq,
  skip,
  token,
  unlisted,
  when,
  words,
  type Lookahead,
  type Syntax,
} from '../notation/syntax.ts';
import { Hexadecimal, HexString, Identifier, Numeral, Placeholder, Quoted } from '../tokens.ts';
import { setOf } from './context.ts';

/** Informix statements that we lack, by their opening words. */
const UNSUPPORTED_STATEMENTS = [
  'INFO|OUTPUT|SYSTEM|CONNECT|DISCONNECT',
  'DESCRIBE|PUT|FLUSH|WHENEVER|ALLOCATE|DEALLOCATE',
  'GET DESCRIPTOR|DIAGNOSTICS',
  'CREATE SCHEMA|SECURITY|TRUSTED|XADATASOURCE',
  'CREATE DEFAULT USER',
  'CREATE OR REPLACE VIEW|TRIGGER',
  'CREATE ROUTINE FROM',
  'DROP SECURITY|TRUSTED|XADATASOURCE',
  'ALTER FRAGMENT|INDEX|SECURITY|TRUSTED',
  'RENAME DATABASE|CONSTRAINT|USER|SECURITY|TRUSTED',
  'SET OPTIMIZATION ENVIRONMENT',
  'SET CONNECTION|COLLATION|DATASKIP|LOG|ENCRYPTION',
  'SET AUTOFREE|DEFERRED_PREPARE|DESCRIPTOR',
  'SET BUFFERED LOG',
  'SET NO COLLATION',
  'SET EXPLAIN STATISTICS',
  'SET STATEMENT CACHE',
  'START|STOP VIOLATIONS TABLE',
  'SAVE EXTERNAL DIRECTIVES',
];

/** Statements that the grammar of routine bodies reads before they can get here. */
const SPL_ONLY_STATEMENTS = [
  'PREPARE|DECLARE|OPEN|FETCH|FREE',
  'EXECUTE IMMEDIATE',
  'SET DEBUG FILE',
];

export function unsupportedStatement(): Syntax<never> {
  return choice(...UNSUPPORTED_STATEMENTS.map((opening) => refuse(opening)));
}

const CLOSED_BY_END = setOf('FUNCTION PROCEDURE IF CASE FOR FOREACH WHILE LOOP EXCEPTION');

/** Passes over such a statement in a routine, where it may never be reached. Yields its name. */
export function skippedStatement(): Syntax<string> {
  const opening = choice(...UNSUPPORTED_STATEMENTS.map(words));
  const piece = choice(
    ...[Identifier, Quoted, Numeral, Hexadecimal, HexString, Placeholder].map((type) =>
      skip(token(type)),
    ),
    ...'|| :: <> <= >= != == ^= ( ) [ ] { } , . : + - * / = < > @'
      .split(' ')
      .map((symbol) => skip(symbol)),
  );
  const goesOn = (ahead: Lookahead): boolean =>
    ahead.peek(1) !== 'END' || !CLOSED_BY_END.has(ahead.peek(2));
  return unlisted(seq(opening, skip(many(when(goesOn, piece)))).map((found) => found.join(' ')));
}

export function splOnlyStatement(): Syntax<never> {
  const opening = choice(...SPL_ONLY_STATEMENTS.map(words));
  return unlisted(
    seq(opening).map((found, { offset }) => {
      throw notSupported(`${found.join(' ')} outside an SPL routine`, offset);
    }),
  );
}
