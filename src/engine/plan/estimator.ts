import { ROW_COST } from '../../access-methods/cost-units.ts';
import type { Binder } from '../bind/binder.ts';
import type { Attribute, Scalar } from '../bind/scalar.ts';
import { askCompanion } from './companion-functions.ts';

type RoutineCall = Extract<Scalar, { kind: 'routine' }>;

/** What is known about the values of a table's column. */
export interface ColumnFacts {
  readonly tableId: number;
  readonly position: number;
  readonly tableRows: number;
  readonly distinct: number | undefined;
  readonly nullFraction: number | undefined;
}

// The fractions of rows that a condition is taken to keep where nothing better is known.
const EQUALITY = 0.02;
const RANGE = 0.3;
const FUNCTION = 0.1;
const UNKNOWN = 0.5;

const ROUTINE_CALL_COST = 0.1;
/** What one unit of PERCALL_COST adds. */
const PERCALL_UNIT = 0.01;

/** Guesses how many rows conditions keep and what they cost. */
export class Estimator {
  private readonly facts = new Map<Attribute, ColumnFacts>();

  constructor(private readonly binder: Binder) {}

  learn(attribute: Attribute, facts: ColumnFacts): void {
    this.facts.set(attribute, facts);
  }

  /** `own` are the columns of the rows being tested; any other is fixed while they are. */
  selectivity(condition: Scalar, own: readonly Attribute[]): number {
    const parts = (): number[] => condition.args.map((arg) => this.selectivity(arg, own));
    switch (condition.kind) {
      case 'constant':
        return condition.value === true ? 1 : 0;
      case 'and':
        return parts().reduce((a, b) => a * b);
      case 'or':
        return 1 - parts().reduce((none, part) => none * (1 - part), 1);
      case 'not':
        return 1 - parts()[0]!;
      case 'isNull':
        return this.factsOf(condition.args[0]!)?.nullFraction ?? FUNCTION;
      case 'compare':
        if (condition.operator === '=') return this.equality(condition.args, own);
        return condition.operator === '<>' ? 1 - this.equality(condition.args, own) : RANGE;
      case 'routine':
        return (
          this.ask(condition, 'selectivityFunction') ??
          condition.routine.modifiers.selectivity ??
          FUNCTION
        );
      case 'call':
        return FUNCTION;
      default:
        return UNKNOWN;
    }
  }

  /** What evaluating an expression adds to the cost of handling a row. */
  costPerRow(scalar: Scalar): number {
    const operands = scalar.args.reduce((sum, arg) => sum + this.costPerRow(arg), 0);
    if (scalar.kind === 'subquery') return operands + ROW_COST;
    if (scalar.kind !== 'routine') return operands;
    return operands + ROUTINE_CALL_COST + this.callCost(scalar) * PERCALL_UNIT;
  }

  /** What the routines in an expression say that they cost, in the units of PERCALL_COST. */
  declaredCost(scalar: Scalar): number {
    const own = scalar.kind === 'routine' ? this.callCost(scalar) : 0;
    return scalar.args.reduce((sum, arg) => sum + this.declaredCost(arg), own);
  }

  groupCount(keys: readonly Scalar[], rows: number): number {
    const groups = keys.map((key) => this.factsOf(key)?.distinct ?? 1 / EQUALITY);
    return Math.min(
      Math.max(rows, 1),
      groups.reduce((a, b) => a * b, 1),
    );
  }

  private callCost(call: RoutineCall): number {
    return this.ask(call, 'costFunction') ?? call.routine.modifiers.perCallCost ?? 0;
  }

  private ask(call: RoutineCall, role: 'costFunction' | 'selectivityFunction'): number | undefined {
    return askCompanion(this.binder, call, role, (argument) => this.factsOf(argument));
  }

  private equality(sides: readonly Scalar[], own: readonly Attribute[]): number {
    const columns = sides.filter((side) => side.kind === 'column' && own.includes(side.attribute));
    const facts = columns.flatMap((side) => this.factsOf(side) ?? []);
    const known = facts.flatMap(({ distinct }) => distinct ?? []);
    if (known.length > 0) return 1 / Math.max(...known, 1);
    // Without statistics, a join is taken to follow a key of the smaller table.
    return facts.length === 2 ? 1 / Math.min(...facts.map(({ tableRows }) => tableRows)) : EQUALITY;
  }

  private factsOf(scalar: Scalar): ColumnFacts | undefined {
    return scalar.kind === 'column' ? this.facts.get(scalar.attribute) : undefined;
  }
}
