// A grid of 2^16 by 2^16 cells over the globe, numbered as geohashes are: the bits of column and
// row are interleaved, so each aligned square of cells is one run of numbers.
import type { Box, Point } from './shapes.ts';

const BITS = 16;
const SIDE = 2 ** BITS;
export const CELL_COUNT = SIDE * SIDE;

/** A box is covered by squares, about this many along its longer side. */
const SQUARES_PER_SIDE = 8;

/** The cells from `first` up to, but not including, `end`. */
export type Run = [first: number, end: number];

export function cellOf([lon, lat]: Point): number {
  return interleave(columnOf(lon), rowOf(lat));
}

/** Runs that hold every cell that the box touches, and some around it. */
export function cover([west, south, east, north]: Box): Run[] {
  if (west > east)
    return [...cover([west, south, 180, north]), ...cover([-180, south, east, north])];
  const [left, right, bottom, top] = [columnOf(west), columnOf(east), rowOf(south), rowOf(north)];
  let size = 1;
  while (size * SQUARES_PER_SIDE < Math.max(right - left, top - bottom)) size *= 2;

  const runs: Run[] = [];
  for (let column = left - (left % size); column <= right; column += size) {
    for (let row = bottom - (bottom % size); row <= top; row += size) {
      const first = interleave(column, row);
      runs.push([first, first + size * size]);
    }
  }
  return runs;
}

export function cellsIn(runs: Run[]): number {
  return runs.reduce((sum, [first, end]) => sum + end - first, 0);
}

function columnOf(lon: number): number {
  return Math.min(Math.floor(((lon + 180) / 360) * SIDE), SIDE - 1);
}

function rowOf(lat: number): number {
  return Math.min(Math.floor(((lat + 90) / 180) * SIDE), SIDE - 1);
}

function interleave(column: number, row: number): number {
  let cell = 0;
  for (let bit = BITS - 1; bit >= 0; bit--) {
    cell = cell * 4 + ((column >> bit) & 1) * 2 + ((row >> bit) & 1);
  }
  return cell;
}
