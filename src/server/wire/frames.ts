import { SqlError } from '../../types/sql-error.ts';
import { protocolViolation, ServerErrors } from '../errors.ts';

/** The largest message a client may send once it has authenticated. */
export const MAX_MESSAGE_BYTES = 256 * 1024 * 1024;

/** For Query and Parse. Values that are sent apart from the text have only the limit above. */
export const MAX_QUERY_BYTES = 64 * 1024 * 1024;
const QUERY_TAGS = ['Q', 'P'];

/** A message whose body has not been looked into. */
export interface Frame {
  readonly tag: string;
  readonly body: Buffer;
  /** Set for a query that is too long, whose body is dropped as it arrives. */
  readonly excessiveLength?: number;
}

const LENGTH_BYTES = 4;
const NO_BODY = Buffer.alloc(0);

/** Cuts a stream of bytes into messages, however it was divided on the way. */
export class FrameReader {
  private chunks: Buffer[] = [];
  /** How much of the first chunk has been read. */
  private start = 0;
  private size = 0;
  private bytesToDrop = 0;

  constructor(private readonly maxBytes = MAX_MESSAGE_BYTES) {}

  push(chunk: Buffer): void {
    const dropped = Math.min(this.bytesToDrop, chunk.length);
    this.bytesToDrop -= dropped;
    if (dropped === chunk.length) return;
    this.chunks.push(dropped > 0 ? chunk.subarray(dropped) : chunk);
    this.size += chunk.length - dropped;
  }

  /** The next message, if all of it has arrived. */
  next(): Frame | undefined {
    return this.nextWithTagOf(1);
  }

  /** That of the next message, if it has begun to arrive. */
  get nextTag(): string | undefined {
    return this.size > 0 ? String.fromCharCode(this.chunks[0]![this.start]!) : undefined;
  }

  /** The messages that open a connection have no tag. */
  nextUntagged(): Buffer | undefined {
    return this.nextWithTagOf(0)?.body;
  }

  /** Gives up the bytes that have not been read. */
  takeRest(): Buffer {
    const rest = Buffer.concat(this.chunks).subarray(this.start);
    this.chunks = [];
    this.start = this.size = 0;
    return rest;
  }

  private nextWithTagOf(tagBytes: number): Frame | undefined {
    const header = this.peek(tagBytes + LENGTH_BYTES);
    if (!header) return undefined;
    const end = tagBytes + this.checkedLength(header.readUInt32BE(this.start + tagBytes));
    const tag = tagBytes > 0 ? String.fromCharCode(header[this.start]!) : '';
    if (end > MAX_QUERY_BYTES && QUERY_TAGS.includes(tag)) {
      this.bytesToDrop = end;
      this.push(this.takeRest());
      return { tag, body: NO_BODY, excessiveLength: end };
    }
    const bytes = this.peek(end);
    if (!bytes) return undefined;

    const [from, to] = [this.start + tagBytes + LENGTH_BYTES, this.start + end];
    this.size -= end;
    this.start = to < bytes.length ? to : 0;
    if (this.start === 0) this.chunks.shift();
    return { tag, body: from < to ? bytes.subarray(from, to) : NO_BODY };
  }

  /** The first chunk, with at least `count` bytes unread. Joins late, so a long message is copied once. */
  private peek(count: number): Buffer | undefined {
    if (this.size < count) return undefined;
    if (this.chunks[0]!.length - this.start < count) {
      this.chunks[0] = this.chunks[0]!.subarray(this.start);
      this.chunks = [Buffer.concat(this.chunks)];
      this.start = 0;
    }
    return this.chunks[0];
  }

  private checkedLength(length: number): number {
    if (length < LENGTH_BYTES) {
      throw protocolViolation(`A message gives the impossible length ${length}.`);
    }
    if (length > this.maxBytes) {
      throw new SqlError(
        ServerErrors.messageTooLarge,
        `A message of ${length} bytes is over the limit of ${this.maxBytes}. ` +
          'Send less at a time, and check that the client speaks the PostgreSQL protocol.',
      );
    }
    return length;
  }
}
