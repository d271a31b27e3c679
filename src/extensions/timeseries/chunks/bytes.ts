/** The primitives of the package's stored formats. */
import { refuse } from '../refuse.ts';

export class Writer {
  private buffer = new Uint8Array(1024);
  private length = 0;

  byte(value: number): void {
    if (this.length === this.buffer.length) this.grow(1);
    this.buffer[this.length++] = value;
  }

  /** A whole number from 0 to 2^53, in groups of seven bits, lowest first. */
  unsigned(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  /** A whole number within 2^52 of zero, as the unsigned 0, 1, 2, 3 for 0, -1, 1, -2. */
  signed(value: number): void {
    this.unsigned(value < 0 ? -2 * value - 1 : 2 * value);
  }

  raw(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.buffer.length) this.grow(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Bytes behind their length. */
  sized(bytes: Uint8Array): void {
    this.unsigned(bytes.length);
    this.raw(bytes);
  }

  /** One bit for each item, lowest first. */
  bitmap<T>(items: readonly T[], isSet: (item: T) => boolean): void {
    const bits = new Uint8Array(Math.ceil(items.length / 8));
    items.forEach((item, at) => {
      if (isSet(item)) bits[at >> 3]! |= 1 << (at & 7);
    });
    this.raw(bits);
  }

  /** Gives what has been written, and starts afresh. */
  take(): Uint8Array {
    const bytes = this.buffer.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  private grow(more: number): void {
    const grown = new Uint8Array(2 * (this.length + more));
    grown.set(this.buffer);
    this.buffer = grown;
  }
}

export class Reader {
  private position = 0;

  constructor(private readonly buffer: Uint8Array) {}

  get isDone(): boolean {
    return this.position >= this.buffer.length;
  }

  byte(): number {
    return this.buffer[this.position++] ?? damaged('it ends too soon');
  }

  unsigned(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  signed(): number {
    const value = this.unsigned();
    return value & 1 ? -(value + 1) / 2 : value / 2;
  }

  /** A view, not a copy. */
  raw(length: number): Uint8Array {
    if (this.position + length > this.buffer.length) damaged('it ends too soon');
    return this.buffer.subarray(this.position, (this.position += length));
  }

  sized(): Uint8Array {
    return this.raw(this.unsigned());
  }
}

export function hasBit(bitmap: Uint8Array, at: number): boolean {
  return (bitmap[at >> 3]! & (1 << (at & 7))) !== 0;
}

export function damaged(reason: string): never {
  return refuse(`The data of a time series is damaged: ${reason}. Restore it from a copy.`);
}

export function toJson(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

export function fromJson<T>(bytes: Uint8Array): T {
  return JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()) as T;
}
