/** For routines that work on values of whatever types their callers have. */
import { ByteReader, ByteWriter, asBuffer } from '../types/bytes.ts';
import { textReader } from '../types/conversion.ts';
import { definitionOf } from '../types/definitions.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { MI_DATUM, MI_ROW_DESC, MI_TYPE_DESC, SqlInput } from './handles.ts';
import { describeRow } from './internal/composites.ts';
import { unwrap } from './internal/descriptors.ts';
import { host } from './internal/host.ts';
import { marshalOf } from './internal/marshal.ts';
import { typeDescriptor } from './internal/type-facts.ts';

/** A call, as a `ResultResolver` sees it when its statement is prepared. */
export interface CallDescription {
  readonly argumentTypes: readonly MI_TYPE_DESC[];
  /** The value of each argument that is written in the statement, else `undefined`. */
  readonly constants: readonly (MI_DATUM | undefined)[];
  /** The type that the call is cast to, if it is. */
  readonly cast: MI_TYPE_DESC | null;
}

/**
 * The `resultType` of a function that is declared to return a bare ROW, or a parameterized type
 * without its argument. It gives the type for one call, as a descriptor or as SQL writes it; or
 * `undefined`, which leaves a row to the cast on the call.
 *
 * @example
 * export function same(row: MI_ROW): MI_ROW { return row; }
 * same.resultType = (call: CallDescription) => call.argumentTypes[0];
 */
export type ResultResolver = (call: CallDescription) => MI_TYPE_DESC | string | null | undefined;

/** What the server can do with the values of one type. Only `parse` ever has to do with NULL. */
export interface ValueCodec {
  /** Reads the text form. A blank number, date or time is NULL. */
  parse(text: string): MI_DATUM;
  print(value: SqlInput): string;
  /** The form in which a table stores the value, which no release changes. */
  encode(value: SqlInput): Uint8Array;
  decode(bytes: Uint8Array): MI_DATUM;
}

/** What `describeTable` gives. */
export interface TableDescription {
  readonly id: number;
  readonly name: string;
  readonly temporary: boolean;
  readonly columns: MI_ROW_DESC;
  /** The positions of its columns, from 0; none if the table has no primary key. */
  readonly primaryKey: readonly number[];
}

const describedType = (type: MI_TYPE_DESC): SqlType => unwrap('MI_TYPE_DESC', type).type;

/** The `reading` of `series(reading)`; `null` for a type that has no argument. */
export function typeArgument(type: MI_TYPE_DESC): MI_TYPE_DESC | null {
  const described = describedType(type);
  return described.kind === 'opaque' && described.argument
    ? typeDescriptor(described.argument)
    : null;
}

/**
 * Whether a value's bytes are all there is to it, so that a module may keep them. That is not so
 * for a large object, for a type with `assign` or `destroy`, or for what contains one.
 */
export function isSelfContained(type: MI_TYPE_DESC): boolean {
  return !host().sql.schema.hasLifecycle(describedType(type));
}

/** It lasts until the statement ends, or as long as the `schemaState` that it is made for. */
export function valueCodec(type: MI_TYPE_DESC): ValueCodec {
  const described = describedType(type);
  const definition = definitionOf(described, host());
  const read = textReader(described, host());
  const { toModule, fromModule } = marshalOf(described, host());
  const out = new ByteWriter(16);
  return {
    parse: (text) => unlessNull(read(text), toModule),
    print: (value) => definition.print(fromModule(value)),
    encode(value) {
      out.length = 0;
      definition.encode(fromModule(value), out);
      return new Uint8Array(out.view());
    },
    decode: (bytes) => toModule(definition.decode(new ByteReader(asBuffer(bytes)))),
  };
}

/** What `value::to` does to a value of type `from`. Fails if there is no such cast. */
export function valueCast(from: MI_TYPE_DESC, to: MI_TYPE_DESC): (value: SqlInput) => MI_DATUM {
  const [source, target] = [describedType(from), describedType(to)];
  const apply = host().sql.cast(source, target) ?? ((value: Value): Value => value);
  const { fromModule } = marshalOf(source, host());
  const { toModule } = marshalOf(target, host());
  return (value) => (value === null ? null : unlessNull(apply(fromModule(value)), toModule));
}

/** Finds a table by its tabid, or by its name or a synonym's; `undefined` if there is none. */
export function describeTable(table: string | number): TableDescription | undefined {
  const found = host().sql.schema.table(table);
  if (!found) return undefined;
  const { fields, ...facts } = found;
  return { ...facts, columns: describeRow({ kind: 'row', fields }, host()) };
}

function unlessNull(value: Value, toModule: (value: Value) => MI_DATUM): MI_DATUM {
  return value === null ? null : toModule(value);
}
