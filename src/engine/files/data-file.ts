/** Opens a data file, and works out its format and which of its fields goes to which column. */
import { findHeader, guessDelimiter, HEADER_SEARCH_LINES } from '../../files/csv-header.ts';
import { headerKey, type Header } from '../../files/csv-header.ts';
import { readCsv } from '../../files/csv.ts';
import { chunksOf, type FileSide } from '../../files/file.ts';
import type { FileRecord } from '../../files/record.ts';
import { TextLines } from '../../files/text-lines.ts';
import { readUnl } from '../../files/unl.ts';
import type { FileOptions } from '../../parser/ast/files.ts';
import { Errors } from '../../types/conditions.ts';
import { excerpt } from '../../types/families/quoting.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Context } from '../session/context.ts';
import { saysCsv, unlDialect } from './file-format.ts';

export interface FileColumn {
  readonly name: string;
  readonly type: SqlType;
  /** What a header calls it, if not its name. */
  readonly heading?: string | undefined;
}

/** A file, and the columns that are wanted from it. */
export interface FileSource {
  readonly path: string;
  readonly side: FileSide;
  readonly options: FileOptions;
  readonly columns: readonly FileColumn[];
  /** Set if the user has listed the columns, so that each must be there and no other matters. */
  readonly isListed: boolean;
}

interface Layout {
  readonly format: 'unl' | 'csv';
  readonly header: Header | undefined;
  /** For each wanted column, the position of its field. -1 if the header lacks it. */
  readonly positions: readonly number[];
  readonly fieldCount: number;
  readonly records: Iterable<FileRecord>;
}

export interface DataFile extends Layout {
  readonly source: FileSource;
  /** False for a pipe. */
  readonly canBeReadAgain: boolean;
  close(): void;
}

const CSV_NAME = /\.[ct]sv$/i;

export function openDataFile(
  context: Context,
  source: FileSource,
  warn = (message: string): void => context.warn('01000', message),
): DataFile {
  const { path, side, options } = source;
  const file = context.files.openInput(path, side);
  try {
    const decoding = { name: path, encoding: options.encoding, option: "ENCODING 'name'", warn };
    const lines = new TextLines(chunksOf(file), decoding, options.maxRecord);
    skipLines(lines, options.skip ?? 0);
    const layout = csvLayout(context, source, lines, warn) ?? unlLayout(context, source, lines);
    return { ...layout, source, canBeReadAgain: file.size !== undefined, close: file.close };
  } catch (error) {
    file.close();
    throw error;
  }
}

function skipLines(lines: TextLines, count: number): void {
  for (let left = count; left > 0 && lines.next() !== undefined; left--);
}

function unlLayout(context: Context, { options, columns }: FileSource, lines: TextLines): Layout {
  const records = readUnl(lines, unlDialect(context, options), columns.length);
  return { format: 'unl', ...inOrder(columns), records };
}

function inOrder(columns: readonly FileColumn[]): Omit<Layout, 'format' | 'records'> {
  return { header: undefined, positions: [...columns.keys()], fieldCount: columns.length };
}

/**
 * Informix reads every file as an unload file, whatever its name. So one that is called `.csv` is
 * taken for CSV only if the statement could not have worked there.
 */
function csvLayout(
  context: Context,
  source: FileSource,
  lines: TextLines,
  warn: (message: string) => void,
): Layout | undefined {
  const { path, options, columns } = source;
  if (options.format === 'unl') return undefined;
  const first = lines.peek(HEADER_SEARCH_LINES).find((line) => line.trim() !== '');
  const isSaid = saysCsv(options) || columns.some(({ heading }) => heading !== undefined);
  if (first === undefined || !(isSaid || CSV_NAME.test(path))) return undefined;

  if (options.header === false) {
    const delimiter = options.delimiter ?? guessDelimiter(lines, columns.length);
    return { format: 'csv', ...inOrder(columns), records: readCsv(lines, delimiter) };
  }
  const header = findHeader(lines, columns.map(headingOf), options.delimiter);
  if (!isSaid) {
    const { delimiter } = unlDialect(context, options);
    const couldBeUnl = first.includes(delimiter) || (columns.length === 1 && !header);
    const wouldLoadHeader = columns.every(({ type }) => type.kind.endsWith('char'));
    if (couldBeUnl && (!header || wouldLoadHeader)) return undefined;
  }
  if (!header) throw noHeader(source, first);

  const above = lines.peek(header.linesAbove).filter((line) => !/^(sep=.|[\s,;"]*)\r?$/.test(line));
  if (above.length > 0) {
    warn(
      `The lines above the header, which is line ${lines.number + header.linesAbove + 1} of ${path}, were passed over.`,
    );
  }
  skipLines(lines, header.linesAbove + 1);
  const positions = columns.map((column) => positionIn(header, column, source));
  if (!source.isListed) warnOfLeftovers(header, positions, source, warn);
  const records = readCsv(lines, header.delimiter);
  return { format: 'csv', header, positions, fieldCount: header.names.length, records };
}

function headingOf({ heading, name }: FileColumn): string {
  return heading ?? name;
}

function positionIn({ names }: Header, column: FileColumn, source: FileSource): number {
  const wanted = headingOf(column);
  const matching = (key: (name: string) => string): number[] =>
    [...names.keys()].filter((at) => key(names[at]!) === key(wanted));
  const exact = matching((name) => name.toLowerCase());
  const found = exact.length > 0 ? exact : matching(headerKey);
  if (found.length === 1 || (found.length === 0 && !source.isListed)) return found[0] ?? -1;
  const problem =
    found.length === 0
      ? `has no column ${wanted}. It has ${names.join(', ')}. Pair one with the table's as (${column.name} FROM 'heading')`
      : `has the column ${wanted} more than once. Rename all but one`;
  throw new SqlError(Errors.columnNotFound, `The header of ${source.path} ${problem}.`);
}

function warnOfLeftovers(
  { names }: Header,
  positions: readonly number[],
  { path, columns }: FileSource,
  warn: (message: string) => void,
): void {
  const unused = names.filter((name, at) => name !== '' && !positions.includes(at));
  const unfilled = columns.filter((_, at) => positions[at]! < 0).map(({ name }) => name);
  if (unused.length > 0)
    warn(`The table has no column for these of ${path}: ${unused.join(', ')}.`);
  if (unfilled.length > 0)
    warn(`The header of ${path} lacks these columns: ${unfilled.join(', ')}.`);
}

function noHeader({ path, columns }: FileSource, first: string): SqlError {
  return new SqlError(
    Errors.badLoadData,
    `No line at the top of ${path} names the columns ${columns.map(headingOf).join(', ')}; it starts with ` +
      `${excerpt(first.trim())}. Say NO HEADER if that is data, or list the columns as (name FROM 'heading', ...).`,
  );
}
