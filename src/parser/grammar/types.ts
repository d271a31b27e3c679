import { Errors } from '../../types/conditions.ts';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  FLOAT,
  INT8,
  INTEGER,
  SMALLFLOAT,
  SMALLINT,
  type DecimalType,
  type IntegerType,
  type SqlType,
  type StringType,
} from '../../types/sql-type.ts';
import type { FieldDefinition, TypeName } from '../ast/names.ts';
import {
  choice,
  flag,
  labelled,
  list,
  means,
  nested,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  seq,
  unlisted,
  when,
  type Lookahead,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { followedBy } from './context.ts';
import { bigInteger, count, identifier, objectName, ownerPrefix, tableColumn } from './names.ts';
import {
  datetimeQualifier,
  DEFAULT_DATETIME,
  DEFAULT_INTERVAL,
  intervalQualifier,
  isTimeUnit,
} from './qualifiers.ts';

const MAX_PRECISION = 32;
const DEFAULT_PRECISION = 16;
const DEFAULT_MONEY_SCALE = 2;

const STRING_LENGTHS = {
  char: { standard: 1, max: 32_767 },
  nchar: { standard: 1, max: 32_767 },
  varchar: { standard: 1, max: 255 },
  nvarchar: { standard: 1, max: 255 },
  lvarchar: { standard: 2_048, max: 32_739 },
};

export function typeName(): Syntax<TypeName> {
  // Dumps put an owner even before built-in types.
  const ownedType = seq(optional(ownerPrefix), plainType).map(
    (owner, type, { offset }): TypeName =>
      type.kind === 'named' ? { ...type, name: { ...type.name, owner, offset } } : type,
  );
  return labelled('a type', nested(ownedType));
}

/** A type that only picks out a routine or cast, and so needs no qualifier. */
export function signatureType(): Syntax<TypeName> {
  const isBare = followedBy(', ) AS WITH');
  return labelled(
    'a type',
    choice(
      when(isBare, means('DATETIME', builtin(DEFAULT_DATETIME))),
      when(isBare, means('INTERVAL', builtin(DEFAULT_INTERVAL))),
      variableType,
    ),
  );
}

/** The type of a routine's parameter, result or variable. */
export function variableType(): Syntax<TypeName> {
  return labelled(
    'a type',
    choice<TypeName>(
      seq('LIKE', tableColumn).map((column) => ({ kind: 'like', ...column })),
      seq('REFERENCES', oneOf('BYTE', 'TEXT')).map((kind) => builtin({ kind })),
      typeName,
    ),
  );
}

export function fieldDefinition(): Syntax<FieldDefinition> {
  return seq(identifier, typeName, flag('NOT NULL')).map((name, type, notNull) => ({
    name,
    type,
    notNull,
  }));
}

/** Whether a parameter's definition starts with its name, which external routines may omit. */
export function atParameterName(ahead: Lookahead): boolean {
  const second = ahead.peek(2);
  if (second === 'DEFAULT' || !(ahead.isName(2) || second === 'string')) return false;
  switch (ahead.peek(1)) {
    case 'DOUBLE':
      return second !== 'PRECISION';
    case 'CHARACTER':
    case 'CHAR':
      return second !== 'VARYING';
    case 'DATETIME':
    case 'INTERVAL':
      return !isTimeUnit(second);
    case 'REFERENCES':
      return second !== 'BYTE' && second !== 'TEXT';
    case 'LIKE':
      return ahead.peek(3) !== '.';
    default:
      return true;
  }
}

function plainType(): Syntax<TypeName> {
  return labelled(
    'a type',
    choice<TypeName>(
      seq(builtinType).map(builtin),
      serialType('SERIAL', INTEGER, 32),
      serialType('SERIAL8', INT8, 64),
      serialType('BIGSERIAL', BIGINT, 64),
      seq('ROW (', list(fieldDefinition), ')').map((fields) => ({ kind: 'row', fields })),
      collectionType,
      userType,
    ),
  );
}

function builtin(type: SqlType): TypeName {
  return { kind: 'builtin', type };
}

function builtinType(): Syntax<SqlType> {
  return choice<SqlType>(
    means('SMALLINT', SMALLINT),
    means('INT|INTEGER', INTEGER),
    means('BIGINT', BIGINT),
    means('INT8', INT8),
    means('REAL|SMALLFLOAT', SMALLFLOAT),
    // The precision of a FLOAT has no effect in Informix either.
    seq('FLOAT', size).map(() => FLOAT),
    seq('DOUBLE PRECISION', size).map(() => FLOAT),
    means('BOOLEAN', BOOLEAN),
    means('DATE', DATE),
    seq(oneOf('TEXT', 'BYTE', 'JSON', 'BSON')).map((kind) => ({ kind })),
    decimalType('DECIMAL|DEC|NUMERIC', 'decimal', null),
    decimalType('MONEY', 'money', DEFAULT_MONEY_SCALE),
    varyingType('VARCHAR', 'varchar'),
    varyingType('CHARACTER|CHAR VARYING', 'varchar'),
    varyingType('NVARCHAR', 'nvarchar'),
    seq('CHAR|CHARACTER', size).map((length, span) => stringType('char', length, span)),
    seq('NCHAR', size).map((length, span) => stringType('nchar', length, span)),
    seq('LVARCHAR', size).map((length, span) => stringType('lvarchar', length, span)),
    pick('DATETIME', datetimeQualifier),
    pick('INTERVAL', intervalQualifier),
  );
}

function size(): Syntax<number | undefined> {
  return unlisted(optional(parens(count)));
}

function sizes(): Syntax<[first?: number, second?: number]> {
  const given = seq('(', count, optional(',', count), ')').map(
    (first, second): [number?, number?] => [first, second],
  );
  return unlisted(orElse(given, []));
}

function decimalType(
  phrase: string,
  kind: DecimalType['kind'],
  defaultScale: number | null,
): Syntax<DecimalType> {
  return seq(phrase, sizes).map(([precision = DEFAULT_PRECISION, scale = defaultScale], span) => {
    checkSize(`the precision of ${kind.toUpperCase()}`, precision, 1, MAX_PRECISION, span);
    checkSize(`the scale of ${kind.toUpperCase()}(${precision})`, scale ?? 0, 0, precision, span);
    return { kind, precision, scale };
  });
}

function varyingType(phrase: string, kind: 'varchar' | 'nvarchar'): Syntax<StringType> {
  return seq(phrase, sizes).map(([length, reserve], span) => {
    const type = stringType(kind, length, span);
    if (!reserve) return type;
    checkSize(`the reserve of ${kind.toUpperCase()}(${length})`, reserve, 0, length ?? 0, span);
    return { ...type, reserve };
  });
}

function stringType(kind: StringType['kind'], given: number | undefined, span: Span): StringType {
  const { standard, max } = STRING_LENGTHS[kind];
  const length = given ?? standard;
  checkSize(`the length of ${kind.toUpperCase()}`, length, 1, max, span);
  return { kind, length };
}

function serialType(word: string, type: IntegerType, bits: number): Syntax<TypeName> {
  const max = 2n ** BigInt(bits - 1) - 1n;
  return seq(word, unlisted(optional(parens(bigInteger)))).map((start = 1n, span) => {
    checkSize(`the start of ${word}`, start, -max, max, span);
    // 0 is never a serial value: it asks for the next one.
    return { kind: 'builtin', type, serialStart: start === 0n ? 1n : start };
  });
}

function checkSize<N extends number | bigint>(
  what: string,
  size: N,
  min: N,
  max: N,
  span: Span,
): void {
  if (size < min || size > max) {
    throw span.error(`${what} must be from ${min} to ${max}, not ${size}`, Errors.badTypeSize);
  }
}

function collectionType(): Syntax<TypeName> {
  const kind = when(followedBy('('), oneOf('SET', 'MULTISET', 'LIST'));
  return seq(kind, '(', typeName, flag('NOT NULL'), ')').map((kind, element, notNull, span) => {
    if (!notNull) {
      throw span.error(`the element type of a ${kind.toUpperCase()} needs NOT NULL after it`);
    }
    return { kind, element };
  });
}

function userType(): Syntax<TypeName> {
  return seq(identifier, unlisted(optional(parens(objectName)))).map(
    (name, argument, { offset }) => ({
      kind: 'named',
      name: { name, offset },
      argument,
    }),
  );
}
