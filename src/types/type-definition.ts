import type { ByteReader, ByteWriter } from './bytes.ts';
import type { ObjectContents } from './large-objects.ts';
import type { DistinctType, OpaqueType } from './sql-type.ts';
import type { Value } from './value.ts';

/** Something a `Map` compares by value. */
export type HashKey = string | number | bigint | boolean;

/** All that can be done with the values of one type. No member is ever given NULL. */
export interface TypeDefinition<V = Value> {
  /** Reads the text form and fits it to the type: rounds, pads, cuts, or throws. */
  parse(text: string): V;
  print(value: V): string;
  compare(left: V, right: V): number;
  /** Equal exactly when `compare` gives 0. Absent if only `compare` can tell. */
  hashKey?(value: V): HashKey;
  /** Writes bytes that order as `compare` does; no key is a prefix of another. */
  sortKey?(value: V, out: ByteWriter): void;
  encode(value: V, out: ByteWriter): void;
  decode(input: ByteReader): V;
  /** Passes over an encoded value without building it. */
  skip(input: ByteReader): void;
  /** Set if every value is encoded as one number, which a `DataView` can read. */
  readonly fixed?: { readonly size: number; readonly getter: keyof DataView & `get${string}` };
}

/** The part of an opaque type's definition that its support routines supply. */
export type OpaqueSupport = Pick<
  TypeDefinition<Uint8Array>,
  'parse' | 'print' | 'compare' | 'hashKey'
> & {
  /** The input function of a distinct type over this one, if it has its own. */
  inputOf?(type: DistinctType): TypeDefinition['parse'] | undefined;
};

/** What types need from the session. Definitions are made anew whenever a setting changes. */
export interface TypeEnvironment {
  /** DBDATE, such as `MDY4/`. */
  readonly dateFormat: string;
  /** DBCENTURY. */
  readonly century: 'R' | 'P' | 'F' | 'C';
  /** The time at which the running statement began. */
  now(): Date;
  /** Told before a string loses more than trailing blanks. Warns, or throws if so set. */
  truncating(text: string, maxBytes: number): void;
  readonly largeObjects: ObjectContents;
  opaque(type: OpaqueType): OpaqueSupport;
  /** The order that a distinct type has been given in place of its source's. */
  ownOrder(type: DistinctType): TypeDefinition['compare'] | undefined;
}
