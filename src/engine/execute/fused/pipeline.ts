/**
 * Fuses a scan of a large table with the filters, projections and hash joins above it into one
 * generated loop. No row is built between the steps, a column is decoded only for the rows that get
 * as far as needing it, and V8 can inline each call because it has a place of its own.
 */
import type { PageRecords } from '../../../storage/page-records.ts';
import { ByteReader } from '../../../types/bytes.ts';
import type { TypeDefinition } from '../../../types/type-definition.ts';
import type { Binder } from '../../bind/binder.ts';
import { conjunctsOf, isVolatile, someScalar, type Scalar } from '../../bind/scalar.ts';
import { lazy } from '../../lazy.ts';
import type { Plan, PlanOf } from '../../plan/plan.ts';
import { HeapRows } from '../../rows/heap-rows.ts';
import { rowsOf } from '../../rows/table-rows.ts';
import type { Execution } from '../execution.ts';
import { compileTableInMemory, type HashTable } from '../hash-join.ts';
import { definitionsOf } from '../row-map.ts';
import { Code } from './code.ts';
import { RecordCode } from './columns.ts';
import { RowCode } from './expressions.ts';

type Step = PlanOf<'filter' | 'project' | 'hashJoin'>;

/** What is done with the rows. Its code finds what the operator hands over in `state`. */
export interface Sink {
  /** Must be set if the sink keeps each row, since a join can make too many of one page. */
  readonly keepsRows?: boolean;
  /** Those that `emit` evaluates. */
  readonly scalars: readonly Scalar[];
  /** Comes before any step, and may `continue` to the next row. */
  screen?(row: RowCode): void;
  emit(row: RowCode): void;
}

/** Takes a step for each page. Gives `undefined` if this run is better done without fusing. */
export type Pipeline<State> = (execution: Execution, state: State) => Iterator<void> | undefined;

type Loop<State> = (
  records: PageRecords,
  reader: ByteReader,
  tables: readonly HashTable[],
  state: State,
  execution: Execution,
) => void;

export function fuse<State>(binder: Binder, plan: Plan, sink: Sink): Pipeline<State> | undefined {
  const chain = chainOf(binder, plan);
  if (!chain || !sink.scalars.every(canFuse)) return undefined;
  const joins = chain.steps.filter((step) => step.kind === 'hashJoin');
  if (sink.keepsRows && joins.length > 0) return undefined;

  const { context } = binder;
  const { heap } = chain.rows;
  const loop = lazy(() => generate<State>(binder, chain, sink));
  const builders = lazy(() => joins.map((join) => compileTableInMemory(binder, join)));

  function* run(execution: Execution, state: State, tables: HashTable[]): Generator<void> {
    for (const records of heap.pages()) {
      context.checkCancelled();
      yield loop()(records, new ByteReader(records.bytes), tables, state, execution);
    }
  }
  return (execution, state) => {
    if (heap.rowCount < context.settings.environment.fuse_rows) return undefined;
    const tables = builders().map((build) => build(execution));
    return tables.every((table) => table !== undefined) ? run(execution, state, tables) : undefined;
  };
}

interface Chain {
  readonly scan: PlanOf<'tableScan'>;
  readonly rows: HeapRows;
  /** From the scan upwards. */
  readonly steps: readonly Step[];
}

/** Each step of a plan asks for its own chain, and so for that of every step beneath it. */
const chains = new WeakMap<Plan, Chain | undefined>();

function chainOf(binder: Binder, plan: Plan): Chain | undefined {
  if (!chains.has(plan)) chains.set(plan, findChain(binder, plan));
  return chains.get(plan);
}

