/**
 * Turns a relation into a plan, from the top down. Conditions and the wanted order are passed as
 * far towards the tables as they stay valid, where an index may serve them.
 */
import { plannedRowCount, ROW_COST } from '../../access-methods/cost-units.ts';
import type { Table } from '../../catalog/objects.ts';
import { tableSize } from '../../catalog/table-size.ts';
import type { Directive } from '../../parser/ast/queries.ts';
import type { Binder } from '../bind/binder.ts';
import { filter, scalarsOf, type Relation, type RelationOf } from '../bind/relation.ts';
import {
  attributesOf,
  column,
  conjunctsOf,
  constant,
  isVolatile,
  localsSetBy,
  logic,
  rewrite,
  someScalar,
  type Attribute,
  type Scalar,
} from '../bind/scalar.ts';
import { literalValue } from '../execute/scalars.ts';
import { cheapestFirst } from './costly-calls.ts';
import { Estimator } from './estimator.ts';
import { planLookup, reads } from './join-methods.ts';
import { planJoin } from './joins.ts';
import { sorted, type Plan, type Request, type RowLimit } from './plan.ts';
import { simplified, simplifiedCondition } from './simplify.ts';
import { planTable } from './table-access.ts';

const PRODUCER_ROWS = 100;
/** Of a primary method's table, until UPDATE STATISTICS tells. */
const UNMEASURED_ROWS = 1000;
const RECURSION_ROUNDS = 10;
const EVERYTHING: Request = { predicates: [] };

export class Planner {
  readonly estimator: Estimator;
  /** The size that each table was taken to have. */
  readonly plannedSizes = new Map<Table, number>();

  /** The statement's hints, and whether each is followed. */
  readonly directives = new Map<Directive, boolean>();

  /** A step is planned after all that read its columns, so it can leave out the rest. */
  private readonly needed = new Set<Attribute>();
  private readonly wholePlans = new Map<Relation, Plan>();

