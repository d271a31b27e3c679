/** GROUP BY and aggregates. */
import { INTEGER } from '../../types/sql-type.ts';
import type { TypeDefinition } from '../../types/type-definition.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { constant } from '../bind/scalar.ts';
import type { Accumulator } from '../builtins/builtin.ts';
import type { PlanOf } from '../plan/plan.ts';
import { evaluateInto, inBatches, type Operator } from './execution.ts';
import type { Code } from './fused/code.ts';
import { fuse, isHashable, lookUp } from './fused/pipeline.ts';
import { compilePlan } from './operators.ts';
import { definitionsOf, RowMap } from './row-map.ts';
import { compileScalars } from './scalars.ts';
import { BoundedSet } from './spill/bounded-set.ts';
import { Partitions } from './spill/partitions.ts';
import { spilling, type Workspace } from './spill/workspace.ts';

/** Roughly what a group and each of its accumulators take of memory. */
const OBJECT_BYTES = 64;

/** Stands for the argument of COUNT(*). */
const EVERY_ROW = constant(1, INTEGER);

interface Aggregate {
  readonly handlesNulls: boolean;
  /** For DISTINCT: how to compare a group's number together with an argument. */
  readonly distinctBy: readonly TypeDefinition[] | undefined;
  start(): Accumulator;
}

interface Grouping {
  readonly key: readonly TypeDefinition[];
  readonly aggregates: readonly Aggregate[];
}

export function compileAggregate(binder: Binder, plan: PlanOf<'aggregate'>): Operator {
  const input = compilePlan(binder, plan.input);
  const { columns } = plan.input;
  const scalars = [...plan.keys, ...plan.aggregates.map(({ argument }) => argument ?? EVERY_ROW)];
  const evaluators = compileScalars(binder, scalars, columns);
  const grouping: Grouping = {
    key: definitionsOf(binder, plan.keys),
    aggregates: plan.aggregates.map(({ argument, signature, distinct }) => ({
      handlesNulls: signature.handlesNulls ?? false,
      distinctBy:
        distinct && argument ? definitionsOf(binder, [{ type: INTEGER }, argument]) : undefined,
      start: () => signature.start(),
    })),
  };

  const fused = fuse<Groups>(binder, plan.input, {
    scalars,
    emit: (row) =>
      emitAdd(
        row.code,
        grouping,
        scalars.map((scalar) => row.evaluate(scalar)),
      ),
  });

  return spilling(function* (execution, workspace) {
    const groups = new Groups(grouping, workspace, 0);
    const pages = fused?.(execution, groups);
    if (pages) {
      while (!pages.next().done);
    } else {
      const values = new Array<Value>(evaluators.length);
      for (const batch of input(execution)) {
        for (const row of batch) groups.add(evaluateInto(values, evaluators, row, execution));
      }
    }
    yield* inBatches(groups.results(), execution);
  });
}

/** The fused form of `Groups.add`, for the usual case: a group that is there already. */
function emitAdd(code: Code, { key, aggregates }: Grouping, values: readonly string[]): void {
  const add = `state.add([${values.join(', ')}]);`;
  if (!isHashable(key) || aggregates.some(({ distinctBy }) => distinctBy)) return code.line(add);
  const group = code.define(lookUp(code, 'state.byKey', key, values.slice(0, key.length)));
  code.line(`if (${group} === undefined) { ${add} continue; }`);
  aggregates.forEach(({ handlesNulls }, at) => {
    const value = values[key.length + at]!;
    const guard = handlesNulls ? '' : `if (${value} !== null) `;
    code.line(`${guard}state.accumulators[${at}][${group}].add(${value});`);
  });
}

/** The groups that fit in memory. Rows of any others wait on disk until these are done. */
class Groups {
  /** A group is a number, which is its place in `keys` and in each list of `accumulators`. */
  byKey: RowMap<number>;
  /** By aggregate, and then by group. */
  accumulators: readonly Accumulator[][];
  private keys: Row[] = [];
  /** By aggregate: the arguments that each group has had. */
  private seen: readonly (BoundedSet | undefined)[];
  private overflow: Partitions | undefined;

  constructor(
    private readonly grouping: Grouping,
    private readonly workspace: Workspace,
    private readonly level: number,
  ) {
    this.byKey = new RowMap(grouping.key);
    this.accumulators = grouping.aggregates.map(() => []);
    this.seen = grouping.aggregates.map(
      ({ distinctBy }) => distinctBy && new BoundedSet(workspace, distinctBy),
    );
    // Without GROUP BY there is one group, even if there are no rows.
    if (grouping.key.length === 0) this.newGroup([]);
  }

  /** `values` holds a key and then each aggregate's argument. It is not kept. */
  add(values: Row): void {
    const { key, aggregates } = this.grouping;
    let group = this.byKey.get(values);
    if (group === undefined) {
      if (this.workspace.isFull) {
        return (this.overflow ??= new Partitions(this.workspace, key, this.level)).add(values);
      }
      group = this.newGroup(values.slice(0, key.length));
    }
    for (let at = 0; at < aggregates.length; at++) {
      const value = values[key.length + at]!;
      if (value === null && !aggregates[at]!.handlesNulls) continue;
      const seen = this.seen[at];
      if (!seen || seen.admit([group, value])) this.accumulators[at]![group]!.add(value);
    }
  }

  *results(): Generator<Row> {
    this.addPostponedArguments();
    for (const [group, key] of this.keys.entries()) {
      yield [...key, ...this.accumulators.map((byGroup) => byGroup[group]!.result())];
    }
    if (!this.overflow) return;

    this.byKey = new RowMap([]);
    this.accumulators = [];
    this.keys = [];
    this.seen = [];
    for (const file of this.overflow.finish()) {
      this.workspace.reset();
      const next = new Groups(this.grouping, this.workspace, this.level + 1);
      for (const batch of file) for (const values of batch) next.add(values);
      yield* next.results();
    }
  }

  private addPostponedArguments(): void {
    this.seen.forEach((seen, at) => {
      for (const batch of seen?.postponed() ?? []) {
        for (const [group, value] of batch) {
          this.accumulators[at]![group as number]!.add(value!);
        }
      }
    });
  }

  private newGroup(key: Row): number {
    const { aggregates } = this.grouping;
    aggregates.forEach(({ start }, at) => this.accumulators[at]!.push(start()));
    this.workspace.charge(key, this.byKey.overhead + OBJECT_BYTES * (1 + aggregates.length));
    return this.byKey.add(key, this.keys.push(key) - 1);
  }
}
