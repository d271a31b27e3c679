/**
 * PostgreSQL's binary COPY format. All numbers are big-endian.
 *
 *     header    "PGCOPY\n\xff\r\n\0", 4 bytes of flags, 4 bytes of length and that many to skip
 *     row       2 bytes: the number of fields; then for each, 4 bytes of length (-1: NULL) and its bytes
 *     trailer   2 bytes: -1
 */
import type { CopyRecord } from '../../engine/api.ts';
import { ByteWriter } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import type { TextEncoding } from '../../types/encodings.ts';
import { Oid, postgresType } from '../../types/postgres-types.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { ServerErrors } from '../errors.ts';
import { binaryAsText } from '../values/parameters.ts';
import type { WireValue } from '../wire/message-writer.ts';
import { ListedRecord } from './records.ts';

const SIGNATURE = Buffer.from('PGCOPY\n\xff\r\n\0', 'latin1');
/** A reader must understand each of these flags that is set. The only one defined announces OIDs. */
const CRITICAL_FLAGS = 0xffff0000;
const MAX_FIELD_BYTES = 2 ** 30;
const NONE = -1;

export const BINARY_HEADER = Buffer.concat([SIGNATURE, Buffer.alloc(8)]);
export const BINARY_TRAILER = Buffer.from([0xff, 0xff]);

export function formatBinaryRecord(fields: readonly WireValue[], encoding: TextEncoding): Buffer {
  const out = new ByteWriter();
  out.int16(fields.length);
  for (const field of fields) {
    const bytes = typeof field === 'string' ? encoding.encode(field) : field;
    out.int32(bytes?.length ?? NONE);
    if (bytes) out.raw(bytes);
  }
  return out.view();
}

/** A record's `line` is the number of its row. */
export function readBinaryRecords(
  chunks: Iterator<Buffer>,
  types: readonly SqlType[],
  encoding: TextEncoding,
  take: (record: CopyRecord) => void,
): void {
  const input = new ChunkReader(chunks);
  readHeader(input);
  const readers = types.map((type) => fieldReader(type, encoding));
  // PostgreSQL does not insist on the trailer, and some drivers leave it out.
  for (let line = 1; !input.isAtEnd(); line++) {
    const count = input.take(2).readInt16BE();
    if (count === NONE) break;
    if (count !== types.length) {
      const message = `Row ${line} has ${count} fields, but ${types.length} columns are being loaded.`;
      throw new SqlError(Errors.fieldCountMismatch, message);
    }
    const fields = readers.map((read, at) => {
      const length = input.take(4).readInt32BE();
      if (length === NONE) return null;
      if (length < 0 || length > MAX_FIELD_BYTES) {
        throw malformed(`has a field of ${length} bytes in row ${line}`);
      }
      const field = read(input.take(length));
      if (field !== undefined) return field;
      const message = `Field ${at + 1} of row ${line} is not the binary form of ${typeName(types[at]!)}.`;
      throw new SqlError(ServerErrors.badBinaryValue, message);
    });
    take(new ListedRecord(line, fields));
  }
  if (!input.isAtEnd()) throw malformed('goes on after its end mark');
}

function readHeader(input: ChunkReader): void {
  if (!input.take(SIGNATURE.length).equals(SIGNATURE))
    throw malformed('does not start with PGCOPY');
  if (input.take(4).readInt32BE() & CRITICAL_FLAGS) throw malformed('has unknown flags');
  const extension = input.take(4).readUInt32BE();
  if (extension > MAX_FIELD_BYTES) throw malformed(`has a header of ${extension} bytes`);
  input.take(extension);
}

/** What has no binary form of PostgreSQL's own is left to the engine. */
function fieldReader(
  type: SqlType,
  encoding: TextEncoding,
): (bytes: Buffer) => string | Uint8Array | undefined {
  const { oid } = postgresType(type);
  if (oid === Oid.bytea || oid === Oid.text) return (bytes) => bytes;
  return (bytes) => binaryAsText(oid, bytes, encoding);
}

function malformed(fault: string): SqlError {
  const remedy = 'Load data that COPY ... TO STDOUT (FORMAT binary) wrote';
  return new SqlError(Errors.badLoadData, `The binary COPY data ${fault}. ${remedy}.`);
}

/** Takes bytes from messages that may be cut anywhere. */
class ChunkReader {
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: Iterator<Buffer>) {}

  isAtEnd(): boolean {
    while (this.rest.length === 0) {
      const next = this.chunks.next();
      if (next.done) return true;
      this.rest = next.value;
    }
    return false;
  }

  take(length: number): Buffer {
    const pieces: Buffer[] = [];
    for (let missing = length; missing > 0; missing -= pieces.at(-1)!.length) {
      if (this.isAtEnd()) throw malformed('is cut short');
      pieces.push(this.rest.subarray(0, missing));
      this.rest = this.rest.subarray(missing);
    }
    return pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces);
  }
}
