/** A condition with the modifier NEAREST = distance, which asks an index for its rows nearest first. */
import { FLOAT } from '../../types/sql-type.ts';
import { isNull, negation } from '../bind/comparisons.ts';
import type { Scalar } from '../bind/scalar.ts';
import { findExactRoutine } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import type { Request } from './plan.ts';

/** The same request as an order by the distance, if one of its conditions is of that kind. */
export function nearestRequest(context: Context, { predicates }: Request): Request | undefined {
  for (const predicate of predicates) {
    if (predicate.kind !== 'routine') continue;
    const { modifiers, parameters } = predicate.routine;
    const types = parameters.map(({ type }) => type);
    const routine = modifiers.nearest && findExactRoutine(context, modifiers.nearest, types);
    if (!routine) continue;
    const distance: Scalar = { kind: 'routine', routine, args: predicate.args, type: FLOAT };
    return {
      predicates: [
        ...predicates.filter((other) => other !== predicate),
        negation(isNull(distance)),
      ],
      order: [{ value: distance, descending: false, nullsFirst: true }],
    };
  }
  return undefined;
}
