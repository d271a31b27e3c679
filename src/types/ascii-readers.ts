/** Reads the values that bulk data mostly has where they lie, without cutting them out of it. */
import { fitFloat } from './families/numbers/floats.ts';
import { fitInteger, fitSmallint } from './families/numbers/integers.ts';
import { shortNumber } from './families/numbers/number-text.ts';
import { isPadded } from './families/strings.ts';
import { fullDatetime } from './families/time/datetimes.ts';
import { isString, type SqlType } from './sql-type.ts';
import type { Value } from './value.ts';

/** Does with a span of ASCII text what the type's `parse` would, or leaves it by giving `undefined`. */
export type AsciiReader = (text: string, start: number, end: number) => Value | undefined;

export function asciiReader(type: SqlType): AsciiReader | undefined {
  if (isString(type) && !isPadded(type)) {
    const room = type.length ?? Infinity;
    return (text, start, end) => (end - start <= room ? text.slice(start, end) : undefined);
  }
  switch (type.kind) {
    case 'smallint':
      return readSmallint;
    case 'integer':
      return readInteger;
    case 'float':
      return readFloat;
    case 'datetime':
      return (text, start, end) => fullDatetime(text, start, end, type);
    default:
      return undefined;
  }
}

function readSmallint(text: string, start: number, end: number): number | undefined {
  const value = shortNumber(text, start, end);
  return value === undefined ? undefined : fitSmallint(Math.trunc(value));
}

function readInteger(text: string, start: number, end: number): number | undefined {
  const value = shortNumber(text, start, end);
  return value === undefined ? undefined : fitInteger(Math.trunc(value));
}

function readFloat(text: string, start: number, end: number): number | undefined {
  const value = shortNumber(text, start, end);
  return value === undefined ? undefined : fitFloat(value);
}
