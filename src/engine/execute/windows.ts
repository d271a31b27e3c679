import type { Row, Value } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { AggregateCall, Bound, SortKey, WindowCall } from '../bind/relation.ts';
import type { Attribute } from '../bind/scalar.ts';
import type { Accumulator, SlidingAccumulator } from '../builtins/builtin.ts';
import { builtinAggregate } from '../builtins/index.ts';
import { badArgument } from '../builtins/signatures.ts';
import { wholeNumber, type Extent, type Partition } from '../builtins/windows.ts';
import type { PlanOf } from '../plan/plan.ts';
import { evaluateAll, inBatches, NO_ROW, type Execution, type Operator } from './execution.ts';
import { compilePlan } from './operators.ts';
import { definitionsOf, RowSet } from './row-map.ts';
import { compileScalar, compileScalars } from './scalars.ts';
import { keyComparator } from './sorting.ts';

/** One partition, before any function's arguments or frame are known. */
interface Run {
  readonly rows: readonly Row[];
  readonly peers: readonly Extent[];
  readonly execution: Execution;
}

/** The input comes sorted, so only one partition is held at a time. */
export function compileWindow(binder: Binder, plan: PlanOf<'window'>): Operator {
  const input = compilePlan(binder, plan.input);
  const { columns } = plan.input;
  const partitions = compileRuns(binder, plan.partitionBy, columns);
  const peerGroups = compileRuns(binder, plan.orderBy, columns);
  const calls = plan.calls.map((call) => compileCall(binder, call, columns));

  function* results(execution: Execution): Generator<Row> {
    for (const rows of partitions(input(execution), execution)) {
      const peers: Extent[] = [];
      for (const group of peerGroups([rows], execution)) {
        const extent = { start: peers.length, end: peers.length + group.length };
        while (peers.length < extent.end) peers.push(extent);
      }
      const readers = calls.map((call) => call({ rows, peers, execution }));
      for (const [at, row] of rows.entries()) yield [...row, ...readers.map((read) => read(at))];
    }
  }
  return (execution) => inBatches(results(execution), execution);
}

/** Cuts sorted rows into runs that have equal keys. */
function compileRuns(
  binder: Binder,
  keys: readonly SortKey[],
  columns: readonly Attribute[],
): (batches: Iterable<Row[]>, execution: Execution) => Iterable<Row[]> {
  const values = keys.map(({ value }) => compileScalar(binder, value, columns));
  const compare = keyComparator(binder, keys);
  return function* (batches, execution) {
    let run: Row[] = [];
    let previous: Row | undefined;
    for (const batch of batches) {
      for (const row of batch) {
        const key = evaluateAll(values, row, execution);
        if (previous && compare(previous, key) !== 0) {
          yield run;
          run = [];
        }
        previous = key;
        run.push(row);
      }
    }
    if (run.length > 0) yield run;
  };
}

function compileCall(
  binder: Binder,
  call: WindowCall,
  columns: readonly Attribute[],
): (run: Run) => (at: number) => Value {
  const args = compileScalars(binder, call.args, columns);
  const starts = compileBound(binder, call.start, 'start', columns);
  const ends = compileBound(binder, call.end, 'end', columns);
  const { method } = call;
  const compute = typeof method === 'function' ? method : compileFramed(binder, method, call);

  return (run) => {
    const { rows, peers, execution } = run;
    const [start, end] = [starts(run), ends(run)];
    const clamp = (position: number): number => Math.min(Math.max(position, 0), rows.length);
    return compute({
      size: rows.length,
      args: rows.map((row) => evaluateAll(args, row, execution)),
      peers: (at) => peers[at]!,
      frame: (at) => ({ start: clamp(start(at)), end: clamp(end(at)) }),
    });
  };
}

/**
 * An aggregate goes on from the last row's frame where the frame only grows, or where it can take
 * back the rows that have left the frame. Otherwise it starts anew.
 */
