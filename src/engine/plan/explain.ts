/** Plans as text. Estimates are kept out of the lines, so that they can be recorded in tests. */
import { isNumeric } from '../../types/sql-type.ts';
import type { Binder } from '../bind/binder.ts';
import type { SortKey } from '../bind/relation.ts';
import type { Scalar, ScalarOf } from '../bind/scalar.ts';
import type { Estimate, Plan } from './plan.ts';
import { describeScan } from './scan-plans.ts';

export interface PlanDescription extends Estimate {
  readonly lines: readonly string[];
}

const SYMBOLS: Readonly<Record<string, string>> = {
  plus: '+',
  minus: '-',
  times: '*',
  divide: '/',
  negate: '-',
  positive: '+',
  concat: '||',
};
const SET_OPERATORS = { unionAll: 'Union all', intersect: 'Intersect', except: 'Except' };
const JOIN_TYPES = { inner: 'join', left: 'left join', full: 'full join' };

export function describePlan(binder: Binder, plan: Plan, heading?: string): PlanDescription {
  const lines = new Explainer(binder).lines(plan);
  return {
    rows: plan.rows,
    cost: plan.cost,
    lines: heading ? [heading, ...indented(lines)] : lines,
  };
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

class Explainer {
  private readonly subqueries: unknown[] = [];

  constructor(private readonly binder: Binder) {}

  lines(plan: Plan): string[] {
    const shown = this.subqueries.length;
    const subqueries = scalarsIn(plan).flatMap(subqueriesIn);
    const fresh = [...new Set(subqueries.map(({ relation }) => relation))];
    const relations = fresh.filter((relation) => !this.subqueries.includes(relation));
    this.subqueries.push(...relations);

    const heading = this.heading(plan);
    const inputs = 'input' in plan ? [plan.input] : 'left' in plan ? [plan.left, plan.right] : [];
    const below = inputs.flatMap((input) => this.lines(input));
    const subplans = relations.flatMap((relation, at) => [
      `Subquery ${shown + at + 1}`,
      ...indented(this.lines(this.binder.planner.planWhole(relation))),
    ]);
    return heading ? [heading, ...indented([...below, ...subplans])] : [...below, ...subplans];
  }

  private heading(plan: Plan): string | undefined {
    switch (plan.kind) {
      case 'tableScan':
      case 'indexScan':
        return describeScan(plan, (scalar) => this.text(scalar));
      case 'values':
        return plan.tuples.length === 1 ? 'One row' : `${plan.tuples.length} rows`;
      case 'producer':
        return plan.label;
      case 'filter':
        return `Filter: ${this.text(plan.condition)}`;
      case 'project':
        return undefined;
      case 'nestedLoop':
        return `Nested loop ${JOIN_TYPES[plan.type]}`;
      case 'hashJoin': {
        const keys = plan.keys.map(({ left, right }) => `${this.text(left)} = ${this.text(right)}`);
        const terms = plan.residual
          ? [...keys, this.operand(plan.residual, keys.length > 0)]
          : keys;
        const method = keys.length > 0 ? 'Hash' : 'Block loop';
        return `${method} ${JOIN_TYPES[plan.type]}${terms.length > 0 ? ': ' : ''}${terms.join(' AND ')}`;
      }
      case 'aggregate':
        return plan.keys.length > 0 ? `Group by: ${this.list(plan.keys)}` : 'Aggregate';
      case 'distinct':
        return 'Distinct';
      case 'set':
        return SET_OPERATORS[plan.operator];
      case 'sort':
        return `Sort: ${plan.keys.map((key) => this.sortKeyText(key)).join(', ')}`;
      case 'limit': {
        const skip = plan.skip ? ` skip ${this.text(plan.skip)}` : '';
        return `Limit:${skip}${plan.first ? ` first ${this.text(plan.first)}` : ''}`;
      }
    }
  }

  private sortKeyText({ value, descending }: SortKey): string {
    return this.text(value) + (descending ? ' DESC' : '');
  }

  private text(scalar: Scalar): string {
    const { args } = scalar;
    const operands = (): string[] => args.map((arg) => this.operand(arg));
    switch (scalar.kind) {
      case 'constant': {
        if (scalar.value === null) return 'NULL';
        const text = this.binder.context.definition(scalar.type).print(scalar.value);
        return isNumeric(scalar.type) ? text : `'${text.replaceAll("'", "''")}'`;
      }
      case 'column':
        return [scalar.attribute.table, scalar.attribute.name].filter(Boolean).join('.');
      case 'parameter':
        return scalar.variable ?? `$${scalar.index + 1}`;
      case 'call':
        return this.callText(scalar);
      case 'routine':
        return `${scalar.routine.name}(${this.list(args)})`;
      case 'compare':
        return args.map((arg) => this.text(arg)).join(` ${scalar.operator} `);
      case 'and':
      case 'or':
        return operands().join(` ${scalar.kind.toUpperCase()} `);
      case 'not':
        return `NOT ${operands()[0]}`;
      case 'isNull':
        return `${operands()[0]} IS NULL`;
      case 'coalesce':
      case 'case':
        return `${scalar.kind}(${this.list(args)})`;
      case 'subquery': {
        const { use, relation } = scalar;
        const name = `(subquery ${this.subqueries.indexOf(relation) + 1})`;
        if (use.kind === 'exists') return `EXISTS ${name}`;
        if (!('operator' in use)) return name;
        return `${operands().at(-1)} ${use.operator} ${use.kind.toUpperCase()} ${name}`;
      }
    }
  }

  private callText({ name, style, args }: ScalarOf<'call'>): string {
    const [first, second] = args.map((arg) => this.operand(arg));
    if (style === 'function') return `${name}(${this.list(args)})`;
    // The cast of a literal is noise; that of a column shows why an index may not serve.
    if (style === 'cast') return args[0]!.kind === 'constant' ? first! : `${first}::${name}`;
    const symbol = SYMBOLS[name] ?? name.toUpperCase();
    return second === undefined ? `${symbol}${first}` : `${first} ${symbol} ${second}`;
  }

  private operand(scalar: Scalar, mayNeedBrackets = true): string {
    const isInfix = scalar.kind === 'call' && scalar.name in SYMBOLS && scalar.args.length > 1;
    const isLoose = isInfix || scalar.kind === 'and' || scalar.kind === 'or';
    return mayNeedBrackets && isLoose ? `(${this.text(scalar)})` : this.text(scalar);
  }

  private list(scalars: readonly Scalar[]): string {
    return scalars.map((scalar) => this.text(scalar)).join(', ');
  }
}

function subqueriesIn(scalar: Scalar): ScalarOf<'subquery'>[] {
  const inner = scalar.args.flatMap(subqueriesIn);
  return scalar.kind === 'subquery' ? [...inner, scalar] : inner;
}

function scalarsIn(plan: Plan): readonly Scalar[] {
  switch (plan.kind) {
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
