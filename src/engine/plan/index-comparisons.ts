/** The conditions that an index is asked as comparisons: the six operators, IS NULL and prefixes. */
import type { ComparisonOperator } from '../../parser/ast/expressions.ts';
import { asDatetime, comparisonType } from '../../types/common-type.ts';
import { conversion } from '../../types/conversion.ts';
import { withoutTrailingBlanks } from '../../types/families/strings.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isFloat, isNumeric, isString, type SqlType } from '../../types/sql-type.ts';
import { sameType } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { representation } from '../bind/casts.ts';
import { COMPARISON_NAMES } from '../bind/comparisons.ts';
import { constant, type Scalar } from '../bind/scalar.ts';
import { literalValue } from '../execute/scalars.ts';
import { orderingRoutine } from '../routines/opaque-support.ts';
import type { Context } from '../session/context.ts';
import type { IndexLeaf } from './index-conditions.ts';
import type { SearchTarget, KeyUse } from './search-target.ts';

const MIRRORED: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '=': '=',
  '<>': '<>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** More than the relative error of turning an exact number into a FLOAT and back. */
const FLOAT_MARGIN = 1e-14;

const WILDCARDS: Readonly<Record<string, readonly string[]>> = {
  like: ['%', '_'],
  matches: ['*', '?', '['],
};

type Narrow = NonNullable<IndexLeaf['narrow']>;

/** What the key is compared with, and how. */
interface Bound {
  readonly operator: ComparisonOperator;
  readonly narrow?: Narrow;
}

/** A comparison is always handed over with the key on its left. */
export function matchComparison(target: SearchTarget, predicate: Scalar): IndexLeaf[] | undefined {
  if (predicate.kind !== 'compare') return undefined;
  const { operator, args } = predicate;
  const matchSides = (sides: readonly Scalar[], routineCall?: Scalar): IndexLeaf[] | undefined => {
    const [left, right] = sides as [Scalar, Scalar];
    const attempt = (
      side: Scalar,
      operand: Scalar,
      asked: ComparisonOperator,
    ): IndexLeaf[] | undefined => {
      const use = target.findKey(side);
      if (!use || !target.isConstant(operand)) return undefined;
      if (routineCall && (use.key !== side || !isOrderOf(target, use, routineCall)))
        return undefined;
      const bounds =
        use.key === side
          ? [{ operator: asked }]
          : boundsThroughCast(target.binder.context, use.key.type, side.type, asked);
      return bounds && leavesFor(target, predicate, use, operand, bounds);
    };
    return attempt(left, right, operator) ?? attempt(right, left, MIRRORED[operator]);
  };

  // A type that has only a compare function is compared as compare(a, b) <op> 0.
  const [call, zero] = args as [Scalar, Scalar];
  const isCompareCall =
    call.kind === 'routine' &&
    call.args.length === 2 &&
    zero.kind === 'constant' &&
    zero.value === 0;
  return matchSides(args) ?? (isCompareCall ? matchSides(call.args, call) : undefined);
}

/** Whether a call is of the function that the key part is ordered by. */
function isOrderOf(target: SearchTarget, { keyPart }: KeyUse, call: Scalar): boolean {
  if (call.kind !== 'routine' || call.routine.modifiers.handlesNulls) return false;
  const type = target.typeOf(keyPart);
  return (
    call.routine.id === orderingRoutine(target.binder.context, type)?.id &&
    // A user's method would take a distinct type's keys for those of its built-in source.
    (target.isOrdered || representation(type).kind === 'opaque') &&
    target.followsCompare(keyPart)
  );
}

/** An ordered method takes equality with NULL to mean the NULL key. */
export function matchNullTest(target: SearchTarget, predicate: Scalar): IndexLeaf[] | undefined {
  if (predicate.kind !== 'isNull' || !target.isOrdered) return undefined;
  const use = target.findKey(predicate.args[0]!);
  if (!use || use.key !== predicate.args[0]) return undefined;
  const leaf = comparisonLeaf(predicate, use, constant(null, use.key.type), { operator: '=' });
  return [{ ...leaf, strategy: 2, handlesNulls: true }];
}

