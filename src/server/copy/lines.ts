import { isAscii } from 'node:buffer';
import { Errors } from '../../types/conditions.ts';
import type { TextEncoding } from '../../types/encodings.ts';
import { SqlError } from '../../types/sql-error.ts';
import { ServerErrors } from '../errors.ts';

/** A record may be this long, so that a missing quote or line end cannot fill the memory. */
export const MAX_RECORD_BYTES = 64 * 1024 * 1024;

const LINE_FEED = 0x0a;
const BYTE_ORDER_MARK = '\ufeff';

export function badData(line: number, problem: string): SqlError {
  return new SqlError(Errors.badLoadData, `Line ${line} of the COPY data ${problem}`);
}

/** The lines of a stream of text, read only as far as they are asked for. */
export class LineReader {
  /** That of the current line, from 1. */
  lineNumber = 0;
  /** Whole lines, which were decoded together. The current one is among them. */
  text = '';
  isAscii = true;
  /** Counts the texts. */
  block = 0;
  /** Of the current line: without its line feed, but with the carriage return before it. */
  start = 0;
  end = 0;

  private unread: Buffer = Buffer.alloc(0);
  private ended = false;
  /** Set once bad bytes lie ahead. The lines before them may have faults of their own. */
  private takesSingleLines = false;

  constructor(
    private readonly chunks: Iterator<Buffer>,
    private readonly encoding: TextEncoding,
  ) {}

  /** Moves on to the next line, if there is one. */
  advance(): boolean {
    if (this.end < this.text.length) this.start = this.end + 1;
    else if (!this.readBlock()) return false;
    const feed = this.text.indexOf('\n', this.start);
    this.end = feed < 0 ? this.text.length : feed;
    this.lineNumber++;
    return true;
  }

  current(): string {
    return this.text.slice(this.start, this.end);
  }

  next(): string | undefined {
    return this.advance() ? this.current() : undefined;
  }

  /** Reads the stream to its end without looking at it. */
  discardRest(): void {
    while (!this.chunks.next().done);
  }

  private readBlock(): boolean {
    const { unread } = this;
    const lastFeed = this.takesSingleLines ? -1 : unread.lastIndexOf(LINE_FEED);
    const bytes = lastFeed < 0 ? this.gatherLine() : this.takeUpTo(lastFeed);
    if (!bytes) return false;
    const text = this.decode(bytes);
    if (text === undefined) {
      if (lastFeed < 0) throw this.encodingError();
      this.unread = unread;
      this.takesSingleLines = true;
      return this.readBlock();
    }
    this.text = text;
    this.isAscii = isAscii(bytes);
    this.start = this.block++ === 0 && text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    return true;
  }

  private takeUpTo(feed: number): Buffer {
    const bytes = this.unread.subarray(0, feed);
    this.unread = this.unread.subarray(feed + 1);
    return bytes;
  }

  /** One line, which may go on in later chunks. They may be cut even inside a character. */
  private gatherLine(): Buffer | undefined {
    const pieces: Buffer[] = [];
    let size = 0;
    while (!this.ended) {
      const feed = this.unread.indexOf(LINE_FEED);
      if (feed >= 0) return Buffer.concat([...pieces, this.takeUpTo(feed)]);
      pieces.push(this.unread);
      size += this.unread.length;
      if (size > MAX_RECORD_BYTES) {
        const problem = `is longer than the limit of ${MAX_RECORD_BYTES} bytes.`;
        throw badData(this.lineNumber + 1, problem);
      }
      const next = this.chunks.next();
      if (next.done) this.ended = true;
      else this.unread = next.value;
    }
    return size > 0 ? Buffer.concat(pieces) : undefined;
  }

  private decode(bytes: Buffer): string | undefined {
    try {
      return this.encoding.decode(bytes);
    } catch {
      return undefined;
    }
  }

  private encodingError(): SqlError {
    const name = this.encoding.isUtf8 ? 'UTF-8' : this.encoding.name;
    return new SqlError(
      ServerErrors.badEncoding,
      `Line ${this.lineNumber + 1} of the COPY data is not valid ${name}. ` +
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
