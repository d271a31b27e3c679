import { visible, widthOf } from '../output/visible.ts';
import { graphemesOf } from './input-text.ts';

/** The part of a terminal's output stream that is used here. */
export interface TerminalOutput {
  readonly columns?: number;
  readonly rows?: number;
  write(text: string): unknown;
}

interface Layout {
  readonly rows: string[];
  cursor: { row: number; column: number };
}

const TAB = '    ';

/** Draws the input in place, over what it drew before. */
export class Screen {
  /** How far the cursor is below the first row drawn. */
  private cursorRow = 0;

  constructor(readonly output: TerminalOutput) {}

  get width(): number {
    return this.output.columns || 80;
  }

  /** Rows that have scrolled away cannot be drawn over, so a tall input shows only in part. */
  draw(prompt: string, text: string, cursorOffset: number): void {
    const { rows, cursor } = layOut(prompt, text, cursorOffset, this.width);
    const height = this.output.rows || 24;
    const top = Math.max(0, Math.min(rows.length - height, cursor.row - Math.floor(height / 2)));
    const shown = rows.slice(top, top + height);
    const back = move(top + shown.length - 1 - cursor.row, 'A');
    this.replace(`${shown.join('\r\n')}${back}\r${move(cursor.column, 'C')}`);
    this.cursorRow = cursor.row - top;
  }

  /** Draws the whole input a last time, and goes on below it. */
  leave(prompt: string, text: string): void {
    this.replace(`${layOut(prompt, text, 0, this.width).rows.join('\r\n')}\r\n`);
  }

  clear(): void {
    this.output.write('\x1b[H\x1b[2J');
    this.cursorRow = 0;
  }

  private replace(drawing: string): void {
    this.output.write(`${move(this.cursorRow, 'A')}\r\x1b[J${drawing}`);
    this.cursorRow = 0;
  }
}

function move(cells: number, direction: 'A' | 'C'): string {
  return cells > 0 ? `\x1b[${cells}${direction}` : '';
}

/** Breaks lines itself, short of the last column, where terminals differ in what they do. */
function layOut(prompt: string, text: string, cursorOffset: number, width: number): Layout {
  const continuation = '...> '.padStart(widthOf(prompt));
  const layout: Layout = { rows: [], cursor: { row: 0, column: 0 } };
  const { rows } = layout;
  let column = 0;
  let offset = 0;
  const put = (glyph: string): void => {
    const cells = widthOf(glyph);
    if (column + cells >= width) {
      rows.push('');
      column = 0;
    }
    rows[rows.length - 1] += glyph;
    column += cells;
  };
  const advance = (length: number): void => {
    if (offset <= cursorOffset) layout.cursor = { row: rows.length - 1, column };
    offset += length;
  };

  for (const line of text.split('\n')) {
    const opening = rows.length === 0 ? prompt : continuation;
    rows.push('');
    column = 0;
    graphemesOf(visible(opening)).forEach(put);
    for (const grapheme of graphemesOf(line)) {
      advance(grapheme.length);
      put(grapheme === '\t' ? TAB : visible(grapheme));
    }
    advance(1);
  }
  return layout;
}
