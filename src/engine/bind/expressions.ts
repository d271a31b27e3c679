import type { Case, Expression, Name } from '../../parser/ast/expressions.ts';
import { Errors } from '../../types/conditions.ts';
import { numberLiteral } from '../../types/literals.ts';
import { SqlError } from '../../types/sql-error.ts';
import { BOOLEAN, STRING } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Builtin } from '../builtins/builtin.ts';
import {
  currentFunction,
  extendFunction,
  substringFunction,
  unitsFunction,
} from '../builtins/index.ts';
import { bindBuiltin, bindCall, bindOperator } from './calls.ts';
import { coerce } from './casts.ts';
import { asCondition, comparison, isNull, negation } from './comparisons.ts';
import { bindCollection, bindInCollection, bindRow, fieldOf } from './composites.ts';
import { caseOf, NULL } from './conditionals.ts';
import { resolveType } from './lookup.ts';
import { constant, logic, type Scalar } from './scalar.ts';
import { lookupName, type Scope } from './scope.ts';
import { bindCollectionQuery, bindExists, bindQuantified, bindValueQuery } from './subqueries.ts';

export function bindCondition(scope: Scope, expression: Expression): Scalar {
  return asCondition(scope, bindExpression(scope, expression));
}

/** For places that ask for no type: a parameter there is a string. */
export function bindValue(scope: Scope, expression: Expression): Scalar {
  const scalar = bindExpression(scope, expression);
  const isOpen = scalar.kind === 'parameter' && scalar.type.kind === 'null';
  return isOpen ? coerce(scope, scalar, STRING, 'implicit') : scalar;
}

export function bindExpression(scope: Scope, expression: Expression): Scalar {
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
    case 'parameter':
      return scope.binder.parameter(expression.index);

    case 'call':
      return bindCall(scope, expression);
    case 'operator':
      return bindOperator(scope, expression.name, expression.args.map(bind), expression.offset);
    case 'cast':
      return coerce(
        scope,
        bind(expression.operand),
        resolveType(scope.context, expression.type),
        'explicit',
      );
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
      const { first, last, operand } = expression;
      return special(substringFunction(first, last), `substring[${first},${last}]`, operand);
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
      const operand = bind(expression.operand);
      const low = comparison(scope, '>=', operand, bind(expression.low));
      return logic('and', [low, comparison(scope, '<=', operand, bind(expression.high))]);
    }
    case 'inList': {
      const operand = bind(expression.operand);
      return logic(
        'or',
        expression.items.map((item) => comparison(scope, '=', operand, bind(item))),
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

export function bindName(scope: Scope, { path, offset }: Pick<Name, 'path' | 'offset'>): Scalar {
  const found = lookupName(scope, path, offset);
  if (found) {
    return path.slice(found.length).reduce((row, name) => fieldOf(row, name, offset), found.value);
  }
  const tables = scope.sources.flatMap(({ alias }) => alias ?? []);
  const place = tables.length > 0 ? ` in ${tables.join(', ')}` : ' here';
  throw new SqlError(Errors.columnNotFound, `There is no column ${path.join('.')}${place}.`, {
    offset,
  });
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
