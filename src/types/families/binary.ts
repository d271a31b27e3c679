/** Types whose values are bytes that the server does not look into: BYTE and opaque types. */
import { asBuffer } from '../bytes.ts';
import { Errors } from '../conditions.ts';
import { SqlError } from '../sql-error.ts';
import type { OpaqueType } from '../sql-type.ts';
import type { OpaqueSupport, TypeDefinition, TypeEnvironment } from '../type-definition.ts';
import { writeBytesKey } from './ordering.ts';
import { excerpt } from './quoting.ts';
import { BYTES_STORAGE } from './storage.ts';

/** Reads hex digits, with or without the `\x` that PostgreSQL clients put first. */
function parseHex(text: string): Uint8Array {
  const digits = text.trim().replace(/^\\x/, '');
  if (digits.length % 2 === 0 && !/[^\da-f]/i.test(digits)) {
    return new Uint8Array(Buffer.from(digits, 'hex'));
  }
  throw new SqlError(
    Errors.badText,
    `${excerpt(text)} is not a BYTE value. Write two hexadecimal digits for each byte.`,
  );
}

export const BYTE_DEFINITION: TypeDefinition<Uint8Array> = {
  parse: parseHex,
  print: (value) => asBuffer(value).toString('hex'),
  compare: (left, right) => Buffer.compare(left, right),
  hashKey: (value) => asBuffer(value).toString('latin1'),
  sortKey: writeBytesKey,
  ...BYTES_STORAGE,
};

/** Support routines are looked up on first use: a type can be stored before it has any. */
export function opaqueDefinition(
  type: OpaqueType,
  env: TypeEnvironment,
): TypeDefinition<Uint8Array> {
  let found: OpaqueSupport | undefined;
  const support = (): OpaqueSupport => (found ??= env.opaque(type));
  return {
    parse: (text) => support().parse(text),
    print: (value) => support().print(value),
    compare: (left, right) => support().compare(left, right),
    get hashKey() {
      return support().hashKey?.bind(support());
    },
    ...BYTES_STORAGE,
  };
}
