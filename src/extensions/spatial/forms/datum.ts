/**
 * The stored form of a shape. Numbers are big-endian.
 *
 *     u8    format, 1
 *     u8    kind, 1 to 6 as in well-known binary
 *     u8    1 if it has Z, plus 2 if it has M
 *     i32   SRID
 *     for each part, to the end:
 *       u32   number of paths
 *       for each path: u32 number of vertices, then doubles: all X and Y in pairs, all Z, all M
 *
 * Zero is never negative, so shapes with the same vertices have the same bytes.
 */
import { doubleAt, int32At, newDoubles } from '../doubles.ts';
import { spatialError } from '../errors.ts';
import { KINDS, pathsOf, vertexCount, widthOf } from '../model.ts';
import type { Box, Geometry, Kind, Path } from '../model.ts';

const FORMAT = 1;
const HEADER_BYTES = 7;
const HAS_Z = 1;
const HAS_M = 2;

export function encodeGeometry(geometry: Geometry): Uint8Array {
  const { kind, srid, hasZ, hasM, parts } = geometry;
  const paths = pathsOf(geometry);
  const vertices = paths.reduce((sum, path) => sum + vertexCount(path), 0);
  const bytes = Buffer.allocUnsafe(
    HEADER_BYTES + 4 * (parts.length + paths.length) + 8 * widthOf(geometry) * vertices,
  );
  bytes[0] = FORMAT;
  bytes[1] = KINDS.indexOf(kind) + 1;
  bytes[2] = (hasZ ? HAS_Z : 0) | (hasM ? HAS_M : 0);
  let offset = bytes.writeInt32BE(srid, 3);
  for (const part of parts) {
    offset = bytes.writeUInt32BE(part.length, offset);
    for (const path of part) {
      offset = bytes.writeUInt32BE(vertexCount(path), offset);
      offset = writeDoubles(path.xy, bytes, offset);
      if (hasZ) offset = writeDoubles(path.z!, bytes, offset);
      if (hasM) offset = writeDoubles(path.m!, bytes, offset);
    }
  }
  return bytes;
}

/** Gives the offset after them. */
function writeDoubles(numbers: Float64Array, bytes: Buffer, start: number): number {
  for (let at = 0; at < numbers.length; at++) bytes.writeDoubleBE(numbers[at]! + 0, start + 8 * at);
  return start + 8 * numbers.length;
}

/** A point is quicker to read than to look for, and a huge shape is not worth holding on to. */
const REMEMBERED = { count: 4, minBytes: 64, maxBytes: 2 ** 24 };

/** The latest first. A query's constant thus stays one object, and is prepared only once. */
const recent: { bytes: Uint8Array; geometry: Geometry }[] = [];

export function decodeGeometry(bytes: Uint8Array): Geometry {
  const { length } = bytes;
  if (length < REMEMBERED.minBytes || length > REMEMBERED.maxBytes) return readGeometry(bytes);
  const at = recent.findIndex(
    (each) => each.bytes.length === length && Buffer.compare(each.bytes, bytes) === 0,
  );
  const entry =
    at < 0
      ? { bytes: Buffer.from(bytes), geometry: readGeometry(bytes) }
      : recent.splice(at, 1)[0]!;
  if (recent.unshift(entry) > REMEMBERED.count) recent.pop();
  return entry.geometry;
}

/** As `decodeGeometry`, for one of many shapes that will not be met again soon. */
export function readGeometry(bytes: Uint8Array): Geometry {
  const input = new Input(bytes);
  const { kind, hasZ, hasM } = input;
  const parts: Path[][] = [];
  while (!input.isDone) {
    const part: Path[] = [];
    for (let left = input.count(); left > 0; left--) {
      const count = input.count();
      part.push({
        xy: input.doubles(2 * count),
        z: hasZ ? input.doubles(count) : undefined,
        m: hasM ? input.doubles(count) : undefined,
      });
    }
    parts.push(part);
  }
  return { kind, srid: int32At(bytes, 3), hasZ, hasM, parts };
}

/** A shape's box, which is all that an index needs of it; `null` if it is empty. */
export function readBox(bytes: Uint8Array): Box | null {
  const input = new Input(bytes);
  if (input.isDone) return null;
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  while (!input.isDone) {
    for (let left = input.count(); left > 0; left--) {
      const count = input.count();
      const start = input.take(8 * widthOf(input) * count);
      for (let at = start; at < start + 16 * count; at += 16) {
        const x = doubleAt(bytes, at);
        const y = doubleAt(bytes, at + 8);
        box.minX = Math.min(box.minX, x);
        box.minY = Math.min(box.minY, y);
        box.maxX = Math.max(box.maxX, x);
        box.maxY = Math.max(box.maxY, y);
      }
    }
  }
  return box;
}

class Input {
  readonly kind: Kind;
  readonly hasZ: boolean;
  readonly hasM: boolean;
  private offset = HEADER_BYTES;

  constructor(private readonly bytes: Uint8Array) {
    if (bytes.length < HEADER_BYTES || bytes[0] !== FORMAT) damaged();
    this.kind = KINDS[bytes[1]! - 1] ?? damaged();
    this.hasZ = (bytes[2]! & HAS_Z) !== 0;
    this.hasM = (bytes[2]! & HAS_M) !== 0;
  }

  get isDone(): boolean {
    return this.offset === this.bytes.length;
  }

  count(): number {
    return int32At(this.bytes, this.take(4)) >>> 0;
  }

  doubles(count: number): Float64Array {
    const start = this.take(8 * count);
    const numbers = newDoubles(count);
    for (let at = 0; at < count; at++) numbers[at] = doubleAt(this.bytes, start + 8 * at);
    return numbers;
  }

  /** Passes over so many bytes, and gives where they start. */
  take(size: number): number {
    if (this.offset + size > this.bytes.length) damaged();
    return (this.offset += size) - size;
  }
}

function damaged(): never {
  throw spatialError('invalidGeometry', 'These bytes are not a stored shape.');
}
