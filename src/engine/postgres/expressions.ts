/** Binds what PostgreSQL's clients write in expressions, wherever it can mean nothing else. */
import type { Call, Expression } from '../../parser/ast/expressions.ts';
import { PG_CATALOG } from '../../parser/ast/postgres.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, STRING } from '../../types/sql-type.ts';
import { unbounded } from '../../types/type-names.ts';
import { bindBuiltin } from '../bind/calls.ts';
import { representation } from '../bind/casts.ts';
import { bindCollection, elementsOf } from '../bind/composites.ts';
import { bindExpression, bindValue } from '../bind/expressions.ts';
import { isAggregate } from '../bind/grouping.ts';
import type { Scalar } from '../bind/scalar.ts';
import { lookupName, type Scope } from '../bind/scope.ts';
import { quantified } from '../bind/subqueries.ts';
import { checked } from '../builtins/signatures.ts';
import { describeCall } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { asArray } from './casts.ts';
import { isArray } from './forms.ts';
import { POSTGRES_AGGREGATES } from './functions/aggregates.ts';
import { CATALOG_FUNCTIONS } from './functions/catalog.ts';
import type { PostgresFunction } from './functions/function.ts';
import { GENERAL_FUNCTIONS } from './functions/general.ts';

/** These are written without parentheses. */
const NILADIC = new Set([
  'current_schema',
  'current_catalog',
  'session_user',
  'current_date',
  'current_time',
  'current_timestamp',
  'localtime',
  'localtimestamp',
]);

function functionNamed(name: string): PostgresFunction | undefined {
  return [GENERAL_FUNCTIONS, CATALOG_FUNCTIONS].find((table) => Object.hasOwn(table, name))?.[name];
}

/** A user's routine or aggregate comes before PostgreSQL's of that name, unless that is qualified. */
function isUnclaimed(context: Context, { name: { name, owner } }: Call): boolean {
  if (owner === PG_CATALOG) return true;
  return context.catalog.routines.allNamed(name).length === 0 && !isAggregate(context, name);
}

export function isPostgresCall(context: Context, call: Call): boolean {
  const isPlain = !call.over && !call.star && !call.distinct;
  return isPlain && functionNamed(call.name.name) !== undefined && isUnclaimed(context, call);
}

/** Returns `undefined` for all that is Informix's. */
export function bindPostgresExpression(scope: Scope, expression: Expression): Scalar | undefined {
  switch (expression.kind) {
    case 'call':
      return bindSyntax(scope, expression) ?? bindFunction(scope, expression);
    case 'name': {
      const { path, offset } = expression;
      if (path.length > 1 || !NILADIC.has(path[0]!)) return undefined;
      return lookupName(scope, path, offset) ? undefined : apply(scope, path[0]!, [], offset);
    }
    case 'operator': {
      if (expression.name !== 'concat' || !expression.args.some(isArraySyntax)) return undefined;
      const args = expression.args.map((arg) => bindExpression(scope, arg));
      if (!args.every(({ type }) => isCollection(type))) return undefined;
      const arrays = args.map((arg) => apply(scope, 'array_of', [arg], expression.offset));
      return apply(scope, 'array_cat', arrays, expression.offset);
    }
    default:
      return undefined;
  }
}

/** `array[1]`, which the parser cannot tell from a substring. */
export function bindArrayElement(scope: Scope, array: Scalar, index: number): Scalar | undefined {
  if (!isArray(array.type)) return undefined;
  const position = bindExpression(scope, { kind: 'number', text: String(index) });
  return apply(scope, 'array_element', [array, position]);
}

function isArraySyntax(expression: Expression): boolean {
  return (
    expression.kind === 'call' &&
    expression.name.owner === PG_CATALOG &&
    ['array', 'array_of'].includes(expression.name.name)
  );
}

function bindFunction(scope: Scope, call: Call): Scalar | undefined {
  const { name, offset } = call.name;
  const aggregate = `${PG_CATALOG}.${name}`;
  if (Object.hasOwn(POSTGRES_AGGREGATES, aggregate) && isUnclaimed(scope.context, call)) {
    const isPair = name === 'string_agg' && call.args.length === 2;
    const args: readonly Expression[] = isPair ? [{ kind: 'row', fields: call.args }] : call.args;
    return bindExpression(scope, { ...call, name: { name: aggregate, offset }, args });
  }
  if (!isPostgresCall(scope.context, call)) return undefined;
  const args = call.args.map((arg) => bindExpression(scope, arg));
  return apply(scope, name, args, offset);
}

function apply(scope: Scope, name: string, args: readonly Scalar[], offset?: number): Scalar {
  const builtin = checked((described) => functionNamed(name)!(described, scope.context));
  const bound = bindBuiltin(scope, builtin, name, args);
  if (bound) return bound;
  const types = args.map(({ type }) => type);
  const message = `There is no function ${describeCall(name, types)}.`;
  throw new SqlError(Errors.routineNotFound, message, { offset });
}

/** The calls that the parser makes of operators which are more than a function. */
function bindSyntax(scope: Scope, call: Call): Scalar | undefined {
  const { name, owner, offset } = call.name;
  if (owner !== PG_CATALOG) return undefined;
  const [first] = call.args;
  if ((name === 'any' || name === 'all') && first?.kind === 'comparison') {
    const operand = bindValue(scope, first.left);
    const given = bindExpression(scope, first.right);
    const isTyped = isCollection(representation(given.type));
    const element = operand.type.kind === 'null' ? STRING : unbounded(operand.type);
    const elements = elementsOf(scope, isTyped ? given : asArray(scope, given, element), false);
    return quantified(scope, operand, first.operator, name, elements);
  }
  if (name === 'texticlike') {
    const args = call.args.map((arg): Call => ({
      kind: 'call',
      name: { name: 'lower', offset },
      args: [arg],
    }));
    return bindExpression(scope, { kind: 'operator', name: 'like', args, offset });
  }
  if (name !== 'array') return undefined;
  const substring = substringOfArray(scope, call);
  if (substring) return bindExpression(scope, substring);
  const elements = call.args.map((element) => bindExpression(scope, element));
  return bindCollection(scope, 'list', elements);
}

/** To Informix, `array[1,2]` is a part of the column or variable of that name. */
export function substringOfArray(scope: Scope, expression: Expression): Expression | undefined {
  if (expression.kind !== 'call' || !isArraySyntax(expression)) return undefined;
  const { args, name } = expression;
  const [first, last = first] = args.map((arg) => (arg.kind === 'number' ? Number(arg.text) : NaN));
  if (args.length > 2 || !Number.isInteger(first) || !Number.isInteger(last)) return undefined;
  const operand = { kind: 'name', path: ['array'], offset: name.offset } as const;
  if (!lookupName(scope, operand.path, name.offset)) return undefined;
  return { kind: 'substring', operand, first: first!, last: last! };
}
