/**
 * An export must not lose what a type's text leaves out, nor fail on a type that has no text. A
 * BSON or opaque value that would not read back the same is written as its bytes:
 *
 *     scabbard-bytes:00ff
 */
import { asBuffer } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import { BYTE_DEFINITION } from '../../types/families/binary.ts';
import { BSON_DEFINITION } from '../../types/families/documents/documents.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { representation } from '../bind/casts.ts';
import { supportRoutine } from '../routines/support-routines.ts';
import { importer } from '../routines/transfer-forms.ts';
import type { Context } from '../session/context.ts';
import type { FieldReader } from './field-readers.ts';
import type { FieldWriter } from './field-writers.ts';

const PREFIX = 'scabbard-bytes:';
/** With one of these, the bytes of a value only point to where it is kept. */
const KEEPERS = ['assign', 'lohandles'];

export function writingExactly(context: Context, type: SqlType, write: FieldWriter): FieldWriter {
  if (!isSelfContained(context, type)) return write;
  const read = importer(context, type);
  return (value) => {
    const bytes = asBuffer(value as Uint8Array);
    try {
      const text = write(value);
      const again = read(text);
      if (again instanceof Uint8Array && bytes.equals(again) && !text.startsWith(PREFIX))
        return text;
    } catch (error) {
      if (!(error instanceof SqlError) || error.is(Errors.cancelled)) throw error;
    }
    return PREFIX + bytes.toString('hex');
  };
}

export function readingExactly(context: Context, type: SqlType, read: FieldReader): FieldReader {
  if (!isSelfContained(context, type)) return read;
  return (text) => {
    if (!text.startsWith(PREFIX)) return read(text);
    const bytes = BYTE_DEFINITION.parse(text.slice(PREFIX.length));
    if (fits(bytes, representation(type))) return bytes;
    throw new SqlError(Errors.badText, `These bytes are no value of ${typeName(type)}.`);
  };
}

function isSelfContained(context: Context, type: SqlType): boolean {
  const stored = representation(type);
  if (stored.kind !== 'opaque') return stored.kind === 'bson';
  return !KEEPERS.some((name) => supportRoutine(context, name, [stored]));
}

function fits(bytes: Uint8Array, type: SqlType): boolean {
  if (type.kind === 'opaque') {
    return type.varying
      ? type.unlimited === true || bytes.length <= type.length
      : bytes.length === type.length;
  }
  try {
    BSON_DEFINITION.print(bytes);
    return true;
  } catch {
    return false;
  }
}
