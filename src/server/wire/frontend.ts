/** Decodes the messages that clients send. */
import { UTF8 } from '../../types/encodings.ts';
import { SqlError } from '../../types/sql-error.ts';
import { protocolViolation, ServerErrors } from '../errors.ts';
import { MAX_QUERY_BYTES, type Frame } from './frames.ts';

export type Format = 'text' | 'binary';

/** What a cancel request must quote. */
export interface BackendKey {
  readonly id: number;
  readonly secret: number;
}

export interface Startup {
  readonly kind: 'startup';
  readonly minorVersion: number;
  readonly parameters: ReadonlyMap<string, string>;
}

export interface CancelRequest extends BackendKey {
  readonly kind: 'cancel';
}

export type OpeningMessage =
  Startup | CancelRequest | { readonly kind: 'encryptionRequest'; readonly isTls: boolean };

export interface Parse {
  readonly kind: 'parse';
  readonly name: string;
  readonly sql: string;
  readonly parameterOids: readonly number[];
}

export interface Bind {
  readonly kind: 'bind';
  readonly portal: string;
  readonly statement: string;
  readonly parameterFormats: readonly Format[];
  readonly parameters: readonly (Buffer | null)[];
  readonly resultFormats: readonly Format[];
}

export interface Execute {
  readonly kind: 'execute';
  readonly portal: string;
  /** Infinity if the client set no limit. */
  readonly maxRows: number;
}

export interface Target {
  readonly target: 'statement' | 'portal';
  readonly name: string;
}

export type FrontendMessage =
  | Parse
  | Bind
  | Execute
  | ({ readonly kind: 'describe' | 'close' } & Target)
  | { readonly kind: 'query'; readonly sql: string }
  | { readonly kind: 'copyData'; readonly data: Buffer }
  | { readonly kind: 'copyFail'; readonly reason: string }
  | { readonly kind: 'copyDone' | 'flush' | 'sync' | 'terminate' | 'functionCall' };

const KIND_BY_TAG: Readonly<Record<string, FrontendMessage['kind']>> = {
  B: 'bind',
  C: 'close',
  D: 'describe',
  E: 'execute',
  F: 'functionCall',
  H: 'flush',
  P: 'parse',
  Q: 'query',
  S: 'sync',
  X: 'terminate',
  c: 'copyDone',
  d: 'copyData',
  f: 'copyFail',
};

export const SYNC_TAG = 'S';

const CANCEL_REQUEST = 80877102;
const SSL_REQUEST = 80877103;
const GSS_REQUEST = 80877104;

export function decodeOpening(body: Buffer): OpeningMessage {
  const fields = new FieldReader(body);
  const code = fields.int32();
  if (code === SSL_REQUEST || code === GSS_REQUEST)
    return { kind: 'encryptionRequest', isTls: code === SSL_REQUEST };
  if (code === CANCEL_REQUEST)
    return { kind: 'cancel', id: fields.int32(), secret: fields.int32() };

  const majorVersion = code >>> 16;
  if (majorVersion !== 3) {
    throw new SqlError(
      ServerErrors.unsupportedProtocol,
      `Protocol version ${majorVersion} is not supported. Use a PostgreSQL client of protocol 3.`,
    );
  }
  const parameters = new Map<string, string>();
  for (let name = fields.string(); name !== ''; name = fields.string()) {
    parameters.set(name, fields.string());
  }
  return { kind: 'startup', minorVersion: code & 0xffff, parameters };
}

export function decodeSaslInitialResponse(body: Buffer): { mechanism: string; response: string } {
  const fields = new FieldReader(body);
  return { mechanism: fields.string(), response: fields.value()?.toString() ?? '' };
}

export function kindOf({ tag }: Frame): FrontendMessage['kind'] {
  const kind = KIND_BY_TAG[tag];
  if (!kind) throw protocolViolation(`The protocol has no message of type ${tag.charCodeAt(0)}.`);
  return kind;
}

export function decodeMessage(frame: Frame, encoding = UTF8): FrontendMessage {
  const kind = kindOf(frame);
  if (frame.excessiveLength) throw queryTooLong(frame.excessiveLength);
  const fields = new FieldReader(frame.body, encoding);
  switch (kind) {
    case 'query':
      return { kind, sql: fields.string() };
    case 'parse':
      return {
        kind,
        name: fields.string(),
        sql: fields.string(),
        parameterOids: fields.list(() => fields.int32()),
      };
    case 'bind':
      return {
        kind,
        portal: fields.string(),
        statement: fields.string(),
        parameterFormats: fields.list(() => fields.format()),
        parameters: fields.list(() => fields.value()),
        resultFormats: fields.list(() => fields.format()),
      };
    case 'execute':
      return { kind, portal: fields.string(), maxRows: Math.max(fields.int32(), 0) || Infinity };
    case 'describe':
    case 'close':
      return { kind, target: fields.target(), name: fields.string() };
    case 'copyData':
      return { kind, data: frame.body };
    case 'copyFail':
      return { kind, reason: fields.string() };
    default:
      return { kind };
  }
}

function queryTooLong(length: number): SqlError {
  return new SqlError(
    ServerErrors.messageTooLarge,
    `A query of ${length} bytes is over the limit of ${MAX_QUERY_BYTES}. ` +
      'Send long values as parameters, and many rows with COPY.',
  );
}

/** Bind gives no formats (all text), one for all, or one each. This gives one each. */
export function expandFormats(formats: readonly Format[], count: number): readonly Format[] {
  if (formats.length <= 1) return new Array<Format>(count).fill(formats[0] ?? 'text');
  if (formats.length === count) return formats;
  throw protocolViolation(`A Bind message gives ${formats.length} formats for ${count} values.`);
}

class FieldReader {
  private position = 0;

  constructor(
    private readonly body: Buffer,
    private readonly encoding = UTF8,
  ) {}

  int32(): number {
    return this.body.readInt32BE(this.pass(4));
  }

  string(): string {
    // Most are the empty name of a portal.
    const end =
      this.body[this.position] === 0 ? this.position : this.body.indexOf(0, this.position);
    if (end < 0) throw protocolViolation('A message ends in the middle of a string.');
    const start = this.pass(end + 1 - this.position);
    return start === end ? '' : this.encoding.decode(this.body.subarray(start, end));
  }

  value(): Buffer | null {
    const length = this.int32();
    return length === -1 ? null : this.take(length);
  }

  list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    for (let left = this.uint16(); left > 0; left--) items.push(readItem());
    return items;
  }

  format(): Format {
    const code = this.uint16();
    if (code > 1) throw protocolViolation(`Format ${code} is neither text (0) nor binary (1).`);
    return code === 0 ? 'text' : 'binary';
  }

  target(): Target['target'] {
    const letter = String.fromCharCode(this.body[this.pass(1)]!);
    if (letter === 'S') return 'statement';
    if (letter === 'P') return 'portal';
    throw protocolViolation('A message names neither a statement (S) nor a portal (P).');
  }

  private uint16(): number {
    return this.body.readUInt16BE(this.pass(2));
  }

  private take(count: number): Buffer {
    return this.body.subarray(this.pass(count), this.position);
  }

  /** Moves past some bytes, and returns where they start. */
  private pass(count: number): number {
    const start = this.position;
    if (count < 0 || start + count > this.body.length) {
      throw protocolViolation('A message is shorter than its contents require.');
    }
    this.position += count;
    return start;
  }
}
