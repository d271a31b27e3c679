/**
 * PostgreSQL's literals and operators, each read only where Informix has no meaning for the words.
 * They add no nodes to the tree: each becomes a call of a function of `pg_catalog`.
 */
import { notSupported } from '../../../types/sql-error.ts';
import type { Call, ComparisonOperator, Expression } from '../../ast/expressions.ts';
import type { TypeName } from '../../ast/names.ts';
import { PG_CATALOG } from '../../ast/postgres.ts';
import {
  choice,
  flag,
  means,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  seq,
  skip,
  token,
  when,
  type Lookahead,
  type Syntax,
} from '../../notation/syntax.ts';
import type { Span } from '../../source.ts';
import { EscapeString } from '../../tokens.ts';
import { followedBy, notAt, precedesOperand, precedesQuery } from '../context.ts';
import { expression, expressionList, value } from '../expressions.ts';
import { identifier, text } from '../names.ts';
import { isTimeUnit } from '../qualifiers.ts';
import { subquery } from '../queries.ts';
import { typeName } from '../types.ts';

type Suffix = (operand: Expression) => Expression;

const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};

/** The collations that order by code point, as Scabbard does. */
const COLLATIONS = ['default', 'c', 'posix', 'ucs_basic'];

export function catalogCall(name: string, args: Expression[], offset: number): Call {
  return { kind: 'call', name: { name, owner: PG_CATALOG, offset }, args };
}

function catalogType(name: string, { offset }: Span): TypeName {
  return { kind: 'named', name: { name, owner: PG_CATALOG, offset } };
}

export function escapeString(): Syntax<string> {
  return seq(token(EscapeString)).map(({ image }) => unescape(image.slice(2, -1)));
}

function unescape(body: string): string {
  const escapes = /''|\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|([^]))/g;
  return body.replace(
    escapes,
    (_match, octal?: string, byte?: string, unit?: string, other?: string) => {
      const hex = byte ?? unit;
      if (octal) return String.fromCharCode(parseInt(octal, 8));
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      return other === undefined ? "'" : (CONTROL_ESCAPES[other] ?? other);
    },
  );
}

export function postgresOperand(): Syntax<Expression> {
  return choice<Expression>(
    seq(escapeString).map((value) => ({ kind: 'string', value })),
    seq(when(precedesQuery, 'ARRAY', subquery)).map((query, { offset }) =>
      catalogCall('array_of', [{ kind: 'collectionQuery', query, item: true }], offset),
    ),
    // The binder gives this back to a column or variable that is called "array".
    seq(when(followedBy('['), 'ARRAY', '[', orElse(expressionList, []), ']')).map(
      (elements, { offset }) => catalogCall('array', elements, offset),
    ),
    seq(when(atTypedLiteral, oneOf('DATE', 'TIME', 'TIMESTAMP', 'INTERVAL')), text).map(
      (name, value, span) => ({
        kind: 'cast',
        operand: { kind: 'string', value },
        type: catalogType(name, span),
      }),
    ),
  );
}

function atTypedLiteral(ahead: Lookahead): boolean {
  return ahead.peek(2) === 'string' && ahead.peek(3) !== '.';
}

/** The type after `::`, or in CAST. */
export function castType(): Syntax<TypeName> {
  const isUnqualified = (ahead: Lookahead): boolean => !isTimeUnit(ahead.peek(2));
  const element = choice<TypeName>(
    seq('PG_CATALOG .', identifier).map(catalogType),
    seq(when(isUnqualified, means('INTERVAL', 'interval'))).map(catalogType),
    seq('TIMESTAMP WITH|WITHOUT TIME ZONE').map((span) => catalogType('timestamp', span)),
    seq(typeName).map(markBareVarchar),
  );
  const brackets = when(followedBy(']'), means('[', true), ']');
  return seq(element, optional(brackets)).map((element, isArray) =>
    isArray ? { kind: 'list', element, isArray: true } : element,
  );
}

/** To Informix that is one byte long, and to PostgreSQL of any length. The binder decides. */
function markBareVarchar(written: TypeName, { tokens }: Span): TypeName {
  const isVarchar = written.kind === 'builtin' && written.type.kind === 'varchar';
  return isVarchar && tokens.at(-1)!.image !== ')' ? { ...written, isBareVarchar: true } : written;
}

export function postgresSuffix(): Syntax<Suffix> {
  const namesCollation = followedBy('PG_CATALOG DEFAULT string delimited');
  const collation = seq('[PG_CATALOG .]', choice(text, identifier)).map((name, { offset }) => {
    if (COLLATIONS.includes(name.toLowerCase())) return name;
    throw notSupported(`The collation "${name}"`, offset);
  });
  return choice<Suffix>(
    seq(when(namesCollation, 'COLLATE', collation)).map(() => (operand) => operand),
    seq(when(atComputedSubscript, '[', expression, ']')).map(
      (index, { offset }) =>
        (operand) =>
          catalogCall('array_element', [operand, index], offset),
    ),
  );
}

/** Informix's subscripts are plain numbers. */
function atComputedSubscript(ahead: Lookahead): boolean {
  return ahead.peek(2) !== 'number' || ['+', '-', '*', '/'].includes(ahead.peek(3));
}

export function postgresPredicate(): Syntax<Suffix> {
  const symbol = oneOf('~', '~*', '!~', '!~*');
  const operator = choice<string>(
    symbol,
    pick('OPERATOR (', '[PG_CATALOG .]', symbol, ')'),
    when(precedesOperand, means('ILIKE', '~~*')),
    means('NOT ILIKE', '!~~*'),
  );
  return choice<Suffix>(
    seq(operator, value).map((operator, pattern, { offset }) => (text) => {
      const name = operator.includes('~~')
        ? 'texticlike'
        : `text${operator.endsWith('*') ? 'ic' : ''}regexeq`;
      const operand = catalogCall(name, [text, pattern], offset);
      return operator.startsWith('!') ? { kind: 'not', operand } : operand;
    }),
    seq('&', value).map(
      (mask, { offset }) =>
        (bits) =>
          catalogCall('bitand', [bits, mask], offset),
    ),
    seq(when(atTruthTest, skip('IS')), flag('NOT'), oneOf('TRUE', 'FALSE')).map(
      (negated, truth) => (operand) => ({
        kind: 'case',
        arms: [
          {
            when: truth === 'true' ? operand : { kind: 'not', operand },
            then: { kind: 'boolean', value: !negated },
          },
        ],
        otherwise: { kind: 'boolean', value: negated },
      }),
    ),
  );
}

function atTruthTest(ahead: Lookahead): boolean {
  return ['TRUE', 'FALSE'].includes(ahead.peek(ahead.peek(2) === 'NOT' ? 3 : 2));
}

/** The `ANY (array)` or `ALL (array)` after a comparison. */
export function arrayComparison(): Syntax<
  (operator: ComparisonOperator, left: Expression) => Expression
> {
  const quantifier = when(followedBy('('), oneOf('ANY', 'ALL'));
  return seq(quantifier, parens(when(notAt(')'), expression))).map(
    (quantifier, array, { offset }) =>
      (operator, left) =>
        catalogCall(quantifier, [{ kind: 'comparison', operator, left, right: array }], offset),
  );
}
