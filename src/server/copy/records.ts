/** The two forms in which the engine is given a record of COPY FROM. */
import type { CopyRecord, FieldReader } from '../../engine/api.ts';
import type { CopyOptions } from '../../parser/ast/statements.ts';
import type { Value } from '../../types/value.ts';
import type { LineReader } from './lines.ts';

const CARRIAGE_RETURN = 0x0d;
/** The text format's usual NULL, which looks like an escape but hides no delimiter. */
const ESCAPED_NULL = '\\N';
const NULL_FIELD = -1;

/** Any record, with its fields cut out and their quotes and escapes undone. */
export class ListedRecord implements CopyRecord {
  constructor(
    readonly line: number,
    private readonly fields: readonly (string | Uint8Array | null)[],
  ) {}

  get fieldCount(): number {
    return this.fields.length;
  }

  get size(): number {
    return this.fields.reduce((sum, field) => sum + (field?.length ?? 0), 0);
  }

  read(at: number, reader: FieldReader): Value {
    const field = this.fields[at]!;
    return typeof field === 'string' ? reader.text(field) : field && reader.binary(field);
  }
}

/** A line without quotes or escapes, as most are. Its fields stay in the text that they came in. */
export class PlainRecord implements CopyRecord {
  line = 0;
  fieldCount = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly delimiters: Seeker;
  private readonly returns: Seeker;
  /** Of quotes in CSV, and of backslashes in the text format. */
  private readonly specials: Seeker;
  private readonly nullText: string;
  private readonly isNullEscaped: boolean;

  constructor(
    private readonly lines: LineReader,
    options: CopyOptions,
  ) {
    const isCsv = options.format === 'csv';
    this.delimiters = new Seeker(lines, options.delimiter);
    this.returns = new Seeker(lines, '\r');
    this.specials = new Seeker(lines, isCsv ? options.quote : '\\');
    this.nullText = options.null;
    this.isNullEscaped = !isCsv && options.null === ESCAPED_NULL;
  }

  get size(): number {
    return this.lines.end - this.lines.start;
  }

  /** Becomes the line that the reader is at. Returns false if that is not a plain one. */
  split(): boolean {
    const { lines, starts, ends, nullText } = this;
    const { text, start: lineStart } = lines;
    let lineEnd = lines.end;
    if (lineEnd > lineStart && text.charCodeAt(lineEnd - 1) === CARRIAGE_RETURN) lineEnd--;
    if (this.returns.from(lineStart) < lineEnd) return false;

    let special = this.specials.from(lineStart);
    let count = 0;
    for (let start = lineStart; start <= lineEnd; count++) {
      const end = Math.min(this.delimiters.from(start), lineEnd);
      const isNull = end - start === nullText.length && text.startsWith(nullText, start);
      if (isNull && this.isNullEscaped) special = this.specials.from(end);
      if (special < end) return false;
      starts[count] = isNull ? NULL_FIELD : start;
      ends[count] = end;
      start = end + 1;
    }
    this.line = lines.lineNumber;
    this.fieldCount = count;
    return true;
  }

  read(at: number, reader: FieldReader): Value {
    const { text, isAscii } = this.lines;
    const start = this.starts[at]!;
    const end = this.ends[at]!;
    if (start === NULL_FIELD) return null;
    const value = isAscii ? reader.ascii?.(text, start, end) : undefined;
    return value !== undefined ? value : reader.text(text.slice(start, end));
  }
}

/** Finds a character at ever later places, and searches each stretch of text only once. */
class Seeker {
  private block = -1;
  private found = 0;

  constructor(
    private readonly lines: LineReader,
    private readonly character: string,
  ) {}

  /** Its next position in the reader's text, or the end of that. */
  from(start: number): number {
    const { text, block } = this.lines;
    if (this.found < start || this.block !== block) {
      const at = text.indexOf(this.character, start);
      this.found = at < 0 ? text.length : at;
      this.block = block;
    }
    return this.found;
  }
}
