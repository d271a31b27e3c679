/** Spares calls of routines that have said, by PERCALL_COST or COSTFUNC, that they are costly. */
import { localsSetBy, type Scalar } from '../bind/scalar.ts';
import { findExactRoutine } from '../routines/resolution.ts';
import type { Planner } from './planner.ts';

/** Conditions that must all hold, the cheapest first. Those of equal cost keep their order. */
export function cheapestFirst(planner: Planner, conditions: readonly Scalar[]): readonly Scalar[] {
  // A condition that reads a statement-local variable must stay behind the one that sets it.
  if (localsSetBy(conditions).length > 0) return conditions;
  const { estimator } = planner;
  return conditions
    .map((condition) => byCheaperNegator(planner, condition))
    .sort((a, b) => estimator.declaredCost(a) - estimator.declaredCost(b));
}

function byCheaperNegator({ binder, estimator }: Planner, condition: Scalar): Scalar {
  const call = condition.args[0];
  if (condition.kind !== 'not' || call?.kind !== 'routine') return condition;
  const { parameters, modifiers } = call.routine;
  if (modifiers.negator === undefined) return condition;
  const types = parameters.map(({ type }) => type);
  const routine = findExactRoutine(binder.context, modifiers.negator, types);
  const isAlike =
    routine?.results[0]?.type.kind === 'boolean' &&
    routine.body.language !== 'spl' &&
    !routine.modifiers.iterator &&
    routine.modifiers.handlesNulls === modifiers.handlesNulls &&
    routine.parameters.every(({ mode, generic }) => mode === 'in' && !generic);
  if (!isAlike) return condition;
  const opposite = { ...call, routine };
  return estimator.declaredCost(opposite) < estimator.declaredCost(call) ? opposite : condition;
}
