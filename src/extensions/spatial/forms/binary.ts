/** Well-known binary. Z and M are written as ISO has them; PostGIS's flags are read as well. */
import { spatialError } from '../errors.ts';
import {
  dimensionOf,
  isMulti,
  kindOf,
  KINDS,
  pathFrom,
  vertexCount,
  verticesOf,
  widthOf,
} from '../model.ts';
import type { Geometry, Kind, Layout, Part, Path } from '../model.ts';

const LITTLE_ENDIAN = 1;
const ISO = { z: 1000, m: 2000 };
const POSTGIS = { z: 0x8000_0000, m: 0x4000_0000, srid: 0x2000_0000, code: 0x1fff_ffff };

type Heading = Layout & { readonly kind: Kind };

export function writeWkb(geometry: Geometry): Uint8Array {
  const { kind, hasZ, hasM, parts } = geometry;
  const dimension = dimensionOf(geometry);
  const pieces: Buffer[] = [];
  const piece = (size: number): Buffer => pieces[pieces.push(Buffer.alloc(size)) - 1]!;
  const count = (value: number): void => void piece(4).writeUInt32LE(value);
  const doubles = (numbers: readonly number[]): void => {
    const bytes = piece(8 * numbers.length);
    numbers.forEach((number, at) => bytes.writeDoubleLE(number, 8 * at));
  };
  const heading = (of: Kind): void => {
    piece(1).writeUInt8(LITTLE_ENDIAN);
    count(KINDS.indexOf(of) + 1 + (hasZ ? ISO.z : 0) + (hasM ? ISO.m : 0));
  };

  heading(kind);
  if (kind === 'point' && parts.length === 0) doubles(Array<number>(widthOf(geometry)).fill(NaN));
  else if (isMulti(geometry) || parts.length === 0) count(parts.length);
  for (const part of parts) {
    if (isMulti(geometry)) heading(kindOf(dimension, false));
    if (dimension === 2) count(part.length);
    for (const path of part) {
      if (dimension > 0) count(vertexCount(path));
      doubles(verticesOf(path).flat());
    }
  }
  return Buffer.concat(pieces);
}

export function readWkb(bytes: Uint8Array, srid: number): Geometry {
  return new BinaryReader(bytes).geometry(srid);
}

class BinaryReader {
  private readonly view: DataView;
  private offset = 0;
  private isLittleEndian = true;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  geometry(srid: number): Geometry {
    const heading = this.heading();
    const parts = isMulti(heading)
      ? this.repeated(() => this.member(heading))
      : [this.part(heading)];
    if (this.offset < this.view.byteLength) this.refuse('goes on after the shape');
    return { ...heading, srid, parts: parts.filter((part) => part.length > 0) };
  }

  private heading(): Heading {
    const order = this.view.getUint8(this.take(1));
    if (order > LITTLE_ENDIAN) this.refuse('has no byte order');
    this.isLittleEndian = order === LITTLE_ENDIAN;
    const flagged = this.count();
    if (flagged & POSTGIS.srid) this.take(4);
    const code = flagged & POSTGIS.code;
    const kind = KINDS[(code % ISO.z) - 1];
    if (!kind || code >= 2 * ISO.m) {
      throw spatialError(
        'unknownKind',
        `Well-known binary of type ${code} is not supported. Types 1 to 6 are.`,
      );
    }
    const hasZ = code % ISO.m >= ISO.z || (flagged & POSTGIS.z) !== 0;
    return { kind, hasZ, hasM: code >= ISO.m || (flagged & POSTGIS.m) !== 0 };
  }

  private member(whole: Heading): Part {
    const heading = this.heading();
    const { kind, hasZ, hasM } = heading;
    const fits = `multi${kind}` === whole.kind && hasZ === whole.hasZ && hasM === whole.hasM;
    return fits ? this.part(heading) : this.refuse('has a member of another type');
  }

  /** An empty shape has no paths. */
  private part(heading: Heading): Part {
    const line = (): Path => this.path(this.count(), heading);
    if (heading.kind === 'polygon') return this.repeated(line);
    const path = heading.kind === 'point' ? this.path(1, heading) : line();
    const isEmpty = heading.kind === 'point' ? path.xy.every(Number.isNaN) : path.xy.length === 0;
    return isEmpty ? [] : [path];
  }

  private path(vertices: number, layout: Layout): Path {
    const length = vertices * widthOf(layout);
    const start = this.take(8 * length);
    const numbers = Array.from({ length }, (_, at) =>
      this.view.getFloat64(start + 8 * at, this.isLittleEndian),
    );
    return pathFrom(numbers, layout);
  }

  private repeated<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.count(); left > 0; left--) items.push(item());
    return items;
  }

  private count(): number {
    return this.view.getUint32(this.take(4), this.isLittleEndian);
  }

  private take(size: number): number {
    if (this.offset + size > this.view.byteLength) this.refuse('ends too soon');
    return (this.offset += size) - size;
  }

  private refuse(reason: string): never {
    throw spatialError(
      'invalidGeometry',
      `The well-known binary ${reason}, at byte ${this.offset}.`,
    );
  }
}
