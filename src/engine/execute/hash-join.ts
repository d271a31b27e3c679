/**
 * The right side is held in memory by its keys. If it does not fit, both sides are dealt into
 * partitions on disk, and each pair is joined by itself.
 */
import type { TypeDefinition } from '../../types/type-definition.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { PlanOf } from '../plan/plan.ts';
import {
  BATCH_SIZE,
  evaluateInto,
  inBatches,
  joined,
  rowsIn,
  type Evaluator,
  type Execution,
  type Operator,
} from './execution.ts';
import { nullsFor } from './nested-loop.ts';
import { compilePlan } from './operators.ts';
import { definitionsOf, RowMap } from './row-map.ts';
import { compileScalar, compileScalars } from './scalars.ts';
import { Partitions } from './spill/partitions.ts';
import { spilling, Workspace, type RowFile } from './spill/workspace.ts';

const MAX_PARTITIONS = 256;
/** What the list of a key's rows takes of memory. */
const BUCKET_BYTES = 64;

interface Join {
  readonly type: PlanOf<'hashJoin'>['type'];
  readonly key: readonly TypeDefinition[];
  readonly residual: Evaluator | undefined;
  readonly leftNulls: Row;
  readonly rightNulls: Row;
}

export function compileHashJoin(binder: Binder, plan: PlanOf<'hashJoin'>): Operator {
  const left = compilePlan(binder, plan.left);
  const leftValues = plan.keys.map((key) => key.left);
  const leftKeys = compileScalars(binder, leftValues, plan.left.columns);
  const load = compileLoad(binder, plan);
  const join: Join = {
    type: plan.type,
    key: definitionsOf(binder, leftValues),
    residual: plan.residual && compileScalar(binder, plan.residual, plan.columns),
    leftNulls: nullsFor(plan.left),
    rightNulls: nullsFor(plan.right),
  };

  function build(workspace: Workspace): HashTable | Partitions {
    const table = new HashTable(join.key, workspace);
    let file: RowFile | undefined;
    for (const entry of load(table)) (file ??= workspace.newFile()).add(entry);
    if (!file) return table;

    // The table takes about twice what its rows do, and the partitions will not be even.
    const count = Math.min(2 + Math.ceil((4 * file.footprint) / workspace.budget), MAX_PARTITIONS);
    const partitions = new Partitions(workspace, join.key, 0, count);
    table.rows.forEach((row, at) => partitions.add(joined(table.keys[at]!, row)));
    for (const entry of rowsIn(file)) partitions.add(entry);
    partitions.finish();
    return partitions;
  }

  return spilling(function* (execution, workspace) {
    const built = plan.keepsRight
      ? execution.memo(build, () => build(new Workspace(execution)))
      : build(workspace);

    if (built instanceof Partitions) {
      const lefts = new Partitions(workspace, join.key, 0, built.files.length);
      const key = new Array<Value>(leftKeys.length);
      for (const row of rowsIn(left(execution))) {
        lefts.add(joined(evaluateInto(key, leftKeys, row, execution), row));
      }
      lefts.finish();
      for (const [at, rights] of built.files.entries()) {
        yield* inBatches(joinFiles(join, lefts.files[at]!, rights, workspace), execution);
      }
    } else if (built.rows.length > 0 || join.type !== 'inner') {
      yield* joinInMemory(new Prober(join, built, execution), left(execution), leftKeys);
    }
  });
}

/** For a fused join. Gives up as soon as the right side proves too large. */
export function compileTableInMemory(
  binder: Binder,
  plan: PlanOf<'hashJoin'>,
): (execution: Execution) => HashTable | undefined {
  const load = compileLoad(binder, plan);
  const definitions = definitionsOf(
    binder,
    plan.keys.map((key) => key.left),
  );
  return (execution) => {
    const table = new HashTable(definitions, new Workspace(execution));
    const [surplus] = load(table);
    return surplus ? undefined : table;
  };
}

/** Reads the right side into a table, and yields the rows that do not fit, each after its key. */
function compileLoad(
  binder: Binder,
  plan: PlanOf<'hashJoin'>,
): (table: HashTable) => Iterable<Row> {
  const right = compilePlan(binder, plan.right);
  const values = plan.keys.map((key) => key.right);
  const keys = compileScalars(binder, values, plan.right.columns);
  return function* (table) {
    const { execution } = table.workspace;
    const key = new Array<Value>(keys.length);
    for (const batch of right(execution)) {
      const { isFull } = table.workspace;
      for (const row of batch) {
        evaluateInto(key, keys, row, execution);
        if (isFull) yield joined(key, row);
        else table.add(key, row);
      }
    }
  };
}

