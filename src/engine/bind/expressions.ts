import type { Case, Expression, Name } from '../../parser/ast/expressions.ts';
import { Errors } from '../../types/conditions.ts';
import { BYTE_DEFINITION } from '../../types/families/binary.ts';
import { numberLiteral } from '../../types/literals.ts';
import { SqlError } from '../../types/sql-error.ts';
import { BOOLEAN, FLOAT, INTEGER, STRING, type SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Builtin } from '../builtins/builtin.ts';
import {
  currentFunction,
  extendFunction,
  substringFunction,
  unitsFunction,
} from '../builtins/index.ts';
import { bindCast } from '../postgres/casts.ts';
import { bindArrayElement, bindPostgresExpression } from '../postgres/expressions.ts';
import { scopeOfCall } from './aggregate-scope.ts';
import { bindBuiltin, bindCall, bindOperator } from './calls.ts';
import { coerce, typedLike } from './casts.ts';
import { asCondition, comparison, isNull, negation, unifiedType } from './comparisons.ts';
import {
  bindCollection,
  bindInCollection,
  bindRow,
  fieldOf,
  typedRow,
  withWholeRows,
} from './composites.ts';
import { caseOf, NULL } from './conditionals.ts';
import { misplacedLocal } from './locals.ts';
import { constant, isUntypedParameter, logic, type Scalar } from './scalar.ts';
import { lookupName, type Scope } from './scope.ts';
import { bindSequenceValue, markingRows } from './sequences.ts';
import { bindCollectionQuery, bindExists, bindQuantified, bindValueQuery } from './subqueries.ts';
import { bindWindowCall } from './windows.ts';

/** Bounds chains such as `a + b + ...`, which the parser reads without nesting. */
const MAX_DEPTH = 1000;

export function bindCondition(scope: Scope, expression: Expression): Scalar {
  return asCondition(scope, bindExpression(scope, expression));
}

/** For places that ask for no type: a parameter there is a string. */
export function bindValue(scope: Scope, expression: Expression): Scalar {
  const scalar = bindExpression(scope, expression);
  return typedLike(scope, scalar, STRING);
}

/** A number of rows. It becomes a FLOAT, so that a fraction can be refused instead of dropped. */
export function bindCount(scope: Scope, expression: Expression): Scalar {
  const scalar = bindExpression(scope, expression);
  const typed = typedLike(scope, scalar, INTEGER);
  return coerce(scope, typed, FLOAT, 'implicit');
}

/** `cast` is what the expression is cast to, which settles the type of a call if that is open. */
export function bindExpression(scope: Scope, expression: Expression, cast?: SqlType): Scalar {
  const { binder } = scope;
  binder.context.checkCancelled();
  try {
    if (++binder.depth <= MAX_DEPTH) {
      return markingRows(
        scope,
        expression,
        () => bindPostgresExpression(scope, expression) ?? bindNode(scope, expression, cast),
      );
    }
    const message = `An expression can be at most ${MAX_DEPTH} operations deep. Split it up.`;
    throw new SqlError(Errors.limitExceeded, message);
  } finally {
    binder.depth--;
  }
}

