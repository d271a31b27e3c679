/**
 * Informix's unload format. A record is a line, in which a delimiter ends every field.
 *
 *     7|Ann||\ |a\|b|      7, Ann, NULL, the empty string, a|b
 *
 * A backslash protects the delimiter, itself and a line feed, so a record can span lines.
 */
import { MAX_FIELDS, type FileRecord } from './record.ts';
import { withoutReturn, type TextLines } from './text-lines.ts';

export const DEFAULT_DELIMITER = '|';
const EMPTY_STRING = '\\ ';

export interface UnlDialect {
  readonly delimiter: string;
  /** False if a backslash is an ordinary character. */
  readonly escapes: boolean;
}

export function isUnlDelimiter(text: string): boolean {
  return /^[^\\\r\n\da-f]$/i.test(text);
}

/** Blank lines are passed over, and the last delimiter of a line may be missing. */
export function* readUnl(
  lines: TextLines,
  { delimiter, escapes }: UnlDialect,
  fieldCount: number,
): Generator<FileRecord> {
  /** Whether the file puts delimiters only between fields, so that one at the end means NULL. */
  let onlySeparates: boolean | undefined;
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    const line = lines.number;
    if (!text.includes(delimiter) && text.trim() === '') continue;
    let fields: (string | null)[];
    if (escapes && text.includes('\\')) {
      text = withContinuations(text, lines);
      fields = splitEscaped(withoutReturn(text), delimiter);
    } else {
      fields = withoutReturn(text).split(delimiter, MAX_FIELDS);
      for (let at = 0; at < fields.length; at++) if (fields[at] === '') fields[at] = null;
    }
    const last = fields.at(-1)!;
    const isTerminated = last === null || (fields.length > fieldCount && last.trim() === '');
    onlySeparates ??= !isTerminated;
    if (isTerminated && !(onlySeparates && fields.length === fieldCount)) fields.pop();
    yield { line, fields, text };
  }
}

function withContinuations(first: string, lines: TextLines): string {
  let record = '';
  let line = first;
  while (endsInEscape(withoutReturn(line))) {
    record += `${withoutReturn(line)}\n`;
    line = lines.continuation(
      'starts a row that never ends. Write a backslash at the end of a value twice.',
    );
  }
  return record + line;
}

function endsInEscape(line: string): boolean {
  let start = line.length;
  while (line[start - 1] === '\\') start--;
  return (line.length - start) % 2 === 1;
}

function splitEscaped(record: string, delimiter: string): (string | null)[] {
  const fields: (string | null)[] = [];
  let start = 0;
  for (let at = 0; at < record.length && fields.length < MAX_FIELDS; at++) {
    if (record[at] === '\\') {
      at++;
    } else if (record[at] === delimiter) {
      fields.push(unescaped(record.slice(start, at), delimiter));
      start = at + 1;
    }
  }
  fields.push(unescaped(record.slice(start), delimiter));
  return fields;
}

function unescaped(field: string, delimiter: string): string | null {
  if (field === '') return null;
  return field === EMPTY_STRING && delimiter !== ' ' ? '' : field.replace(/\\([^])/g, '$1');
}

/** Makes the function that writes a record, without its line feed. */
export function unlWriter({
  delimiter,
  escapes,
}: UnlDialect): (fields: readonly (string | null)[]) => string {
  const code = delimiter.charCodeAt(0).toString(16).padStart(4, '0');
  // A byte-order mark at the start of the first value would be taken for the file's own.
  const special = new RegExp(`[\\\\\\n\\u${code}]|^\\ufeff`, 'g');
  const write = (field: string): string =>
    field === '' ? EMPTY_STRING : field.replace(special, '\\$&');
  return (fields) => {
    let record = '';
    for (const field of fields) {
      record += (field !== null && escapes ? write(field) : (field ?? '')) + delimiter;
    }
    return record;
  };
}
