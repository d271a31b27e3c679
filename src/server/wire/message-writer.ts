import { utf8Length } from '../../types/bytes.ts';
import { UTF8 } from '../../types/encodings.ts';
import type { BackendKey, Format } from './frontend.ts';
import type { Report } from './report.ts';

export interface FieldDescription {
  readonly name: string;
  readonly oid: number;
  /** -1 if it varies. */
  readonly size: number;
  /** PostgreSQL's packing of a length, precision or scale; -1 for none. */
  readonly modifier: number;
  readonly format: Format;
}

/** A value as it goes out. A string goes in the client's encoding. */
export type WireValue = string | Uint8Array | null;

const AUTHENTICATION_CODES = { ok: 0, sasl: 10, saslContinue: 11, saslFinal: 12 } as const;

const SIGNAL_TAGS = {
  parseComplete: '1',
  bindComplete: '2',
  closeComplete: '3',
  emptyQuery: 'I',
  noData: 'n',
  portalSuspended: 's',
  copyDone: 'c',
} as const;

const NO_BYTES = new Uint8Array(0);
const SHORT_TEXT = 32;
const INITIAL_BYTES = 1024;
/** A buffer that one huge row has stretched past this is not kept. */
const RETAINED_BYTES = 1024 * 1024;

/** Encodes the messages that a server sends, and gathers them until they are taken. */
export class MessageWriter {
  private buffer = Buffer.allocUnsafe(INITIAL_BYTES);
  private end = 0;

  constructor(public encoding = UTF8) {}

  get length(): number {
    return this.end;
  }

  /** The messages so far, until the next is written. */
  view(): Uint8Array {
    return this.buffer.subarray(0, this.end);
  }

  /** Empties it. Returns all but the first `skipped` bytes, in memory that can move to another thread. */
  take(skipped = 0): Uint8Array<ArrayBuffer> {
    const bytes =
      skipped === this.end ? NO_BYTES : new Uint8Array(this.buffer.subarray(skipped, this.end));
    this.end = 0;
    if (this.buffer.length > RETAINED_BYTES) this.buffer = Buffer.allocUnsafe(INITIAL_BYTES);
    return bytes;
  }

  /** Adds messages that were encoded earlier. */
  append(messages: Uint8Array): void {
    this.bytes(messages);
  }

  /** A message that has no body. */
  signal(name: keyof typeof SIGNAL_TAGS): void {
    this.message(SIGNAL_TAGS[name], () => {});
  }

  authentication(step: keyof typeof AUTHENTICATION_CODES, data = ''): void {
    this.message('R', () => {
      this.int32(AUTHENTICATION_CODES[step]);
      this.bytes(data);
    });
  }

  negotiateProtocolVersion(minorVersion: number, unknownOptions: readonly string[]): void {
    this.message('v', () => {
      this.int32((3 << 16) | minorVersion);
      this.int32(unknownOptions.length);
      for (const option of unknownOptions) this.string(option);
    });
  }

  parameterStatus(name: string, value: string): void {
    this.message('S', () => {
      this.string(name);
      this.string(value);
    });
  }

  backendKey({ id, secret }: BackendKey): void {
    this.message('K', () => {
      this.int32(id);
      this.int32(secret);
    });
  }

  /** There is no failed state: an error leaves the transaction usable. */
  readyForQuery(inTransaction: boolean): void {
    this.message('Z', () => this.bytes(inTransaction ? 'T' : 'I'));
  }

  parameterDescription(oids: readonly number[]): void {
    this.message('t', () => {
      this.uint16(oids.length);
      for (const oid of oids) this.int32(oid);
    });
  }

  rowDescription(fields: readonly FieldDescription[]): void {
    this.message('T', () => {
      this.uint16(fields.length);
      for (const field of fields) {
        this.string(field.name);
        this.int32(0); // No source table,
        this.uint16(0); // and so no column of it.
        this.int32(field.oid);
        this.uint16(field.size & 0xffff);
        this.int32(field.modifier);
        this.uint16(field.format === 'binary' ? 1 : 0);
      }
    });
  }

  dataRow(values: readonly WireValue[]): void {
    this.message('D', () => {
      this.uint16(values.length);
      for (const value of values) this.value(value);
    });
  }

  commandComplete(tag: string): void {
    this.message('C', () => this.string(tag));
  }

  copyResponse(direction: 'in' | 'out', columnCount: number, isBinary = false): void {
    this.message(direction === 'in' ? 'G' : 'H', () => {
      this.bytes(Uint8Array.of(Number(isBinary))); // For the whole, and then for each column.
      this.uint16(columnCount);
      for (let column = 0; column < columnCount; column++) this.uint16(Number(isBinary));
    });
  }

  copyData(data: string | Uint8Array): void {
    this.message('d', () => this.bytes(data));
  }

  report(report: Report): void {
    const fields = {
      S: report.severity,
      V: report.severity,
      C: report.sqlstate,
      M: report.message,
      D: report.detail,
      P: report.position,
      W: report.where,
    };
    this.message(report.severity === 'WARNING' ? 'N' : 'E', () => {
      for (const [code, value] of Object.entries(fields)) {
        if (value !== undefined) this.string(`${code}${value}`);
      }
      this.string('');
    });
  }

  private message(tag: string, writeBody: () => void): void {
    const start = this.reserve(5);
    this.buffer[start] = tag.charCodeAt(0);
    try {
      writeBody();
    } catch (error) {
      // Half a message would garble the report of the failure, and everything after it.
      this.end = start;
      throw error;
    }
    this.buffer.writeInt32BE(this.end - start - 1, start + 1);
  }

  private value(value: WireValue): void {
    if (value === null) return this.int32(-1);
    const start = this.reserve(4);
    this.bytes(value);
    this.buffer.writeInt32BE(this.end - start - 4, start);
  }

  /** A NUL ends the string, so one inside it (a message may quote a value) is replaced. */
  private string(text: string): void {
    const ended = `${text.replaceAll('\0', '\ufffd')}\0`;
    this.bytes(this.encoding.isUtf8 ? ended : this.encoding.encodeLeniently(ended));
  }

  private bytes(value: string | Uint8Array): void {
    if (typeof value === 'string' && this.shortAscii(value)) return;
    const { encoding } = this;
    const data = typeof value === 'string' && !encoding.isUtf8 ? encoding.encode(value) : value;
    const start = this.reserve(Buffer.byteLength(data));
    if (typeof data === 'string') this.buffer.write(data, start);
    else this.buffer.set(data, start);
  }

  /** Such text is the same in every encoding, and a loop beats two calls into native code. */
  private shortAscii(text: string): boolean {
    if (text.length > SHORT_TEXT || utf8Length(text) !== text.length) return false;
    const start = this.reserve(text.length);
    for (let at = 0; at < text.length; at++) this.buffer[start + at] = text.charCodeAt(at);
    return true;
  }

  private uint16(value: number): void {
    const start = this.reserve(2);
    this.buffer.writeUInt16BE(value, start);
  }

  private int32(value: number): void {
    const start = this.reserve(4);
    this.buffer.writeInt32BE(value, start);
  }

  private reserve(size: number): number {
    const start = this.end;
    if (start + size > this.buffer.length) {
      const grown = Buffer.allocUnsafe((start + size) * 2);
      this.buffer.copy(grown, 0, 0, start);
      this.buffer = grown;
    }
    this.end += size;
    return start;
  }
}