function bindNode(scope: Scope, expression: Expression, cast?: SqlType): Scalar {
  const bind = (part: Expression): Scalar => bindExpression(scope, part);
  const special = (builtin: Builtin, name: string, ...operands: Expression[]): Scalar =>
    requireBuiltin(scope, builtin, name, operands.map(bind));

  switch (expression.kind) {
    case 'null':
      return NULL;
    case 'boolean':
      return constant(expression.value, BOOLEAN);
    case 'string':
      return constant(expression.value, STRING);
    case 'bytes':
      return constant(BYTE_DEFINITION.parse(expression.digits), { kind: 'byte' });
    case 'number': {
      const { value, type } = numberLiteral(expression.text);
      return constant(value, type);
    }
    case 'time':
      return constant(
        scope.context.definition(expression.type).parse(expression.text),
        expression.type,
      );
    case 'name':
      return bindName(scope, expression);
    case 'local':
      throw misplacedLocal(expression);
    case 'parameter':
      return scope.binder.parameter(expression.index);

    case 'call':
      if (expression.over) return bindWindowCall(scope, expression, expression.over);
      if (expression.name.name === 'genbson') return bindCall(withWholeRows(scope), expression);
      return bindCall(scopeOfCall(scope, expression), expression, cast);
    case 'operator':
      return bindOperator(scope, expression.name, expression.args.map(bind), expression.offset);
    case 'cast':
      return bindCast(scope, expression.operand, expression.type);
    case 'case':
      return bindCase(scope, expression);
    case 'current':
      return special(currentFunction(expression.type), `current ${typeName(expression.type)}`);
    case 'extend':
      return special(
        extendFunction(expression.type),
        `extend to ${typeName(expression.type)}`,
        expression.operand,
      );
    case 'units':
      return special(
        unitsFunction(expression.unit),
        `units ${expression.unit}`,
        expression.operand,
      );
    case 'substring': {
      const { first, last } = expression;
      const operand = bind(expression.operand);
      const element = first === last ? bindArrayElement(scope, operand, first) : undefined;
      const name = `substring[${first},${last}]`;
      return element ?? requireBuiltin(scope, substringFunction(first, last), name, [operand]);
    }

    case 'and':
    case 'or':
      return logic(
        expression.kind,
        expression.operands.map((operand) => bindCondition(scope, operand)),
      );
    case 'not':
      return negation(bindCondition(scope, expression.operand));
    case 'isNull':
      return isNull(bind(expression.operand));
    case 'comparison':
      return comparison(scope, expression.operator, bind(expression.left), bind(expression.right));
    case 'between': {
      const [low, high] = [bind(expression.low), bind(expression.high)];
      const operand = bindCompared(scope, expression.operand, [low, high]);
      return logic('and', [
        comparison(scope, '>=', operand, low),
        comparison(scope, '<=', operand, high),
      ]);
    }
    case 'inList': {
      const items = expression.items.map(bind);
      const operand = bindCompared(scope, expression.operand, items);
      return logic(
        'or',
        items.map((item) => comparison(scope, '=', operand, item)),
      );
    }

    case 'subquery':
      return bindValueQuery(scope, expression.query);
    case 'exists':
      return bindExists(scope, expression.query);
    case 'quantified':
      return bindQuantified(scope, expression);
    case 'collectionQuery':
      return bindCollectionQuery(scope, expression.query, expression.item);

    case 'row':
      return bindRow(expression.fields.map((field) => bindValue(scope, field)));
    case 'field':
      return fieldOf(bind(expression.operand), expression.field);
    case 'collection':
      return bindCollection(scope, expression.collection, expression.elements.map(bind));
    case 'inCollection':
      return bindInCollection(scope, bind(expression.operand), bind(expression.collection));
  }
}

export function bindName(scope: Scope, { path, offset, isColumn }: Name): Scalar {
  const found = lookupName(isColumn ? { ...scope, variables: undefined } : scope, path, offset);
  if (found) {
    return path.slice(found.length).reduce((row, name) => fieldOf(row, name, offset), found.value);
  }
  const row = path.length === 1 ? typedRow(scope, path[0]!) : undefined;
  if (row) return row;
  const drawn = bindSequenceValue(scope, path, offset);
  if (drawn) return drawn;
  const tables = scope.sources.flatMap(({ alias }) => alias ?? []);
  const place = tables.length > 0 ? ` in ${tables.join(', ')}` : ' here';
  throw new SqlError(Errors.columnNotFound, `There is no column ${path.join('.')}${place}.`, {
    offset,
  });
}

/** An operand that is compared with several others. A parameter takes a type that holds them all. */
function bindCompared(scope: Scope, expression: Expression, others: readonly Scalar[]): Scalar {
  const operand = bindExpression(scope, expression);
  if (!isUntypedParameter(operand)) return operand;
  const types = others.map(({ type }) => type);
  const type = unifiedType(scope, types, 'The values that a parameter is compared with');
  return coerce(scope, operand, type, 'implicit');
}

function bindCase(scope: Scope, expression: Case): Scalar {
  const operand = expression.operand && bindExpression(scope, expression.operand);
  const arms = expression.arms.map(({ when, then }) => ({
    when: operand
      ? comparison(scope, '=', operand, bindExpression(scope, when))
      : bindCondition(scope, when),
    then: bindExpression(scope, then),
  }));
  return caseOf(scope, arms, expression.otherwise && bindExpression(scope, expression.otherwise));
}

function requireBuiltin(
  scope: Scope,
  builtin: Builtin,
  name: string,
  args: readonly Scalar[],
): Scalar {
  const call = bindBuiltin(scope, builtin, name, args);
  if (call) return call;
  const types = args.map(({ type }) => typeName(type)).join(', ');
  throw new SqlError(
    Errors.routineNotFound,
    `${name.toUpperCase()} cannot be applied to ${types}.`,
  );
}
