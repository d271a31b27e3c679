import { Errors } from '../../types/conditions.ts';
import type { TextEncoding } from '../../types/encodings.ts';
import { SqlError } from '../../types/sql-error.ts';
import { ServerErrors } from '../errors.ts';

/** A record may be this long, so that a missing quote or line end cannot fill the memory. */
export const MAX_RECORD_BYTES = 64 * 1024 * 1024;

const LINE_FEED = 0x0a;

export function badData(line: number, problem: string): SqlError {
  return new SqlError(Errors.badLoadData, `Line ${line} of the COPY data ${problem}`);
}

/** The lines of a stream of text, read only as far as they are asked for. */
export class LineReader {
  /** That of the line returned last, from 1. */
  lineNumber = 0;

  private lines: string[] = [];
  private nextIndex = 0;
  /** What has arrived since the last line feed. It may end inside a character. */
  private partial: Buffer[] = [];
  private partialBytes = 0;
  private ended = false;

  constructor(
    private readonly chunks: Iterator<Buffer>,
    private readonly encoding: TextEncoding,
  ) {}

  /** Without its line feed, but with the carriage return before it. */
  next(): string | undefined {
    while (this.nextIndex === this.lines.length) {
      if (this.ended) return undefined;
      this.readChunk();
    }
    const line = this.lines[this.nextIndex++]!;
    return ++this.lineNumber === 1 ? line.replace(/^\ufeff/, '') : line;
  }

  /** Reads the stream to its end without looking at it. */
  discardRest(): void {
    while (!this.chunks.next().done);
  }

  private readChunk(): void {
    const next = this.chunks.next();
    if (next.done) {
      this.ended = true;
      if (this.partialBytes > 0) this.decodePartial();
      return;
    }
    const chunk = next.value;
    const lastFeed = chunk.lastIndexOf(LINE_FEED);
    if (lastFeed >= 0) {
      this.partial.push(chunk.subarray(0, lastFeed));
      this.decodePartial();
    }
    this.partial.push(chunk.subarray(lastFeed + 1));
    this.partialBytes += chunk.length - lastFeed - 1;
    if (this.partialBytes > MAX_RECORD_BYTES) {
      throw badData(this.lineNumber + 1, `is longer than the limit of ${MAX_RECORD_BYTES} bytes.`);
    }
  }

  private decodePartial(): void {
    const bytes = Buffer.concat(this.partial);
    const text = this.decode(bytes);
    if (text === undefined) throw this.encodingError(bytes);
    this.lines = text.split('\n');
    this.nextIndex = 0;
    this.partial = [];
    this.partialBytes = 0;
  }

  private decode(bytes: Buffer): string | undefined {
    try {
      return this.encoding.decode(bytes);
    } catch {
      return undefined;
    }
  }

  private encodingError(bytes: Buffer): SqlError {
    const lines = bytes.toString('latin1').split('\n');
    const index = lines.findIndex((line) => this.decode(Buffer.from(line, 'latin1')) === undefined);
    const name = this.encoding.isUtf8 ? 'UTF-8' : this.encoding.name;
    return new SqlError(
      ServerErrors.badEncoding,
      `Line ${this.lineNumber + index + 1} of the COPY data is not valid ${name}. ` +
        'Set client_encoding to the encoding of the file.',
    );
  }
}

/** Drops the carriage return of a CRLF. Any other hints at line ends that we would misread. */
export function withoutReturn(text: string, line: number): string {
  const at = text.indexOf('\r');
  if (at < 0) return text;
  if (at === text.length - 1) return text.slice(0, at);
  throw strayReturn(line);
}

export function strayReturn(line: number): SqlError {
  return badData(
    line,
    'has a carriage return in its middle. End lines with LF or CRLF, and quote or escape any ' +
      'carriage return that belongs to a value.',
  );
}
