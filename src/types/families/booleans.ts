import type { ByteWriter } from '../bytes.ts';
import { Errors } from '../conditions.ts';
import { SqlError } from '../sql-error.ts';
import type { TypeDefinition } from '../type-definition.ts';
import { compareScalars } from './ordering.ts';
import { excerpt } from './quoting.ts';

function parseBoolean(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (word === 't' || word === 'true') return true;
  if (word === 'f' || word === 'false') return false;
  throw new SqlError(Errors.badText, `${excerpt(text)} is not a BOOLEAN. Write 't' or 'f'.`);
}

/** One byte, 0 or 1, both when stored and as a key. */
function writeBoolean(value: boolean, out: ByteWriter): void {
  out.uint8(value ? 1 : 0);
}

export const BOOLEAN_DEFINITION: TypeDefinition<boolean> = {
  parse: parseBoolean,
  print: (value) => (value ? 't' : 'f'),
  compare: compareScalars,
  hashKey: (value) => value,
  sortKey: writeBoolean,
  encode: writeBoolean,
  decode: (input) => input.uint8() !== 0,
  skip: (input) => input.skip(1),
};
