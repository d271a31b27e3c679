import { isNumber, type Column, type TextRow } from '../client/result.ts';
import { countRows } from './messages.ts';
import { visible, widthOf } from './visible.ts';

/** The lines of one value. */
type Cell = readonly string[];

/** Aligned columns under a heading, and the count of rows. */
export function formatTable(columns: readonly Column[], rows: readonly TextRow[]): string {
  return `${formatRows(columns, rows)}(${countRows(rows.length)})\n`;
}

/**
 * Aligned columns under a heading or, if they would be wider than `room`, a line for each value.
 * No line ends in a blank.
 */
export function formatRows(
  columns: readonly Column[],
  rows: readonly TextRow[],
  room = Infinity,
): string {
  const heading = columns.map((column) => toCell(column.name));
  const body = rows.map((row) => row.map((value) => toCell(value ?? 'NULL')));
  const widths = columns.map(() => 0);
  for (const cells of [heading, ...body]) {
    cells.forEach((cell, at) => {
      for (const line of cell) widths[at] = Math.max(widths[at]!, widthOf(line));
    });
  }
  const tableWidth = widths.reduce((sum, width) => sum + width + 3, -1);
  if (tableWidth > room && (columns.length > 1 || room === 0)) return vertically(columns, body);

  const pad = (text: string, at: number): string => {
    const padding = ' '.repeat(widths[at]! - widthOf(text));
    return isNumber(columns[at]!) ? padding + text : text + padding;
  };
  const linesOf = (cells: readonly Cell[]): string[] =>
    Array.from({ length: Math.max(...cells.map((cell) => cell.length)) }, (_, line) =>
      ` ${cells.map((cell, at) => pad(cell[line] ?? '', at)).join(' | ')}`.trimEnd(),
    );
  const rule = widths.map((width) => '-'.repeat(Math.min(width + 2, room))).join('+');
  return `${[...linesOf(heading), rule, ...body.flatMap(linesOf)].join('\n')}\n`;
}

/** A blank line follows each row. */
function vertically(columns: readonly Column[], body: readonly (readonly Cell[])[]): string {
  const names = columns.map(({ name }) => visible(name));
  const indent = Math.max(...names.map(widthOf)) + 2;
  const field = (cell: Cell, at: number): string[] =>
    cell.map((line, number) => {
      const name = number === 0 ? names[at]! : '';
      return `${name}${' '.repeat(indent - widthOf(name))}${line}`.trimEnd();
    });
  return body.map((cells) => `${cells.flatMap(field).join('\n')}\n\n`).join('');
}

function toCell(text: string): Cell {
  return text.split('\n').map(visible);
}
