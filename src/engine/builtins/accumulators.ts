/** The running state of the aggregates. Classes, as a query may have millions of groups. */
import { Decimal, type Value } from '../../types/value.ts';
import type { Accumulator, SlidingAccumulator } from './builtin.ts';

export class Count implements SlidingAccumulator {
  private count = 0;

  add(): void {
    this.count++;
  }

  remove(): void {
    this.count--;
  }

  result(): number {
    return this.count;
  }
}

/** Turns a total and the number of values in it into a SUM or an AVG. */
export type Finish<T> = (total: T, count: number) => Value;

/** Below this, a double can take one more INTEGER and stay exact. */
const SAFE_SUBTOTAL = 2 ** 52;

export class IntegerSum implements SlidingAccumulator {
  private subtotal = 0;
  private carried = 0n;
  private count = 0;

  constructor(private readonly finish: Finish<Decimal>) {}

  add(value: number): void {
    this.count++;
    this.shift(value);
  }

  remove(value: number): void {
    this.count--;
    this.shift(-value);
  }

  private shift(amount: number): void {
    this.subtotal += amount;
    if (Math.abs(this.subtotal) < SAFE_SUBTOTAL) return;
    this.carried += BigInt(this.subtotal);
    this.subtotal = 0;
  }

  result(): Value {
    if (this.count === 0) return null;
    const total = this.carried === 0n ? this.subtotal : this.carried + BigInt(this.subtotal);
    return this.finish(new Decimal(total), this.count);
  }
}

export class BigintSum implements SlidingAccumulator {
  private total = 0n;
  private count = 0;

  constructor(private readonly finish: Finish<bigint>) {}

  add(value: bigint): void {
    this.count++;
    this.total += value;
  }

  remove(value: bigint): void {
    this.count--;
    this.total -= value;
  }

  result(): Value {
    return this.count === 0 ? null : this.finish(this.total, this.count);
  }
}

export class FloatSum implements Accumulator {
  private total = 0;
  private count = 0;

  constructor(private readonly finish: Finish<number>) {}

  add(value: number): void {
    this.count++;
    this.total += value;
  }

  result(): Value {
    return this.count === 0 ? null : this.finish(this.total, this.count);
  }
}

const ZERO = new Decimal(0);

export class DecimalSum implements SlidingAccumulator {
  private total = ZERO;
  private count = 0;

  constructor(private readonly finish: Finish<Decimal>) {}

  add(value: Decimal): void {
    this.count++;
    this.total = this.total.plus(value);
  }

  remove(value: Decimal): void {
    this.count--;
    this.total = this.total.minus(value);
  }

  result(): Value {
    return this.count === 0 ? null : this.finish(this.total, this.count);
  }
}

/** Keeps the first value that no later one beats. */
export class Extreme implements Accumulator {
  private best: Value = null;

  constructor(private readonly beats: (value: Value, best: Value) => boolean) {}

  add(value: Value): void {
    if (this.best === null || this.beats(value, this.best)) this.best = value;
  }

  result(): Value {
    return this.best;
  }
}

/** Keeps each value that no later one beats, as it will be the best once those before it are gone. */
export class SlidingExtreme implements SlidingAccumulator {
  private readonly candidates: { readonly value: Value; readonly position: number }[] = [];
  /** The candidates before this one have been removed. */
  private best = 0;
  private added = 0;
  private removed = 0;

  constructor(private readonly beats: (value: Value, best: Value) => boolean) {}

  add(value: Value): void {
    const { candidates } = this;
    while (candidates.length > this.best && this.beats(value, candidates.at(-1)!.value)) {
      candidates.pop();
    }
    candidates.push({ value, position: this.added++ });
  }

  remove(): void {
    if (this.candidates[this.best]!.position === this.removed++) this.best++;
  }

  result(): Value {
    return this.candidates[this.best]?.value ?? null;
  }
}

/** The population variance by Welford's method, which stays accurate when the mean is large. */
export class FloatVariance implements Accumulator {
  private mean = 0;
  private squaredDistances = 0;
  private count = 0;

  constructor(private readonly finish: (variance: number) => Value) {}

  add(value: number): void {
    const distance = value - this.mean;
    this.mean += distance / ++this.count;
    this.squaredDistances += distance * (value - this.mean);
  }

  result(): Value {
    return this.count === 0 ? null : this.finish(this.squaredDistances / this.count);
  }
}

/** The population variance, from sums that have digits enough to be exact. */
export class DecimalVariance implements Accumulator {
  private total = ZERO;
  private squares = ZERO;
  private count = 0;

  constructor(private readonly finish: (variance: Decimal) => Value) {}

  add(value: Decimal): void {
    this.count++;
    this.total = this.total.plus(value);
    this.squares = this.squares.plus(value.times(value));
  }

  result(): Value {
    if (this.count === 0) return null;
    const spread = this.squares.times(this.count).minus(this.total.times(this.total));
    return this.finish(Decimal.max(spread, 0).dividedBy(this.count).dividedBy(this.count));
  }
}
