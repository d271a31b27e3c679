/** The kinds of value that a parameter may have. */

export interface Rule<Value> {
  /** What is allowed, as an error message says it. */
  readonly wanted: string;
  /** `undefined` if the value is not allowed. */
  read(given: unknown): Value | undefined;
}

const MAX_INTEGER = 2 ** 31 - 1;
const SECONDS_IN: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };
const DURATION = /^\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([smhd]?)\s*$/i;
const IN_UNITS = 'as a number or as a string such as "10s", "5m", "2h" or "0.1d"';

export function number(wanted: string, isAllowed: (value: number) => boolean): Rule<number> {
  return {
    wanted,
    read: (given) =>
      typeof given === 'number' && Number.isFinite(given) && isAllowed(given) ? given : undefined,
  };
}

export function integer(
  least: number,
  wanted = `a whole number from ${least} to ${MAX_INTEGER}`,
): Rule<number> {
  return number(
    wanted,
    (value) => Number.isInteger(value) && value >= least && value <= MAX_INTEGER,
  );
}

export function seconds(least: number, most: number, kind: 'whole' | 'real'): Rule<number> {
  const range = number('', (value) => value >= least && value <= most);
  return {
    wanted: `from ${least} to ${most} seconds, ${IN_UNITS}`,
    read(given) {
      const value = typeof given === 'string' ? secondsIn(given) : given;
      if (typeof value !== 'number') return undefined;
      // 4.35 minutes are 261 seconds, although the product of the floats is just below that.
      return range.read(kind === 'whole' ? Math.trunc(value + 1e-9) : value);
    },
  };
}

export function text(wanted: string, pattern = /\S/): Rule<string> {
  return {
    wanted,
    read: (given) => (typeof given === 'string' && pattern.test(given) ? given.trim() : undefined),
  };
}

export function flag(wanted: string): Rule<boolean> {
  const meanings = new Map<unknown, boolean>([
    ...[0, '0', false].map((given) => [given, false] as const),
    ...[1, '1', true].map((given) => [given, true] as const),
  ]);
  return { wanted, read: (given) => meanings.get(given) };
}

export function list<Value>(
  wanted: string,
  length: number,
  item: Rule<Value>,
  isAllowed: (values: Value[]) => boolean = () => true,
): Rule<Value[]> {
  return {
    wanted,
    read(given) {
      if (!Array.isArray(given) || given.length !== length) return undefined;
      const values = given.map((each) => item.read(each));
      return values.every((value) => value !== undefined) && isAllowed(values) ? values : undefined;
    },
  };
}

function secondsIn(duration: string): number | undefined {
  const [, digits, unit] = DURATION.exec(duration) ?? [];
  return digits === undefined ? undefined : Number(digits) * SECONDS_IN[unit!]!;
}
