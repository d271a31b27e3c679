import { describeValue } from '../internal/descriptors.ts';
import { defineFunction } from './define-function.ts';
import { operator, type Operator } from './operators.ts';
import { registered, registrationOf, SpecChecker, type Registration } from './registration.ts';
import { checkSupport, SUPPORT_ROLES, supportRoutines } from './support-functions.ts';
import type { SupportFunctions } from './support-functions.ts';
import { sql, type ValueType } from './value-types.ts';

/** What `defineType` takes. */
export type TypeSpec<T> = {
  readonly name: string;
  /** Reads the text of a value, and throws if it is none. */
  readonly parse: (text: string) => T;
  readonly print: (value: T) => string;
  /**
   * Below 0 if `a` comes first, 0 if they are equal. It gives the type `<`, ORDER BY and btree
   * indexes. Without it, two values are equal if their stored bytes are.
   */
  readonly compare?: (a: T, b: T) => number;
  /** For `sysxtdtypes`; 4 by default. The bytes that `decode` gets are always aligned for any type. */
  readonly alignment?: 1 | 2 | 4 | 8;
} & NoInfer<SupportFunctions<T>> &
  StoredForm<T> &
  StoredSize;

/** Without these two, a value is stored as its text. Stored values outlive the code: keep to one form. */
type StoredForm<T> =
  | { readonly encode: (value: T) => Uint8Array; readonly decode: (bytes: Uint8Array) => T }
  | { readonly encode?: never; readonly decode?: never };

/**
 * In bytes: the size of every value, or else the most that one may have, 2048 by default. Above 32740
 * only `Infinity` will do.
 */
type StoredSize =
  | { readonly length: number; readonly maxLength?: never }
  | { readonly length?: never; readonly maxLength?: number };

const MEMBERS = [
  'name',
  'parse',
  'print',
  'compare',
  'encode',
  'decode',
  'length',
  'maxLength',
  'alignment',
  ...SUPPORT_ROLES,
];
const DEFAULT_MAX_LENGTH = 2048;

const VERDICTS: Readonly<Record<Operator, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '=': (order) => order === 0,
  '>=': (order) => order >= 0,
  '>': (order) => order > 0,
};

/**
 * Defines an opaque type, with its casts from and to text, its comparison functions, and whichever
 * other support functions it has.
 *
 * @example
 * export const version = defineType<number[]>({
 *   name: 'version',
 *   parse: (text) => text.split('.').map(Number),
 *   print: (parts) => parts.join('.'),
 *   compare: (a, b) => Buffer.compare(packKey(...a), packKey(...b)),
 * });
 */
export function defineType<T>(spec: TypeSpec<T>): ValueType<T> {
  checkSpec(spec);
  const { name, parse, print, compare, length, maxLength = DEFAULT_MAX_LENGTH } = spec;
  const encode = spec.encode ?? ((value: T): Uint8Array => Buffer.from(print(value)));
  const decode = spec.decode ?? ((bytes: Uint8Array): T => parse(Buffer.from(bytes).toString()));
  const type: ValueType<T> = {
    name,
    fromDatum: (datum) => decode(datum as Uint8Array),
    toDatum: encode,
  };

  const functions = {
    input: defineFunction({ name: `${name}_in`, args: [sql.lvarchar], returns: type, run: parse }),
    output: defineFunction({
      name: `${name}_out`,
      args: [type],
      returns: sql.lvarchar,
      run: print,
    }),
    ...(compare ? orderFunctions(type, compare) : equalityByBytes(name)),
  };
  const parts = Object.entries(functions).map(([part, definition]): [string, Registration] => [
    `.${part}`,
    registrationOf(definition)!,
  ]);

  const size =
    length === undefined
      ? `INTERNALLENGTH = VARIABLE, MAXLEN = ${maxLength === Infinity ? 'UNLIMITED' : maxLength}`
      : `INTERNALLENGTH = ${length}`;
  // What `compare` calls equal may differ in its bytes, and so in its hash.
  const modifiers = [
    size,
    ...(spec.alignment ? [`ALIGNMENT = ${spec.alignment}`] : []),
    ...(compare ? ['CANNOTHASH'] : []),
  ];
  const support = supportRoutines(type, spec);
  return registered(type, {
    kind: 'type',
    name,
    entries: {
      ...Object.fromEntries(parts.map(([suffix, { entries }]) => [suffix, entries['']!])),
      ...Object.fromEntries(support.map(([role, { entry }]) => [`.${role}`, entry])),
    },
    statements: (external) => [
      `CREATE OPAQUE TYPE ${name} (${modifiers.join(', ')})`,
      ...parts.flatMap(([suffix, part]) => part.statements(() => external(suffix))),
      `CREATE IMPLICIT CAST (LVARCHAR AS ${name} WITH ${name}_in)`,
      `CREATE EXPLICIT CAST (${name} AS LVARCHAR WITH ${name}_out)`,
      ...support.flatMap(([role, routine]) => routine.statements(external(`.${role}`))),
    ],
  });
}

function checkSpec<T>(spec: TypeSpec<T>): void {
  const { parse, print, compare, encode, decode, length, maxLength } = spec;
  const check = new SpecChecker('type', spec, MEMBERS);
  check.function('parse', parse);
  check.function('print', print);
  check.optionalFunctions({ compare, encode, decode });
  checkSupport(check, spec);
  if (![undefined, 1, 2, 4, 8].includes(spec.alignment)) {
    check.expected('alignment', '1, 2, 4 or 8', spec.alignment);
  }
  if (!encode !== !decode) check.refuse('needs both encode and decode, or neither');
  if (length !== undefined && maxLength !== undefined) {
    check.refuse('cannot have both length and maxLength');
  }
  const size = length ?? maxLength ?? DEFAULT_MAX_LENGTH;
  if (!Number.isInteger(size) && maxLength !== Infinity)
    check.expected('its length', 'a number of bytes', size);
}

function orderFunctions<T>(
  type: ValueType<T>,
  compare: (a: T, b: T) => number,
): Record<string, object> {
  const order = (a: T, b: T): number => {
    const result = compare(a, b);
    if (typeof result === 'number' && !Number.isNaN(result)) return Math.sign(result);
    throw new TypeError(`compare must return a number, but returned ${describeValue(result)}`);
  };
  const functions = [
    defineFunction({ name: 'compare', args: [type, type], returns: sql.integer, run: order }),
    ...Object.entries(VERDICTS).map(([symbol, holds]) =>
      defineFunction<[T, T], boolean>({
        ...operator(symbol as Operator, type),
        run: (a, b) => holds(order(a, b)),
      }),
    ),
  ];
  return Object.fromEntries(functions.map((definition) => [definition.name, definition]));
}

function equalityByBytes(name: string): Record<string, object> {
  const signature = operator('=', sql.named<Uint8Array>(name));
  const run = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;
  return { equal: defineFunction<[Uint8Array, Uint8Array], boolean>({ ...signature, run }) };
}
