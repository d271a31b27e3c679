/** Finds the part of a WHERE clause that an access method can be asked about. */
import type { Routine } from '../../catalog/objects.ts';
import type { Value } from '../../types/value.ts';
import { someScalar, type LocalOutput, type Scalar } from '../bind/scalar.ts';
import { matchComparison, matchNullTest, matchPrefix } from './index-comparisons.ts';
import type { SearchTarget } from './search-target.ts';
import { matchStrategyCall } from './strategy-calls.ts';

export type IndexCondition =
  { readonly kind: 'and' | 'or'; readonly children: readonly IndexCondition[] } | IndexLeaf;

export interface IndexLeaf {
  readonly kind: 'leaf';
  /** The condition as the query has it. */
  readonly predicate: Scalar;
  readonly strategy: number;
  readonly functionName: string;
  readonly routine: Routine | undefined;
  readonly keyPart: number;
  /** The key part and the constant, as they occur in `predicate`. */
  readonly key: Scalar;
  readonly operand: Scalar | undefined;
  /** The variable that takes the function's OUT parameter. */
  readonly output?: LocalOutput;
  readonly commuted: boolean;
  readonly negated: boolean;
  readonly handlesNulls: boolean;
  /** Whether only one value of the key part can meet it. */
  readonly pinsKey: boolean;
  /**
   * Turns the constant into a bound of the key's type, or `undefined` if it gives none. Such a leaf
   * may admit more rows than `predicate` does.
   */
  readonly narrow?: (value: Value) => Value | undefined;
}

export interface IndexMatch {
  readonly condition: IndexCondition | undefined;
  /** The predicates that gave something to the condition. */
  readonly served: readonly Scalar[];
  /** Those of them that hold of every row that meets the condition. */
  readonly implied: readonly Scalar[];
}

interface Match {
  readonly condition: IndexCondition;
  /** Whether the condition says all that the predicate does. */
  readonly isComplete: boolean;
}

export function matchIndex(target: SearchTarget, predicates: readonly Scalar[]): IndexMatch {
  const matches = predicates.map((predicate) => match(target, predicate));
  return {
    condition: combined('and', matches)?.condition,
    served: predicates.filter((_, at) => matches[at]),
    implied: predicates.filter((_, at) => matches[at]?.isComplete),
  };
}

export function joinConditions(
  kind: 'and' | 'or',
  conditions: readonly IndexCondition[],
): IndexCondition {
  const children = conditions.flatMap((each) => (each.kind === kind ? each.children : each));
  return children.length > 1 ? { kind, children } : children[0]!;
}

function match(target: SearchTarget, predicate: Scalar): Match | undefined {
  if (predicate.kind === 'and' || predicate.kind === 'or') {
    return combined(
      predicate.kind,
      predicate.args.map((arg) => match(target, arg)),
    );
  }
  const leaves =
    matchComparison(target, predicate) ??
    matchStrategyCall(target, predicate) ??
    matchNullTest(target, predicate) ??
    matchPrefix(target, predicate);
  if (!leaves) return undefined;
  // A subquery stays in a filter, where EXPLAIN shows its plan.
  const hasSubquery = someScalar(predicate, ({ kind }) => kind === 'subquery');
  const isComplete = !hasSubquery && leaves.every(({ narrow }) => !narrow);
  return { condition: joinConditions('and', leaves), isComplete };
}

/** An AND can do without some of its terms, since rows are tested again; an OR cannot. */
function combined(kind: 'and' | 'or', terms: readonly (Match | undefined)[]): Match | undefined {
  const matches = terms.filter((term) => term !== undefined);
  const hasAll = matches.length === terms.length;
  if (matches.length === 0 || (kind === 'or' && !hasAll)) return undefined;
  const conditions = matches.map(({ condition }) => condition);
  return {
    condition: joinConditions(kind, conditions),
    isComplete: hasAll && matches.every(({ isComplete }) => isComplete),
  };
}
