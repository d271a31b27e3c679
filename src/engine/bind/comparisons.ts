import type { ComparisonOperator } from '../../parser/ast/expressions.ts';
import { asBuffer } from '../../types/bytes.ts';
import { commonType, comparisonType } from '../../types/common-type.ts';
import { Errors } from '../../types/conditions.ts';
import { isSmartLargeObject } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import {
  BOOLEAN,
  INTEGER,
  NULL_TYPE,
  STRING,
  userTypeId,
  type SqlType,
} from '../../types/sql-type.ts';
import { sameType, typeName } from '../../types/type-names.ts';
import { bindRoutineCall } from './calls.ts';
import { coerce, findCast, representation, typedLike } from './casts.ts';
import { constant, logic, type Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';

/** The functions that the operators stand for. */
export const COMPARISON_NAMES: Readonly<Record<ComparisonOperator, string>> = {
  '=': 'equal',
  '<>': 'notequal',
  '<': 'lessthan',
  '<=': 'lessthanorequal',
  '>': 'greaterthan',
  '>=': 'greaterthanorequal',
};

const OPPOSITES: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '=': '<>',
  '<>': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export function comparison(
  scope: Scope,
  operator: ComparisonOperator,
  first: Scalar,
  second: Scalar,
): Scalar {
  let [left, right] = [comparedWith(first, second.type), comparedWith(second, first.type)];
  const hasUserType = (userTypeId(left.type) ?? userTypeId(right.type)) !== undefined;
  if (hasUserType) {
    const byRoutine = routineComparison(scope, operator, left, right);
    if (byRoutine) return byRoutine;
  }
  [left, right] = [typedLike(scope, left, right.type), typedLike(scope, right, left.type)];
  let type = comparisonType(left.type, right.type) ?? castMeeting(scope, left.type, right.type);
  if (!type) {
    const message = `${typeName(left.type)} cannot be compared with ${typeName(right.type)}. Cast one of them.`;
    throw new SqlError(Errors.noCast, message);
  }
  if (representation(type).kind === 'opaque') {
    const signature = `${COMPARISON_NAMES[operator]}(${typeName(type)}, ${typeName(type)})`;
    const message = `The operator ${operator} needs a function ${signature}. Create it.`;
    throw new SqlError(Errors.routineNotFound, message);
  }
  if (isSmartLargeObject(representation(type)) && operator !== '=' && operator !== '<>') {
    const message = `Values of type ${typeName(type)} have no order. Cast them to compare their contents.`;
    throw new SqlError(Errors.simpleLargeObjectMisuse, message);
  }
  if (type.kind === 'null') type = STRING;
  const args = [left, right].map((side) => coerce(scope, side, type, 'implicit'));
  return { kind: 'compare', operator, args, type: BOOLEAN };
}

/** Beside anything but BYTE, `X'...'` is the string that its bytes spell. */
export function comparedWith(operand: Scalar, other: SqlType): Scalar {
  const isBytes = operand.kind === 'constant' && operand.type.kind === 'byte';
  if (!isBytes || operand.value === null || representation(other).kind === 'byte') return operand;
  return constant(asBuffer(operand.value as Uint8Array).toString(), STRING);
}

/** The operator's own function, or failing that the opposite of `equal`, or `compare`. */
function routineComparison(
  scope: Scope,
  operator: ComparisonOperator,
  left: Scalar,
  right: Scalar,
): Scalar | undefined {
  const call = (name: string): Scalar | undefined => bindRoutineCall(scope, name, [left, right]);
  const own = call(COMPARISON_NAMES[operator]);
  if (own) return asCondition(scope, own);
  const equal = operator === '<>' ? call('equal') : undefined;
  if (equal) return negation(asCondition(scope, equal));
  const order = call('compare');
  return order && comparison(scope, operator, order, constant(0, INTEGER));
}

function castMeeting({ context }: Scope, a: SqlType, b: SqlType): SqlType | undefined {
  if ((userTypeId(a) ?? userTypeId(b)) === undefined) return undefined;
  if (findCast(context, b, a, 'implicit')) return a;
  return findCast(context, a, b, 'implicit') ? b : undefined;
}

/** The type that several expressions, such as the arms of a CASE, all become. */
export function unifiedType(scope: Scope, types: readonly SqlType[], what: string): SqlType {
  return types.reduce((a, b) => {
    const type = sameType(a, b) ? a : (commonType(a, b) ?? castMeeting(scope, a, b));
    if (type) return type;
    const message = `${what} have the types ${typeName(a)} and ${typeName(b)}, which do not mix. Cast one.`;
    throw new SqlError(Errors.incompatibleArms, message);
  }, NULL_TYPE);
}

export function asCondition(scope: Scope, scalar: Scalar): Scalar {
  if (!findCast(scope.context, scalar.type, BOOLEAN, 'implicit')) {
    const message = `A condition must be BOOLEAN, not ${typeName(scalar.type)}. Compare it with something.`;
    throw new SqlError(Errors.syntax, message);
  }
  return coerce(scope, scalar, BOOLEAN, 'implicit');
}

/** NOT, pushed down as far as it goes, where indexes can make use of what is under it. */
export function negation(condition: Scalar): Scalar {
  switch (condition.kind) {
    case 'not':
      return condition.args[0]!;
    case 'compare':
      return { ...condition, operator: OPPOSITES[condition.operator] };
    case 'and':
    case 'or':
      return logic(condition.kind === 'and' ? 'or' : 'and', condition.args.map(negation));
    default:
      return { kind: 'not', args: [condition], type: BOOLEAN };
  }
}

export function isNull(operand: Scalar): Scalar {
  return { kind: 'isNull', args: [operand], type: BOOLEAN };
}
