/**
 * BLOB and CLOB. A value is a handle, stored as a varint length and its bytes. The text form is that
 * of the contents, so reading text makes a new object.
 */
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../bytes.ts';
import type { Conversion } from '../conversion.ts';
import { idOf, isSmartLargeObject, LargeObjectErrors } from '../large-objects.ts';
import { SqlError } from '../sql-error.ts';
import { isString, type SqlType } from '../sql-type.ts';
import type { TypeDefinition, TypeEnvironment } from '../type-definition.ts';
import { BYTE_DEFINITION } from './binary.ts';
import { fitString } from './strings.ts';

export function blobDefinition(env: TypeEnvironment): TypeDefinition<Uint8Array> {
  return {
    ...BYTE_DEFINITION,
    parse: (text) => env.largeObjects.fromBytes(BYTE_DEFINITION.parse(text)),
    print: (handle) => BYTE_DEFINITION.print(env.largeObjects.toBytes(handle)),
  };
}

export function clobDefinition(env: TypeEnvironment): TypeDefinition<Uint8Array> {
  return {
    ...BYTE_DEFINITION,
    parse: (text) => env.largeObjects.fromBytes(Buffer.from(text)),
    print(handle) {
      const bytes = env.largeObjects.toBytes(handle);
      if (isUtf8(bytes)) return asBuffer(bytes).toString();
      const message = `Large object ${idOf(handle)} is not valid UTF-8. Cast it to BLOB to read its bytes.`;
      throw new SqlError(LargeObjectErrors.notText, message);
    },
  };
}

/** For two different types, at least one of them BLOB or CLOB. */
export function largeObjectConversion(
  from: SqlType,
  to: SqlType,
  env: TypeEnvironment,
): Conversion | undefined {
  const cast = <V>(implicit: boolean, apply: (value: V) => string | Uint8Array): Conversion => ({
    implicit,
    variant: true,
    apply: (value) => apply(value as V),
  });
  if (isSmartLargeObject(from) && isSmartLargeObject(to)) return { implicit: false };

  if (isSmartLargeObject(to)) {
    const isBlob = to.kind === 'blob';
    if (from.kind === 'byte')
      return cast<Uint8Array>(isBlob, (bytes) => env.largeObjects.fromBytes(bytes));
    const { parse } = (isBlob ? blobDefinition : clobDefinition)(env);
    return isString(from) || (from.kind === 'text' && !isBlob) ? cast(!isBlob, parse) : undefined;
  }

  if (to.kind === 'byte')
    return cast<Uint8Array>(false, (handle) => env.largeObjects.toBytes(handle));
  const { print } = (from.kind === 'blob' ? blobDefinition : clobDefinition)(env);
  if (isString(to)) return cast<Uint8Array>(false, (handle) => fitString(print(handle), to, env));
  return to.kind === 'text' && from.kind === 'clob' ? cast(false, print) : undefined;
}
