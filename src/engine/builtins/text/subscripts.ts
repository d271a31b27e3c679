import { Errors } from '../../../types/conditions.ts';
import { isContinuationByte, isPadded } from '../../../types/families/strings.ts';
import { SqlError } from '../../../types/sql-error.ts';
import { isString, STRING } from '../../../types/sql-type.ts';
import { typeName } from '../../../types/type-names.ts';
import type { Builtin } from '../builtin.ts';
import { byFirstType, checked } from '../signatures.ts';

/** `column[first, last]`, which counts bytes from 1. */
export function substringFunction(first: number, last: number): Builtin {
  return checked(
    byFirstType((type) => {
      const declared = isString(type) ? type : STRING;
      if (first < 1 || last < first || last > (declared.length ?? Infinity)) {
        throw new SqlError(
          Errors.badSubscript,
          `[${first},${last}] is not a part of ${typeName(type)}. ` +
            'Count from 1, put the lower position first, and stay within the declared length.',
        );
      }
      const length = last - first + 1;
      if (type.kind === 'byte') {
        const apply = (bytes: Uint8Array): Uint8Array => bytes.slice(first - 1, last);
        return { parameters: [type], result: type, apply };
      }
      const isFixed = isPadded(declared) && declared.length !== null;
      return {
        parameters: [type.kind === 'text' ? type : declared],
        result: { kind: isFixed ? 'char' : 'lvarchar', length },
        apply: (text: string) => sliceBytes(text, first - 1, last),
      };
    }),
  );
}

/** What `text[first, last] = part` leaves. NULL counts as blanks. */
export function withSubstring(
  text: string | null,
  first: number,
  last: number,
  part: string | null,
): string {
  const whole = text ?? '';
  const rest = sliceBytes(whole, last, Infinity);
  return leadingBytes(whole, first - 1) + leadingBytes(part ?? '', last - first + 1) + rest;
}

/** With blanks where the text is too short. */
function leadingBytes(text: string, count: number): string {
  const piece = sliceBytes(text, 0, count);
  return piece + ' '.repeat(count - Buffer.byteLength(piece));
}

/** The bytes of a character that is cut in two become blanks. */
function sliceBytes(text: string, start: number, limit: number): string {
  if (Buffer.byteLength(text) === text.length) return text.slice(start, limit);

  const bytes = Buffer.from(text);
  const end = Math.min(limit, bytes.length);
  if (start >= end) return '';
  let [from, to] = [start, end];
  while (from < end && isContinuationByte(bytes[from]!)) from++;
  while (to > from && isContinuationByte(bytes[to] ?? 0)) to--;
  return ' '.repeat(from - start) + bytes.toString('utf8', from, to) + ' '.repeat(end - to);
}
