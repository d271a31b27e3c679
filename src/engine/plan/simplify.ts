/** Drops the parts of an expression on which its value cannot depend, and with them their errors. */
import type { Binder } from '../bind/binder.ts';
import { constant, isVolatile, logic, someScalar, type Scalar } from '../bind/scalar.ts';
import { literalValue } from '../execute/scalars.ts';
import type { Value } from '../../types/value.ts';

export function simplified(binder: Binder, scalar: Scalar): Scalar {
  if (scalar.args.length === 0) return scalar;
  const args = scalar.args.map((arg) => simplified(binder, arg));
  const whole = args.every((arg, at) => arg === scalar.args[at]) ? scalar : { ...scalar, args };
  const value = decidedValue(binder, whole);
  return value === undefined || isVolatile(whole) ? whole : constant(value, whole.type);
}

/** For a condition that picks rows, where NULL does the same as false. */
export function simplifiedCondition(binder: Binder, condition: Scalar): Scalar {
  const { kind } = condition;
  if (kind !== 'and' && kind !== 'or') return simplified(binder, condition);
  const terms = condition.args.map((arg) => simplifiedCondition(binder, arg));
  const decisive = terms.find(
    (term) => term.kind === 'constant' && (term.value === true) === (kind === 'or'),
  );
  return (
    decisive ??
    logic(
      kind,
      terms.filter((term) => term.kind !== 'constant'),
    )
  );
}

function decidedValue(binder: Binder, scalar: Scalar): Value | undefined {
  const has = (value: Value): boolean =>
    scalar.args.some((arg) => arg.kind === 'constant' && arg.value === value);
  if (scalar.kind === 'and' && has(false)) return false;
  if (scalar.kind === 'or' && has(true)) return true;
  if (passesNullOn(scalar) && has(null)) return null;
  return scalar.type.kind === 'boolean' ? builtinLiteral(binder, scalar) : undefined;
}

/** Whether a built-in step gives NULL when any of its operands is. */
export function passesNullOn(scalar: Scalar): boolean {
  const { kind } = scalar;
  return kind === 'compare' || kind === 'not' || (kind === 'call' && !scalar.handlesNulls);
}

/** The value of an expression that the statement's text fixes without the help of a routine. */
export function builtinLiteral(binder: Binder, scalar: Scalar): Value | undefined {
  const isOpen = (part: Scalar): boolean =>
    part.kind === 'call'
      ? part.volatility !== 'immutable'
      : part.kind === 'column' || part.kind === 'routine';
  return someScalar(scalar, isOpen) ? undefined : literalValue(binder, scalar);
}
