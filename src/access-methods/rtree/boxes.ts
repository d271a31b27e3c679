/**
 * The low and the high end of the first axis, then of the second, and so on; both are included.
 * A box is unlimited along the axes that it lacks, so boxes of different dimensions can meet.
 */
export type Box = readonly number[];

/** Added to every side, so that flat boxes and points still have sizes that can be compared. */
const THICKNESS = 1e-9;
/** Keeps the volume of an unlimited box finite. */
const LONGEST_SIDE = 1e60;

function side(low: number, high: number): number {
  return high > low ? Math.min(high - low, LONGEST_SIDE) + THICKNESS : THICKNESS;
}

function sharedLength(a: Box, b: Box): number {
  return Math.min(a.length, b.length);
}

export function union(a: Box, b: Box): Box {
  const box = a.slice(0, b.length);
  for (let at = 0; at < box.length; at += 2) {
    box[at] = Math.min(a[at]!, b[at]!);
    box[at + 1] = Math.max(a[at + 1]!, b[at + 1]!);
  }
  return box;
}

export function volume(box: Box): number {
  return jointVolume(box, box);
}

export function jointVolume(a: Box, b: Box): number {
  let product = 1;
  for (let at = 0, end = sharedLength(a, b); at < end; at += 2) {
    product *= side(Math.min(a[at]!, b[at]!), Math.max(a[at + 1]!, b[at + 1]!));
  }
  return product;
}

export function sharedVolume(a: Box, b: Box): number {
  if (!meet(a, b)) return 0;
  let product = 1;
  for (let at = 0, end = sharedLength(a, b); at < end; at += 2) {
    product *= side(Math.max(a[at]!, b[at]!), Math.min(a[at + 1]!, b[at + 1]!));
  }
  return product;
}

export function meet(a: Box, b: Box): boolean {
  for (let at = 0, end = sharedLength(a, b); at < end; at += 2) {
    if (a[at]! > b[at + 1]! || b[at]! > a[at + 1]!) return false;
  }
  return true;
}

/** Along the axes that both have. */
export function covers(outer: Box, inner: Box): boolean {
  for (let at = 0, end = sharedLength(outer, inner); at < end; at += 2) {
    if (outer[at]! > inner[at]! || outer[at + 1]! < inner[at + 1]!) return false;
  }
  return true;
}

/** The length of the shortest straight line between the boxes. */
export function gap(a: Box, b: Box): number {
  const gaps: number[] = [];
  for (let at = 0, end = sharedLength(a, b); at < end; at += 2) {
    if (a[at]! > b[at + 1]!) gaps.push(a[at]! - b[at + 1]!);
    else if (b[at]! > a[at + 1]!) gaps.push(b[at]! - a[at + 1]!);
  }
  return Math.hypot(...gaps);
}

/** A finite place along the axis to sort the box by. */
export function middle(box: Box, axis: number): number {
  const place = box[2 * axis]! / 2 + box[2 * axis + 1]! / 2;
  return Number.isFinite(place) ? place : 0;
}
