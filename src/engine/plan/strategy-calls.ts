/** Matches a call of a boolean function with the strategies of an operator class. */
import type { OpclassFunction, Routine } from '../../catalog/objects.ts';
import { userTypeId } from '../../types/sql-type.ts';
import { sameType } from '../../types/type-names.ts';
import type { Scalar, ScalarOf } from '../bind/scalar.ts';
import { literalValue } from '../execute/scalars.ts';
import { findExactRoutine } from '../routines/resolution.ts';
import type { IndexLeaf } from './index-conditions.ts';
import type { SearchTarget, KeyUse } from './search-target.ts';

/** The position of equality among the strategies of an ordered method. */
const EQUAL = 2;

/** One way of saying what a call says. */
interface Phrasing {
  readonly routine: Routine;
  readonly swapped: boolean;
  readonly opposite: boolean;
}

type Choice = Pick<
  IndexLeaf,
  'strategy' | 'functionName' | 'routine' | 'commuted' | 'negated' | 'handlesNulls' | 'pinsKey'
>;

export function matchStrategyCall(
  target: SearchTarget,
  predicate: Scalar,
): IndexLeaf[] | undefined {
  const { call, negated } = withoutTruthTest(target, predicate);
  if (call.kind !== 'routine' && call.kind !== 'call') return undefined;
  // A strategy may have one OUT parameter, which comes last.
  const locals = call.kind === 'routine' ? call.locals : undefined;
  if (locals && (!target.takesOutputs || locals.slice(0, -1).some(Boolean))) return undefined;
  const inputs = locals ? call.args.slice(0, -1) : call.args;
  if (inputs.length > 2) return undefined;

  for (const commuted of [false, true]) {
    const [side, operand] = commuted ? inputs.toReversed() : inputs;
    const use = side && target.findKey(side);
    if (!use || (operand && !target.isConstant(operand))) continue;
    if (target.isOrdered && use.key !== side && !isCastToParameter(call, side)) continue;
    const choice =
      call.kind === 'routine'
        ? routineStrategy(target, use, call.routine, commuted, negated)
        : builtinStrategy(target, use, call, commuted, negated);
    if (!choice) continue;
    // The output of a commutator or negator is not that of the function that was called.
    const isCalled = call.kind === 'routine' && choice.routine?.id === call.routine.id;
    const output = isCalled ? locals?.at(-1) : undefined;
    return [{ kind: 'leaf', predicate, ...use, operand, output, ...choice }];
  }
  return undefined;
}

/** An ordered method casts a built-in key to the type that its functions take, as a query does. */
function isCastToParameter(call: Scalar, cast: Scalar): boolean {
  if (call.kind !== 'routine' || userTypeId(cast.args[0]!.type) !== undefined) return false;
  return call.routine.parameters.every(({ type }) => sameType(type, cast.type));
}

/** Takes off a NOT, or a comparison with 't' or 'f'. */
function withoutTruthTest(
  { binder }: SearchTarget,
  predicate: Scalar,
): { call: Scalar; negated: boolean } {
  const [call, other] = predicate.args as [Scalar, Scalar];
  if (predicate.kind === 'not') return { call, negated: true };
  const isTest =
    predicate.kind === 'compare' &&
    ['=', '<>'].includes(predicate.operator) &&
    call.type.kind === 'boolean';
  const truth = isTest ? literalValue(binder, other) : undefined;
  if (!isTest || typeof truth !== 'boolean') return { call: predicate, negated: false };
  return { call, negated: truth !== (predicate.operator === '=') };
}

function routineStrategy(
  target: SearchTarget,
  { keyPart }: KeyUse,
  called: Routine,
  commuted: boolean,
  negated: boolean,
): Choice | undefined {
  const strategies = target.strategiesOf(keyPart);
  for (const { routine, swapped, opposite } of phrasingsOf(target, called, strategies)) {
    const strategy = target.routineStrategy(keyPart, routine);
    const handlesNulls = routine.modifiers.handlesNulls ?? false;
    const isNegated = negated !== opposite;
    if (strategy === undefined || handlesNulls !== (called.modifiers.handlesNulls ?? false))
      continue;
    // An ordered method searches by its order, which says nothing of NULLs or other types.
    const fitsOrder = (): boolean =>
      !isNegated && !handlesNulls && target.comparesKeys(keyPart, routine);
    if (target.isOrdered && !fitsOrder()) continue;
    return {
      strategy,
      functionName: routine.name,
      routine,
      commuted: commuted !== swapped,
      negated: isNegated,
      handlesNulls,
      pinsKey: target.isOrdered && strategy === EQUAL,
    };
  }
  return undefined;
}

function builtinStrategy(
  target: SearchTarget,
  { keyPart }: KeyUse,
  { name, handlesNulls }: ScalarOf<'call'>,
  commuted: boolean,
  negated: boolean,
): Choice | undefined {
  const strategy = target.builtinStrategy(keyPart, name);
  if (strategy === undefined) return undefined;
  const call = { strategy, functionName: name, routine: undefined };
  return { ...call, commuted, negated, handlesNulls, pinsKey: false };
}

/** The call itself, then the strategies that are its COMMUTATOR or NEGATOR, or have it as theirs. */
function* phrasingsOf(
  { binder }: SearchTarget,
  called: Routine,
  strategies: readonly OpclassFunction[],
): Generator<Phrasing> {
  yield { routine: called, swapped: false, opposite: false };
  const types = called.parameters.map(({ type }) => type);
  for (const { name } of strategies) {
    for (const relation of ['commutator', 'negator'] as const) {
      const swapped = relation === 'commutator';
      const routine = findExactRoutine(binder.context, name, swapped ? types.toReversed() : types);
      if (!routine) continue;
      if (called.modifiers[relation] === name || routine.modifiers[relation] === called.name) {
        yield { routine, swapped, opposite: !swapped };
      }
    }
  }
}
