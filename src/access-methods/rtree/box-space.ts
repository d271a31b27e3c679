import type { Value } from '../../types/value.ts';
import * as boxes from './boxes.ts';
import type { Box } from './boxes.ts';
import type { Call, Distance, OperatorClass } from './operator-class.ts';
import { BoxPacker } from './packing.ts';
import {
  constantFilter,
  type Filter,
  type Packer,
  type PackingSettings,
  type Question,
  type Ruler,
  type Space,
} from './space.ts';
import { readBox, siftBoxes, writeBox } from './stored-boxes.ts';

const MIN_AXES = 2;
const MAX_AXES = 4;
/** A class's own arithmetic may round a distance to just under the gap between the boxes. */
const ROUNDING_ALLOWANCE = 1 - 1e-6;

/** Holds the box that a module has given. To copy it here is quicker than to make a view of it. */
const corners = Buffer.alloc(16 * MAX_AXES);

/** Bounds are boxes of doubles. The module is asked only for the box of a key or of a constant. */
export class BoxSpace implements Space<Box> {
  /** Two full nodes in the plane fit in one of SQLite's pages. */
  readonly capacity = 54;
  readonly union = boxes.union;
  readonly size = boxes.volume;
  readonly jointSize = boxes.jointVolume;
  readonly sharedSize = boxes.sharedVolume;
  readonly write = writeBox;
  readonly read = readBox;
  readonly sift = siftBoxes;
  private readonly boxOfKey: Call;

  constructor(private readonly opclass: OperatorClass) {
    this.boxOfKey = opclass.requiredBoxFunction();
    opclass.requireExactFunction();
  }

  boundOf(key: Value): Box | undefined {
    return this.fromModule(this.boxOfKey(key));
  }

  covers(outer: Box, inner: Box): boolean {
    return outer.length <= inner.length && boxes.covers(outer, inner);
  }

  same(a: Box, b: Box): boolean {
    return this.covers(a, b) && this.covers(b, a);
  }

  filter({ role, constant, constantType }: Question): Filter<Box> {
    const boxOf = this.opclass.boxFunction(constantType);
    if (!boxOf) return constantFilter(true);
    const given = this.fromModule(boxOf(constant));
    // What lies nowhere meets nothing, but may count as being inside anything.
    if (!given) {
      const unbounded = role !== 'overlap' && role !== 'extra';
      return { ...constantFilter(role === 'contains'), unbounded };
    }

    const meets = (box: Box): boolean => boxes.meet(box, given);
    const holds = (box: Box): boolean => boxes.covers(box, given);
    const liesIn = (box: Box): boolean => boxes.covers(given, box);
    const isExact = role !== 'extra' && this.opclass.isExactFor(constant, constantType);
    const common = { reach: given, isExact, unbounded: role === 'within' };
    switch (role) {
      case 'overlap':
      case 'extra':
        return { inner: meets, leaf: meets, ...common };
      case 'equal':
        return { inner: holds, leaf: (box) => holds(box) && liesIn(box), ...common };
      case 'contains':
        return { inner: holds, leaf: holds, ...common };
      case 'within':
        return { inner: meets, leaf: liesIn, ...common };
    }
  }

  ruler({ originType }: Distance, origin: Value): Ruler<Box> {
    const own = this.opclass.boxDistance(originType);
    if (own)
      return { atLeast: (box) => (own(toModule(box), origin) as number | null) ?? -Infinity };
    const from = this.fromModule(this.opclass.boxFunction(originType)?.(origin) ?? null);
    return { atLeast: (box) => (from ? boxes.gap(box, from) * ROUNDING_ALLOWANCE : -Infinity) };
  }

  packer(settings: PackingSettings): Packer<Box> {
    return new BoxPacker(settings);
  }

  /** A module's box is big-endian doubles: the low corner, then the high one. */
  private fromModule(value: Value): Box | undefined {
    if (value === null || (value as Uint8Array).length === 0) return undefined;
    const bytes = value as Uint8Array;
    const axes = bytes.length / 16;
    if (!Number.isInteger(axes) || axes < MIN_AXES || axes > MAX_AXES) {
      const wanted = `two corners of ${MIN_AXES} to ${MAX_AXES} doubles each`;
      throw this.opclass.badResult('box', `${bytes.length} bytes instead of ${wanted}`);
    }
    corners.set(bytes);
    const box = new Array<number>(2 * axes);
    for (let axis = 0; axis < axes; axis++) {
      const low = (box[2 * axis] = corners.readDoubleBE(8 * axis));
      const high = (box[2 * axis + 1] = corners.readDoubleBE(8 * (axes + axis)));
      if (!(low <= high)) throw this.opclass.badResult('box', `a side from ${low} to ${high}`);
    }
    return box;
  }
}

function toModule(box: Box): Uint8Array {
  const bytes = Buffer.allocUnsafe(8 * box.length);
  box.forEach((end, at) => bytes.writeDoubleBE(end, 8 * ((at >> 1) + (at % 2) * (box.length / 2))));
  return bytes;
}
