import type { MI_DATUM } from '../handles.ts';

/** A SQL type whose values a module sees as `T`: a member of `sql`, or one from `defineType`. */
export interface ValueType<T> {
  /** As SQL spells it. */
  readonly name: string;
  /** Set by `sql.nullable`. */
  readonly nullable?: true;
  /** From and to what the `mi_*` functions pass. */
  readonly fromDatum: (datum: MI_DATUM) => T;
  readonly toDatum: (value: T) => MI_DATUM;
}

/** Any type at all, as a bound for type parameters. */
export type SomeType = Omit<ValueType<unknown>, 'toDatum'> & Pick<ValueType<never>, 'toDatum'>;

function named<T extends MI_DATUM>(name: string): ValueType<T> {
  return { name, fromDatum: (datum) => datum as T, toDatum: (value) => value };
}

function nullable<T>(type: ValueType<T>): ValueType<T | null> {
  return {
    name: type.name,
    nullable: true,
    fromDatum: (datum) => (datum === null ? null : type.fromDatum(datum)),
    toDatum: (value) => (value === null ? null : type.toDatum(value)),
  };
}

/** The built-in types. */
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
