/** What operators work on: literals, names, constructors, CASE, CAST and parentheses. */
import { notSupported } from '../../types/sql-error.ts';
import type { Expression, Literal } from '../ast/expressions.ts';
import {
  choice,
  labelled,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  repeated,
  seq,
  skip,
  token,
  unlisted,
  when,
  type Lookahead,
  type Syntax,
} from '../notation/syntax.ts';
import { Hexadecimal, HexString, Numeral, Placeholder } from '../tokens.ts';
import { atCall, call, niladicCall, substringCall, trimCall } from './calls.ts';
import {
  enclosesQuery,
  followedBy,
  notAt,
  notFollowedBy,
  precedesOperand,
  precedesQuery,
} from './context.ts';
import { expression, expressionList } from './expressions.ts';
import { databasePrefix, identifier, path, text } from './names.ts';
import { castType, postgresOperand } from './postgres/operands.ts';
import {
  datetimeQualifier,
  DEFAULT_DATETIME,
  intervalQualifier,
  isTimeUnit,
} from './qualifiers.ts';
import { collectionQuery, subquery } from './queries.ts';
import { typeName } from './types.ts';

export function primary(): Syntax<Expression> {
  return labelled(
    'an expression',
    choice<Expression>(
      seq(token(Numeral)).map(({ image }) => ({ kind: 'number', text: image })),
      seq(when(notFollowedBy('.'), text)).map((value) => ({ kind: 'string', value })),
      seq(token(HexString)).map(({ image }) => ({ kind: 'bytes', digits: image.slice(2, -1) })),
      parameter,
      postgresOperand,
      seq(when(enclosesQuery, subquery)).map((query) => ({ kind: 'subquery', query })),
      parens(expression),
      when(followedBy('#'), localDeclaration),
      when(notFollowedBy('. :'), keywordOperand),
      when(atCall, call),
      markedColumn,
      unsupportedOperand,
      columnOrVariable,
    ),
  );
}

export function parameter(): Syntax<Expression> {
  return seq(token(Placeholder)).map(({ image, payload }) => ({
    kind: 'parameter',
    index: payload as number,
    ...(image !== '?' && { isNumbered: true }),
  }));
}

function localDeclaration(): Syntax<Expression> {
  return seq(identifier, '#', typeName).map((name, type, { offset }) => ({
    kind: 'local',
    name,
    type,
    offset,
  }));
}

function markedColumn(): Syntax<Expression> {
  const column = seq(path).map((path, { offset }): Expression => ({
    kind: 'name',
    path,
    offset,
    isColumn: true,
  }));
  return pick('@', column);
}

function columnOrVariable(): Syntax<Expression> {
  // Taking these for columns would move the error in `SELECT a, FROM t` far from its cause.
  const isClauseWord = (ahead: Lookahead): boolean =>
    ['SELECT', 'FROM'].includes(ahead.peek(1)) && ahead.peek(2) !== '.';
  return seq(when((ahead) => !isClauseWord(ahead), path)).map((path, { offset }) => ({
    kind: 'name',
    path,
    offset,
  }));
}

function keywordOperand(): Syntax<Expression> {
  return choice<Expression>(
    seq('NULL').map(() => ({ kind: 'null' })),
    seq(oneOf('TRUE', 'FALSE')).map((word) => ({ kind: 'boolean', value: word === 'true' })),
    when(atTimeLiteral, timeLiteral),
    current,
    when(precedesOperand, caseExpression),
    seq('CAST (', expression, 'AS', castType, ')').map((operand, type) => ({
      kind: 'cast',
      operand,
      type,
    })),
    seq('EXTEND (', expression, optional(',', datetimeQualifier), ')').map(
      (operand, type = DEFAULT_DATETIME) => ({ kind: 'extend', operand, type }),
    ),
    seq(when(precedesQuery, 'EXISTS', subquery)).map((query) => ({ kind: 'exists', query })),
    when(precedesQuery, 'MULTISET', collectionQuery),
    seq('ROW (', expressionList, ')').map((fields) => ({ kind: 'row', fields })),
    collectionLiteral,
    trimCall,
    substringCall,
    niladicCall,
  );
}

/** The qualifier after the parentheses tells `interval(5) DAY TO DAY` from a call. */
function atTimeLiteral(ahead: Lookahead): boolean {
  return ahead.peek(2) === '(' && isTimeUnit(ahead.peek(ahead.closer(2) + 1));
}

function timeLiteral(): Syntax<Literal> {
  const piece = choice(skip(token(Numeral)), skip('-|+|:|.'));
  const digits = labelled(
    'a date or time without quotes',
    seq(repeated(piece)).map((_pieces, { text }) => text),
  );
  return choice<Literal>(
    seq('DATETIME', parens(digits), datetimeQualifier).map((text, type) => ({
      kind: 'time',
      text,
      type,
    })),
    seq('INTERVAL', parens(digits), intervalQualifier).map((text, type) => ({
      kind: 'time',
      text,
      type,
    })),
  );
}

function current(): Syntax<Expression> {
  const qualifier = unlisted(optional(when(followedBy('TO'), datetimeQualifier)));
  return seq(when(notFollowedBy('('), 'CURRENT', qualifier)).map((type = DEFAULT_DATETIME) => ({
    kind: 'current',
    type,
  }));
}

function caseExpression(): Syntax<Expression> {
  const subject = optional(when(notAt('WHEN'), expression));
  const arm = seq('WHEN', expression, 'THEN', expression).map((when, then) => ({ when, then }));
  return seq('CASE', subject, repeated(arm), optional('ELSE', expression), 'END').map(
    (operand, arms, otherwise) => ({ kind: 'case', operand, arms, otherwise }),
  );
}

function collectionLiteral(): Syntax<Expression> {
  const kind = when(followedBy('{'), oneOf('SET', 'MULTISET', 'LIST'));
  return seq(kind, '{', orElse(expressionList, []), '}').map((collection, elements) => ({
    kind: 'collection',
    collection,
    elements,
  }));
}

function unsupportedOperand(): Syntax<never> {
  return choice(
    seq(token(Hexadecimal)).map((_digits, { offset }) => {
      throw notSupported('A hexadecimal literal', offset);
    }),
    seq(databasePrefix).map((_database, { offset }) => {
      throw notSupported('A database name before a column or sequence', offset);
    }),
  );
}
