/** Casts to the types that PostgreSQL has and Informix has not. */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { TypeName } from '../../parser/ast/names.ts';
import { PG_CATALOG } from '../../parser/ast/postgres.ts';
import { arrayElements, arrayText } from '../../types/postgres-forms.ts';
import { TIME, TIMESTAMP } from '../../types/postgres-types.ts';
import { Errors } from '../../types/conditions.ts';
import { excerpt } from '../../types/families/quoting.ts';
import { SqlError } from '../../types/sql-error.ts';
import * as Types from '../../types/sql-type.ts';
import { INTEGER, isString, STRING, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { coerce, findCast, typedLike } from '../bind/casts.ts';
import { collectionBuilder } from '../bind/composites.ts';
import { bindExpression } from '../bind/expressions.ts';
import { resolveType } from '../bind/lookup.ts';
import { constant, type Scalar } from '../bind/scalar.ts';
import type { Scope } from '../bind/scope.ts';
import { expressionsIn } from '../bind/syntax-tree.ts';
import type { Context } from '../session/context.ts';
import { arrayOf, isArray, VECTOR } from './forms.ts';
import { byteaLiteral, DAY_TIME, intervalLiteral } from './literals.ts';
import { timeLiteral, timestampLiteral } from './literals.ts';
import { REFERENCES, requireOid } from './references.ts';

const EQUIVALENTS: ReadonlyMap<string, SqlType> = new Map<string, SqlType>([
  ...['text', 'name', 'varchar', 'bpchar', 'uuid', 'regproc'].map(
    (name) => [name, STRING] as const,
  ),
  ['bool', Types.BOOLEAN],
  ['int2', Types.SMALLINT],
  ['int4', INTEGER],
  ['int8', Types.BIGINT],
  ['oid', INTEGER],
  ['float4', Types.SMALLFLOAT],
  ['float8', Types.FLOAT],
  ['numeric', Types.DECIMAL],
  ['date', Types.DATE],
  ['time', TIME],
  ['timetz', TIME],
  ['timestamp', TIMESTAMP],
  ['timestamptz', TIMESTAMP],
  ['interval', DAY_TIME],
  ['bytea', { kind: 'byte' }],
  ...[...REFERENCES].map(([name, { type }]) => [name, type] as const),
]);

/** A function of one value that is not NULL. */
export function converted<From extends Value>(
  operand: Scalar,
  name: string,
  type: SqlType,
  apply: (value: From) => Value,
): Scalar {
  return {
    kind: 'call',
    style: 'cast',
    name,
    args: [operand],
    type,
    apply: apply as (value: Value) => Value,
    handlesNulls: false,
    volatility: 'stable',
  };
}

/** Any written cast. A type that the database defines comes before PostgreSQL's of that name. */
export function bindCast(scope: Scope, expression: Expression, written: TypeName): Scalar {
  const { context } = scope;
  const isAnyLength = isBareVarchar(written) && hasNumberedParameter(expression);
  const name = isAnyLength ? 'varchar' : postgresName(context, written);
  if (name !== undefined) return castTo(scope, bindExpression(scope, expression), name);

  if (written.kind === 'list' && written.isArray) {
    const known = isBareVarchar(written.element)
      ? 'varchar'
      : postgresName(context, written.element);
    const element = known ? EQUIVALENTS.get(known)! : resolveType(context, written.element);
    const operand = bindExpression(scope, expression);
    return asArray(scope, operand, element.kind === 'text' ? STRING : element);
  }
  const type = resolveType(context, written);
  const operand = bindExpression(scope, expression, type);
  // Informix has no cast to TEXT from most types, and PostgreSQL's clients mean a string.
  const isMeantAsString =
    type.kind === 'text' && !findCast(context, operand.type, type, 'explicit');
  if (isMeantAsString) return castTo(scope, operand, 'text');
  return coerce(scope, isString(type) ? asWritten(context, operand) : operand, type, 'explicit');
}

/** It is Informix's VARCHAR(1), except in a cast that Informix would refuse: of `$1`, or to an array. */
function isBareVarchar(written: TypeName): boolean {
  return written.kind === 'builtin' && written.isBareVarchar === true;
}

function hasNumberedParameter(expression: Expression): boolean {
  return expressionsIn(expression, (node) => 'isNumbered' in node).length > 0;
}

function postgresName({ catalog }: Context, written: TypeName): string | undefined {
  if (written.kind !== 'named' || written.argument) return undefined;
  const { name, owner } = written.name;
  if (!EQUIVALENTS.has(name)) return undefined;
  return owner === PG_CATALOG || !catalog.types.named(name) ? name : undefined;
}

function castTo(scope: Scope, given: Scalar, name: string): Scalar {
  const { context } = scope;
  const type = EQUIVALENTS.get(name)!;
  const reference = REFERENCES.get(name);
  const operand = typedLike(scope, given, reference || name === 'interval' ? STRING : type);
  if (!isString(operand.type)) {
    const value = type === STRING ? asWritten(context, operand) : operand;
    const keepsFields = name === 'interval' && value.type.kind === 'interval';
    return keepsFields ? value : { ...coerce(scope, value, type, 'explicit'), type };
  }

  const reading = (read: (text: string) => Value): Scalar => converted(operand, name, type, read);
  const { parse } = context.definition(type);
  if (reference) return reading((text) => requireOid(context, reference, text));
  if (type === TIMESTAMP) return reading((text) => parse(timestampLiteral(text)));
  if (type === TIME) return reading((text) => parse(timeLiteral(text)));
  if (name === 'bytea') return reading(byteaLiteral);
  if (name === 'regproc') return reading((text) => text.replace(`${PG_CATALOG}.`, ''));
  return name === 'interval'
    ? interval(context, operand)
    : coerce(scope, operand, type, 'explicit');
}

/** Only a literal can say in time that it is an interval of months. */
function interval(context: Context, operand: Scalar): Scalar {
  if (operand.kind === 'constant' && typeof operand.value === 'string') {
    const { type, text } = intervalLiteral(operand.value);
    return constant(context.definition(type).parse(text), type);
  }
  return converted(operand, 'interval', DAY_TIME, (given: string) => {
    const { type, text } = intervalLiteral(given);
    if (type === DAY_TIME) return context.definition(type).parse(text);
    const message = `${excerpt(given)} has months. Write it as a literal, or cast it to INTERVAL YEAR TO MONTH.`;
    throw new SqlError(Errors.incompatibleDatetimes, message);
  });
}

/** A collection as an array; or a string, which is read as `{1,2}`. */
export function asArray(scope: Scope, given: Scalar, element: SqlType): Scalar {
  const type = arrayOf(element);
  const operand = typedLike(scope, given, type);
  if (!isString(operand.type)) return { ...coerce(scope, operand, type, 'explicit'), type };

  const { parse } = scope.context.definition(element);
  const build = collectionBuilder(scope.context, type);
  return converted(operand, 'array', type, (text: string) => {
    const elements = arrayElements(text);
    if (elements) return build(elements.map((each) => (each === null ? null : parse(each))));
    throw new SqlError(Errors.badText, `${excerpt(text)} is not an array. Write it like '{1,2}'.`);
  });
}

/** An array or an object reference as PostgreSQL's text for it. Anything else stays as it is. */
export function asWritten(context: Context, operand: Scalar): Scalar {
  const { type } = operand;
  const reference = [...REFERENCES.values()].find((each) => each.type === type);
  if (reference) {
    const nameOf = (oid: number): string => reference.nameOf(context, oid) ?? String(oid || '-');
    return converted(operand, 'text', STRING, nameOf);
  }
  if (!isArray(type)) return operand;
  const { print } = context.definition(type.element);
  return converted(operand, 'text', STRING, (elements: readonly Value[]) => {
    const texts = elements.map((element) => print(element));
    return type === VECTOR ? texts.join(' ') : arrayText(texts);
  });
}
