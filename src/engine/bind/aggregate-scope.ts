/** Which query an aggregate belongs to. */
import type { Call } from '../../parser/ast/expressions.ts';
import { bindExpression } from './expressions.ts';
import { isAggregate } from './grouping.ts';
import { attributesOf } from './scalar.ts';
import { offers, type Scope } from './scope.ts';

/**
 * The scope in which to bind a call. An aggregate in a subquery that reads only columns of an outer
 * query sums up the rows of that query, and is a constant to the subquery.
 */
export function scopeOfCall(scope: Scope, call: Call): Scope {
  const levels: Scope[] = [];
  for (let level: Scope | undefined = scope; level; level = level.parent) levels.push(level);
  const isNested = levels.slice(1).some(({ sources }) => sources.length > 0);
  if (!isNested || !isAggregate(scope.context, call.name.name)) return scope;

  const inside = { ...scope, aggregates: undefined };
  const read = call.args.flatMap((arg) => attributesOf(bindExpression(inside, arg)));
  const owner = levels.find((level) => read.some((attribute) => offers(level, attribute)));
  return owner?.aggregates ? owner : scope;
}
