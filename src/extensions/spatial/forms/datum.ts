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
import { spatialError } from '../errors.ts';
import { KINDS, pathsOf, vertexCount, widthOf, type Geometry, type Path } from '../model.ts';

const FORMAT = 1;
const HEADER_BYTES = 7;
const HAS_Z = 1;
const HAS_M = 2;

export function encodeGeometry(geometry: Geometry): Uint8Array {
  const { kind, srid, hasZ, hasM, parts } = geometry;
  const paths = pathsOf(geometry);
  const vertices = paths.reduce((sum, path) => sum + vertexCount(path), 0);
  const bytes = Buffer.alloc(
    HEADER_BYTES + 4 * (parts.length + paths.length) + 8 * widthOf(geometry) * vertices,
  );
  bytes.set([FORMAT, KINDS.indexOf(kind) + 1, (hasZ ? HAS_Z : 0) | (hasM ? HAS_M : 0)]);
  let offset = bytes.writeInt32BE(srid, 3);
  for (const part of parts) {
    offset = bytes.writeUInt32BE(part.length, offset);
    for (const path of part) {
      offset = bytes.writeUInt32BE(vertexCount(path), offset);
      for (const numbers of [path.xy, path.z, path.m]) {
        for (const number of numbers ?? []) offset = bytes.writeDoubleBE(number + 0, offset);
      }
    }
  }
  return bytes;
}

/** A point is quicker to read than to look for, and a huge shape is not worth holding on to. */
const REMEMBERED = { count: 4, minBytes: 64, maxBytes: 2 ** 24 };

/** The latest first. A query's constant thus stays one object, and is prepared only once. */
const recent: { bytes: Uint8Array; geometry: Geometry }[] = [];

export function decodeGeometry(bytes: Uint8Array): Geometry {
  const { length } = bytes;
  if (length < REMEMBERED.minBytes || length > REMEMBERED.maxBytes) return read(bytes);
  const at = recent.findIndex(
    (each) => each.bytes.length === length && Buffer.compare(each.bytes, bytes) === 0,
  );
  const entry =
    at < 0 ? { bytes: new Uint8Array(bytes), geometry: read(bytes) } : recent.splice(at, 1)[0]!;
  if (recent.unshift(entry) > REMEMBERED.count) recent.pop();
  return entry.geometry;
}

function read(bytes: Uint8Array): Geometry {
  const [format, kindNumber = 0, flags = 0] = bytes;
  const kind = KINDS[kindNumber - 1];
  const damaged = (): Error =>
    spatialError('invalidGeometry', 'These bytes are not a stored shape.');
  if (format !== FORMAT || !kind) throw damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [hasZ, hasM] = [(flags & HAS_Z) !== 0, (flags & HAS_M) !== 0];

  let offset = 3;
  const take = (size: number): number => {
    if (offset + size > bytes.length) throw damaged();
    return (offset += size) - size;
  };
  const doubles = (count: number): Float64Array => {
    const start = take(8 * count);
    const numbers = new Float64Array(count);
    for (let at = 0; at < count; at++) numbers[at] = view.getFloat64(start + 8 * at);
    return numbers;
  };

  const srid = view.getInt32(take(4));
  const parts: Path[][] = [];
  while (offset < bytes.length) {
    const part: Path[] = [];
    for (let left = view.getUint32(take(4)); left > 0; left--) {
      const count = view.getUint32(take(4));
      const xy = doubles(2 * count);
      part.push({ xy, z: hasZ ? doubles(count) : undefined, m: hasM ? doubles(count) : undefined });
    }
    parts.push(part);
  }
  return { kind, srid, hasZ, hasM, parts };
}
