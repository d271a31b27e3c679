import type { SqlFunction } from './define-function.ts';
import { sql, type ValueType } from './value-types.ts';

/** A comparison that `operator` can make a strategy of. */
export type Operator = '<' | '<=' | '=' | '>=' | '>';

const FUNCTIONS: Readonly<Record<Operator, { name: string; commutator: string }>> = {
  '<': { name: 'lessthan', commutator: 'greaterthan' },
  '<=': { name: 'lessthanorequal', commutator: 'greaterthanorequal' },
  '=': { name: 'equal', commutator: 'equal' },
  '>=': { name: 'greaterthanorequal', commutator: 'lessthanorequal' },
  '>': { name: 'greaterthan', commutator: 'lessthan' },
};

/**
 * The function behind a comparison operator, for use as a strategy. SQL compares strings without
 * their trailing blanks, so the method gets its keys and values without them.
 *
 * @example strategies: { equal: operator('=', sql.integer) }
 */
export function operator<T>(symbol: Operator, type: ValueType<T>): SqlFunction<[T, T], boolean> {
  if (!Object.hasOwn(FUNCTIONS, symbol)) {
    throw new TypeError(
      `An operator is one of ${Object.keys(FUNCTIONS).join(' ')}, not ${symbol}.`,
    );
  }
  return { ...FUNCTIONS[symbol], args: [type, type], returns: sql.boolean };
}

export function isComparison(functionName: string): boolean {
  return Object.values(FUNCTIONS).some(({ name }) => name === functionName);
}
