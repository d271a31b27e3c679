/** The seven ways to move a cursor, which collections and prepared statements share. */
import {
  MI_CURSOR_ABSOLUTE,
  MI_CURSOR_CURRENT,
  MI_CURSOR_FIRST,
  MI_CURSOR_LAST,
  MI_CURSOR_NEXT,
  MI_CURSOR_PRIOR,
  MI_CURSOR_RELATIVE,
} from '../constants.ts';
import { describeValue } from './descriptors.ts';

export function takesJump(action: number): boolean {
  return action === MI_CURSOR_ABSOLUTE || action === MI_CURSOR_RELATIVE;
}

/**
 * The position that an action leads to, which may lie beyond either end. The first item is at 1.
 * A cursor whose item has been deleted stands half way between two positions.
 */
export function destination(
  action: number,
  jump: number,
  position: number,
  count: () => number,
): number {
  if (takesJump(action) && !Number.isSafeInteger(jump)) {
    throw new TypeError(`Expected a whole number to jump by, but got ${describeValue(jump)}`);
  }
  switch (action) {
    case MI_CURSOR_NEXT:
      return Math.floor(position) + 1;
    case MI_CURSOR_PRIOR:
      return Math.ceil(position) - 1;
    case MI_CURSOR_FIRST:
      return 1;
    case MI_CURSOR_LAST:
      return count();
    case MI_CURSOR_ABSOLUTE:
      return jump;
    case MI_CURSOR_RELATIVE:
      if (jump === 0) return position;
      return (jump > 0 ? Math.floor(position) : Math.ceil(position)) + jump;
    case MI_CURSOR_CURRENT:
      return position;
    default:
      throw new TypeError(`Expected an MI_CURSOR_ action, but got ${describeValue(action)}`);
  }
}
