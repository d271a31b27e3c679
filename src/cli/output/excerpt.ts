import { visible, widthOf } from './visible.ts';

/** How many characters of a long line are shown on either side of the place. */
const BEFORE = 48;
const AFTER = 18;
const WHOLE_LINE = 100;

/** The line of `text` that holds `offset`, with its number, and a caret under that place. */
export function excerpt(text: string, offset: number, lineNumber: number): string {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const lineEnd = text.indexOf('\n', offset);
  const end = lineEnd < 0 ? text.length : lineEnd;
  const isLong = end - start > WHOLE_LINE;
  const from = isLong ? Math.max(start, offset - BEFORE) : start;
  const to = isLong ? Math.min(end, offset + AFTER) : end;

  const before = (from > start ? '...' : '') + shown(text.slice(from, offset));
  const after = shown(text.slice(offset, to)) + (to < end ? '...' : '');
  const margin = ' '.repeat(String(lineNumber).length);
  return `  ${lineNumber} | ${before}${after}\n  ${margin} | ${' '.repeat(widthOf(before))}^`;
}

function shown(text: string): string {
  return visible(text.replaceAll('\t', '  '));
}
