import type { DatetimeType, IntervalType, TimeUnit } from '../../types/sql-type.ts';
import type { ObjectName, TypeName } from './names.ts';
import type { OrderItem, Query } from './queries.ts';

export type Expression =
  | Literal
  | Name
  | LocalDeclaration
  | Parameter
  | Call
  | Operator
  | Comparison
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] }
  /** Also wraps the negated forms: NOT IN, NOT LIKE, NOT BETWEEN, IS NOT NULL. */
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'isNull'; readonly operand: Expression }
  | Between
  | { readonly kind: 'inList'; readonly operand: Expression; readonly items: readonly Expression[] }
  | { readonly kind: 'inCollection'; readonly operand: Expression; readonly collection: Expression }
  | Quantified
  | { readonly kind: 'exists' | 'subquery'; readonly query: Query }
  | Case
  | { readonly kind: 'cast'; readonly operand: Expression; readonly type: TypeName }
  | { readonly kind: 'current'; readonly type: DatetimeType }
  | { readonly kind: 'extend'; readonly operand: Expression; readonly type: DatetimeType }
  | { readonly kind: 'units'; readonly operand: Expression; readonly unit: TimeUnit }
  | Substring
  /** A field of something that is not a plain name, such as `f(x).a`. */
  | { readonly kind: 'field'; readonly operand: Expression; readonly field: string }
  | { readonly kind: 'row'; readonly fields: readonly Expression[] }
  | CollectionConstructor
  /** `MULTISET(SELECT [ITEM] ...)` */
  | { readonly kind: 'collectionQuery'; readonly query: Query; readonly item: boolean };

export type Literal =
  | { readonly kind: 'null' }
  | { readonly kind: 'boolean'; readonly value: boolean }
  /** Unsigned, as written. */
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'string'; readonly value: string }
  /** `X'0aff'` */
  | { readonly kind: 'bytes'; readonly digits: string }
  /** `DATETIME(text) qualifier` or `INTERVAL(text) qualifier`. */
  | { readonly kind: 'time'; readonly text: string; readonly type: DatetimeType | IntervalType };

/** A dotted name. The binder decides what it is: column, row field, variable or sequence value. */
export interface Name {
  readonly kind: 'name';
  readonly path: readonly string[];
  readonly offset: number;
  /** Written `@name`, which no variable hides. */
  readonly isColumn?: boolean;
}

/** `name # type`: a statement-local variable, declared as the argument for an OUT parameter. */
export interface LocalDeclaration {
  readonly kind: 'local';
  readonly name: string;
  readonly type: TypeName;
  readonly offset: number;
}

export interface Parameter {
  readonly kind: 'parameter';
  /** From 0: `$1` and the first `?` are both 0. */
  readonly index: number;
  /** Set for `$1`, which no script for Informix has. */
  readonly isNumbered?: true;
}

/** Also TODAY, USER and the like, which take no parentheses, and TRIM and SUBSTRING. */
export interface Call {
  readonly kind: 'call';
  readonly name: ObjectName;
  /** A named argument, `f(p = 1)`, looks like a comparison; the binder tells them apart. */
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  /** `COUNT(*)` */
  readonly star?: boolean;
  readonly over?: Window;
}

/** An operator, under the name of the function that it stands for. */
export interface Operator {
  readonly kind: 'operator';
  readonly name:
    'plus' | 'minus' | 'times' | 'divide' | 'negate' | 'positive' | 'concat' | 'like' | 'matches';
  /** LIKE and MATCHES have their ESCAPE as a third. */
  readonly args: readonly Expression[];
  readonly offset: number;
}

export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';

export interface Comparison {
  readonly kind: 'comparison';
  readonly operator: ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Between {
  readonly kind: 'between';
  readonly operand: Expression;
  readonly low: Expression;
  readonly high: Expression;
}

/** `x > ALL (query)`. `x IN (query)` is `x = ANY (query)`. */
export interface Quantified {
  readonly kind: 'quantified';
  readonly operand: Expression;
  readonly operator: ComparisonOperator;
  readonly quantifier: 'any' | 'all';
  readonly query: Query;
}

export interface Case {
  readonly kind: 'case';
  readonly operand?: Expression;
  readonly arms: readonly { readonly when: Expression; readonly then: Expression }[];
  readonly otherwise?: Expression;
}

/** `column[first, last]`; `column[n]` has both the same. */
export interface Substring {
  readonly kind: 'substring';
  readonly operand: Expression;
  readonly first: number;
  readonly last: number;
}

export interface CollectionConstructor {
  readonly kind: 'collection';
  readonly collection: 'set' | 'multiset' | 'list';
  readonly elements: readonly Expression[];
}

export interface Window {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
  readonly frame?: WindowFrame;
  readonly ignoreNulls?: boolean;
}

export interface WindowFrame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export type FrameBound =
  | { readonly kind: 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' }
  | { readonly kind: 'preceding' | 'following'; readonly distance: Expression };
