/** Queries after binding: what to compute, but not yet how. */
import type { Table } from '../../catalog/objects.ts';
import type { Directive } from '../../parser/ast/queries.ts';
import type { Row, Value } from '../../types/value.ts';
import type { AggregateSignature } from '../builtins/builtin.ts';
import type { WindowFunction } from '../builtins/windows.ts';
import { attributesOf, isVolatile, localsSetBy, type Attribute, type Scalar } from './scalar.ts';

export type Relation = {
  readonly columns: readonly Attribute[];
  readonly joinHint?: JoinHint;
} & (
  | TableRelation
  | Values
  | Producer
  | { readonly kind: 'filter'; readonly input: Relation; readonly condition: Scalar }
  | { readonly kind: 'project'; readonly input: Relation; readonly expressions: readonly Scalar[] }
  | JoinRelation
  | AggregateRelation
  | { readonly kind: 'distinct'; readonly input: Relation }
  | SetRelation
  | Recursion
  | WindowRelation
  | { readonly kind: 'sort'; readonly input: Relation; readonly keys: readonly SortKey[] }
  | LimitRelation
);

export type RelationOf<Kind extends Relation['kind']> = Relation & { readonly kind: Kind };

/** Its `columns` are those of the table, then the rowid. */
export interface TableRelation {
  readonly kind: 'table';
  readonly table: Table;
  readonly alias: string;
  readonly hints: readonly AccessHint[];
  /** Set if the statement changes each row as it comes. */
  readonly isTarget: boolean;
}

export interface AccessHint {
  readonly kind: 'full' | 'avoid_full' | 'index' | 'avoid_index';
  /** None stands for all. */
  readonly indexes: readonly string[];
  readonly directive: Directive;
}

/** How an entry of FROM is to be joined to the rest. */
export interface JoinHint {
  readonly method: 'nestedLoop' | 'hashJoin';
  /** For a hash join: whether this entry must be held in memory, or must not. */
  readonly side?: 'build' | 'probe';
  readonly directive: Directive;
}

export interface Values {
  readonly kind: 'values';
  readonly tuples: readonly (readonly Scalar[])[];
}

/** Rows that are computed: a system table, the elements of a collection, an iterator's results. */
export interface Producer {
  readonly kind: 'producer';
  readonly label: string;
  readonly args: readonly Scalar[];
  produce(args: Value[]): Iterable<Row>;
}

/** `right` may read columns of `left`. */
export interface JoinRelation {
  readonly kind: 'join';
  readonly type: 'inner' | 'left' | 'full';
  readonly left: Relation;
  readonly right: Relation;
  readonly condition: Scalar | undefined;
  /** Set by the ORDERED hint. */
  readonly ordered?: boolean;
}

/** Its `columns` are the keys, then the aggregates. */
export interface AggregateRelation {
  readonly kind: 'aggregate';
  readonly input: Relation;
  readonly keys: readonly Scalar[];
  readonly aggregates: readonly AggregateCall[];
}

export interface AggregateCall {
  readonly name: string;
  readonly signature: AggregateSignature;
  /** Absent for COUNT(*). */
  readonly argument: Scalar | undefined;
  readonly distinct: boolean;
}

/** All inputs have the same column types. UNION is a `distinct` over UNION ALL. */
export interface SetRelation {
  readonly kind: 'set';
  readonly operator: 'unionAll' | 'intersect' | 'except';
  readonly left: Relation;
  readonly right: Relation;
}

/** The rows of `left`, then those of `right` over the latest rows, until it gives none. */
export interface Recursion {
  readonly kind: 'recursion';
  readonly left: Relation;
  readonly right: Relation;
  /** The outer value through which `right` reads the rows of the round before. */
  readonly working: Attribute;
  readonly distinct: boolean;
}

export interface WindowOrder {
  readonly partitionBy: readonly SortKey[];
  readonly orderBy: readonly SortKey[];
}

