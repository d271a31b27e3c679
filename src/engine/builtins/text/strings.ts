/** Functions of strings. Positions count characters, from 1. */
import { clobDefinition } from '../../../types/families/large-objects.ts';
import {
  isPadded,
  MAX_LVARCHAR_LENGTH,
  withoutTrailingBlanks,
} from '../../../types/families/strings.ts';
import { isSmartLargeObject } from '../../../types/large-objects.ts';
import {
  BIGINT,
  INTEGER,
  isString,
  STRING,
  type SqlType,
  type StringType,
} from '../../../types/sql-type.ts';
import type { Builtin } from '../builtin.ts';
import {
  badArgument,
  byFirstType,
  fixed,
  leading,
  signature,
  type Apply,
  type BuiltinTable,
} from '../signatures.ts';
import { requireBuildable } from './bounds.ts';
import { characterCount, charactersOf, sliceCharacters } from './characters.ts';

const LAST_CODE_POINT = 0x10ffff;

/** What ends in the padding of a CHAR stays a CHAR, so that LIKE goes on ignoring the padding. */
function endingLike(type: SqlType | undefined): StringType {
  return type && isString(type) && isPadded(type) ? { kind: 'char', length: null } : STRING;
}

/** A function that takes a part of its first argument, as some whole numbers say. */
function part(counts: number, apply: Apply, optional = 0): Builtin {
  const parameters = [STRING, ...Array<SqlType>(counts).fill(INTEGER)];
  return byFirstType((type, args) =>
    signature(leading(parameters, args, optional), endingLike(type), apply),
  );
}

/** A length, which for TEXT and BYTE takes in trailing blanks whatever the function. */
function measure(ofString: (text: string) => number, ofText = ofString): Builtin {
  return byFirstType((type, _args, env) => {
    if (type.kind === 'clob' && ofText !== byteCount) {
      const { print } = clobDefinition(env);
      return {
        ...signature([type], INTEGER, (clob: Uint8Array) => ofText(print(clob))),
        variant: true,
      };
    }
    if (isSmartLargeObject(type)) {
      const size = (handle: Uint8Array): bigint => BigInt(env.largeObjects.describe(handle).size);
      return { ...signature([type], BIGINT, size), variant: true };
    }
    if (type.kind === 'byte') {
      return { parameters: [type], result: INTEGER, apply: (bytes: Uint8Array) => bytes.length };
    }
    return type.kind === 'text'
      ? { parameters: [type], result: INTEGER, apply: ofText }
      : { parameters: [STRING], result: INTEGER, apply: ofString };
  });
}

function byteCount(text: string): number {
  return Buffer.byteLength(text);
}

/** A function whose result has as many bytes as its argument, and so can keep its type. */
function rewriting(apply: (text: string) => string): Builtin {
  return byFirstType((type) => {
    const result = isString(type) ? type : STRING;
    return { parameters: [result], result, apply };
  });
}

/** Leaves a letter as it is if its other case is of another length, as ß is. */
function changeCase(text: string, change: (text: string) => string): string {
  if (byteCount(text) === text.length) return change(text);
  const letters = charactersOf(text).map((letter) => {
    const changed = change(letter);
    const fits = changed.length === letter.length && byteCount(changed) === byteCount(letter);
    return fits ? changed : letter;
  });
  return letters.join('');
}

function upper(text: string): string {
  return changeCase(text, (letters) => letters.toUpperCase());
}

function lower(text: string): string {
  return changeCase(text, (letters) => letters.toLowerCase());
}

function initcap(text: string): string {
  requireBuildable(text.length);
  return lower(text).replace(/(?<![\p{L}\p{M}])\p{L}/gu, upper);
}

function substr(text: string, start: number, count = Infinity): string {
  const from = start < 0 ? characterCount(text) + start : Math.max(start - 1, 0);
  return sliceCharacters(text, from, from + count);
}

/** Unlike SUBSTR, takes positions below 1 to lie before the text. */
function substring(text: string, start: number, count = Infinity): string {
  return sliceCharacters(text, start - 1, start - 1 + count);
}

function trimStart(text: string, unwanted = ' '): string {
  let start = 0;
  for (const character of text) {
    if (!unwanted.includes(character)) break;
    start += character.length;
  }
  return text.slice(start);
}

function trimEnd(text: string, unwanted = ' '): string {
  if (unwanted === ' ') return withoutTrailingBlanks(text);
  const characters = charactersOf(text);
  const lastKept = characters.findLastIndex((character) => !unwanted.includes(character));
  return characters.slice(0, lastKept + 1).join('');
}

