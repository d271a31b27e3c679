import stringWidth from 'string-width';
import { isNumber, type Column, type TextRow } from '../client/result.ts';
import { countRows } from './messages.ts';

/** The lines of one value. */
type Cell = readonly string[];

/** Aligned columns under a heading, and the count of rows. No line ends in a blank. */
export function formatTable(columns: readonly Column[], rows: readonly TextRow[]): string {
  const heading = columns.map((column) => toCell(column.name));
  const body = rows.map((row) => row.map((value) => toCell(value ?? 'NULL')));
  const widths = columns.map(() => 0);
  for (const cells of [heading, ...body]) {
    cells.forEach((cell, at) => {
      for (const line of cell) widths[at] = Math.max(widths[at]!, widthOf(line));
    });
  }

  const pad = (text: string, at: number): string => {
    const padding = ' '.repeat(widths[at]! - widthOf(text));
    return isNumber(columns[at]!) ? padding + text : text + padding;
  };
  const linesOf = (cells: readonly Cell[]): string[] =>
    Array.from({ length: Math.max(...cells.map((cell) => cell.length)) }, (_, line) =>
      ` ${cells.map((cell, at) => pad(cell[line] ?? '', at)).join(' | ')}`.trimEnd(),
    );
  const rule = widths.map((width) => '-'.repeat(width + 2)).join('+');
  const lines = [...linesOf(heading), rule, ...body.flatMap(linesOf)];
  return `${lines.join('\n')}\n(${countRows(rows.length)})\n`;
}

/** Control characters are spelt out: they could skew the table or steer the terminal. */
function toCell(text: string): Cell {
  const spell = (control: string): string =>
    `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return text.split('\n').map((line) => line.replace(/\p{Cc}/gu, spell));
}

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}
