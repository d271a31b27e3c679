import type { SqlType } from '../../types/sql-type.ts';
import type { TypeEnvironment } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import type { LargeObjects } from '../large-objects/large-objects.ts';

/** What built-in functions can learn about the session. Read at run time, not when binding. */
export interface BuiltinEnvironment extends TypeEnvironment {
  readonly user: string;
  readonly sessionId: number;
  readonly databaseName: string | undefined;
  readonly packages?: { prepare(pattern: string, action: string): void };
  readonly diagnostics: Readonly<Diagnostics>;
  readonly largeObjects: LargeObjects;
}

/** What earlier statements left for DBINFO. */
export interface Diagnostics {
  serial: number;
  serial8: bigint;
  bigserial: bigint;
  rowCount: number;
}

export interface Argument {
  /** `null` kind for a bare NULL or an untyped parameter: the signature then gives it a type. */
  readonly type: SqlType;
  /** Set if the argument is known when binding. */
  readonly constant?: Value;
}

/** A function as it applies to certain arguments. */
export interface Signature {
  /** The binder converts each argument to its entry here. */
  readonly parameters: readonly SqlType[];
  readonly result: SqlType;
  /** Unless set, a NULL argument gives NULL and `apply` is not called. */
  readonly handlesNulls?: boolean;
  /** Set if equal arguments can give another result in a later statement. */
  readonly variant?: boolean;
  /** Set if every call has an effect of its own, so that none may be saved. */
  readonly volatile?: boolean;
  apply(...values: Value[]): Value;
}

/** Returns `undefined` if the function takes no such arguments. */
export type Builtin = (
  args: readonly Argument[],
  environment: BuiltinEnvironment,
) => Signature | undefined;

export interface Accumulator {
  add(value: Value): void;
  /** May be called between calls of `add`, as a running window does. */
  result(): Value;
}

/** For a window frame that moves on. */
export interface SlidingAccumulator extends Accumulator {
  /** Takes back the earliest value that is still in. */
  remove(value: Value): void;
}

export interface AggregateSignature {
  readonly parameter: SqlType;
  readonly result: SqlType;
  /** Unless set, NULLs are not passed to `add`. */
  readonly handlesNulls?: boolean;
  start(): Accumulator;
  /** Present only if taking a value back leaves exactly what starting anew would. */
  startSliding?(): SlidingAccumulator;
}

export type BuiltinAggregate = (
  argument: SqlType,
  environment: BuiltinEnvironment,
) => AggregateSignature | undefined;
