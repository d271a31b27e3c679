import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { Decoder, type Decoding } from './decoding.ts';

/** A record may have this many megabytes, so that a missing quote cannot fill the memory. */
const DEFAULT_RECORD_LIMIT = 64;
/** No string can be much longer. */
export const LARGEST_RECORD_LIMIT = 500;
const MEGABYTE = 1024 * 1024;
/** What holding one more line of a record costs, beyond its text. */
const LINE_OVERHEAD = 64;

/** The lines of a text file, read only as far as they are asked for. */
export class TextLines {
  /** That of the line returned last, from 1. */
  number = 0;
  readonly name: string;

  private readonly blocks: Iterator<string[]>;
  private ahead: string[] = [];
  private nextIndex = 0;
  private recordStart = 0;
  private recordBytes = 0;

  constructor(
    chunks: Iterable<Uint8Array>,
    decoding: Decoding,
    private readonly limit = DEFAULT_RECORD_LIMIT,
  ) {
    this.name = decoding.name;
    this.blocks = this.decode(chunks, new Decoder(decoding));
  }

  /** Without its line feed, but with any carriage return before it. */
  next(): string | undefined {
    const line = this.take();
    this.recordStart = this.number;
    this.recordBytes = line?.length ?? 0;
    return line;
  }

  /** A further line of the record that `next` began. `problem` says why the record has not ended. */
  continuation(problem: string): string {
    const line = this.take();
    this.recordBytes += (line?.length ?? 0) + LINE_OVERHEAD;
    if (line === undefined) throw this.fault(this.recordStart, problem);
    if (this.recordBytes <= this.limit * MEGABYTE) return line;
    throw this.fault(this.recordStart, `${problem} ${this.ifIntended}`);
  }

  /** Up to `count` of the lines to come, which are left to be read. */
  peek(count: number): string[] {
    while (this.ahead.length - this.nextIndex < count && this.readBlock());
    return this.ahead.slice(this.nextIndex, this.nextIndex + count);
  }

  fault(line: number, problem: string): SqlError {
    return new SqlError(Errors.badLoadData, `Line ${line} of ${this.name} ${problem}`);
  }

  private get ifIntended(): string {
    return `If a row does take more than ${this.limit} MB, raise MAXRECORD.`;
  }

  private take(): string | undefined {
    if (this.nextIndex === this.ahead.length && !this.readBlock()) return undefined;
    this.number++;
    return this.ahead[this.nextIndex++];
  }

  private readBlock(): boolean {
    const block = this.blocks.next();
    if (block.done) return false;
    this.ahead = this.ahead.slice(this.nextIndex).concat(block.value);
    this.nextIndex = 0;
    return true;
  }

  private *decode(chunks: Iterable<Uint8Array>, decoder: Decoder): Generator<string[]> {
    let lineEnd: string | undefined;
    let nextLine = 1;
    let unfinished: Buffer[] = [];
    let unfinishedBytes = 0;
    for (const chunk of decoder.narrowed(chunks)) {
      lineEnd ??= chunk.includes('\r') && !chunk.includes('\n') ? '\r' : '\n';
      const end = chunk.lastIndexOf(lineEnd);
      if (end >= 0) {
        const whole = Buffer.concat([...unfinished, chunk.subarray(0, end)]);
        const lines = decoder.lines(whole, lineEnd, nextLine);
        nextLine += lines.length;
        unfinished = [];
        unfinishedBytes = 0;
        yield lines;
      }
      unfinished.push(chunk.subarray(end + 1));
      unfinishedBytes += chunk.length - end - 1;
      if (unfinishedBytes > this.limit * MEGABYTE) {
        throw this.fault(nextLine, `does not end. ${this.ifIntended}`);
      }
    }
    const last = withoutEndMark(Buffer.concat(unfinished));
    if (last.length > 0) yield decoder.lines(last, lineEnd!, nextLine);
  }
}

/** Files from DOS end in a Ctrl-Z. */
function withoutEndMark(bytes: Buffer): Buffer {
  return bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes;
}

export function withoutReturn(line: string): string {
  return line.endsWith('\r') ? line.slice(0, -1) : line;
}

/** A whole file as one text, in which every line ends in a line feed if it ends at all. */
export function decodeText(bytes: Uint8Array, decoding: Decoding): string {
  const decoder = new Decoder(decoding);
  const narrow = withoutEndMark(Buffer.concat([...decoder.narrowed([bytes])]));
  const lines = decoder.lines(narrow, narrow.includes('\n') ? '\n' : '\r', 1);
  return lines.map(withoutReturn).join('\n');
}
