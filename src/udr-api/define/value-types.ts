import type { MI_DATUM, SqlInput } from '../handles.ts';
import { quoteText } from '../sql/query.ts';
import { collectionOf, rowOf } from './composite-types.ts';

/** A SQL type whose values a module sees as `T`: a member of `sql`, or one from `defineType`. */
export interface ValueType<T> {
  /** As SQL spells it. */
  readonly name: string;
  /** Set by `sql.nullable`. */
  readonly nullable?: true;
  /** Set by `sql.withDefault`, as SQL spells it. */
  readonly default?: string;
  /** Set by `sql.nothing` and `sql.many`, which only a result can be. */
  readonly results?: 'none' | 'many';
  /** From and to what the `mi_*` functions pass. */
  readonly fromDatum: (datum: MI_DATUM) => T;
  readonly toDatum: (value: T) => SqlInput;
}

/** Any type at all, as a bound for type parameters. */
export type SomeType = Omit<ValueType<unknown>, 'toDatum'> & Pick<ValueType<never>, 'toDatum'>;

function named<T extends MI_DATUM>(name: string): ValueType<T> {
  return { name, fromDatum: (datum) => datum as T, toDatum: (value) => value };
}

function nullable<T>(type: ValueType<T>): ValueType<T | null> {
  return {
    ...type,
    nullable: true,
    fromDatum: (datum) => (datum === null ? null : type.fromDatum(datum)),
    toDatum: (value) => (value === null ? null : type.toDatum(value)),
  };
}

function withDefault<T>(
  type: ValueType<T>,
  literal: string | number | bigint | boolean | null,
): ValueType<T> {
  if (literal === null && !type.nullable) {
    throw new TypeError(`A default of null needs sql.nullable around the type ${type.name}`);
  }
  const value = typeof literal === 'boolean' ? (literal ? 't' : 'f') : literal;
  return { ...type, default: typeof value === 'string' ? quoteText(value) : String(value) };
}

/** Its conversions are those of one value, which `defineFunction` applies to each in turn. */
function many<T>(type: ValueType<T>): ValueType<Iterable<T | null>> {
  return { ...(type as ValueType<unknown>), results: 'many' } as ValueType<Iterable<T | null>>;
}

const nothing: ValueType<unknown> = {
  name: 'nothing',
  results: 'none',
  fromDatum: () => undefined,
  toDatum: () => null,
};

/** The built-in types, and ways to make others from them. */
export const sql = Object.freeze({
  boolean: named<boolean>('boolean'),
  integer: named<number>('integer'),
  bigint: named<bigint>('bigint'),
  float: named<number>('float'),
  /** Takes every character type. */
  lvarchar: named<string>('lvarchar'),
  /** Days since 1899-12-31. */
  date: named<number>('date'),

  /**
   * Any other type, with its values as the `mi_*` functions pass them.
   *
   * @example sql.named<ExactValue>('DATETIME YEAR TO SECOND')
   */
  named,

  /** For an argument that is to be passed even if it is NULL. */
  nullable,

  /** For an argument that a call may leave out. A string is the text form of the type. */
  withDefault,

  /** Collections, as arrays. */
  set: collectionOf('SET'),
  multiset: collectionOf('MULTISET'),
  list: collectionOf('LIST'),

  /**
   * A row, as an object. With a name it is that named row type, which must exist by then.
   *
   * @example sql.row({ id: sql.integer, label: sql.nullable(sql.lvarchar) })
   */
  row: rowOf,

  /** The result of an iterator, whose `run` is a generator or returns anything iterable. */
  many,

  /** The result of a procedure. */
  nothing,
});

/** Other column types whose values arrive just as those of a type do, and mean the same. */
const ALIKE: Readonly<Record<string, readonly string[]>> = {
  integer: ['smallint'],
  bigint: ['int8'],
  float: ['smallint', 'integer'],
  lvarchar: ['char', 'nchar', 'varchar', 'nvarchar'],
};

/** Whether the values of a column, whose type `mi_type_typename` gave, can be read as `type`. */
export function readsAs(columnType: string, type: SomeType): boolean {
  const family = familyOf(type);
  return columnType === family || (ALIKE[family]?.includes(columnType) ?? false);
}

export function isCharacterType(type: SomeType): boolean {
  return readsAs(familyOf(type), sql.lvarchar);
}

function familyOf({ name }: SomeType): string {
  return name.toLowerCase().split(/[\s(]/)[0]!;
}