/** Its `columns` are those of the input, then the results of the calls. */
export interface WindowRelation extends WindowOrder {
  readonly kind: 'window';
  readonly input: Relation;
  readonly calls: readonly WindowCall[];
}

export interface WindowCall {
  readonly method: WindowFunction | AggregateCall;
  readonly args: readonly Scalar[];
  readonly start: Bound;
  readonly end: Bound;
  readonly result: Attribute;
}

/** One end of a window's frame. A `direction` of -1 is PRECEDING. */
export type Bound =
  | { readonly kind: 'unbounded' | 'peers' }
  | { readonly kind: 'rows'; readonly direction: 1 | -1; readonly distance: Scalar }
  /** The frame reaches as far as the rows whose `key` is the current row's `limit`. */
  | {
      readonly kind: 'range';
      readonly direction: 1 | -1;
      readonly key: SortKey;
      readonly limit: Scalar;
    };

export interface SortKey {
  readonly value: Scalar;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface LimitRelation {
  readonly kind: 'limit';
  readonly input: Relation;
  readonly skip: Scalar | undefined;
  readonly first: Scalar | undefined;
}

/** What a SELECT without FROM reads. */
export const ONE_EMPTY_ROW: Relation = { kind: 'values', tuples: [[]], columns: [] };

/** Its `columns` are those of the input, then the variables that the condition sets. */
export function filter(input: Relation, condition: Scalar | undefined): Relation {
  if (!condition) return input;
  const locals = localsSetBy([condition]);
  const columns = locals.length > 0 ? [...input.columns, ...locals] : input.columns;
  return { kind: 'filter', input, condition, columns };
}

export function join(
  type: JoinRelation['type'],
  left: Relation,
  right: Relation,
  condition?: Scalar,
): RelationOf<'join'> {
  return {
    kind: 'join',
    type,
    left,
    right,
    condition,
    columns: [...left.columns, ...right.columns],
  };
}

export function inputsOf(relation: Relation): readonly Relation[] {
  if ('input' in relation) return [relation.input];
  return 'left' in relation ? [relation.left, relation.right] : [];
}

/** The expressions of the relation itself, not those of its inputs. */
export function scalarsOf(relation: Relation): readonly Scalar[] {
  switch (relation.kind) {
    case 'table':
    case 'distinct':
    case 'set':
    case 'recursion':
      return [];
    case 'values':
      return relation.tuples.flat();
    case 'producer':
      return relation.args;
    case 'filter':
    case 'join':
      return relation.condition ? [relation.condition] : [];
    case 'project':
      return relation.expressions;
    case 'aggregate':
      return [...relation.keys, ...relation.aggregates.flatMap(({ argument }) => argument ?? [])];
    case 'sort':
      return relation.keys.map(({ value }) => value);
    case 'window':
      return [
        ...[...relation.partitionBy, ...relation.orderBy].map(({ value }) => value),
        ...relation.calls.flatMap(({ args }) => args),
      ];
    case 'limit':
      return [relation.skip, relation.first].filter((count) => count !== undefined);
  }
}

/** Whether a relation gives the same rows however often one statement reads it. */
export function isFixed(relation: Relation): boolean {
  const varies = (part: Relation): boolean =>
    scalarsOf(part).some(isVolatile) || inputsOf(part).some(varies);
  return !varies(relation) && outerAttributes(relation).length === 0;
}

/** The columns that a relation reads but that come from outside it. */
export function outerAttributes(relation: Relation): Attribute[] {
  const read = new Set<Attribute>();
  const defined = new Set<Attribute>();
  const visit = (part: Relation): void => {
    for (const attribute of part.columns) defined.add(attribute);
    if (part.kind === 'recursion') defined.add(part.working);
    for (const attribute of scalarsOf(part).flatMap(attributesOf)) read.add(attribute);
    inputsOf(part).forEach(visit);
  };
  visit(relation);
  return [...read].filter((attribute) => !defined.has(attribute));
}
