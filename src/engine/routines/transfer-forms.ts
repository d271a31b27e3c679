/** The forms in which a value leaves and enters the server, other than its text in SQL. */
import { IMPEXP, IMPEXPBIN, SENDRECV } from '../../types/carriers.ts';
import { asBuffer } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import { textReader } from '../../types/conversion.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { OpaqueType, SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { findCast } from '../bind/casts.ts';
import type { Context } from '../session/context.ts';

/** On the wire it is send and receive. In bulk it is exportbin and importbin, or else those. */
export type BinaryUse = 'wire' | 'bulk';

const CARRIERS: Record<BinaryUse, readonly OpaqueType[]> = {
  wire: [SENDRECV],
  bulk: [IMPEXPBIN, SENDRECV],
};

/** Reads a field of a text load: by the type's import function, or else as any text. */
export function importer(context: Context, type: SqlType): (text: string) => Value {
  const read = castFrom(context, IMPEXP, type);
  return read ? (text) => read(Buffer.from(text)) : textReader(type, context);
}

/** Writes a field of a text unload: by the type's export function, or else as any text. */
export function exporter(context: Context, type: SqlType): (value: Value) => string {
  const write = castTo(context, type, IMPEXP);
  if (write) return (value) => asBuffer(write(value)).toString();
  return context.definition(type).print;
}

/** The binary form of a type that has no function for it is its text, in the client's encoding. */
export function binaryReader(
  context: Context,
  type: SqlType,
  use: BinaryUse,
): (bytes: Uint8Array) => Value {
  if (type.kind === 'byte') return (bytes) => new Uint8Array(bytes);
  if (type.kind === 'blob') return (bytes) => context.largeObjects.fromBytes(bytes);
  const own = CARRIERS[use].map((carrier) => castFrom(context, carrier, type)).find(Boolean);
  if (own) return own;
  const read = textReader(type, context);
  return (bytes) => read(context.settings.clientEncoding.decode(bytes));
}

/** `undefined` if the type has no function for it. */
export function binaryWriter(
  context: Context,
  type: SqlType,
  use: BinaryUse,
): ((value: Value) => Uint8Array) | undefined {
  if (type.kind === 'blob') return (handle) => context.largeObjects.toBytes(handle as Uint8Array);
  return CARRIERS[use].map((carrier) => castTo(context, type, carrier)).find(Boolean);
}

function castFrom(
  context: Context,
  carrier: OpaqueType,
  type: SqlType,
): ((bytes: Uint8Array) => Value) | undefined {
  if (type.kind !== 'opaque' && type.kind !== 'distinct') return undefined;
  const cast = findCast(context, carrier, type, 'explicit');
  if (cast) return cast.apply ?? ((bytes): Value => bytes);
  return type.kind === 'distinct' ? castFrom(context, carrier, type.source) : undefined;
}

function castTo(
  context: Context,
  type: SqlType,
  carrier: OpaqueType,
): ((value: Value) => Uint8Array) | undefined {
  if (type.kind !== 'opaque' && type.kind !== 'distinct') return undefined;
  const cast = findCast(context, type, carrier, 'explicit');
  if (!cast) return type.kind === 'distinct' ? castTo(context, type.source, carrier) : undefined;
  return (value) => {
    const bytes = cast.apply ? cast.apply(value) : value;
    if (bytes !== null) return bytes as Uint8Array;
    const message = `The cast from ${typeName(type)} to ${carrier.name} returned NULL.`;
    throw new SqlError(Errors.routineFailed, message);
  };
}
