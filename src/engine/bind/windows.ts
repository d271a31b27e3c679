/** Calls with OVER. */
import type { Call, FrameBound, Window } from '../../parser/ast/expressions.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { DECIMAL, FLOAT, INTEGER, isInteger, isNumeric } from '../../types/sql-type.ts';
import { sameType } from '../../types/type-names.ts';
import { isTime } from '../builtins/time/arithmetic.ts';
import * as functions from '../builtins/windows.ts';
import type { Binder } from './binder.ts';
import { bindOperator } from './calls.ts';
import { asRepresentation, coerce } from './casts.ts';
import { bindConditional, NULL, unify } from './conditionals.ts';
import { bindCount, bindExpression, bindValue } from './expressions.ts';
import { isAggregate, resolveAggregate } from './grouping.ts';
import { sortKey } from './ordering.ts';
import type { Bound, Relation, SortKey, WindowCall, WindowOrder } from './relation.ts';
import {
  attributesOf,
  column,
  constant,
  sameScalar,
  type Attribute,
  type Scalar,
} from './scalar.ts';
import type { Scope } from './scope.ts';

const MISPLACED_WINDOW = condition(-595, '42P20');
const BAD_WINDOW = condition(-201, '42P20');

const RANKINGS = new Map([
  ['row_number', { compute: functions.rowNumber, type: INTEGER }],
  ['rownumber', { compute: functions.rowNumber, type: INTEGER }],
  ['rank', { compute: functions.rank, type: INTEGER }],
  ['dense_rank', { compute: functions.denseRank, type: INTEGER }],
  ['denserank', { compute: functions.denseRank, type: INTEGER }],
  ['percent_rank', { compute: functions.percentRank, type: FLOAT }],
  ['cume_dist', { compute: functions.cumulativeDistribution, type: FLOAT }],
]);
const READS_ONE_ROW = ['lag', 'lead', 'first_value', 'last_value'];
const IGNORES_FRAME = [...RANKINGS.keys(), 'ntile', 'lag', 'lead'];

const BOUND_ORDER: readonly FrameBound['kind'][] = [
  'unboundedPreceding',
  'preceding',
  'currentRow',
  'following',
  'unboundedFollowing',
];

/**
 * Gathers the window functions of one SELECT. All that they read is worked out first, in one
 * projection, so a window sees nothing but columns.
 */
export class WindowCollector {
  private readonly operands: { value: Scalar; attribute: Attribute }[] = [];
  private readonly windows: { order: WindowOrder; calls: WindowCall[] }[] = [];

  constructor(private readonly binder: Binder) {}

  operand(value: Scalar): Scalar {
    let known = this.operands.find((each) => sameScalar(each.value, value));
    if (!known) {
      const source = value.kind === 'column' ? value.attribute : undefined;
      const name = source?.name ?? '(expression)';
      known = { value, attribute: this.binder.attribute(name, value.type, source?.table) };
      this.operands.push(known);
    }
    return { ...column(known.attribute), type: value.type };
  }

  /** Calls that need the rows in the same order share one sort. */
  add(order: WindowOrder, call: WindowCall): Scalar {
    const shared = this.windows.find(
      (each) =>
        sameKeys(each.order.partitionBy, order.partitionBy) &&
        sameKeys(each.order.orderBy, order.orderBy),
    );
    if (shared) shared.calls.push(call);
    else this.windows.push({ order, calls: [call] });
    return column(call.result);
  }

  /** For the clauses that are evaluated before windows, but can name the select list's items. */
  requireUnused(scalar: Scalar): void {
    const results = this.windows.flatMap(({ calls }) => calls.map(({ result }) => result));
    const used = attributesOf(scalar).find((attribute) => results.includes(attribute));
    if (used) throw misplaced(used.name);
  }

