// An opaque type for rectangles, with what an rtree needs to index it. The edges are part of a box.
import { MI_EXCEPTION, mi_db_error_raise } from 'scabbard-db/udr-api';

/** Stored as four big-endian doubles, in this order. */
interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** Reused, since making a view of each value would cost more than all the arithmetic. */
const scratch = new Uint8Array(32);
const view = new DataView(scratch.buffer);

function unpack(bytes: Uint8Array): Box {
  scratch.set(bytes);
  return {
    left: view.getFloat64(0),
    bottom: view.getFloat64(8),
    right: view.getFloat64(16),
    top: view.getFloat64(24),
  };
}

/** Takes any two opposite corners. */
export function makeBox(x1: number, y1: number, x2: number, y2: number): Uint8Array {
  const sides = [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
  // Adding 0 turns -0 into 0, so that equal boxes have equal bytes.
  sides.forEach((side, at) => view.setFloat64(8 * at, side + 0));
  return scratch.slice();
}

export function input(text: string): Uint8Array {
  const numbers = (text.match(/[^\s,]+/g) ?? []).map(Number);
  if (numbers.length !== 4 || !numbers.every(Number.isFinite)) {
    mi_db_error_raise(null, MI_EXCEPTION, `Expected 'x1 y1 x2 y2', but found '${text}'.`);
  }
  return makeBox(...(numbers as [number, number, number, number]));
}

export function output(box: Uint8Array): string {
  return Object.values(unpack(box)).join(' ');
}

/** Makes a routine out of a function of two boxes. */
function ofTwo<Result>(body: (a: Box, b: Box) => Result) {
  return (a: Uint8Array, b: Uint8Array): Result => body(unpack(a), unpack(b));
}

function encloses(a: Box, b: Box): boolean {
  return a.left <= b.left && b.right <= a.right && a.bottom <= b.bottom && b.top <= a.top;
}

// Strategies: the questions that the index answers.

export const overlap = ofTwo(
  (a, b) => a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top,
);
export const equal = ofTwo((a, b) => encloses(a, b) && encloses(b, a));
export const contains = ofTwo(encloses);
export const within = ofTwo((a, b) => encloses(b, a));
export const distance = ofTwo((a, b) =>
  Math.hypot(
    Math.max(a.left - b.right, b.left - a.right, 0),
    Math.max(a.bottom - b.top, b.bottom - a.top, 0),
  ),
);

// Support: what the index is built with.

export const union = ofTwo((a, b) =>
  makeBox(
    Math.min(a.left, b.left),
    Math.min(a.bottom, b.bottom),
    Math.max(a.right, b.right),
    Math.max(a.top, b.top),
  ),
);

/** The index asks this only of boxes that overlap. */
export const inter = ofTwo((a, b) =>
  makeBox(
    Math.max(a.left, b.left),
    Math.max(a.bottom, b.bottom),
    Math.min(a.right, b.right),
    Math.min(a.top, b.top),
  ),
);

export function size(box: Uint8Array): number {
  const { left, bottom, right, top } = unpack(box);
  return (right - left) * (top - bottom);
}

/** The index wants the low corner and then the high one, which is how a box is stored anyway. */
export function corners(box: Uint8Array): Uint8Array {
  return box;
}

/** A box is nothing but its corners, so what the index finds by them need not be tested again. */
export function isExact(): boolean {
  return true;
}