export class HashTable {
  readonly rows: Row[] = [];
  readonly keys: Row[] = [];
  readonly positions: RowMap<number[]>;

  constructor(
    definitions: readonly TypeDefinition[],
    readonly workspace: Workspace,
  ) {
    this.positions = new RowMap(definitions);
  }

  add(values: readonly Value[], row: Row): void {
    const key = [...values];
    const position = this.rows.push(row) - 1;
    this.keys.push(key);
    this.workspace.charge(row);
    this.workspace.charge(key, this.positions.overhead + BUCKET_BYTES);
    // NULL equals nothing, so such a row is never found.
    if (key.includes(null)) return;
    const bucket = this.positions.get(key);
    if (bucket) bucket.push(position);
    else this.positions.add(key, [position]);
  }

  find(key: readonly Value[]): readonly number[] | undefined {
    return this.positions.get(key);
  }
}

/** One pass of left rows over a table. */
class Prober {
  private readonly matched: Uint8Array | undefined;

  constructor(
    readonly join: Join,
    readonly table: HashTable,
    readonly execution: Execution,
  ) {
    if (join.type === 'full') this.matched = new Uint8Array(table.rows.length);
  }

  /** The joined row, if it meets the rest of the condition. */
  pair(row: Row, position: number): Row | undefined {
    const { residual } = this.join;
    const pair = joined(row, this.table.rows[position]!);
    if (residual && residual(pair, this.execution) !== true) return undefined;
    if (this.matched) this.matched[position] = 1;
    return pair;
  }

  /** The right rows that a full join has yet to give. */
  *unmatched(): Generator<Row> {
    const { matched, table, join } = this;
    if (!matched) return;
    for (const [position, row] of table.rows.entries()) {
      if (!matched[position]) yield joined(join.leftNulls, row);
    }
  }
}

const NO_POSITIONS: readonly number[] = [];

function* joinInMemory(
  prober: Prober,
  left: Iterable<Row[]>,
  leftKeys: readonly Evaluator[],
): Generator<Row[]> {
  const { join, table, execution } = prober;
  const key = new Array<Value>(leftKeys.length);
  for (const batch of left) {
    let pairs: Row[] = [];
    for (const row of batch) {
      const positions = table.find(evaluateInto(key, leftKeys, row, execution)) ?? NO_POSITIONS;
      if (positions.length > 1) execution.context.checkCancelled();
      let isMatched = false;
      for (const position of positions) {
        const pair = prober.pair(row, position);
        if (!pair) continue;
        isMatched = true;
        if (pairs.push(pair) < BATCH_SIZE) continue;
        yield pairs;
        pairs = [];
      }
      if (!isMatched && join.type !== 'inner') pairs.push(joined(row, join.rightNulls));
    }
    if (pairs.length > 0) yield pairs;
  }
  yield* inBatches(prober.unmatched(), execution);
}

/**
 * Joins two partitions, whose rows begin with their keys. One key can have more right rows than
 * fit, so they are taken a memory-full at a time, and the left ones are read again for each.
 */
function* joinFiles(
  join: Join,
  lefts: RowFile,
  rights: RowFile,
  workspace: Workspace,
): Generator<Row> {
  const width = join.key.length;
  const { execution } = workspace;
  const matched = join.type === 'inner' ? undefined : new Uint8Array(lefts.count);
  for (const table of tablesOf(rights, join.key, workspace)) {
    const prober = new Prober(join, table, execution);
    let number = 0;
    for (const entry of rowsIn(lefts)) {
      execution.context.checkCancelled();
      const row = entry.slice(width);
      for (const position of table.find(entry) ?? NO_POSITIONS) {
        const pair = prober.pair(row, position);
        if (pair && matched) matched[number] = 1;
        if (pair) yield pair;
      }
      number++;
    }
    yield* prober.unmatched();
  }
  if (!matched) return;
  let number = 0;
  for (const entry of rowsIn(lefts)) {
    if (!matched[number++]) yield joined(entry.slice(width), join.rightNulls);
  }
}

function* tablesOf(
  file: RowFile,
  key: readonly TypeDefinition[],
  workspace: Workspace,
): Generator<HashTable> {
  let table: HashTable | undefined;
  for (const entry of rowsIn(file)) {
    if (!table) workspace.reset();
    table ??= new HashTable(key, workspace);
    table.add(entry.slice(0, key.length), entry.slice(key.length));
    if (!workspace.isFull) continue;
    yield table;
    table = undefined;
  }
  if (table) yield table;
}
