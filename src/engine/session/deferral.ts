/** A constraint that was broken when a statement ended, and may have been mended since. */
export interface Doubt {
  readonly constraintId: number;
  /** Looks at the rows as they are now, and throws if the constraint is still broken. */
  settle(): void;
}

interface DoubtList {
  readonly doubt: Doubt;
  readonly earlier: DoubtList | undefined;
}

/**
 * Which constraints a transaction has deferred, and what that has left to check.
 * It never changes, so a savepoint only has to keep the one that it began with.
 */
export class Deferral {
  static readonly NONE = new Deferral(false, new Map(), undefined);

  private constructor(
    private readonly all: boolean,
    private readonly exceptions: ReadonlyMap<number, boolean>,
    private readonly latest: DoubtList | undefined,
  ) {}

  defers(constraintId: number): boolean {
    return this.exceptions.get(constraintId) ?? this.all;
  }

  withDoubt(doubt: Doubt): Deferral {
    return new Deferral(this.all, this.exceptions, { doubt, earlier: this.latest });
  }

  /** Constraints that become immediate are checked here and now. */
  withTiming(constraintIds: readonly number[] | 'all', deferred: boolean): Deferral {
    const isAll = constraintIds === 'all';
    const exceptions = new Map(isAll ? [] : this.exceptions);
    if (!isAll) for (const id of constraintIds) exceptions.set(id, deferred);
    const next = new Deferral(isAll ? deferred : this.all, exceptions, this.latest);
    return deferred ? next : next.settled((id) => !next.defers(id));
  }

  /** Settles the doubts about some constraints, oldest first, and keeps the rest. */
  settled(isDue: (constraintId: number) => boolean): Deferral {
    const doubts: Doubt[] = [];
    for (let list = this.latest; list; list = list.earlier) doubts.push(list.doubt);
    let rest = new Deferral(this.all, this.exceptions, undefined);
    for (const doubt of doubts.reverse()) {
      if (isDue(doubt.constraintId)) doubt.settle();
      else rest = rest.withDoubt(doubt);
    }
    return rest;
  }
}
