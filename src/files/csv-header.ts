/** Finds the line of a CSV file that names the columns, and the delimiter with it. */
import { splitCsv } from './csv.ts';
import type { TextLines } from './text-lines.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may be, below a title and notes. */
export const HEADER_SEARCH_LINES = 30;

export interface Header {
  readonly delimiter: string;
  readonly text: string;
  readonly names: readonly string[];
  /** How many lines stand above it. */
  readonly linesAbove: number;
}

/** The first line that has most of the wanted names, if any line has enough of them. */
export function findHeader(
  lines: TextLines,
  wanted: readonly string[],
  delimiter: string | undefined,
): Header | undefined {
  const keys = new Set(wanted.map(headerKey));
  let best: Header | undefined;
  let mostMatches = 0;
  lines.peek(HEADER_SEARCH_LINES).forEach((text, linesAbove) => {
    for (const each of delimiter === undefined ? DELIMITERS : [delimiter]) {
      const names = namesIn(text, each);
      const matches = new Set(names.map(headerKey).filter((key) => keys.has(key))).size;
      // One match could be a row of data that happens to hold the name of a column.
      const possible = Math.min(keys.size, names.filter(Boolean).length);
      const isEnough = matches === possible || matches >= Math.max(2, possible / 2);
      if (matches <= mostMatches || !isEnough) continue;
      best = { delimiter: each, text, names, linesAbove };
      mostMatches = matches;
    }
  });
  return best;
}

/** For a file without a header: the delimiter that gives its first row the right number of fields. */
export function guessDelimiter(lines: TextLines, fieldCount: number): string {
  const first = lines.peek(HEADER_SEARCH_LINES).find((line) => line.trim() !== '') ?? '';
  return DELIMITERS.find((each) => namesIn(first, each).length === fieldCount) ?? ',';
}

/** `Vessel Name`, `VesselName` and `vessel_name` are one name. */
export function headerKey(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function namesIn(line: string, delimiter: string): string[] {
  // A quote that is left open ends with the line.
  return splitCsv(line, delimiter, () => '"').fields.map((field) => field?.trim() ?? '');
}
