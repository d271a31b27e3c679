/** CASE and the functions like it, which evaluate only the arguments that they need. */
import { NULL_TYPE, STRING } from '../../types/sql-type.ts';
import { builtinLiteral } from '../plan/simplify.ts';
import { coerce, typedLike } from './casts.ts';
import { comparison, isNull, negation, unifiedType } from './comparisons.ts';
import { typesMeeting } from './quoted-numbers.ts';
import { constant, isUntypedParameter, logic, type Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';

export const NULL = constant(null, NULL_TYPE);

export interface Arm {
  readonly when: Scalar;
  readonly then: Scalar;
}

export function caseOf(scope: Scope, arms: readonly Arm[], otherwise = NULL): Scalar {
  const results = unify(scope, [...arms.map(({ then }) => then), otherwise], 'The results');
  const args = [...arms.flatMap(({ when }, at) => [when, results[at]!]), results.at(-1)!];
  return { kind: 'case', args, type: results[0]!.type };
}

export function coalesce(scope: Scope, values: readonly Scalar[]): Scalar {
  const unified = unify(scope, values, 'The arguments');
  // What follows a value that cannot be NULL is never read, and so need not be grouped by.
  const last = unified.findIndex((value) => (builtinLiteral(scope.binder, value) ?? null) !== null);
  const args = last < 0 ? unified : unified.slice(0, last + 1);
  return { kind: 'coalesce', args, type: args[0]!.type };
}

/** Converts expressions to one type. */
export function unify(scope: Scope, values: readonly Scalar[], what: string): Scalar[] {
  const types = typesMeeting(values.map((value) => ({ type: value.type, values: [value] })));
  const unified = unifiedType(scope, types, what);
  if (!values.some(isUntypedParameter)) {
    return values.map((value) => coerce(scope, value, unified, 'implicit'));
  }
  const type = unified.kind === 'null' ? STRING : unified;
  return unify(
    scope,
    values.map((value) => typedLike(scope, value, type)),
    what,
  );
}

function decode(scope: Scope, [operand, ...rest]: readonly Scalar[]): Scalar {
  const arms: Arm[] = [];
  for (let at = 0; at + 1 < rest.length; at += 2) {
    const key = rest[at]!;
    const bothNull = logic('and', [isNull(key), isNull(operand!)]);
    const when = logic('or', [comparison(scope, '=', operand!, key), bothNull]);
    arms.push({ when, then: rest[at + 1]! });
  }
  return caseOf(scope, arms, rest.length % 2 === 1 ? rest.at(-1) : NULL);
}

export const CONDITIONAL_NAMES = ['coalesce', 'nvl', 'decode', 'nvl2', 'nullif'];

/** Returns `undefined` for any other function, or another number of arguments. */
export function bindConditional(
  scope: Scope,
  name: string,
  args: readonly Scalar[],
): Scalar | undefined {
  const [first = NULL, second = NULL, third = NULL] = args;
  if (name === 'coalesce' && args.length >= 1) return coalesce(scope, args);
  if (name === 'nvl' && args.length === 2) return coalesce(scope, args);
  if (name === 'decode' && args.length >= 3) return decode(scope, args);
  if (name === 'nvl2' && args.length === 3) {
    return caseOf(scope, [{ when: negation(isNull(first)), then: second }], third);
  }
  if (name === 'nullif' && args.length === 2) {
    return caseOf(scope, [{ when: comparison(scope, '=', first, second), then: NULL }], first);
  }
  return undefined;
}
