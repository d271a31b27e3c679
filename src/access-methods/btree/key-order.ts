import type { Routine } from '../../catalog/objects.ts';
import type { TypeDefinition } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import type { IndexBinding } from '../index-binding.ts';
import { perBinding, type Key } from '../trees/purposes.ts';

/** How one key part is ordered: by its type, or by a user's function. */
export interface PartOrder {
  readonly routine: Routine | undefined;
  readonly definition: TypeDefinition;
  readonly descending: boolean;
  /** A key as the value that is compared and stored. */
  toOperand(key: Value): Value;
  /** Ascending even for a descending part, with NULL lowest. */
  compare(left: Value, right: Value): number;
}

/** Throws if a key part has no order. */
export const ordersOf = perBinding(({ keys, functions }: IndexBinding): readonly PartOrder[] =>
  keys.map((part) => {
    const own = functions.comparator(part);
    const comparer = own ?? part.definition;
    return {
      routine: own?.routine,
      definition: own?.definition ?? part.definition,
      descending: part.descending,
      toOperand: (key) => (own && key !== null ? own.toOperand(key) : key),
      compare: (left, right) =>
        left === null || right === null
          ? Number(left !== null) - Number(right !== null)
          : comparer.compare(left, right),
    };
  }),
);

export function operandsOf(orders: readonly PartOrder[], key: Key): Key {
  return key.map((value, at) => orders[at]!.toOperand(value));
}

/** In the order of the index, over as many parts as `prefix` has. */
export function compareKeys(orders: readonly PartOrder[], key: Key, prefix: Key): number {
  for (let at = 0; at < prefix.length; at++) {
    const { compare, descending } = orders[at]!;
    const order = compare(key[at]!, prefix[at]!);
    if (order !== 0) return descending ? -order : order;
  }
  return 0;
}
