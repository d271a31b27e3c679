/** Turns a qualification into the tests that a search applies to entries. */
import type {
  Qualification,
  QualificationLeaf,
} from '../../udr-api/internal/method-descriptors.ts';
import { StoredNode, type Node } from '../trees/node-store.ts';
import { roleOf, type OperatorClass } from './operator-class.ts';
import { constantFilter, type Entry, type Filter, type Space } from './space.ts';
import type { Rtree } from './tree.ts';

export function filterOf<Bound>(
  tree: Rtree<Bound>,
  opclass: OperatorClass,
  node: Qualification | null,
): Filter<Bound> {
  if (!node) return constantFilter(true);
  if (node.kind === 'leaf') return leafFilter(tree, opclass, node);
  const parts = node.children.map((child) => filterOf(tree, opclass, child));
  const combine = node.kind === 'and' ? 'every' : 'some';
  return {
    inner: (bound) => parts[combine]((part) => part.inner(bound)),
    leaf: (bound) => parts[combine]((part) => part.leaf(bound)),
    unbounded: parts[combine]((part) => part.unbounded),
    isExact: parts.every((part) => part.isExact),
  };
}

function leafFilter<Bound>(
  { binding, space }: Rtree<Bound>,
  opclass: OperatorClass,
  leaf: QualificationLeaf,
): Filter<Bound> {
  const { commuted, negated, routineId, strategy } = leaf;
  const constant = leaf.constant?.value ?? null;
  // A bound says where keys may be, not where they are not, so it cannot rule out a negation.
  if (negated || constant === null || routineId === 0) return constantFilter(true);

  const { parameters } = binding.functions.get(routineId);
  const [key, other] = commuted ? parameters.toReversed() : parameters;
  if (!opclass.isKey(key!.type)) return constantFilter(true);
  const role = roleOf(strategy, commuted);
  return space.filter({ role, constant, constantType: other!.type, leaf });
}

/** The rowids or pages of those entries of a node that pass the filter. */
export function targetsIn<Bound>(
  space: Space<Bound>,
  node: Node<Entry<Bound>>,
  filter: Filter<Bound>,
): number[] {
  const accepts = node.level === 0 ? filter.leaf : filter.inner;
  if (space.sift && node instanceof StoredNode)
    return space.sift(node.bytes, node.start, accepts, filter.reach);
  return node.entries.filter(({ bound }) => accepts(bound)).map(({ target }) => target);
}

/** Only a function that handles NULLs can be true of a NULL key. */
export function admitsNull(node: Qualification | null): boolean {
  if (!node) return true;
  if (node.kind === 'leaf') return node.handlesNulls;
  return node.kind === 'and' ? node.children.every(admitsNull) : node.children.some(admitsNull);
}
