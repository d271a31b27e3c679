import type { Metric } from './metric.ts';
import type { Fix } from './plane.ts';

/** Whether a reading is a jump depends on this many readings on each side of it, and no others. */
export const JUMP_REACH = 2;

/**
 * Leaves out each reading that is farther than `fence` from both its neighbours, and farther than
 * they are from each other. At either end of the track, the one neighbour must agree with the next.
 */
export function* withoutJumps(fixes: Iterable<Fix>, gauge: Metric, fence: number): Generator<Fix> {
  const isFar = (a: Fix, b: Fix): boolean => !gauge.isWithin(a, b, fence);
  const isJump = ([earlier, before, fix, after, later]: readonly (Fix | undefined)[]): boolean => {
    const [neighbour, witness] = before ? [before, earlier] : [after, later];
    if (!neighbour || !isFar(neighbour, fix!)) return false;
    if (!before || !after) return witness !== undefined && !isFar(neighbour, witness);
    const detour = Math.min(gauge.distance(before, fix!), gauge.distance(fix!, after));
    return detour > fence && gauge.distance(before, after) < detour;
  };

  const window = new Array<Fix | undefined>(2 * JUMP_REACH + 1).fill(undefined);
  for (const fix of padded(fixes)) {
    window.shift();
    window.push(fix);
    const middle = window[JUMP_REACH];
    if (middle && !isJump(window)) yield middle;
  }
}

function* padded(fixes: Iterable<Fix>): Generator<Fix | undefined> {
  yield* fixes;
  yield* new Array<undefined>(JUMP_REACH);
}
