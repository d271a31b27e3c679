// Reading and writing CSV files (RFC 4180, in UTF-8). This file knows nothing of SQL.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';

/** An empty field is `null`, unless it is quoted. */
export type Fields = (string | null)[];

export function parse(text: string): Fields[] {
  const field = /(?:"([^"]*(?:""[^"]*)*)"|([^",\r\n]*))(,|\r?\n|$)/y;
  const records: Fields[] = [];
  let fields: Fields = [];
  field.lastIndex = text.startsWith('\uFEFF') ? 1 : 0;
  while (field.lastIndex < text.length || fields.length > 0) {
    const match = field.exec(text);
    if (!match) throw new Error(`Record ${records.length + 1} has a misplaced quote or line end`);
    const [, quoted, plain, end] = match;
    fields.push(quoted?.replaceAll('""', '"') ?? (plain || null));
    if (end === ',') continue;
    records.push(fields);
    fields = [];
  }
  return records;
}

export function format(records: readonly Fields[]): string {
  return records.map((fields) => `${fields.map(formatField).join(',')}\n`).join('');
}

function formatField(field: string | null): string {
  if (field === null) return '';
  return /^$|[",\r\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
}

/** Refuses another encoding, whose text would be damaged by writing it back. */
export function read(file: string): string {
  return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(fs.readFileSync(file));
}

/** Writes a copy and renames it, so that after any failure or crash the file is old or new. */
export function replace(file: string, text: string): void {
  const target = fs.realpathSync(file);
  const copy = `${target}.${randomUUID()}.tmp`;
  fs.accessSync(target, fs.constants.W_OK);
  try {
    fs.writeFileSync(copy, text, { mode: fs.statSync(target).mode, flush: true });
    fs.renameSync(copy, target);
  } finally {
    fs.rmSync(copy, { force: true });
  }
}
