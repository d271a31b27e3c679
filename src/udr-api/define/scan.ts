import type { MI_AM_QUAL_DESC } from '../handles.ts';
import { describeValue } from '../internal/descriptors.ts';
import type { DefinedIndex, Part } from './defined-index.ts';
import type { AnyCall, AnyCondition } from './method.ts';
import { SearchReader, type Search } from './search.ts';

/** One pass over a defined index. */
export class DefinedScan {
  readonly rowids: Generator<number>;
  /** Whether every row so far is known to qualify. */
  isExact: boolean;

  constructor(
    private readonly index: DefinedIndex,
    qualification: MI_AM_QUAL_DESC | null,
  ) {
    const reader = new SearchReader(index);
    const search = reader.read(qualification);
    this.isExact = Boolean(index.method.exact) && reader.isComplete;
    this.rowids = search ? this.find(search) : this.allRows();
  }

  private *find(search: Search): Generator<number> {
    if (search.kind === 'ask') {
      yield* this.ask(search.part, search.condition);
    } else if (search.kind === 'or') {
      for (const term of search.terms) yield* this.find(term);
    } else {
      yield* search.terms.reduce<Set<number> | undefined>(
        (found, term) => (found?.size === 0 ? found : keepOnly(this.find(term), found)),
        undefined,
      )!;
    }
  }

  private ask(part: Part, condition: AnyCondition): Iterable<number> {
    const { scan, scanTree } = this.index.method;
    const index = { ...part.index, allRows: () => this.allRows() };
    // Without scanTree, nothing but single calls is ever asked.
    const { strategy, value } = condition as AnyCall;
    const rowids = scanTree ? scanTree(index, condition) : scan[strategy]!(index, value);
    if (typeof rowids?.[Symbol.iterator] === 'function') return rowids;
    throw new TypeError(`A scan must yield rowids, but it returned ${describeValue(rowids)}`);
  }

  private allRows(): Generator<number> {
    this.isExact = false;
    return this.index.allRows();
  }
}

function keepOnly(rowids: Iterable<number>, allowed: Set<number> | undefined): Set<number> {
  const kept = new Set<number>();
  for (const rowid of rowids) if (allowed?.has(rowid) ?? true) kept.add(rowid);
  return kept;
}
