// The opaque types geopoint and geobox. Both are big-endian doubles, in degrees.
import {
  MI_EXCEPTION,
  mi_db_error_raise,
  mi_get_double_precision,
  mi_put_double_precision,
  ref,
} from 'scabbard-db/udr-api';

export type Point = [lon: number, lat: number];
/** A box whose west lies east of its east crosses the antimeridian. */
export type Box = [west: number, south: number, east: number, north: number];

export function unpack<Shape extends Point | Box>(bytes: Uint8Array): Shape {
  const degrees: number[] = [];
  const value = ref<number>();
  let rest: Uint8Array | null = bytes;
  while ((rest = mi_get_double_precision(rest, value))) degrees.push(value.value);
  return degrees as Shape;
}

/** Takes longitudes and latitudes in turn. */
function pack(degrees: number[]): Uint8Array {
  const bytes = new Uint8Array(8 * degrees.length);
  let rest: Uint8Array | null = bytes;
  for (const [position, value] of degrees.entries()) {
    const [name, limit] = position % 2 === 0 ? ['longitude', 180] : ['latitude', 90];
    if (Math.abs(value) > limit) refuse(`A ${name} lies within ±${limit}, but this is ${value}.`);
    // Adding 0 turns -0 into 0, so that equal points have equal bytes.
    rest = mi_put_double_precision(rest, value + 0);
  }
  return bytes;
}

function numbersIn(text: string, form: string): number[] {
  const numbers = (text.match(/[^\s,]+/g) ?? []).map(Number);
  if (numbers.length !== form.split(' ').length || numbers.some(Number.isNaN)) {
    refuse(`Expected '${form}', but found '${text}'.`);
  }
  return numbers;
}

function refuse(message: string): never {
  return mi_db_error_raise(null, MI_EXCEPTION, message);
}

export function makePoint(lon: number, lat: number): Uint8Array {
  return pack([lon, lat]);
}

export function makeBox(west: number, south: number, east: number, north: number): Uint8Array {
  if (south > north) refuse(`The south of a box, ${south}, cannot lie above its north, ${north}.`);
  return pack([west, south, east, north]);
}

export function pointInput(text: string): Uint8Array {
  return makePoint(...(numbersIn(text, 'lon lat') as Point));
}

export function boxInput(text: string): Uint8Array {
  return makeBox(...(numbersIn(text, 'west south east north') as Box));
}

export function shapeOutput(shape: Uint8Array): string {
  return unpack(shape).join(' ');
}

export function longitude(point: Uint8Array): number {
  return unpack(point)[0];
}

export function latitude(point: Uint8Array): number {
  return unpack(point)[1];
}

export function pointsEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.every((byte, position) => byte === b[position]);
}

/** The edges are part of the box. */
export function within(point: Uint8Array, box: Uint8Array): boolean {
  const [lon, lat] = unpack<Point>(point);
  const [west, south, east, north] = unpack<Box>(box);
  const inLongitude = west <= east ? lon >= west && lon <= east : lon >= west || lon <= east;
  return inLongitude && lat >= south && lat <= north;
}
