/** The am_scancost of a defined method, in page reads. */
import type { MI_AM_QUAL_DESC } from '../handles.ts';
import { describeValue } from '../internal/descriptors.ts';
import type { DefinedIndex, Part } from './defined-index.ts';
import type { AnyCondition } from './method.ts';
import { SearchReader, type Search } from './search.ts';

const START_COST = 0.5;
/** Reading an entry and fetching its row, as btree has it. */
const ROW_COST = 0.6;
const GUESSED_FRACTION = 1 / 20;
/** The planner takes no table to be smaller. */
const FEWEST_ROWS = 20;

export function scanCost(index: DefinedIndex, qualification: MI_AM_QUAL_DESC | null): number {
  const { method, parts } = index;
  const everything = Math.max(parts[0]!.index.rowCount(), FEWEST_ROWS) * ROW_COST;

  function costOf(search: Search): number {
    if (search.kind === 'ask') return conditionCost(search.part, search.condition);
    return combined(search.kind, search.terms.map(costOf));
  }

  function conditionCost(part: Part, condition: AnyCondition): number {
    if (condition.kind === 'not') return everything;
    if (condition.kind !== 'call') {
      const costs = condition.terms.map((term) => conditionCost(part, term));
      return combined(condition.kind, costs);
    }
    if (!method.cost || condition.value === undefined) return everything * GUESSED_FRACTION;
    const cost = method.cost(part.index, condition);
    if (typeof cost === 'number' && cost >= 0) return cost;
    throw new TypeError(`cost must return 0 or more, but returned ${describeValue(cost)}`);
  }

  const search = new SearchReader(index).read(qualification);
  return START_COST + (search ? costOf(search) : everything);
}

/** Fetching rows is the larger part, and an AND fetches no more of them than any of its terms. */
function combined(kind: 'and' | 'or', costs: readonly number[]): number {
  return costs.reduce((a, b) => (kind === 'and' ? Math.min(a, b) : a + b));
}
