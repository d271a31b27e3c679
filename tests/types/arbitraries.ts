/** Random types, and random values of a type. */
import fc from 'fast-check';
import * as types from '../../src/types/sql-type.ts';
import { Decimal } from '../../src/types/value.ts';
import * as t from './support.ts';

const UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction'];
const SIZES = { year: 12n, month: 1n, day: 86400n, hour: 3600n, minute: 60n, second: 1n };

const between = (min, max) => fc.integer({ min, max });

function qualifiers(units) {
  const unit = between(0, units.length - 1);
  return fc.tuple(unit, unit, between(1, 5)).map(([a, b, scale]) => {
    const [first, last] = [units[Math.min(a, b)], units[Math.max(a, b)]];
    return { first, last, scale: last === 'fraction' ? scale : 0 };
  });
}

function fixedPoint(make) {
  return between(1, 32).chain((digits) => between(0, digits).map((scale) => make(digits, scale)));
}

export const SCALAR_TYPES = {
  SMALLINT: fc.constant(types.SMALLINT),
  INTEGER: fc.constant(types.INTEGER),
  BIGINT: fc.constantFrom(types.BIGINT, types.INT8),
  FLOAT: fc.constant(types.FLOAT),
  SMALLFLOAT: fc.constant(types.SMALLFLOAT),
  'DECIMAL(p,s)': fixedPoint(t.decimal),
  'DECIMAL(p)': between(1, 32).map((digits) => t.decimal(digits)),
  MONEY: fixedPoint(t.money),
  CHAR: fc.record({ kind: fc.constantFrom('char', 'nchar'), length: between(1, 12) }),
  VARCHAR: fc.record({ kind: fc.constantFrom('varchar', 'nvarchar'), length: between(1, 12) }),
  LVARCHAR: fc.constant(types.STRING),
  TEXT: fc.constant(t.TEXT),
  BYTE: fc.constant(t.BYTE),
  BOOLEAN: fc.constant(types.BOOLEAN),
  DATE: fc.constant(types.DATE),
  DATETIME: qualifiers(UNITS).map((qualifier) => ({ kind: 'datetime', ...qualifier })),
  INTERVAL: fc
    .tuple(fc.oneof(qualifiers(UNITS.slice(0, 2)), qualifiers(UNITS.slice(2))), between(1, 9))
    .map(([qualifier, precision]) => ({ kind: 'interval', ...qualifier, precision })),
  JSON: fc.constant(t.JSON_TYPE),
  BSON: fc.constant(types.BSON),
};

const scalar = fc.oneof(...Object.values(SCALAR_TYPES));
const rowsOf = (member) => fc.array(member, { minLength: 1, maxLength: 10 }).map(t.row);
const member = fc.oneof({ arbitrary: scalar, weight: 4 }, rowsOf(scalar), scalar.map(t.set));

export const ALL_TYPES = {
  ...SCALAR_TYPES,
  ROW: rowsOf(member),
  SET: member.map(t.set),
  MULTISET: member.map(t.multiset),
  LIST: member.map(t.list),
  DISTINCT: scalar.map((source) => ({ kind: 'distinct', id: 2049, name: 'd', source })),
};

/** Few characters, so that values often share a prefix; chosen to trouble quoting and ordering. */
const CHARACTERS = [...` \0\t'",{)abé\uffee😀`];
const strings = fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 5 });

const documents = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(between(-2, 2), fc.double({ noNaN: true, noDefaultInfinity: true }), strings),
    fc.constantFrom(null, true, false),
    fc.array(tie('value'), { maxLength: 2 }),
    tie('document'),
  ),
  document: fc.dictionary(fc.constantFrom('a', 'b', 'é'), tie('value'), { maxKeys: 2 }),
})).document;

function signed(limit) {
  const small = fc.bigInt(-2n, 2n).filter((value) => -limit <= value && value <= limit);
  return fc.oneof(fc.bigInt(-limit, limit), small);
}

function decimals({ precision, scale }) {
  const exponent = scale === null ? between(-130, 126 - precision) : fc.constant(-scale);
  return fc
    .tuple(signed(10n ** BigInt(precision) - 1n), exponent)
    .map(([digits, power]) => new Decimal(`${digits}e${power}`));
}

function datetimes(type) {
  const STARTS = { year: 0, month: 5, day: 8, hour: 11, minute: 14, second: 17, fraction: 19 };
  const ENDS = { year: 4, month: 7, day: 10, hour: 13, minute: 16, second: 19, fraction: 25 };
  const range = { min: new Date('0001-01-01T00:00:00Z'), max: new Date('9999-12-31T23:59:59Z') };
  return fc.tuple(fc.date({ ...range, noInvalidDate: true }), between(10, 99)).map(([at, more]) => {
    const text = at.toISOString().replace('Z', String(more));
    return t.parse(type, text.slice(STARTS[type.first], ENDS[type.last]));
  });
}

function intervals({ first, last, scale, precision }) {
  const size = (unit) => SIZES[unit] * (unit === 'year' || unit === 'month' ? 1n : 100_000n);
  const step = last === 'fraction' ? 10n ** BigInt(5 - scale) : size(last);
  const limit = first === 'fraction' ? 100_000n : size(first) * 10n ** BigInt(precision);
  return signed(limit / step - 1n).map((steps) => steps * step);
}

export function valuesOf(type) {
  const finite = { noNaN: true, noDefaultInfinity: true };
  switch (type.kind) {
    case 'smallint':
      return signed(32_767n).map(Number);
    case 'integer':
      return signed(2_147_483_647n).map(Number);
    case 'bigint':
    case 'int8':
      return signed(2n ** 63n - 1n);
    case 'float':
      return fc.double(finite).map((value) => value + 0);
    case 'smallfloat':
      return fc.float(finite).map((value) => value + 0);
    case 'decimal':
    case 'money':
      return decimals(type);
    case 'byte':
      return fc.array(fc.constantFrom(0, 1, 255), { maxLength: 4 }).map((a) => Uint8Array.from(a));
    case 'boolean':
      return fc.boolean();
    case 'date':
      return between(-693_594, 2_958_464);
    case 'datetime':
      return datetimes(type);
    case 'interval':
      return intervals(type);
    case 'json':
    case 'bson':
      return documents.map((document) => t.parse(type, JSON.stringify(document)));
    case 'row':
      return fc.tuple(...type.fields.map((field) => fc.option(valuesOf(field.type))));
    case 'set':
      return fc.uniqueArray(valuesOf(type.element), {
        maxLength: 3,
        comparator: (a, b) => t.compare(type.element, a, b) === 0,
      });
    case 'multiset':
    case 'list':
      return fc.array(valuesOf(type.element), { maxLength: 10 });
    case 'distinct':
      return valuesOf(type.source);
    default:
      return strings.map((text) => t.parse(type, text));
  }
}

/** A type with some values of it. */
export function samples(typeArbitrary, count) {
  return typeArbitrary.chain((type) =>
    fc.tuple(fc.constant(type), ...Array.from({ length: count }, () => valuesOf(type))),
  );
}
