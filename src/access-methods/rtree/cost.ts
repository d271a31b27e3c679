import type { Qualification } from '../../udr-api/internal/method-descriptors.ts';
import { INDEX_ROW_COST, INDEX_START_COST, plannedRowCount } from '../cost-units.ts';
import { filterOf, targetsIn } from './filters.ts';
import type { OperatorClass } from './operator-class.ts';
import type { Filter } from './space.ts';
import type { Rtree } from './tree.ts';

/** The share of the rows that a strategy is taken to select while its constant is unknown. */
const GUESSED_FRACTION = 0.01;
/** Planning looks at no more than this many nodes on each level. */
const MAX_PROBED = 4;

export function scanCost<Bound>(
  tree: Rtree<Bound>,
  opclass: OperatorClass,
  qualification: Qualification | null,
  rowCount: number,
): number {
  let fraction = qualification ? guessedFraction(qualification) : 1;
  if (qualification && fraction < 1 && isKnown(qualification) && rowCount > tree.space.capacity) {
    fraction = probedRows(tree, filterOf(tree, opclass, qualification)) / rowCount;
  }
  return INDEX_START_COST + plannedRowCount(rowCount) * Math.min(fraction, 1) * INDEX_ROW_COST;
}

function guessedFraction(node: Qualification): number {
  if (node.kind === 'leaf') return node.negated || !node.constant ? 1 : GUESSED_FRACTION;
  const fractions = node.children.map(guessedFraction);
  return fractions.reduce((a, b) => (node.kind === 'and' ? Math.min(a, b) : a + b));
}

function isKnown(node: Qualification): boolean {
  return node.kind === 'leaf' ? node.constant?.value !== undefined : node.children.every(isKnown);
}

/** Follows a few of the qualifying entries down from each level, and takes them to be typical. */
function probedRows<Bound>({ space, store }: Rtree<Bound>, filter: Filter<Bound>): number {
  store.refresh();
  let targets = store.root === 0 ? [] : [store.root];
  let weight = 1;
  while (targets.length > 0) {
    const probes = Math.min(targets.length, MAX_PROBED);
    const step = targets.length / probes;
    const nodes = Array.from({ length: probes }, (_, at) =>
      store.read(targets[Math.floor((at + 0.5) * step)]!),
    );
    const isLeaf = nodes[0]!.level === 0;
    weight *= step;
    targets = nodes.flatMap((node) => targetsIn(space, node, filter));
    if (isLeaf) break;
  }
  return weight * targets.length;
}
