/** The two ways to search an R-tree, and what keeps either right while the tree changes. */
import { RowidSet } from '../../storage/rowid-set.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Value } from '../../types/value.ts';
import { damaged } from '../trees/damage.ts';
import { MinHeap } from '../trees/min-heap.ts';
import { targetsIn } from './filters.ts';
import type { Distance } from './operator-class.ts';
import type { Filter } from './space.ts';
import type { Rtree } from './tree.ts';

/** Starts a pass over the tree as it now is. The pass is void once the tree has changed. */
export type Search = () => Iterator<number>;

const FIRST_BATCH = 4;
/** The most that is read ahead in a tree that does not change. */
const QUIET_BATCH = 256;

/**
 * Splits and deletes move entries between nodes, so a pass cannot go on after a change. A new one
 * starts, which skips the rows already given. It reads ahead as many again, so that even a scan
 * that changes every row that it meets starts only a logarithmic number of passes.
 */
export function* despiteChanges<Bound>({ store }: Rtree<Bound>, search: Search): Generator<number> {
  const given = new RowidSet();
  let count = 0;
  let pass: { stamp: string; rowids: Iterator<number> } | undefined;
  for (;;) {
    const stamp = store.refresh();
    let wanted = Math.max(count, FIRST_BATCH);
    if (pass?.stamp === stamp) wanted = Math.min(wanted, QUIET_BATCH);
    else pass = { stamp, rowids: search() };

    const batch: number[] = [];
    while (batch.length < wanted) {
      const next = pass.rowids.next();
      if (next.done) return yield* batch;
      if (given.add(next.value)) batch.push(next.value);
    }
    count += batch.length;
    yield* batch;
  }
}

export function windowSearch<Bound>(tree: Rtree<Bound>, filter: Filter<Bound>): Search {
  const { binding, space, store } = tree;
  return function* () {
    const pages = store.root === 0 ? [] : [store.root];
    for (let page = pages.pop(); page !== undefined; page = pages.pop()) {
      binding.checkCancelled();
      const node = store.read(page);
      const targets = targetsIn(space, node, filter);
      if (node.level > 0) pages.push(...targets);
      else for (const rowid of targets) yield rowid;
    }
    if (filter.unbounded) yield* tree.listed('unbounded');
  };
}

/** A page or a row whose distance is at least `distance`, or a row that has been measured. */
interface Candidate {
  readonly kind: 'page' | 'row' | 'measured';
  readonly target: number;
  readonly distance: number;
}

function isNearer(a: Candidate, b: Candidate): boolean {
  if (a.distance !== b.distance) return a.distance < b.distance;
  return a.kind === 'measured' ? b.kind !== 'measured' : a.kind === 'row' && b.kind === 'page';
}

/** Best-first search: a row is given once nothing that is still unopened can be nearer. */
export function nearestSearch<Bound>(
  tree: Rtree<Bound>,
  filter: Filter<Bound>,
  distance: Distance,
  origin: Value,
): Search {
  const { binding, space, store } = tree;
  const ruler = space.ruler(distance, origin);
  /** A later pass leaves out rows that were put nearer than the scan has come. */
  let reached = -Infinity;

  const measure = (rowid: number): number => {
    const key = binding.keyOfRow(rowid);
    if (!key) throw damaged(binding, `it has an entry for rowid ${rowid}, which is no row`);
    return distance.between(key[0]!, origin);
  };

  return function* () {
    const start = reached;
    const queue = new MinHeap(isNearer);
    if (store.root !== 0) queue.push({ kind: 'page', target: store.root, distance: -Infinity });
    for (const target of filter.unbounded ? tree.listed('unbounded') : []) {
      queue.push({ kind: 'measured', target, distance: measure(target) });
    }

    const open = (page: number): void => {
      const { level, entries } = store.read(page);
      for (const { bound, target } of entries) {
        if (!(level > 0 ? filter.inner(bound) : filter.leaf(bound))) continue;
        const exact = level === 0 ? ruler.exactly?.(bound) : undefined;
        const kind = level > 0 ? 'page' : exact === undefined ? 'row' : 'measured';
        queue.push({ kind, target, distance: exact ?? ruler.atLeast(bound) });
      }
    };

    let last = -Infinity;
    for (let next = queue.pop(); next; next = queue.pop()) {
      binding.checkCancelled();
      const { kind, target } = next;
      if (kind === 'page') open(target);
      else if (kind === 'row') queue.push({ kind: 'measured', target, distance: measure(target) });
      else if (next.distance < last) throw notALowerBound(tree);
      else if ((last = next.distance) >= start) {
        reached = last;
        yield target;
      }
    }
  };
}

function notALowerBound<Bound>({ binding }: Rtree<Bound>): SqlError {
  return new SqlError(
    Errors.routineFailed,
    `Index ${binding.index.name} cannot give rows nearest first: operator class ` +
      `${binding.keys[0]!.opclass.name} puts a key nearer than the bound that encloses it.`,
  );
}
