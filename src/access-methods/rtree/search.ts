/** The two ways to search an R-tree, and what keeps either right while the tree changes. */
import { RowidSet } from '../../storage/rowid-set.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Value } from '../../types/value.ts';
import { damaged } from '../trees/damage.ts';
import { MinHeap } from '../trees/min-heap.ts';
import type { Node } from '../trees/node-store.ts';
import { targetsIn } from './filters.ts';
import type { Distance } from './operator-class.ts';
import type { Entry, Filter } from './space.ts';
import type { Rtree } from './tree.ts';

/** Goes over the tree as it now is, and gives rowids some at a time. It is void after a change. */
type Pass = Iterator<readonly number[]>;

/** Starts a pass. Not a generator function: making one for each scan is slow, and its garbage lasts. */
export type Search = () => Pass;

const FIRST_BATCH = 4;
/** The most that is read ahead in a tree that does not change. */
const QUIET_BATCH = 256;

/**
 * Splits and deletes move entries between nodes, so a pass cannot go on after a change. A new one
 * starts, which skips the rows already given. It reads ahead as many again, so that even a scan
 * that changes every row that it meets starts only a logarithmic number of passes.
 */
export function* despiteChanges<Bound>(
  { store }: Rtree<Bound>,
  search: Search,
): Generator<readonly number[]> {
  const given: number[] = [];
  let stamp = store.refresh();
  let pass = search();
  let skipped: RowidSet | undefined;
  for (let isDone = false; !isDone;) {
    const first = given.length;
    let wanted = Math.max(first, FIRST_BATCH);
    const latest = store.refresh();
    if (latest === stamp) {
      wanted = Math.min(wanted, QUIET_BATCH);
    } else {
      stamp = latest;
      pass = search();
      skipped = new RowidSet(given);
    }

    while (!isDone && given.length < first + wanted) {
      const next = pass.next();
      isDone = next.done === true;
      for (const rowid of next.value ?? []) if (!skipped || skipped.add(rowid)) given.push(rowid);
    }
    yield given.slice(first);
  }
}

export function* windowPass<Bound>(tree: Rtree<Bound>, filter: Filter<Bound>): Pass {
  const { binding, space, store } = tree;
  const sift = (node: Node<Entry<Bound>>): { isLeaf: boolean; targets: number[] } => ({
    isLeaf: node.level === 0,
    targets: targetsIn(space, node, filter),
  });
  const pages = store.root === 0 ? [] : [store.root];
  for (let page = pages.pop(); page !== undefined; page = pages.pop()) {
    binding.checkCancelled();
    const { isLeaf, targets } = space.sift ? store.glance(page, sift) : sift(store.read(page));
    if (isLeaf) yield targets;
    else pages.push(...targets);
  }
  if (filter.unbounded) for (const rowid of tree.listed('unbounded')) yield [rowid];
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

export interface Nearness {
  readonly distance: Distance;
  readonly origin: Value;
  /** How far the scan has come. A later pass leaves out rows that were put nearer than that. */
  reached: number;
}

/** Best-first search: a row is given once nothing that is still unopened can be nearer. */
export function* nearestPass<Bound>(
  tree: Rtree<Bound>,
  filter: Filter<Bound>,
  nearness: Nearness,
): Pass {
  const { distance, origin, reached: start } = nearness;
  const { binding, space, store } = tree;
  const ruler = space.ruler(distance, origin);

  const measure = (rowid: number): number => {
    const key = binding.keyOfRow(rowid);
    if (!key) throw damaged(binding, `it has an entry for rowid ${rowid}, which is no row`);
    return distance.between(key[0]!, origin);
  };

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
      nearness.reached = last;
      yield [target];
    }
  }
}

function notALowerBound<Bound>({ binding }: Rtree<Bound>): SqlError {
  return new SqlError(
    Errors.routineFailed,
    `Index ${binding.index.name} cannot give rows nearest first: operator class ` +
      `${binding.keys[0]!.opclass.name} puts a key nearer than the bound that encloses it.`,
  );
}