function trim(text: string, unwanted = ' '): string {
  return trimStart(trimEnd(text, unwanted), unwanted);
}

function replace(text: string, old: string, replacement = ''): string {
  if (old === '') return text;
  requireBuildable(text.length);
  const pieces = text.split(old);
  requireBuildable(text.length + (pieces.length - 1) * (replacement.length - old.length));
  return pieces.join(replacement);
}

function concat(left: string, right: string): string {
  requireBuildable(left.length + right.length);
  return left + right;
}

/** `count` characters of a repeated filler. */
function filling(filler: string, count: number): string {
  if (count > MAX_LVARCHAR_LENGTH) {
    throw badArgument(
      `${count} characters are too many to add. Use ${MAX_LVARCHAR_LENGTH} at most.`,
    );
  }
  if (count <= 0 || filler === '') return '';
  return sliceCharacters(filler.repeat(Math.ceil(count / characterCount(filler))), 0, count);
}

function padStart(text: string, width: number, filler = ' '): string {
  return filling(filler, width - characterCount(text)) + sliceCharacters(text, 0, width);
}

function padEnd(text: string, width: number, filler = ' '): string {
  return sliceCharacters(text, 0, width) + filling(filler, width - characterCount(text));
}

/** Where the nth match starts, or 0. A negative `start` counts and searches from the end. */
function instr(text: string, sought: string, start = 1, occurrence = 1): number {
  if (occurrence < 1) throw badArgument(`There is no occurrence ${occurrence}. Count from 1.`);
  const isBackwards = start < 0;
  const skipped = isBackwards ? characterCount(text) + start : Math.max(start - 1, 0);
  if (sought === '' || skipped < 0) return 0;

  const step = isBackwards ? -1 : 1;
  let found = sliceCharacters(text, 0, skipped).length - step;
  for (let count = 0; count < occurrence; count++) {
    const from = found + step;
    found = isBackwards ? text.lastIndexOf(sought, from) : text.indexOf(sought, from);
    if (from < 0 || found < 0) return 0;
  }
  return characterCount(text.slice(0, found)) + 1;
}

function charindex(sought: string, text: string, start = 1): number {
  return instr(text, sought, Math.max(start, 1));
}

/** What precedes the nth delimiter, or with a negative count what follows the nth from the end. */
function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === '') return '';
  requireBuildable(text.length);
  const pieces = text.split(delimiter);
  return (count < 0 ? pieces.slice(count) : pieces.slice(0, count)).join(delimiter);
}

function chr(code: number): string {
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  if (code >= 0 && code <= LAST_CODE_POINT && !isSurrogate) return String.fromCodePoint(code);
  throw badArgument(`No character has the code ${code}. Give CHR a Unicode code point.`);
}

const length = measure((text) => byteCount(withoutTrailingBlanks(text)), byteCount);

export const STRING_FUNCTIONS: BuiltinTable = {
  concat: (args) => ({
    parameters: [STRING, STRING],
    result: endingLike(args[1]?.type),
    apply: concat,
  }),

  length,
  len: length,
  octet_length: measure(byteCount),
  char_length: measure(characterCount),
  character_length: measure(characterCount),

  upper: rewriting(upper),
  lower: rewriting(lower),
  initcap: rewriting(initcap),

  substr: part(2, substr, 1),
  substring: part(2, substring, 1),
  substring_index: fixed([STRING, STRING, INTEGER], STRING, substringIndex),
  left: part(1, (text: string, count: number) => sliceCharacters(text, 0, count)),
  right: part(1, (text: string, count: number) =>
    sliceCharacters(text, characterCount(text) - count),
  ),

  trim: fixed([STRING, STRING], STRING, trim, 1),
  ltrim: fixed([STRING, STRING], STRING, trimStart, 1),
  rtrim: fixed([STRING, STRING], STRING, trimEnd, 1),
  lpad: fixed([STRING, INTEGER, STRING], STRING, padStart, 1),
  rpad: fixed([STRING, INTEGER, STRING], STRING, padEnd, 1),
  space: fixed([INTEGER], STRING, (count: number) => filling(' ', count)),
  replace: fixed([STRING, STRING, STRING], STRING, replace, 1),
  reverse: fixed([STRING], STRING, (text: string) => charactersOf(text).reverse().join('')),

  instr: fixed([STRING, STRING, INTEGER, INTEGER], INTEGER, instr, 2),
  charindex: fixed([STRING, STRING, INTEGER], INTEGER, charindex, 1),
  ascii: fixed([STRING], INTEGER, (text: string) => text.codePointAt(0) ?? null),
  chr: fixed([INTEGER], STRING, chr),
};
