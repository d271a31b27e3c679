import type { MapData, Vertex } from '../map-data.ts';

const RADIANS = Math.PI / 180;
/** Mercator's projection never reaches a pole. */
const LAST_LATITUDE = 89.9;
const METERS_PER_DEGREE = 111_320;
const MARGIN = 60;

export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** The part of the plane that the window shows. Degrees are first projected as Mercator does. */
export class View {
  width = 1;
  height = 1;
  /** Pixels for a unit of the plane. */
  scale = 1;
  private center: Vertex = [0, 0];
  private widestScale = 0;

  constructor(readonly unit: MapData['unit']) {}

  project([x, y]: Vertex): Vertex {
    if (this.unit !== 'degrees') return [x, y];
    const latitude = Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, y));
    return [x, Math.asinh(Math.tan(latitude * RADIANS)) / RADIANS];
  }

  /** The coordinates of the data at a pixel. */
  coordinatesAt(pixel: Vertex): Vertex {
    const [x, y] = this.fromPixel(pixel);
    return this.unit === 'degrees' ? [x, Math.atan(Math.sinh(y * RADIANS)) / RADIANS] : [x, y];
  }

  toPixel([x, y]: Vertex): Vertex {
    const { center, scale } = this;
    return [this.width / 2 + (x - center[0]) * scale, this.height / 2 - (y - center[1]) * scale];
  }

  /** In meters at the middle of the window, or in the plane's own units. */
  get lengthOfPixel(): number {
    if (this.unit !== 'degrees') return 1 / this.scale;
    return METERS_PER_DEGREE / Math.cosh(this.center[1] * RADIANS) / this.scale;
  }

  shows({ west, south, east, north }: Box): boolean {
    const [left, top] = this.toPixel([west, north]);
    const [right, bottom] = this.toPixel([east, south]);
    return (
      right > -MARGIN &&
      left < this.width + MARGIN &&
      bottom > -MARGIN &&
      top < this.height + MARGIN
    );
  }

  fit({ west, south, east, north }: Box): void {
    const room = (pixels: number): number => Math.max(pixels - 2 * MARGIN, pixels / 2);
    const scale = Math.min(room(this.width) / (east - west), room(this.height) / (north - south));
    // A single point has no extent to go by.
    this.scale = scale < Infinity ? scale : this.unit === 'degrees' ? 50_000 : 1;
    this.widestScale ||= this.unit === 'degrees' ? 0.5 : this.scale / 1000;
    this.center = [(west + east) / 2, (south + north) / 2];
  }

  pan(right: number, down: number): void {
    this.center = this.fromPixel([this.width / 2 - right, this.height / 2 - down]);
  }

  /** What is at `pixel` stays there. */
  zoom(factor: number, pixel: Vertex = [this.width / 2, this.height / 2]): void {
    const anchor = this.fromPixel(pixel);
    this.scale = Math.max(this.widestScale, Math.min(this.scale * factor, this.widestScale * 1e9));
    const [x, y] = this.toPixel(anchor);
    this.pan(pixel[0] - x, pixel[1] - y);
  }

  private fromPixel([x, y]: Vertex): Vertex {
    const { center, scale } = this;
    return [center[0] + (x - this.width / 2) / scale, center[1] - (y - this.height / 2) / scale];
  }
}

export function boxOf(vertices: readonly Vertex[]): Box {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [x, y] of vertices) {
    box.west = Math.min(box.west, x);
    box.east = Math.max(box.east, x);
    box.south = Math.min(box.south, y);
    box.north = Math.max(box.north, y);
  }
  return box;
}

/** The largest of 1, 2 or 5 times a power of ten that is no more than `limit`. */
export function roundDown(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return Number((([5, 2].find((step) => step * power <= limit) ?? 1) * power).toPrecision(1));
}
