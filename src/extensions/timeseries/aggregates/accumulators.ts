/** Each aggregate's work over the elements of one period. Those on numbers pass over NULLs. */
import { Decimal as DecimalJs } from 'decimal.js';
import type { Cell } from '../chunks/chunk.ts';
import { refuse } from '../refuse.ts';
import { fieldOfType, type DataField } from '../series/subtype.ts';
import type { Aggregate } from './expressions.ts';

export interface Accumulator {
  add(cell: Cell): void;
  result(): Cell;
}

/** An aggregate, ready for any number of periods. */
export interface Aggregator {
  /** The type of its result, as SQL spells it. */
  readonly type: string;
  start(): Accumulator;
}

/** Doubles for the fields that hold them, and decimals for DECIMAL, MONEY and 64-bit integers. */
interface Arithmetic<N> {
  readonly type: string;
  read(cell: Cell): N;
  write(value: N): Cell;
  plus(a: N, b: N): N;
  divide(value: N, count: number): N;
  compare(a: N, b: N): number;
}

const DOUBLES: Arithmetic<number> = {
  type: 'FLOAT',
  read: (cell) => cell as number,
  write: (value) => (Number.isFinite(value) ? value : refuse('A sum is too large for a FLOAT.')),
  plus: (a, b) => a + b,
  divide: (value, count) => value / count,
  compare: (a, b) => a - b,
};

function decimals(field: DataField): Arithmetic<DecimalJs> {
  const Decimal = DecimalJs.clone({ precision: 70 });
  const result = fieldOfType('result', 'DECIMAL(32)');
  return {
    type: result.type,
    read: (cell) => new Decimal(String(field.toDatum(cell))),
    write: (value) => result.parse(value.toString()),
    plus: (a, b) => a.plus(b),
    divide: (value, count) => value.dividedBy(count),
    compare: (a, b) => a.comparedTo(b),
  };
}

export function aggregatorOf(aggregate: Aggregate): Aggregator {
  const { operator, field, position } = aggregate;
  if (operator === 'first' || operator === 'last' || operator === 'nth') {
    return { type: field.type, start: () => nth(position) };
  }
  return field.holdsNumbers ? numeric(aggregate, DOUBLES) : numeric(aggregate, decimals(field));
}

function numeric<N>({ operator, field }: Aggregate, arithmetic: Arithmetic<N>): Aggregator {
  if (operator === 'min' || operator === 'max') {
    return { type: field.type, start: () => extreme(arithmetic, operator === 'min' ? -1 : 1) };
  }
  const start = (): Accumulator =>
    operator === 'median' ? median(arithmetic) : total(arithmetic, operator === 'avg');
  return { type: arithmetic.type, start };
}

function nth(position: number): Accumulator {
  // The last few cells, in a ring; or, counting from the start, only the one.
  const kept: Cell[] = [];
  let count = 0;
  return {
    add(cell) {
      if (position < 0) kept[count % -position] = cell;
      else if (count + 1 === position) kept[0] = cell;
      count++;
    },
    result: () => (count < Math.abs(position) ? null : kept[position < 0 ? count % -position : 0]!),
  };
}

function extreme<N>({ read, compare }: Arithmetic<N>, sign: number): Accumulator {
  let best: Cell = null;
  return {
    add(cell) {
      if (cell !== null && (best === null || sign * compare(read(cell), read(best)) > 0))
        best = cell;
    },
    result: () => best,
  };
}

function total<N>({ read, write, plus, divide }: Arithmetic<N>, isAverage: boolean): Accumulator {
  let sum: N | undefined;
  let count = 0;
  return {
    add(cell) {
      if (cell === null) return;
      sum = sum === undefined ? read(cell) : plus(sum, read(cell));
      count++;
    },
    result: () => (sum === undefined ? null : write(isAverage ? divide(sum, count) : sum)),
  };
}

function median<N>({ read, write, plus, divide, compare }: Arithmetic<N>): Accumulator {
  const values: N[] = [];
  return {
    add(cell) {
      if (cell !== null) values.push(read(cell));
    },
    result() {
      if (values.length === 0) return null;
      values.sort(compare);
      const [low, high] = [values[(values.length - 1) >> 1]!, values[values.length >> 1]!];
      return write(low === high ? low : plus(divide(low, 2), divide(high, 2)));
    },
  };
}
