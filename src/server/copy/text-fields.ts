import { isUtf8 } from 'node:buffer';
import type { CopyOptions } from '../../parser/ast/statements.ts';
import { badData, MAX_RECORD_BYTES, withoutReturn, type LineReader } from './lines.ts';

/** The letters that stand for control characters after a backslash. */
export const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** A run of bytes in octal or hexadecimal, which together may spell a character; or one letter. */
const ESCAPE = /((?:\\[0-7]{1,3}|\\x[0-9a-fA-F]{1,2})+)|\\(.)/gs;

/** Splits the record of COPY's text format that starts with `firstLine`. */
export function readTextFields(
  firstLine: string,
  lines: LineReader,
  options: CopyOptions,
): (string | null)[] {
  const line = lines.lineNumber;
  const text = withoutReturn(firstLine, line);
  return splitOutsideEscapes(withContinuations(text, lines), options.delimiter).map((field) =>
    field === options.null ? null : unescapeField(field, line),
  );
}

/** A backslash before a line end makes the line end part of the value. */
function withContinuations(firstLine: string, lines: LineReader): string {
  let record = firstLine;
  for (let last = firstLine; endsInEscape(last); record += `\n${last}`) {
    const next = record.length > MAX_RECORD_BYTES ? undefined : lines.next();
    if (next === undefined) {
      throw badData(lines.lineNumber, 'ends in a backslash. Write a backslash in a value twice.');
    }
    last = withoutReturn(next, lines.lineNumber);
  }
  return record;
}

function endsInEscape(text: string): boolean {
  let backslashes = 0;
  while (text[text.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function splitOutsideEscapes(record: string, delimiter: string): string[] {
  const fields: string[] = [];
  let start = 0;
  for (let at = 0; at < record.length; at++) {
    if (record[at] === '\\') {
      at++;
    } else if (record[at] === delimiter) {
      fields.push(record.slice(start, at));
      start = at + 1;
    }
  }
  fields.push(record.slice(start));
  return fields;
}

function unescapeField(field: string, line: number): string {
  return field.replace(ESCAPE, (_, run: string | undefined, letter: string) => {
    if (run === undefined) return CONTROL_ESCAPES[letter] ?? letter;
    const bytes = Buffer.from(run.split('\\').slice(1).map(byteOf));
    if (!isUtf8(bytes)) throw badData(line, `has the escape ${run}, which is not valid UTF-8.`);
    return bytes.toString();
  });
}

function byteOf(digits: string): number {
  return digits.startsWith('x') ? parseInt(digits.slice(1), 16) : parseInt(digits, 8);
}
