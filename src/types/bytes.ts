/** Up to this many bytes, a loop is quicker than a call into Node's native code. */
const SHORT = 48;
/** The same for copying all of an array, which needs no view to be made. */
const TINY = 12;
const MAX_LENT = 256;

/** Appends big-endian values to a buffer that grows as needed. */
export class ByteWriter {
  private buffer: Buffer;
  private numbers: DataView;
  private lent: Buffer[] = [];
  length = 0;

  constructor(capacity = 256) {
    this.buffer = Buffer.allocUnsafe(capacity);
    this.numbers = viewOf(this.buffer);
  }

  uint8(value: number): void {
    const at = this.reserve(1);
    this.buffer[at] = value;
  }

  int16(value: number): void {
    const at = this.reserve(2);
    this.numbers.setInt16(at, value);
  }

  int32(value: number): void {
    const at = this.reserve(4);
    this.numbers.setInt32(at, value);
  }

  int64(value: bigint): void {
    const at = this.reserve(8);
    this.buffer.writeBigInt64BE(value, at);
  }

  float32(value: number): void {
    const at = this.reserve(4);
    this.numbers.setFloat32(at, value);
  }

  float64(value: number): void {
    const at = this.reserve(8);
    this.numbers.setFloat64(at, value);
  }

  /** An unsigned number in groups of seven bits, lowest first. */
  varint(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.uint8((rest & 0x7f) | 0x80);
    this.uint8(rest);
  }

  raw(bytes: Uint8Array, start = 0, end = bytes.length): void {
    const at = this.reserve(end - start);
    copyInto(this.buffer, at, bytes, start, end);
  }

  /** Bytes behind their length. */
  bytes(bytes: Uint8Array): void {
    this.varint(bytes.length);
    this.raw(bytes);
  }

  /** UTF-8 behind its length. */
  string(text: string): void {
    if (text.length <= SHORT && this.shortAscii(text)) return;
    const size = Buffer.byteLength(text);
    this.varint(size);
    const at = this.reserve(size);
    this.buffer.write(text, at);
  }

  /** What has been written since `start`, for changing in place. Stale after the next write. */
  view(start = 0): Buffer {
    return this.buffer.subarray(start, this.length);
  }

  /** Like `view`, but without making an object each time: short lengths come up again and again. */
  lend(): Buffer {
    return this.length > MAX_LENT ? this.view() : (this.lent[this.length] ??= this.view());
  }

  /** Returns a copy of what has been written and starts afresh. */
  take(): Buffer {
    const copy = copyBytes(this.buffer, 0, this.length);
    this.length = 0;
    return copy;
  }

  copyTo(target: Uint8Array, at: number): void {
    copyInto(target, at, this.buffer, 0, this.length);
  }

  /** Writes nothing, and returns false, if the text turns out not to be ASCII. */
  private shortAscii(text: string): boolean {
    const { length } = text;
    const at = this.reserve(1 + length);
    const { buffer } = this;
    let allBits = 0;
    buffer[at] = length;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      buffer[at + 1 + index] = code;
      allBits |= code;
    }
    if (allBits > 0x7f) this.length = at;
    return allBits <= 0x7f;
  }

  private reserve(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.buffer.length) this.grow(at);
    return at;
  }

  private grow(used: number): void {
    const grown = Buffer.allocUnsafe(this.length * 2);
    this.buffer.copy(grown, 0, 0, used);
    this.buffer = grown;
    this.numbers = viewOf(grown);
    this.lent = [];
  }
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Reads what a `ByteWriter` wrote. */
export class ByteReader {
  constructor(
    public buffer: Buffer,
    public position = 0,
  ) {}

  uint8(): number {
    return this.buffer[this.position++]!;
  }

  int16(): number {
    return this.buffer.readInt16BE(this.skip(2));
  }

  int32(): number {
    return this.buffer.readInt32BE(this.skip(4));
  }

  int64(): bigint {
    return this.buffer.readBigInt64BE(this.skip(8));
  }

  float32(): number {
    return this.buffer.readFloatBE(this.skip(4));
  }

  float64(): number {
    return this.buffer.readDoubleBE(this.skip(8));
  }

  varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.uint8();
      value |= (byte & 0x7f) << shift;
      if (!(byte & 0x80)) return value;
    }
  }

  /** A view, not a copy. */
  bytes(): Buffer {
    const start = this.skip(this.varint());
    return this.buffer.subarray(start, this.position);
  }

  string(): string {
    const start = this.skip(this.varint());
    return this.buffer.toString('utf8', start, this.position);
  }

  /** Moves on by `size` bytes and returns the position before the move. */
  skip(size: number): number {
    const start = this.position;
    this.position += size;
    return start;
  }
}

export function utf8Length(text: string): number {
  if (text.length > SHORT) return Buffer.byteLength(text);
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > 0x7f) return Buffer.byteLength(text);
  }
  return text.length;
}

export function copyBytes(bytes: Uint8Array, start: number, end: number): Buffer {
  const copy = Buffer.allocUnsafe(end - start);
  copyInto(copy, 0, bytes, start, end);
  return copy;
}

/** The same as a plain Uint8Array with memory of its own, as modules and SQL values have them. */
export function plainCopy(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const copy = new Uint8Array(end - start);
  copyInto(copy, 0, bytes, start, end);
  return copy;
}

export function copyInto(
  target: Uint8Array,
  at: number,
  bytes: Uint8Array,
  start: number,
  end: number,
): void {
  if (start === 0 && end > TINY && end === bytes.length) target.set(bytes, at);
  else if (end - start > SHORT) target.set(bytes.subarray(start, end), at);
  else for (let from = start, to = at; from < end;) target[to++] = bytes[from++]!;
}

/** The same memory, seen as a Buffer. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