function findChain(binder: Binder, plan: Plan): Chain | undefined {
  const above = (input: Plan, step: Step, scalars: readonly Scalar[]): Chain | undefined => {
    const chain = scalars.every(canFuse) ? chainOf(binder, input) : undefined;
    return chain && { ...chain, steps: [...chain.steps, step] };
  };
  switch (plan.kind) {
    case 'tableScan': {
      const rows = rowsOf(binder.context, plan.source.table);
      return rows instanceof HeapRows ? { scan: plan, rows, steps: [] } : undefined;
    }
    case 'filter':
      return above(plan.input, plan, [plan.condition]);
    case 'project':
      return above(plan.input, plan, plan.expressions);
    case 'hashJoin': {
      // If the right side proves too large, it is read a second time by the unfused join.
      if (plan.type !== 'inner' || !chainOf(binder, plan.right)) return undefined;
      const keys = plan.keys.flatMap(({ left, right }) => [left, right]);
      if (!isHashable(definitionsOf(binder, keys))) return undefined;
      return above(plan.left, plan, [...keys, ...conjunctsOf(plan.residual)]);
    }
    default:
      return undefined;
  }
}

/** Fusing changes how often and in what order things are evaluated, which must make no difference. */
function canFuse(scalar: Scalar): boolean {
  return !isVolatile(scalar) && !someScalar(scalar, ({ kind }) => kind === 'subquery');
}

export function isHashable(definitions: readonly TypeDefinition[]): boolean {
  return definitions.every(({ hashKey }) => hashKey);
}

/** An expression for what a `RowMap` of hashable columns has under the values of some variables. */
export function lookUp(
  code: Code,
  map: string,
  definitions: readonly TypeDefinition[],
  key: readonly string[],
): string {
  const levels = key.map((value, at) => {
    const hashKey = code.constant(definitions[at]!.hashKey);
    return `?.get(${value} === null ? null : ${hashKey}(${value}))`;
  });
  return `${map}.root${levels.join('')}`;
}

function generate<State>(binder: Binder, { scan, rows, steps }: Chain, sink: Sink): Loop<State> {
  const code = new Code();
  const row = new RowCode(binder, code);
  const record = new RecordCode(code, rows.codec.columns);
  for (const attribute of scan.columns) {
    const position = scan.source.columns.indexOf(attribute);
    const isRowid = position === rows.codec.columns.length;
    row.provide(attribute, () => (isRowid ? 'rowids[at]' : record.read(position)));
  }
  for (const step of steps) {
    if (step.kind !== 'project') continue;
    step.expressions.forEach((value, at) => {
      const isPassedOn = value.kind === 'column' && value.attribute === step.columns[at];
      if (!isPassedOn) row.provide(step.columns[at]!, () => row.evaluate(value));
    });
  }

  code.line('const { bytes, view, count, starts, rowids } = records;');
  code.line('for (let at = 0; at < count; at++) {');
  code.line('const start = starts[at];');
  sink.screen?.(row);
  let joins = 0;
  for (const step of steps) {
    if (step.kind === 'filter') keepIf(row, step.condition);
    if (step.kind === 'hashJoin') probe(binder, row, step, `tables[${joins++}]`);
  }
  sink.emit(row);
  code.line('}'.repeat(1 + joins));
  return code.build(['records', 'reader', 'tables', 'state', 'execution']);
}

function keepIf(row: RowCode, condition: Scalar | undefined): void {
  for (const term of conjunctsOf(condition)) {
    row.code.line(`if (${row.evaluate(term)} !== true) continue;`);
  }
}

/** Opens a loop over the right rows that match. */
function probe(binder: Binder, row: RowCode, join: PlanOf<'hashJoin'>, table: string): void {
  const { code } = row;
  const values = join.keys.map(({ left }) => left);
  const key = values.map((value) => row.evaluate(value));
  const found = code.define(lookUp(code, `${table}.positions`, definitionsOf(binder, values), key));
  code.line(`if (${found} === undefined) continue;`);
  code.line(`if (${found}.length > 1) execution.context.checkCancelled();`);
  const at = code.newName();
  code.line(`for (let ${at} = 0; ${at} < ${found}.length; ${at}++) {`);
  const match = code.define(`${table}.rows[${found}[${at}]]`);
  join.right.columns.forEach((attribute, position) =>
    row.provide(attribute, () => `${match}[${position}]`),
  );
  keepIf(row, join.residual);
}
