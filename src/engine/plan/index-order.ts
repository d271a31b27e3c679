/** Whether an index can give rows in the order that a query wants, so that no sort is needed. */
import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { SortKey } from '../bind/relation.ts';
import { orderingRoutine } from '../routines/opaque-support.ts';
import type { IndexCondition } from './index-conditions.ts';
import type { IndexTarget } from './index-target.ts';
import type { ScanOrder } from './scan-plans.ts';
import type { KeyUse } from './search-target.ts';

export function scanOrder(
  target: IndexTarget,
  condition: IndexCondition | undefined,
  order: readonly SortKey[],
): ScanOrder | undefined {
  // Every index has NULL as its lowest value.
  if (order.some(({ descending, nullsFirst }) => nullsFirst === descending)) return undefined;
  return target.isOrdered ? keyOrder(target, condition, order) : nearestFirst(target, order);
}

function keyOrder(
  target: IndexTarget,
  condition: IndexCondition | undefined,
  order: readonly SortKey[],
): ScanOrder | undefined {
  const { keys } = target.index;
  const reversals = new Set<boolean>();
  let next = 0;
  for (const { value, descending } of order) {
    const use = target.findKey(value);
    if (use?.key !== value || !hasOrderOfType(target, use)) return undefined;
    if (use.keyPart < next || isPinned(condition, use.keyPart)) continue;
    while (isPinned(condition, next)) next++;
    if (use.keyPart !== next++) return undefined;
    reversals.add(descending !== keys[use.keyPart]!.descending);
  }
  return reversals.size > 1 ? undefined : { reverse: reversals.has(true) };
}

/** ORDER BY follows the type of its value, which a cast may have changed from that of the key. */
function hasOrderOfType({ binder, index }: IndexTarget, { keyPart, key }: KeyUse): boolean {
  const ofIndex = index.functions.comparator(index.keys[keyPart]!)?.routine;
  return ofIndex?.id === orderingRoutine(binder.context, key.type)?.id;
}

/** Whether all rows of the scan have one value in this key part. */
function isPinned(condition: IndexCondition | undefined, part: number): boolean {
  if (condition?.kind === 'and') return condition.children.some((child) => isPinned(child, part));
  return condition?.kind === 'leaf' && condition.keyPart === part && condition.pinsKey;
}

function nearestFirst(target: IndexTarget, order: readonly SortKey[]): ScanOrder | undefined {
  const { index } = target;
  const [first, ...further] = order;
  if (!first || first.descending || further.length > 0) return undefined;
  const distance = first.value;
  if (distance.kind !== 'routine' || distance.args.length !== 2) return undefined;

  const { routine, args } = distance;
  const isSymmetric = routine.modifiers.commutator === routine.name;
  for (const [side, origin] of isSymmetric ? [args, args.toReversed()] : [args]) {
    const use = target.findKey(side!);
    if (!use || use.key !== side || !target.isConstant(origin!)) continue;
    if (!builtinMethod(index.method)?.measures?.(index, use.keyPart, routine)) continue;
    return {
      reverse: false,
      nearest: { distance, keyPart: use.keyPart, routine, origin: origin! },
    };
  }
  return undefined;
}
