/** What C passes as a pointer to a server structure. Read it through the `mi_*` accessors. */
export interface Handle<Name extends string> {
  readonly handle: Name;
}

/** The session's own connection, which `mi_open` gives. */
export type MI_CONNECTION = Handle<'MI_CONNECTION'>;
/** The last argument of every routine. */
export type MI_FPARAM = Handle<'MI_FPARAM'>;
/** A row of a query or a table, a ROW value, or an index's key. */
export type MI_ROW = Handle<'MI_ROW'>;
/** The names and types of a row's columns. */
export type MI_ROW_DESC = Handle<'MI_ROW_DESC'>;
/** A SET, a MULTISET or a LIST. */
export type MI_COLLECTION = Handle<'MI_COLLECTION'>;
/** A cursor in a collection. */
export type MI_COLL_DESC = Handle<'MI_COLL_DESC'>;
/** Identifies a type. */
export type MI_TYPEID = Handle<'MI_TYPEID'>;
/** A type with its name, size and other properties. */
export type MI_TYPE_DESC = Handle<'MI_TYPE_DESC'>;
/** A prepared statement. */
export type MI_STATEMENT = Handle<'MI_STATEMENT'>;
/** A routine or a cast that a module has looked up in order to call it. */
export type MI_FUNC_DESC = Handle<'MI_FUNC_DESC'>;
/** A callback that has been registered. */
export type MI_CALLBACK_HANDLE = Handle<'MI_CALLBACK_HANDLE'>;
/** What a callback is told about an error or a warning. */
export type MI_ERROR_DESC = Handle<'MI_ERROR_DESC'>;
/** What a callback is told about the end of a statement, a transaction or a session. */
export type MI_TRANSITION_DESC = Handle<'MI_TRANSITION_DESC'>;
/** An open index, or an open table of a primary method. */
export type MI_AM_TABLE_DESC = Handle<'MI_AM_TABLE_DESC'>;
/** The parts of an index's key, with their operator classes. */
export type MI_AM_KEY_DESC = Handle<'MI_AM_KEY_DESC'>;
/** One scan, from am_beginscan to am_endscan. */
export type MI_AM_SCAN_DESC = Handle<'MI_AM_SCAN_DESC'>;
/** A node in the tree of conditions that a scan is asked to meet. */
export type MI_AM_QUAL_DESC = Handle<'MI_AM_QUAL_DESC'>;
/** The address of a table row. */
export type MI_AM_ROWID_DESC = Handle<'MI_AM_ROWID_DESC'>;

/** Where am_stats puts what it has measured. */
export type MI_AM_ISTATS_DESC = Handle<'MI_AM_ISTATS_DESC'>;
/** The same for a table. */
export type MI_AM_TSTATS_DESC = Handle<'MI_AM_TSTATS_DESC'>;

/** A DECIMAL, MONEY, DATETIME or INTERVAL. To return one, return it or its text. */
export interface ExactValue {
  /** Such as `DATETIME YEAR TO SECOND`. */
  readonly typeName: string;
  toString(): string;
}

/**
 * A SQL value as a routine sees it: integers, floats and DATEs (days since 1899-12-31) are numbers,
 * 64-bit integers bigints, character types strings, and opaque values, BYTE and BSON bytes.
 */
export type MI_DATUM =
  | null
  | number
  | bigint
  | string
  | boolean
  | Uint8Array
  | ExactValue
  | MI_ROW
  | MI_COLLECTION
  | Handle<'MI_STREAM'>;

/** What the server takes. An array will do for a collection or a row, and an object for a row. */
export type SqlInput = MI_DATUM | readonly SqlInput[] | { readonly [field: string]: SqlInput };

/** Stands for an out parameter or a double pointer. */
export interface Ref<T> {
  value: T;
}

/** What C passes by a pointer that is only read: the value itself, or a cell that holds it. */
export type Pointer<T> = T | Ref<T>;

/** An `mi_int8 *` or `mi_bigint *` that is only read. A number must be whole. */
export type Int8Pointer = Pointer<bigint | number>;

/** A `char *` to be filled: the bytes, or a cell, which is given new bytes unless it holds some. */
export type Destination = Uint8Array | Ref<Uint8Array | null> | Ref<unknown>;

/**
 * Makes a cell for a function to fill.
 *
 * @example
 * const key = ref<Uint8Array>();
 * if (mi_value(row, 0, key) === MI_NORMAL_VALUE) use(key.value);
 */
export function ref<T = MI_DATUM>(initial?: T): Ref<T> {
  return { value: initial as T };
}
