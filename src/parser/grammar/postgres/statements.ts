/** The settings and transaction modes that drivers send. None of this can stand in a routine. */
import type { PostgresStatement, SetParameter, StandardMode } from '../../ast/postgres.ts';
import type { SelectItem } from '../../ast/queries.ts';
import type { Statement } from '../../ast/statements.ts';
import {
  choice,
  list,
  many,
  means,
  oneOf,
  optional,
  pick,
  refuse,
  seq,
  unlisted,
  when,
  type Lookahead,
  type Syntax,
} from '../../notation/syntax.ts';
import type { Span } from '../../source.ts';
import { followedBy, setOf } from '../context.ts';
import { dottedName, identifier, signedNumber, text } from '../names.ts';
import { selectItem } from '../queries.ts';
import { escapeString } from './operands.ts';

type Assignment = Pick<SetParameter, 'name' | 'value'>;

const MODE_WORDS = setOf('ISOLATION READ NOT DEFERRABLE');

export function postgresStatement(): Syntax<PostgresStatement> {
  const hasMode = (ahead: Lookahead): boolean =>
    MODE_WORDS.has(ahead.peek(2)) ||
    (['WORK', 'TRANSACTION'].includes(ahead.peek(2)) && MODE_WORDS.has(ahead.peek(3)));
  const begin = choice(pick('BEGIN [WORK|TRANSACTION]', mode), pick('START TRANSACTION', mode));
  return unlisted(
    choice<PostgresStatement>(
      seq(when(hasMode, begin)).map((mode) => ({ kind: 'beginWithMode', mode })),
      seq('SET SESSION CHARACTERISTICS AS TRANSACTION', mode).map((mode) => ({
        kind: 'setSessionMode',
        mode,
      })),
      when(atSetParameter, setParameter),
      means('RESET ALL', { kind: 'resetParameters' }),
      seq('RESET', parameterName).map((name) => ({ kind: 'setParameter', command: 'RESET', name })),
      means('SHOW ALL', { kind: 'showParameter' }),
      seq('SHOW', parameterName).map((name) => ({ kind: 'showParameter', name })),
    ),
  );
}

function mode(): Syntax<StandardMode> {
  const level = oneOf('READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE');
  const part = choice<StandardMode>(
    seq('ISOLATION LEVEL', level).map((isolation) => ({ isolation })),
    means('READ ONLY', { readOnly: true }),
    means('READ WRITE', { readOnly: false }),
    // A reader never has to wait for a safe snapshot, so it is all one.
    means('[NOT] DEFERRABLE', {}),
  );
  return seq(part, many('[,]', part)).map((first, rest) =>
    rest.reduce((all, each) => ({ ...all, ...each }), first),
  );
}

function atSetParameter(ahead: Lookahead): boolean {
  const name = ['SESSION', 'LOCAL'].includes(ahead.peek(2)) ? 3 : 2;
  const [word, next] = [ahead.peek(name), ahead.peek(name + 1)];
  if (word === 'TIME') return next === 'ZONE';
  if (word === 'NAMES' || word === 'SCHEMA') return true;
  if (next === '.') return ['=', 'TO'].includes(ahead.peek(name + 3));
  return word !== 'ISOLATION' && word !== 'AUTHORIZATION' && (next === '=' || next === 'TO');
}

function setParameter(): Syntax<SetParameter> {
  const assignment = choice<Assignment>(
    means('TIME ZONE LOCAL', { name: 'timezone' }),
    seq('TIME ZONE', parameterValue).map((value) => ({ name: 'timezone', ...value })),
    seq('NAMES', parameterValue).map((value) => ({ name: 'client_encoding', ...value })),
    seq('SCHEMA', text).map((value) => ({ name: 'search_path', value })),
    seq(plainName, '=|TO', parameterValue).map((name, value) => ({ name, ...value })),
  );
  return seq('SET', optional(oneOf('SESSION', 'LOCAL')), assignment).map((span, assignment) => ({
    kind: 'setParameter',
    command: 'SET',
    local: span === 'local',
    ...assignment,
  }));
}

function parameterName(): Syntax<string> {
  return choice(
    means('TIME ZONE', 'timezone'),
    means('TRANSACTION ISOLATION LEVEL', 'transaction_isolation'),
    means('SESSION AUTHORIZATION', 'session_authorization'),
    plainName,
  );
}

function plainName(): Syntax<string> {
  return seq(dottedName).map((names) => names.join('.').toLowerCase());
}

function parameterValue(): Syntax<Pick<Assignment, 'value'>> {
  const item = choice(text, escapeString, signedNumber, identifier);
  return choice<Pick<Assignment, 'value'>>(
    means('DEFAULT', {}),
    when(followedBy('string'), refuse('INTERVAL', 'An interval as the value of a setting')),
    seq(list(item)).map((items) => ({ value: items.join(', ') })),
  );
}

export function returningClause(): Syntax<SelectItem[]> {
  return unlisted(pick('RETURNING', list(selectItem)));
}

export function withReturning(
  change: Statement,
  items: SelectItem[] | undefined,
  span: Span,
): Statement {
  if (!items) return change;
  if (change.kind === 'insert' || change.kind === 'update' || change.kind === 'delete') {
    return { kind: 'returning', change, items };
  }
  throw span.error('only INSERT, UPDATE and DELETE can end in RETURNING');
}
