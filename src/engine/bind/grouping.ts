import type { Aggregate } from '../../catalog/objects.ts';
import type { Call } from '../../parser/ast/expressions.ts';
import { Errors, type Condition } from '../../types/conditions.ts';
import { isSmartLargeObject } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, isCollection, userTypeId, type SqlType } from '../../types/sql-type.ts';
import { sameType, typeName } from '../../types/type-names.ts';
import { builtinAggregate } from '../builtins/index.ts';
import { AggregateErrors } from '../routines/aggregate-conditions.ts';
import type { Context } from '../session/context.ts';
import type { Binder } from './binder.ts';
import { asRepresentation, coerce, representation } from './casts.ts';
import { bindValue } from './expressions.ts';
import { operatorAggregate } from './operator-aggregates.ts';
import type { AggregateCall, Relation } from './relation.ts';
import { column, rewrite, sameScalar, type Attribute, type Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';
import { bindUserAggregate, type UserAggregateCall } from './user-aggregates.ts';

/** Gathers the aggregates of one SELECT, giving each a column to be referred to by. */
export class AggregateCollector {
  readonly calls: UserAggregateCall[] = [];
  readonly columns: Attribute[] = [];

  constructor(private readonly binder: Binder) {}

  add(call: AggregateCall): Scalar {
    const known = this.calls.findIndex((other) => sameAggregate(call, other));
    if (known >= 0) return column(this.columns[known]!);
    const name = `${call.name}(${call.argument ? '...' : '*'})`;
    const attribute = this.binder.attribute(name, call.signature.result);
    this.calls.push(call);
    this.columns.push(attribute);
    return column(attribute);
  }
}

function sameAggregate(a: AggregateCall, b: AggregateCall): boolean {
  if (a.name !== b.name || a.distinct !== b.distinct) return false;
  if (!a.argument || !b.argument) return a.argument === b.argument;
  return sameScalar(a.argument, b.argument) && sameType(a.argument.type, b.argument.type);
}

export function isAggregate(context: Context, name: string): boolean {
  return (builtinAggregate(name) ?? userAggregate(context, name)) !== undefined;
}

function userAggregate({ catalog }: Context, name: string): Aggregate | undefined {
  return catalog.aggregates.named(name);
}

/** Returns `undefined` if the call is not one of an aggregate. */
export function bindAggregate(scope: Scope, call: Call): Scalar | undefined {
  const { name, offset } = call.name;
  if (!isAggregate(scope.context, name)) return undefined;
  if (!scope.aggregates) {
    throw new SqlError(
      Errors.misplacedAggregate,
      `${name.toUpperCase()} cannot stand here. An aggregate belongs in the select list, ` +
        'HAVING or ORDER BY, and not inside another.',
      { offset },
    );
  }
  return scope.aggregates.add(resolveAggregate({ ...scope, aggregates: undefined }, call));
}

export function resolveAggregate(scope: Scope, call: Call): AggregateCall {
  const own = userAggregate(scope.context, call.name.name);
  const resolved = own ? bindUserAggregate(scope, own, call) : bindBuiltinAggregate(scope, call);
  if (resolved.distinct && resolved.argument) {
    requireComparable(resolved.argument.type, 'DISTINCT', Errors.collectionInDistinct);
  }
  return resolved;
}

function bindBuiltinAggregate(scope: Scope, call: Call): AggregateCall {
  const { name, offset } = call.name;
  if (call.star ? name !== 'count' : call.args.length !== 1) {
    throw new SqlError(Errors.syntax, `${name.toUpperCase()} takes one expression.`, { offset });
  }
  const value = call.args[0] && bindValue(scope, call.args[0]);
  const type = value?.type ?? INTEGER;
  const builtin = builtinAggregate(name)!(representation(type), scope.context);
  const signature =
    userTypeId(type) === undefined ? builtin : operatorAggregate(scope, name, type, builtin);
  if (!signature) {
    const message = `${name.toUpperCase()} cannot be applied to ${typeName(type)}.`;
    throw new SqlError(Errors.routineNotFound, message, { offset });
  }
  const converted =
    value && signature === builtin
      ? coerce(scope, asRepresentation(value), signature.parameter, 'implicit')
      : value;
  // A value that needs no conversion keeps its type, which tells DISTINCT what is equal.
  const argument = value && converted && sameScalar(value, converted) ? value : converted;
  return { name, signature, argument, distinct: call.distinct ?? false };
}

/** An aggregation, with the means to express what is above it in terms of its columns. */
export function groupBy(
  binder: Binder,
  input: Relation,
  keys: readonly Scalar[],
  aggregates: AggregateCollector,
): { relation: Relation; lift(scalar: Scalar): Scalar } {
  for (const { type } of keys) requireComparable(type, 'GROUP BY', Errors.collectionInGroupBy);
  for (const call of aggregates.calls) requireFixedSetup(call, input, keys);
  const keyColumns = keys.map((key) =>
    key.kind === 'column'
      ? binder.attribute(key.attribute.name, key.type, key.attribute.table)
      : binder.attribute('(expression)', key.type),
  );
  const columns = [...keyColumns, ...aggregates.columns];
  const replace = (part: Scalar): Scalar | undefined => {
    const key = keys.findIndex((each) => sameScalar(each, part));
    if (key >= 0) return column(keyColumns[key]!);
    if (part.kind !== 'column' || !input.columns.includes(part.attribute)) return undefined;
    const message = `Column ${part.attribute.name} must be in GROUP BY or inside an aggregate.`;
    throw new SqlError(Errors.notGrouped, message);
  };
  return {
    relation: { kind: 'aggregate', input, keys, aggregates: aggregates.calls, columns },
    lift: (scalar) => rewrite(scalar, replace),
  };
}

function requireFixedSetup(
  { name, setup }: UserAggregateCall,
  input: Relation,
  keys: readonly Scalar[],
): void {
  const varies = (part: Scalar): boolean => {
    if (keys.some((key) => sameScalar(key, part))) return false;
    return part.kind === 'column' ? input.columns.includes(part.attribute) : part.args.some(varies);
  };
  if (!setup || !varies(setup)) return;
  const message = `The second argument of ${name} must be a constant or a column of GROUP BY.`;
  throw new SqlError(AggregateErrors.badSetup, message);
}

export function requireComparable(type: SqlType, clause: string, forCollections: Condition): void {
  const base = representation(type);
  const isLarge = base.kind === 'byte' || isSmartLargeObject(base);
  if (!isLarge && !isCollection(base)) return;
  const condition = isLarge ? Errors.simpleLargeObjectMisuse : forCollections;
  throw new SqlError(condition, `${clause} cannot be used on values of type ${typeName(type)}.`);
}
