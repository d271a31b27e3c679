/** Plans as text. Estimates are kept out of the lines, so that they can be recorded in tests. */
import type { Binder } from '../bind/binder.ts';
import type { Relation, SortKey } from '../bind/relation.ts';
import { logic, type Scalar, type ScalarOf } from '../bind/scalar.ts';
import type { IndexCondition } from './index-conditions.ts';
import { stepsBelow, type Estimate, type Plan } from './plan.ts';
import { ScalarPrinter } from './scalar-printer.ts';
import { describeScan, type Probe } from './scan-plans.ts';

export interface PlanDescription extends Estimate {
  readonly lines: readonly string[];
  readonly plan: Plan;
}

const SET_OPERATORS = { unionAll: 'Union all', intersect: 'Intersect', except: 'Except' };
const JOIN_TYPES = { inner: 'join', left: 'left join', full: 'full join' };

export function describePlan(binder: Binder, plan: Plan, heading?: string): PlanDescription {
  const lines = new Explainer(binder).lines(plan);
  return {
    plan,
    rows: plan.rows,
    cost: plan.cost,
    lines: heading ? [heading, ...indented(lines)] : lines,
  };
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

class Explainer {
  private readonly subqueries: Relation[] = [];
  private readonly printer: ScalarPrinter;

  constructor(private readonly binder: Binder) {
    this.printer = new ScalarPrinter(binder.context, this.subqueries);
  }

  lines(plan: Plan): string[] {
    const shown = this.subqueries.length;
    const relations = subqueriesOf(plan).filter((relation) => !this.subqueries.includes(relation));
    this.subqueries.push(...relations);

    const heading = this.heading(plan);
    const below = stepsBelow(plan).flatMap((input) => this.lines(input));
    const subplans = relations.flatMap((relation, at) => [
      `Subquery ${shown + at + 1}`,
      ...indented(this.lines(this.binder.planner.planWhole(relation))),
    ]);
    return heading ? [heading, ...indented([...below, ...subplans])] : [...below, ...subplans];
  }

  private heading(plan: Plan): string | undefined {
    switch (plan.kind) {
      case 'tableScan':
      case 'methodScan':
      case 'indexScan':
        return describeScan(plan, (scalar) => this.printer.text(scalar));
      case 'values':
        if (plan.tuples.length === 0) return 'No rows';
        return plan.tuples.length === 1 ? 'One row' : `${plan.tuples.length} rows`;
      case 'producer':
        return plan.label;
      case 'filter':
        return `Filter: ${this.printer.text(plan.condition)}`;
      case 'project':
        return undefined;
      case 'nestedLoop':
        return `Nested loop ${JOIN_TYPES[plan.type]}`;
      case 'hashJoin': {
        const keys = plan.keys.map(
          ({ left, right }) => `${this.printer.text(left)} = ${this.printer.text(right)}`,
        );
        const terms = plan.residual
          ? [...keys, this.printer.operand(plan.residual, keys.length > 0)]
          : keys;
        const method = keys.length > 0 ? 'Hash' : 'Block loop';
        return `${method} ${JOIN_TYPES[plan.type]}${terms.length > 0 ? ': ' : ''}${terms.join(' AND ')}`;
      }
      case 'aggregate':
        return plan.keys.length > 0 ? `Group by: ${this.printer.list(plan.keys)}` : 'Aggregate';
      case 'distinct':
        return 'Distinct';
      case 'set':
        return SET_OPERATORS[plan.operator];
      case 'recursion':
        return `Recursive union${plan.distinct ? '' : ' all'}`;
      case 'window':
        return `Window: ${plan.calls.map(({ result }) => result.name).join(', ')}`;
      case 'sort':
        return `Sort: ${plan.keys.map((key) => this.sortKeyText(key)).join(', ')}`;
      case 'limit': {
        const skip = plan.skip ? ` skip ${this.printer.text(plan.skip)}` : '';
        return `Limit:${skip}${plan.first ? ` first ${this.printer.text(plan.first)}` : ''}`;
      }
    }
  }

  private sortKeyText({ value, descending }: SortKey): string {
    return this.printer.text(value) + (descending ? ' DESC' : '');
  }
}

/** The subqueries of a step itself, not those of its inputs. */
export function subqueriesOf(plan: Plan): Relation[] {
  const subqueries = scalarsIn(plan).flatMap(subqueriesIn);
  return [...new Set(subqueries.map(({ relation }) => relation))];
}

function subqueriesIn(scalar: Scalar): ScalarOf<'subquery'>[] {
  const inner = scalar.args.flatMap(subqueriesIn);
  return scalar.kind === 'subquery' ? [...inner, scalar] : inner;
}

/** The parts of an index condition that must all hold. */
export function termsOf(condition: IndexCondition | undefined): readonly IndexCondition[] {
  if (!condition) return [];
  return condition.kind === 'and' ? condition.children.flatMap(termsOf) : [condition];
}

export function predicateOf(condition: IndexCondition): Scalar {
  if (condition.kind === 'leaf') return condition.predicate;
  return logic(condition.kind, condition.children.map(predicateOf));
}

export function predicatesOf(probe: Probe): Scalar[] {
  return probe.kind === 'rowid' ? [probe.predicate] : termsOf(probe.condition).map(predicateOf);
}

function scalarsIn(plan: Plan): readonly Scalar[] {
  switch (plan.kind) {
    case 'methodScan':
      return [predicateOf(plan.condition), ...plan.recheck];
    case 'indexScan':
      return [...plan.probes.flatMap(predicatesOf), ...plan.recheck];
    case 'values':
      return plan.tuples.flat();
    case 'producer':
      return plan.args;
    case 'filter':
      return [plan.condition];
    case 'project':
      return plan.expressions;
    case 'hashJoin':
      return [
        ...plan.keys.flatMap(({ left, right }) => [left, right]),
        ...(plan.residual ? [plan.residual] : []),
      ];
    case 'aggregate':
      return [...plan.keys, ...plan.aggregates.flatMap(({ argument }) => argument ?? [])];
    case 'sort':
      return plan.keys.map(({ value }) => value);
    default:
      return [];
  }
}
