import { LOCK_MODES, type ByteRange, type LockMode } from './locks.ts';

export interface LockedRange extends ByteRange {
  readonly mode: LockMode;
}

/**
 * What one session holds of one resource: ranges in order, of which none overlap and no two of one
 * mode touch. Each byte has the strongest mode that was asked for it.
 */
export class HeldRanges {
  private readonly ranges: LockedRange[] = [];

  get all(): readonly LockedRange[] {
    return this.ranges;
  }

  overlapping(range: ByteRange): LockedRange[] {
    return this.ranges.slice(...this.around(range)).filter((held) => overlap(held, range));
  }

  add(added: LockedRange): void {
    this.rewrite(added, (held) => (held && isStronger(held, added.mode) ? held : added.mode));
  }

  removeUnlessExclusive(range: ByteRange): void {
    this.rewrite(range, (held) => (held === 'exclusive' ? held : undefined));
  }

  /** Gives each byte of a range the mode that `change` makes of the one it has. */
  private rewrite(range: ByteRange, change: (held?: LockMode) => LockMode | undefined): void {
    const [from, to] = this.around(range);
    const result: LockedRange[] = [];
    const append = (start: number, end: number, mode: LockMode | undefined): void => {
      if (!mode || start >= end) return;
      const last = result.at(-1);
      const merges = last?.end === start && last.mode === mode;
      result.push({ start: merges ? result.pop()!.start : start, end, mode });
    };

    let reached = range.start;
    for (const { start, end, mode } of this.ranges.slice(from, to)) {
      append(start, Math.min(end, range.start), mode);
      append(reached, Math.min(start, range.end), change());
      append(Math.max(start, range.start), Math.min(end, range.end), change(mode));
      append(Math.max(start, range.end), end, mode);
      reached = Math.max(reached, end);
    }
    append(reached, range.end, change());
    this.ranges.splice(from, to - from, ...result);
  }

  /** The positions of the ranges that overlap or touch one. */
  private around({ start, end }: ByteRange): [from: number, to: number] {
    return [
      this.firstWhere((held) => held.end >= start),
      this.firstWhere((held) => held.start > end),
    ];
  }

  private firstWhere(isReached: (held: LockedRange) => boolean): number {
    let [low, high] = [0, this.ranges.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isReached(this.ranges[middle]!)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** Whether two sessions cannot hold these at once. */
export function conflict(a: LockedRange, b: LockedRange): boolean {
  const modes = [a.mode, b.mode];
  return overlap(a, b) && (modes.includes('exclusive') || !modes.includes('shared'));
}

function overlap(a: ByteRange, b: ByteRange): boolean {
  return Math.max(a.start, b.start) < Math.min(a.end, b.end);
}

function isStronger(a: LockMode, b: LockMode): boolean {
  return LOCK_MODES.indexOf(a) > LOCK_MODES.indexOf(b);
}