function compileFramed(
  binder: Binder,
  method: AggregateCall,
  call: WindowCall,
): (partition: Partition) => (at: number) => Value {
  const { signature, argument, distinct } = method;
  const distinctBy = distinct && argument ? definitionsOf(binder, [argument]) : undefined;
  // A frame that only shrinks is one that grows when read backwards, if order does not matter.
  const isBackwards =
    call.start.kind !== 'unbounded' &&
    call.end.kind === 'unbounded' &&
    builtinAggregate(method.name) !== undefined;
  const start = (): Accumulator & Partial<SlidingAccumulator> =>
    distinctBy
      ? onceEach(signature.start(), new RowSet(distinctBy))
      : (signature.startSliding?.() ?? signature.start());

  return ({ size, args, frame }) => {
    const mirrored = (at: number): number => (isBackwards ? size - 1 - at : at);
    const results = new Array<Value>(size);
    // COUNT(*) has no argument, and counts every row.
    const valueAt = (step: number): Value => (call.args.length > 0 ? args[mirrored(step)]![0]! : 1);
    const counts = (value: Value): boolean => value !== null || signature.handlesNulls === true;
    let accumulator = start();
    let added = { start: 0, end: 0 };
    let result: Value | undefined;

    for (let step = 0; step < size; step++) {
      binder.context.checkCancelled();
      const own = frame(mirrored(step));
      const wanted = isBackwards ? { start: 0, end: size - own.start } : own;
      for (; accumulator.remove && added.start < Math.min(wanted.start, added.end); added.start++) {
        const value = valueAt(added.start);
        if (counts(value)) accumulator.remove(value);
        result = undefined;
      }
      if (wanted.start !== added.start) {
        accumulator = start();
        added = { start: wanted.start, end: wanted.start };
        result = undefined;
      }
      for (; added.end < wanted.end; added.end++) {
        const value = valueAt(added.end);
        if (counts(value)) accumulator.add(value);
        result = undefined;
      }
      if (result === undefined) result = accumulator.result();
      results[mirrored(step)] = result;
    }
    return (at) => results[at]!;
  };
}

function onceEach(accumulator: Accumulator, seen: RowSet): Accumulator {
  return {
    add(value) {
      if (seen.insert([value])) accumulator.add(value);
    },
    result: () => accumulator.result(),
  };
}

/** Gives the position of a frame's first row, or of the first row after it. */
function compileBound(
  binder: Binder,
  bound: Bound,
  side: keyof Extent,
  columns: readonly Attribute[],
): (run: Run) => (at: number) => number {
  switch (bound.kind) {
    case 'unbounded':
      return (run) => () => (side === 'start' ? 0 : run.rows.length);
    case 'peers':
      return (run) => (at) => run.peers[at]![side];
    case 'rows': {
      const distance = compileScalar(binder, bound.distance, []);
      return ({ execution }) => {
        const count = wholeNumber(distance(NO_ROW, execution), 0, 'The distance after ROWS');
        return (at) => at + bound.direction * count + (side === 'end' ? 1 : 0);
      };
    }
    case 'range':
      return compileRangeBound(binder, bound, side, columns);
  }
}

function compileRangeBound(
  binder: Binder,
  { key, limit, direction }: Bound & { kind: 'range' },
  side: keyof Extent,
  columns: readonly Attribute[],
): (run: Run) => (at: number) => number {
  const keyOf = compileScalar(binder, key.value, columns);
  const limitOf = compileScalar(binder, limit, columns);
  const compare = keyComparator(binder, [key]);

  return ({ rows, execution }) => {
    const keys = rows.map((row) => [keyOf(row, execution)]);
    return (at) => {
      const sought = [limitOf(rows[at]!, execution)];
      const own = keys[at]!;
      if ((sought[0] === null) !== (own[0] === null) || compare(sought, own) * direction < 0) {
        throw badArgument('The distance after RANGE cannot be negative or NULL.');
      }
      let low = 0;
      for (let high = keys.length; low < high;) {
        const middle = (low + high) >>> 1;
        const order = compare(keys[middle]!, sought);
        if (order < 0 || (order === 0 && side === 'end')) low = middle + 1;
        else high = middle;
      }
      return low;
    };
  };
}