  /** Adds a column for each call. `lift` expresses an operand in the columns of `input`. */
  over(input: Relation, lift: (scalar: Scalar) => Scalar): Relation {
    if (this.windows.length === 0) return input;
    let relation: Relation = {
      kind: 'project',
      input,
      expressions: [...input.columns.map(column), ...this.operands.map(({ value }) => lift(value))],
      columns: [...input.columns, ...this.operands.map(({ attribute }) => attribute)],
    };
    for (const { order, calls } of this.windows) {
      const columns: Attribute[] = [...relation.columns, ...calls.map(({ result }) => result)];
      relation = { kind: 'window', input: relation, ...order, calls, columns };
    }
    return relation;
  }
}

function sameKeys(a: readonly SortKey[], b: readonly SortKey[]): boolean {
  const isSame = (key: SortKey, other: SortKey): boolean =>
    sameScalar(key.value, other.value) &&
    sameType(key.value.type, other.value.type) &&
    key.descending === other.descending &&
    key.nullsFirst === other.nullsFirst;
  return a.length === b.length && a.every((key, at) => isSame(key, b[at]!));
}

function misplaced(name: string, offset?: number): SqlError {
  const message =
    `${name.toUpperCase()} cannot stand here. A window function belongs in the select list or ` +
    'ORDER BY, outside any aggregate or other window function; elsewhere, use a subquery.';
  return new SqlError(MISPLACED_WINDOW, message, { offset });
}

export function bindWindowCall(outer: Scope, call: Call, window: Window): Scalar {
  const { name, offset } = call.name;
  const { windows } = outer;
  if (!windows || !outer.aggregates) throw misplaced(name, offset);
  if (name === 'ratio_to_report' || name === 'ratiotoreport') return bindRatio(outer, call, window);
  if (window.frame && IGNORES_FRAME.includes(name)) throw badWindow(call, 'takes no ROWS or RANGE');
  if (window.ignoreNulls !== undefined && !READS_ONE_ROW.includes(name)) {
    throw badWindow(call, 'takes no IGNORE NULLS or RESPECT NULLS');
  }

  const scope = { ...outer, windows: undefined };
  const operand = (value: Scalar): Scalar => {
    windows.requireUnused(value);
    return windows.operand(value);
  };
  const partitionBy = window.partitionBy.map((expression) =>
    sortKey(operand(bindValue(scope, expression)), { descending: false }),
  );
  const orderBy = window.orderBy.map((item) =>
    sortKey(operand(bindValue(scope, item.expression)), item),
  );
  const { args, type, method } = bindFunction(scope, call, window.ignoreNulls ?? false);
  const operands = args.map(operand);
  return windows.add(
    { partitionBy, orderBy },
    {
      method: typeof method === 'function' ? method : { ...method, argument: operands[0] },
      args: operands,
      ...bindFrame(scope, call, window, orderBy),
      result: scope.binder.attribute(name, type),
    },
  );
}

/** A share of a total of 0 is NULL. */
function bindRatio(scope: Scope, call: Call, window: Window): Scalar {
  requireArguments(call, 1);
  const asFloat = (value: Scalar): Scalar => coerce(scope, value, FLOAT, 'implicit');
  const sum = bindWindowCall(scope, { ...call, name: { ...call.name, name: 'sum' } }, window);
  const total = bindConditional(scope, 'nullif', [asFloat(sum), constant(0, FLOAT)])!;
  const part = asFloat(asRepresentation(bindExpression(scope, call.args[0]!)));
  return bindOperator(scope, 'divide', [part, total], call.name.offset);
}

