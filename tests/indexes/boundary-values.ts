/** Literals at the edges of each type that can be indexed. */
const quoted = (texts) => texts.map((text) => `'${text}'`);

const SMALL = ['0', '1', '-1', '2', '3', '7', '32767', '-32767'];
const FRACTIONS = ['0.1', '0.5', '-0.5', '1.5', '2.25', '2.255'];
const LARGE = ['2147483647', '-2147483647', '16777217'];
const HUGE = ['9007199254740992', '9007199254740993', '-9223372036854775807'];
const FLOATS = ['0.1e0', '2.25e0', '-0e0', '7e0', '1e30', '-1e300', '1e-300', '9007199254740992e0'];
const NUMBERS = [
  ...[...SMALL, ...FRACTIONS, ...LARGE, ...HUGE, ...FLOATS, ...quoted(['2', '0.1', '-0.5'])],
  ...['40000', '99999999999999999999', '7::BIGINT', '0.1::SMALLFLOAT', '1.5::MONEY(4,1)'],
];

const TEXTS = quoted([
  '',
  'a',
  'a ',
  'a b',
  'a\t',
  'a\x1f',
  'ab',
  'abc',
  'a%',
  'B',
  'é',
  '\uD7FFx',
  '\u{10FFFF}',
]);
const PATTERNS = [
  ...quoted(['a%', 'a %', 'a_', 'ab', 'a\\%', '%b', '', 'a\x1f%', '\uD7FF%', '\u{10FFFF}%']).map(
    (p) => `LIKE ${p}`,
  ),
  ...quoted(['a*', 'a?', 'a[a-c]*', 'abcdefgh*']).map((pattern) => `MATCHES ${pattern}`),
  `LIKE 'a!%' ESCAPE '!'`,
  `LIKE 'a' || '%'`,
];

const DATES = ['MDY(1,1,2000)', 'MDY(1,2,2000)', 'MDY(12,31,1899)', 'MDY(6,1,1850)'];
const MOMENTS = [
  'DATETIME(2000-01-01 00:00:00) YEAR TO SECOND',
  'DATETIME(2000-01-01 12:30:59) YEAR TO SECOND',
  'DATETIME(2000-01-01 12:30:59.75) YEAR TO FRACTION(2)',
  'DATETIME(1850-06-01 23:59) YEAR TO MINUTE',
  'DATETIME(2000-01) YEAR TO MONTH',
];
const SPANS = [
  'INTERVAL(90) MINUTE TO MINUTE',
  'INTERVAL(1:30:20) HOUR TO SECOND',
  'INTERVAL(-1:30:20.5) HOUR TO FRACTION(1)',
  'INTERVAL(-2) DAY TO DAY',
  'INTERVAL(0) SECOND TO SECOND',
];
const MONTHS = [
  'INTERVAL(1) YEAR TO YEAR',
  'INTERVAL(13) MONTH TO MONTH',
  'INTERVAL(-1-6) YEAR TO MONTH',
];
const TIMES = [
  'DATETIME(12:30) HOUR TO MINUTE',
  'DATETIME(12:30:15) HOUR TO SECOND',
  'DATETIME(7) HOUR TO HOUR',
];
const DOCUMENTS = quoted(['{}', '{"a":1}', '{"a":1.5}', '{"a":"x"}', '{"b":[1]}']).map(
  (text) => `${text}::JSON::BSON`,
);

/** For each type: the values that rows get, and the constants that they are compared with. */
export const TYPES = {
  SMALLINT: [SMALL, NUMBERS],
  INTEGER: [[...SMALL, ...LARGE], NUMBERS],
  BIGINT: [[...SMALL, ...HUGE], NUMBERS],
  INT8: [[...SMALL, ...HUGE], NUMBERS],
  'DECIMAL(8,2)': [[...SMALL, ...FRACTIONS], NUMBERS],
  'DECIMAL(20)': [[...SMALL, ...FRACTIONS, ...HUGE], NUMBERS],
  'DECIMAL(3)': [[...SMALL, ...FRACTIONS], NUMBERS],
  'MONEY(8,1)': [[...SMALL, ...FRACTIONS], NUMBERS],
  SMALLFLOAT: [[...SMALL, ...FRACTIONS, ...LARGE], NUMBERS],
  FLOAT: [[...FRACTIONS, ...HUGE, ...FLOATS], NUMBERS],
  'CHAR(5)': [TEXTS, [...TEXTS, `'abc   x'`], PATTERNS],
  'NCHAR(5)': [TEXTS, TEXTS, PATTERNS],
  'VARCHAR(5)': [TEXTS, [...TEXTS, `'a'::CHAR(9)`], PATTERNS],
  'NVARCHAR(5)': [TEXTS, TEXTS, PATTERNS],
  LVARCHAR: [TEXTS, TEXTS, PATTERNS],
  'VARCHAR(9)': [quoted(['1', '01', '10', '2']), SMALL],
  BOOLEAN: [quoted(['t', 'f']), [...quoted(['t', 'f']), 'TRUE']],
  DATE: [DATES, [...DATES, ...MOMENTS, `'01/02/2000'`, '36525', '36525.5']],
  'DATETIME YEAR TO SECOND': [MOMENTS, [...DATES, ...MOMENTS, `'2000-01-01 12:30:59'`]],
  'DATETIME YEAR TO MONTH': [MOMENTS, [...DATES, ...MOMENTS]],
  'DATETIME YEAR TO FRACTION(1)': [MOMENTS, [...MOMENTS, `'2000-01-01 12:30:59.75'`]],
  'DATETIME HOUR TO MINUTE': [TIMES, TIMES],
  'INTERVAL DAY TO MINUTE': [SPANS, SPANS],
  'INTERVAL YEAR TO MONTH': [MONTHS, MONTHS],
  BSON: [DOCUMENTS, DOCUMENTS],
};
