import type { Call } from '../../parser/ast/expressions.ts';
import { Errors, type Condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, isCollection, type SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { builtinAggregate } from '../builtins/index.ts';
import type { Binder } from './binder.ts';
import { asRepresentation, coerce, representation } from './casts.ts';
import { bindValue } from './expressions.ts';
import type { AggregateCall, Relation } from './relation.ts';
import { column, rewrite, sameScalar, type Attribute, type Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';

/** Gathers the aggregates of one SELECT, giving each a column to be referred to by. */
export class AggregateCollector {
  readonly calls: AggregateCall[] = [];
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
  return a.argument && b.argument ? sameScalar(a.argument, b.argument) : a.argument === b.argument;
}

/** Returns `undefined` if the call is not one of an aggregate. */
export function bindAggregate(scope: Scope, call: Call): Scalar | undefined {
  const { name, offset } = call.name;
  if (!builtinAggregate(name)) return undefined;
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
  const { name, offset } = call.name;
  if (call.star ? name !== 'count' : call.args.length !== 1) {
    throw new SqlError(Errors.syntax, `${name.toUpperCase()} takes one expression.`, { offset });
  }
  const value = call.args[0] && asRepresentation(bindValue(scope, call.args[0]));
  const type = value?.type ?? INTEGER;
  const signature = builtinAggregate(name)!(type, scope.context);
  if (!signature) {
    const message = `${name.toUpperCase()} cannot be applied to ${typeName(type)}.`;
    throw new SqlError(Errors.routineNotFound, message, { offset });
  }
  const distinct = call.distinct ?? false;
  if (distinct) requireComparable(type, 'DISTINCT', Errors.collectionInDistinct);
  const argument = value && coerce(scope, value, signature.parameter, 'implicit');
  return { name, signature, argument, distinct };
}

/** An aggregation, with the means to express what is above it in terms of its columns. */
export function groupBy(
  binder: Binder,
  input: Relation,
  keys: readonly Scalar[],
  aggregates: AggregateCollector,
): { relation: Relation; lift(scalar: Scalar): Scalar } {
  for (const { type } of keys) requireComparable(type, 'GROUP BY', Errors.collectionInGroupBy);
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

export function requireComparable(type: SqlType, clause: string, forCollections: Condition): void {
  const base = representation(type);
  const isLarge = base.kind === 'text' || base.kind === 'byte';
  if (!isLarge && !isCollection(base)) return;
  const condition = isLarge ? Errors.simpleLargeObjectMisuse : forCollections;
  throw new SqlError(condition, `${clause} cannot be used on values of type ${typeName(type)}.`);
}
