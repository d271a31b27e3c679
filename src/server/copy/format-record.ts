import type { CopyOptions } from '../../parser/ast/statements.ts';
import { CONTROL_ESCAPES } from './text-fields.ts';

const TEXT_ESCAPES = new Map([
  ['\\', '\\\\'],
  ...Object.entries(CONTROL_ESCAPES).map(([letter, control]) => [control, `\\${letter}`] as const),
]);

/** One line of COPY TO, which COPY FROM with the same options reads back as the same fields. */
export function formatRecord(fields: readonly (string | null)[], options: CopyOptions): string {
  const format = options.format === 'csv' ? csvField : textField;
  const texts = fields.map((field) => (field === null ? options.null : format(field, options)));
  return `${texts.join(options.delimiter)}\n`;
}

function textField(value: string, { delimiter }: CopyOptions): string {
  const escaped = value.replace(/[\\\b\f\n\r\t\v]/g, (special) => TEXT_ESCAPES.get(special)!);
  return TEXT_ESCAPES.has(delimiter) ? escaped : escaped.replaceAll(delimiter, `\\${delimiter}`);
}

function csvField(value: string, options: CopyOptions): string {
  const { delimiter, quote, escape } = options;
  const needsQuotes =
    value === options.null ||
    value === '\\.' ||
    [delimiter, quote, '\n', '\r'].some((special) => value.includes(special));
  if (!needsQuotes) return value;
  const escaped = escape === quote ? value : value.split(escape).join(escape + escape);
  return quote + escaped.split(quote).join(escape + quote) + quote;
}