  constructor(readonly binder: Binder) {
    this.estimator = new Estimator(binder);
  }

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
    this.binder.context.checkCancelled();
    if (relation.kind !== 'project') this.need(scalarsOf(relation).flatMap(attributesOf));
    switch (relation.kind) {
      case 'table':
        return planTable(this, relation, request);
      case 'filter':
        return this.planFilter(relation, request);
      case 'project':
        return this.planProject(relation, request);
      case 'sort':
        if (request.order) return this.plan(relation.input, request);
        return this.plan(relation.input, { ...request, order: relation.keys });
      case 'join':
        return sorted(planJoin(this, relation, request.predicates), request);
      default: {
        const moving = request.predicates.filter((predicate) => passesThrough(relation, predicate));
        const staying = request.predicates.filter((predicate) => !moving.includes(predicate));
        return sorted(this.filtered(this.planStep(relation, moving), staying), request);
      }
    }
  }

  filtered(below: Plan, predicates: readonly Scalar[]): Plan {
    if (predicates.length === 0) return below;
    const input = withRoomFor(below, localsSetBy(predicates));
    const condition = logic('and', cheapestFirst(this, predicates));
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
    if (table.external) return table.external.options.rowCount ?? UNMEASURED_ROWS;
    if (table.using && !table.statistics) return UNMEASURED_ROWS;
    const database = this.binder.context.catalog.databaseOf(table);
    return plannedRowCount(tableSize(database, table).rowCount);
  }

  /** How many rows a limit lets through or skips, if that is known now. */
  rowsRead({ skip, first }: RowLimit): number | undefined {
    const count = (scalar: Scalar | undefined): number =>
      Number(scalar ? literalValue(this.binder, scalar) : 0);
    const total = first ? count(skip) + count(first) : NaN;
    return Number.isNaN(total) ? undefined : total;
  }

  /** The steps that no order passes through, with the conditions that do. */
  private planStep(
    relation: Exclude<Relation, { kind: 'table' | 'filter' | 'project' | 'sort' | 'join' }>,
    predicates: readonly Scalar[],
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
        const below = predicates.map((each) => substituted(each, relation.columns, relation.keys));
        const input = this.plan(relation.input, { predicates: below });
        const rows = this.estimator.groupCount(relation.keys, input.rows);
        return { ...relation, input, rows, cost: input.cost + input.rows * ROW_COST };
      }
      case 'distinct': {
        const input = this.planArm(relation, relation.input, predicates);
        return {
          ...relation,
          input,
          rows: input.rows / 2,
          cost: input.cost + input.rows * ROW_COST,
        };
      }
      case 'set': {
        const left = this.planArm(relation, relation.left, predicates);
        const right = this.planArm(relation, relation.right, predicates);
        const rows = relation.operator === 'unionAll' ? left.rows + right.rows : left.rows / 2;
        return { ...relation, left, right, rows, cost: left.cost + right.cost + rows * ROW_COST };
      }
      case 'recursion': {
        const [left, right] = [this.planWhole(relation.left), this.planWhole(relation.right)];
        const rows = left.rows + RECURSION_ROUNDS * right.rows;
        return { ...relation, left, right, rows, cost: left.cost + RECURSION_ROUNDS * right.cost };
      }
      case 'window': {
        const keys = [...relation.partitionBy, ...relation.orderBy];
        const order = keys.length > 0 ? keys : undefined;
        const input = this.plan(relation.input, { predicates: [], order });
        const columns = [...input.columns, ...relation.calls.map(({ result }) => result)];
        const { rows } = input;
        return { ...relation, input, columns, rows, cost: input.cost + rows * ROW_COST };
      }
      case 'limit': {
        const input = this.plan(relation.input, { predicates: [], limit: relation });
        const rows = Math.min(input.rows, this.rowsRead(relation) ?? Infinity);
        return { ...relation, input, columns: input.columns, rows, cost: input.cost };
      }
    }
  }

  private planFilter(relation: RelationOf<'filter'>, request: Request): Plan {
    const locals = relation.columns.slice(relation.input.columns.length);
    if (locals.length > 0) return this.planSettingLocals(relation, locals, request);
    const own = conjunctsOf(simplifiedCondition(this.binder, relation.condition)).filter(
      (term) => term.kind !== 'constant' || term.value !== true,
    );
    if (own.some(({ kind }) => kind === 'constant')) {
      return { kind: 'values', tuples: [], columns: relation.columns, rows: 0, cost: 0 };
    }
    const plan = this.plan(relation.input, {
      ...request,
      predicates: [...own, ...request.predicates],
    });
    const lookup = planLookup(this, relation.input, own, plan);
    return lookup ? sorted(this.filtered(lookup, request.predicates), request) : plan;
  }

  /** The terms that read a statement-local variable wait until those that set one are done. */
  private planSettingLocals(
    { input, condition }: RelationOf<'filter'>,
    locals: readonly Attribute[],
    request: Request,
  ): Plan {
    const terms = [...conjunctsOf(condition), ...request.predicates];
    const predicates = terms.filter((term) => !reads(term, locals));
    const readers = terms.filter((term) => reads(term, locals));
    const setters = readers.filter((term) => localsSetBy([term]).length > 0);
    const waiting = [...new Set([...setters, ...readers])];
    return sorted(this.filtered(this.plan(input, { predicates }), waiting), request);
  }

  /** Plans an input that has the columns of `whole` by position, under conditions on those. */
  private planArm(whole: Relation, arm: Relation, predicates: readonly Scalar[]): Plan {
    if (predicates.length === 0) return this.planWhole(arm);
    const condition = substituted(logic('and', predicates), whole.columns, arm.columns.map(column));
    return this.planWhole(filter(arm, condition));
  }

  private planProject(relation: RelationOf<'project'>, request: Request): Plan {
    const sources = new Map(relation.columns.map((each, at) => [each, relation.expressions[at]!]));
    const below = (scalar: Scalar): Scalar =>
      rewrite(scalar, (part) => (part.kind === 'column' ? sources.get(part.attribute) : undefined));
    // Moving a condition or sort key below the projection evaluates what it reads a second time.
    const canMove = (scalar: Scalar): boolean =>
      attributesOf(scalar).every((attribute) => canRepeat(sources.get(attribute))) &&
      localsSetBy([scalar]).length === 0;

    const staying = request.predicates.filter((predicate) => !canMove(predicate));
    const predicates = request.predicates.filter(canMove).map(below);
    const order = request.order?.map((key) => ({ ...key, value: below(key.value) }));
    const orderMoves =
      staying.length === 0 && (request.order ?? []).every(({ value }) => canMove(value));

    const columns = relation.columns.filter((each) => this.isNeeded(each));
    const expressions = columns.map((each) => simplified(this.binder, sources.get(each)!));
    this.need([...expressions, ...predicates].flatMap(attributesOf));
    const input = this.plan(
      relation.input,
      orderMoves ? { ...request, predicates, order } : { predicates },
    );
    const plan = this.filtered(projected(input, expressions, columns), staying);
    return orderMoves ? plan : sorted(plan, request);
  }
}

function canRepeat(scalar: Scalar | undefined): boolean {
  return !scalar || !(isVolatile(scalar) || someScalar(scalar, ({ kind }) => kind === 'subquery'));
}

/** Whether a condition on a step's rows can be tested on its input instead. */
function passesThrough(relation: Relation, predicate: Scalar): boolean {
  if (!canRepeat(predicate)) return false;
  if (relation.kind === 'set' || relation.kind === 'distinct') return true;
  // Without GROUP BY there is a row even when none comes in.
  if (relation.kind !== 'aggregate' || relation.keys.length === 0) return false;
  return attributesOf(predicate).every((attribute) => {
    const position = relation.columns.indexOf(attribute);
    return position < relation.keys.length && canRepeat(relation.keys[position]);
  });
}

/** Puts for each of `columns` the value at its position. */
function substituted(
  scalar: Scalar,
  columns: readonly Attribute[],
  values: readonly Scalar[],
): Scalar {
  return rewrite(scalar, (part) =>
    part.kind === 'column' ? values[columns.indexOf(part.attribute)] : undefined,
  );
}

/** Copies each row, with a NULL for each of the variables that it lacks. */
function withRoomFor(input: Plan, locals: readonly Attribute[]): Plan {
  if (locals.length === 0) return input;
  const added = locals.filter((local) => !input.columns.includes(local));
  const values = [...input.columns.map(column), ...added.map(({ type }) => constant(null, type))];
  return projected(input, values, [...input.columns, ...added]);
}

function projected(
  input: Plan,
  expressions: readonly Scalar[],
  columns: readonly Attribute[],
): Plan {
  return { kind: 'project', input, expressions, columns, rows: input.rows, cost: input.cost };
}
