import type { Expression } from './expressions.ts';
import type { ObjectName } from './names.ts';

/** A whole query. SKIP and FIRST of its first SELECT are kept here, as they apply after sorting. */
export interface Query {
  readonly with: readonly CommonTable[];
  readonly body: QueryBody;
  readonly orderBy: readonly OrderItem[];
  readonly skip?: Expression;
  readonly first?: Expression;
}

export type QueryBody = Select | SetOperation | { readonly kind: 'nested'; readonly query: Query };

export interface CommonTable {
  readonly name: string;
  readonly columns?: readonly string[];
  readonly query: Query;
}

export interface SetOperation {
  readonly kind: 'setOperation';
  readonly operator: 'union' | 'unionAll' | 'intersect' | 'except';
  readonly left: QueryBody;
  readonly right: QueryBody;
}

export interface Select {
  readonly kind: 'select';
  readonly directives: readonly Directive[];
  readonly distinct: boolean;
  readonly items: readonly SelectItem[];
  readonly from: readonly TableReference[];
  readonly where?: Expression;
  readonly groupBy: readonly Expression[];
  readonly having?: Expression;
}

/** One entry of an optimizer hint: `INDEX(t i)` has the name 'index' and the arguments t and i. */
export interface Directive {
  readonly name: string;
  readonly args: readonly string[];
}

export type SelectItem =
  /** `*`, `table.*` or `rowColumn.*` */
  | { readonly kind: 'star'; readonly path: readonly string[]; readonly offset: number }
  | { readonly kind: 'expression'; readonly expression: Expression; readonly alias?: string };

export interface OrderItem {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nulls?: 'first' | 'last';
}

export interface Alias {
  readonly name: string;
  readonly columns?: readonly string[];
}

export type TableReference =
  | { readonly kind: 'table'; readonly name: ObjectName; readonly alias?: Alias }
  | DerivedTable
  /** `TABLE(collection)` or `TABLE([FUNCTION] iterator(...))` */
  | { readonly kind: 'unnest'; readonly source: Expression; readonly alias?: Alias }
  | Join
  /** Informix's `OUTER t` and `OUTER (t, ...)`. */
  | { readonly kind: 'outer'; readonly tables: readonly TableReference[] };

export interface DerivedTable {
  readonly kind: 'derived';
  readonly query: Query;
  readonly lateral: boolean;
  readonly alias?: Alias;
}

export interface Join {
  readonly kind: 'join';
  /** CROSS JOIN is an inner join without a condition. */
  readonly type: 'inner' | 'left' | 'right' | 'full';
  readonly left: TableReference;
  readonly right: TableReference;
  readonly on?: Expression;
  readonly using?: readonly string[] | 'natural';
}