/** LIKE and MATCHES keep to the keys that start with what stands before the first wildcard. */
export function matchPrefix(target: SearchTarget, predicate: Scalar): IndexLeaf[] | undefined {
  if (predicate.kind !== 'call' || !target.isOrdered) return undefined;
  const [subject, pattern, escape] = predicate.args;
  const wildcards = Object.hasOwn(WILDCARDS, predicate.name) && WILDCARDS[predicate.name];
  if (!wildcards || !subject || !pattern || !target.isConstant(pattern)) return undefined;
  const use = target.findKey(subject);
  if (use?.key !== subject) return undefined;
  const escapeMark = escape ? literalValue(target.binder, escape) : '\\';
  const isText = isString(representation(target.typeOf(use.keyPart)));
  if (!isText || typeof escapeMark !== 'string') return undefined;

  const prefixOf = (text: Value): string | undefined => {
    const characters = [...(text as string)];
    const end = characters.findIndex((each) => each === escapeMark || wildcards.includes(each));
    return (
      withoutTrailingBlanks(characters.slice(0, end < 0 ? undefined : end).join('')) || undefined
    );
  };
  const known = literalValue(target.binder, pattern);
  if (typeof known === 'string' && !prefixOf(known)) return undefined;
  return leavesFor(target, predicate, use, pattern, [
    { operator: '>=', narrow: prefixOf },
    { operator: '<', narrow: (text) => textAbove(prefixOf(text) ?? '') },
  ]);
}

/** A string above all that start with `prefix`, if there is one. */
function textAbove(prefix: string): string | undefined {
  const points = [...prefix].map((each) => each.codePointAt(0)!);
  const last = points.findLastIndex((point) => point < 0x10ffff);
  if (last < 0) return undefined;
  // A blank at the end would not count, and a surrogate is no character.
  const next = points[last]! + 1;
  const raised = next === 0x20 ? 0x21 : next === 0xd800 ? 0xe000 : next;
  return [...points.slice(0, last), raised].map((point) => String.fromCodePoint(point)).join('');
}

function leavesFor(
  target: SearchTarget,
  predicate: Scalar,
  use: KeyUse,
  operand: Scalar,
  bounds: readonly Bound[],
): IndexLeaf[] | undefined {
  // A distinct type that is cast to its source, or given to LIKE, leaves its own order behind.
  const orderOf = (type: SqlType): unknown => orderingRoutine(target.binder.context, type)?.id;
  if (orderOf(use.key.type) !== orderOf(target.typeOf(use.keyPart))) return undefined;
  const leaves = bounds.flatMap((bound) => {
    const leaf = comparisonLeaf(predicate, use, operand, bound);
    const strategy = target.comparisonStrategy(use.keyPart, leaf.functionName);
    return strategy === undefined ? [] : { ...leaf, strategy };
  });
  return leaves.length === bounds.length ? leaves : undefined;
}

function comparisonLeaf(
  predicate: Scalar,
  use: KeyUse,
  operand: Scalar,
  { operator, narrow }: Bound,
): Omit<IndexLeaf, 'strategy'> {
  return {
    ...use,
    kind: 'leaf',
    predicate,
    functionName: COMPARISON_NAMES[operator],
    routine: undefined,
    operand,
    commuted: false,
    negated: false,
    handlesNulls: false,
    pinsKey: operator === '=',
    narrow,
  };
}

/** What a comparison in a wider type says about the key, in the key's own type. */
function boundsThroughCast(
  context: Context,
  keyType: SqlType,
  wide: SqlType,
  operator: ComparisonOperator,
): Bound[] | undefined {
  if (operator === '<>' || !keepsOrder(keyType, wide)) return undefined;
  const narrow = narrowing(context, wide, keyType);
  const isLossy = isFloat(wide) && !['smallint', 'integer', 'smallfloat'].includes(keyType.kind);
  // Rounding moves the constant to a neighbouring key, which must then be included.
  const inclusive = operator === '<' ? '<=' : operator === '>' ? '>=' : operator;
  if (!isLossy) return [{ operator: inclusive, narrow }];

  // Several keys become the same FLOAT, so each bound is moved outward.
  const moved = (bound: '<=' | '>=', sign: number): Bound => ({
    operator: bound,
    narrow: (value) => {
      const margin = Math.abs(value as number) * FLOAT_MARGIN + Number.MIN_VALUE;
      const widened = (value as number) + sign * margin;
      return Number.isFinite(widened) ? narrow(widened) : undefined;
    },
  });
  const both = [moved('>=', -1), moved('<=', 1)];
  return both.filter((bound) => inclusive === '=' || bound.operator === inclusive);
}

/** Rounds a value to a narrower type; `undefined` if it lies outside that type. */
export function narrowing(context: Context, from: SqlType, to: SqlType): Narrow {
  const apply = conversion(from, to, context)?.apply;
  return (value) => {
    try {
      return apply ? (apply(value) ?? undefined) : value;
    } catch (error) {
      if (error instanceof SqlError) return undefined;
      throw error;
    }
  };
}

/** Whether a cast never gives a higher key a lower value. */
export function keepsOrder(from: SqlType, to: SqlType): boolean {
  if (!sameType(comparisonType(from, to) ?? from, to)) return false;
  if (isNumeric(to)) return isNumeric(from);
  return to.kind === 'datetime' && asDatetime(from)?.first === to.first;
}