function bindFunction(
  scope: Scope,
  call: Call,
  ignoreNulls: boolean,
): Pick<WindowCall, 'method' | 'args'> & Pick<Scalar, 'type'> {
  const { name } = call.name;
  const ranking = RANKINGS.get(name);
  if (ranking) {
    requireArguments(call, 0);
    return { method: ranking.compute, args: [], type: ranking.type };
  }
  switch (name) {
    case 'ntile':
      requireArguments(call, 1);
      return { method: functions.ntile, args: [bindCount(scope, call.args[0]!)], type: INTEGER };
    case 'lag':
    case 'lead': {
      requireArguments(call, 1, 3);
      const [value, distance, otherwise] = call.args;
      const results = [
        bindExpression(scope, value!),
        otherwise ? bindExpression(scope, otherwise) : NULL,
      ];
      const [own, fallback] = unify(scope, results, 'The value and its default');
      return {
        method: functions.neighbour(name === 'lag' ? -1 : 1, ignoreNulls),
        args: [own!, distance ? bindCount(scope, distance) : constant(1, FLOAT), fallback!],
        type: own!.type,
      };
    }
    case 'first_value':
    case 'last_value': {
      requireArguments(call, 1);
      const value = bindValue(scope, call.args[0]!);
      const method = functions.edgeValue(name === 'first_value' ? 'first' : 'last', ignoreNulls);
      return { method, args: [value], type: value.type };
    }
  }
  if (!isAggregate(scope.context, name)) {
    const message = `There is no aggregate or window function ${name}. Leave out the OVER.`;
    throw new SqlError(Errors.routineNotFound, message, call.name);
  }
  const method = resolveAggregate(scope, call);
  return { method, args: method.argument ? [method.argument] : [], type: method.signature.result };
}

function requireArguments(call: Call, least: number, most = least): void {
  const { args, star, distinct } = call;
  if (star || distinct) throw badWindow(call, 'takes no * or DISTINCT');
  if (args.length >= least && args.length <= most) return;
  const count = least === most ? least : `${least} to ${most}`;
  throw badWindow(call, `takes ${count} argument${count === 1 ? '' : 's'}`);
}

/** Without ROWS or RANGE, a frame ends with the last row that sorts as the current one does. */
function bindFrame(
  scope: Scope,
  call: Call,
  { frame }: Window,
  orderBy: readonly SortKey[],
): Pick<WindowCall, 'start' | 'end'> {
  if (!frame) return { start: { kind: 'unbounded' }, end: { kind: 'peers' } };
  const { unit, start, end } = frame;
  const isBackwards = BOUND_ORDER.indexOf(start.kind) > BOUND_ORDER.indexOf(end.kind);
  if (isBackwards || start.kind === 'unboundedFollowing' || end.kind === 'unboundedPreceding') {
    throw badWindow(call, 'has a frame that ends before it starts');
  }

  const bindBound = (bound: FrameBound): Bound => {
    if (!('distance' in bound)) {
      if (bound.kind !== 'currentRow') return { kind: 'unbounded' };
      if (unit === 'range') return { kind: 'peers' };
      return { kind: 'rows', direction: 1, distance: constant(0, FLOAT) };
    }
    const direction = bound.kind === 'preceding' ? -1 : 1;
    const distance = (unit === 'rows' ? bindCount : bindExpression)(scope, bound.distance);
    if (attributesOf(distance).length > 0) {
      throw badWindow(call, 'has a frame whose size depends on a column. Use a constant');
    }
    if (unit === 'rows') return { kind: 'rows', direction, distance };
    return rangeBound(scope, call, orderBy, direction, distance);
  };
  return { start: bindBound(start), end: bindBound(end) };
}

function rangeBound(
  scope: Scope,
  call: Call,
  orderBy: readonly SortKey[],
  direction: 1 | -1,
  distance: Scalar,
): Bound {
  const [key, ...others] = orderBy;
  let value = key && asRepresentation(key.value);
  if (!key || !value || others.length > 0 || !(isNumeric(value.type) || isTime(value.type))) {
    throw badWindow(call, 'has a RANGE distance, which needs one number or time in ORDER BY');
  }
  // The frame of a very large integer may reach beyond its type.
  if (isInteger(value.type)) value = coerce(scope, value, DECIMAL, 'implicit');
  const operator = key.descending === direction < 0 ? 'plus' : 'minus';
  const moved = bindOperator(scope, operator, [value, distance], call.name.offset);
  const [own, limit] = unify(scope, [value, moved], 'The key and the end of its frame');
  return { kind: 'range', direction, key: { ...key, value: own! }, limit: limit! };
}

function badWindow({ name }: Call, problem: string): SqlError {
  return new SqlError(BAD_WINDOW, `${name.name.toUpperCase()} ${problem}.`, name);
}
