/**
 * Turns a relation into a plan, from the top down. Conditions and the wanted order are passed as
 * far towards the tables as they stay valid, where an index may serve them.
 */
import { plannedRowCount, ROW_COST } from '../../access-methods/cost-units.ts';
import type { Table } from '../../catalog/objects.ts';
import type { Binder } from '../bind/binder.ts';
import { scalarsOf, type Relation, type RelationOf } from '../bind/relation.ts';
import {
  attributesOf,
  column,
  conjunctsOf,
  isVolatile,
  logic,
  rewrite,
  someScalar,
  type Attribute,
  type Scalar,
} from '../bind/scalar.ts';
import { literalValue } from '../execute/scalars.ts';
import { Estimator } from './estimator.ts';
import { planJoin } from './joins.ts';
import { sorted, type Plan, type Request, type RowLimit } from './plan.ts';
import { planTable } from './table-access.ts';

const PRODUCER_ROWS = 100;
const EVERYTHING: Request = { predicates: [] };

export class Planner {
  readonly estimator = new Estimator();
  /** The size that each table was taken to have. */
  readonly plannedSizes = new Map<Table, number>();

  /** A step is planned after all that read its columns, so it can leave out the rest. */
  private readonly needed = new Set<Attribute>();
  private readonly wholePlans = new Map<Relation, Plan>();

  constructor(readonly binder: Binder) {}

  /** A plan whose rows have all the relation's columns, in their order. */
  planWhole(relation: Relation): Plan {
    let plan = this.wholePlans.get(relation);
    if (!plan) {
      const { columns } = relation;
      this.need(columns);
      plan = this.plan(relation, EVERYTHING);
      const isInOrder =
        plan.columns.length === columns.length && plan.columns.every((c, at) => c === columns[at]);
      if (!isInOrder) plan = projected(plan, columns.map(column), columns);
      this.wholePlans.set(relation, plan);
    }
    return plan;
  }

  plan(relation: Relation, request: Request): Plan {
    if (relation.kind !== 'project') this.need(scalarsOf(relation).flatMap(attributesOf));
    switch (relation.kind) {
      case 'table':
        return planTable(this, relation, request);
      case 'filter': {
        const predicates = [...conjunctsOf(relation.condition), ...request.predicates];
        return this.plan(relation.input, { ...request, predicates });
      }
      case 'project':
        return this.planProject(relation, request);
      case 'sort':
        if (request.order) return this.plan(relation.input, request);
        return this.plan(relation.input, { ...request, order: relation.keys });
      case 'join':
        return sorted(planJoin(this, relation, request.predicates), request);
      default:
        return sorted(this.filtered(this.planOpaque(relation), request.predicates), request);
    }
  }

  filtered(input: Plan, predicates: readonly Scalar[]): Plan {
    if (predicates.length === 0) return input;
    const condition = logic('and', predicates);
    return {
      kind: 'filter',
      input,
      condition,
      columns: input.columns,
      rows: input.rows * this.estimator.selectivity(condition, input.columns),
      cost: input.cost + input.rows * this.estimator.costPerRow(condition),
    };
  }

  need(attributes: readonly Attribute[]): void {
    for (const attribute of attributes) this.needed.add(attribute);
  }

  isNeeded(attribute: Attribute): boolean {
    return this.needed.has(attribute);
  }

  currentSize(table: Table): number {
    return plannedRowCount(this.binder.context.catalog.heapOf(table).rowCount);
  }

  /** How many rows a limit lets through or skips, if that is known now. */
  rowsRead({ skip, first }: RowLimit): number | undefined {
    const count = (scalar: Scalar | undefined): number =>
      Number(scalar ? literalValue(this.binder, scalar) : 0);
    const total = first ? count(skip) + count(first) : NaN;
    return Number.isNaN(total) ? undefined : total;
  }

  /** The steps that no condition or order passes through. */
  private planOpaque(
    relation: Exclude<Relation, { kind: 'table' | 'filter' | 'project' | 'sort' | 'join' }>,
  ): Plan {
    switch (relation.kind) {
      case 'values':
        return {
          ...relation,
          rows: relation.tuples.length,
          cost: relation.tuples.length * ROW_COST,
        };
      case 'producer':
        return { ...relation, rows: PRODUCER_ROWS, cost: PRODUCER_ROWS * ROW_COST };
      case 'aggregate': {
        const input = this.plan(relation.input, EVERYTHING);
        const rows = this.estimator.groupCount(relation.keys, input.rows);
        return { ...relation, input, rows, cost: input.cost + input.rows * ROW_COST };
      }
      case 'distinct': {
        const input = this.planWhole(relation.input);
        return {
          ...relation,
          input,
          rows: input.rows / 2,
          cost: input.cost + input.rows * ROW_COST,
        };
      }
      case 'set': {
        const [left, right] = [this.planWhole(relation.left), this.planWhole(relation.right)];
        const rows = relation.operator === 'unionAll' ? left.rows + right.rows : left.rows / 2;
        return { ...relation, left, right, rows, cost: left.cost + right.cost + rows * ROW_COST };
      }
      case 'limit': {
        const input = this.plan(relation.input, { predicates: [], limit: relation });
        const rows = Math.min(input.rows, this.rowsRead(relation) ?? Infinity);
        return { ...relation, input, columns: input.columns, rows, cost: input.cost };
      }
    }
  }

  private planProject(relation: RelationOf<'project'>, request: Request): Plan {
    const sources = new Map(relation.columns.map((each, at) => [each, relation.expressions[at]!]));
    const below = (scalar: Scalar): Scalar =>
      rewrite(scalar, (part) => (part.kind === 'column' ? sources.get(part.attribute) : undefined));
    // Moving a condition below the projection evaluates what it reads a second time.
    const canRepeat = (source: Scalar | undefined): boolean =>
      !source || !(isVolatile(source) || someScalar(source, ({ kind }) => kind === 'subquery'));
    const canMove = (scalar: Scalar): boolean =>
      attributesOf(scalar).every((attribute) => canRepeat(sources.get(attribute)));

    const staying = request.predicates.filter((predicate) => !canMove(predicate));
    const predicates = request.predicates.filter(canMove).map(below);
    const order = request.order?.map((key) => ({ ...key, value: below(key.value) }));
    const orderMoves =
      staying.length === 0 && (order ?? []).every(({ value }) => value.kind === 'column');

    const columns = relation.columns.filter((each) => this.isNeeded(each));
    const expressions = columns.map((each) => sources.get(each)!);
    this.need([...expressions, ...predicates].flatMap(attributesOf));
    const input = this.plan(
      relation.input,
      orderMoves ? { ...request, predicates, order } : { predicates },
    );
    const plan = this.filtered(projected(input, expressions, columns), staying);
    return orderMoves ? plan : sorted(plan, request);
  }
}

function projected(
  input: Plan,
  expressions: readonly Scalar[],
  columns: readonly Attribute[],
): Plan {
  return { kind: 'project', input, expressions, columns, rows: input.rows, cost: input.cost };
}
