import type { SqlType } from '../../types/sql-type.ts';
import type { CatalogObject } from './catalog-object.ts';

export interface Routine extends CatalogObject {
  readonly kind: 'function' | 'procedure';
  readonly parameters: readonly RoutineParameter[];
  readonly results: readonly { readonly type: SqlType; readonly label?: string }[];
  readonly specificName?: string;
  readonly dba: boolean;
  readonly modifiers: RoutineModifiers;
  /** Set for a trigger routine. It outlasts its table, which it therefore knows by name. */
  readonly referencing?: {
    readonly table: string;
    readonly oldName?: string;
    readonly newName?: string;
  };
  readonly body: RoutineBody;
  readonly document: readonly string[];
}

export interface RoutineParameter {
  readonly name?: string;
  readonly type: SqlType;
  readonly mode: 'in' | 'out' | 'inout';
  readonly default?: string;
  /** Set for a bare ROW or COLLECTION, which takes the type of each call's argument. */
  readonly generic?: 'row' | 'collection';
}

export type RoutineBody =
  | { readonly language: 'c' | 'javascript'; readonly externalName: string }
  /** `source` is the whole CREATE statement. */
  | { readonly language: 'spl'; readonly source: string; readonly delimitedIdentifiers: boolean }
  /** A purpose function of a built-in access method. */
  | { readonly language: 'builtin' };

export interface RoutineModifiers {
  readonly variant: boolean;
  readonly handlesNulls?: boolean;
  readonly iterator?: boolean;
  readonly parallelizable?: boolean;
  readonly internal?: boolean;
  readonly perCallCost?: number;
  readonly selectivity?: number;
  /** COSTFUNC and SELFUNC. They are looked up when a call is planned. */
  readonly costFunction?: string;
  readonly selectivityFunction?: string;
  readonly commutator?: string;
  readonly negator?: string;
  /** A distance function. As a condition, the routine asks for the rows in its order. */
  readonly nearest?: string;
  readonly vpClass?: string;
  readonly stack?: number;
}

/** Its support functions are named, and looked up for each type that it is used on. */
export interface Aggregate extends CatalogObject {
  readonly init?: string;
  readonly iter: string;
  readonly combine: string;
  readonly final?: string;
  readonly handlesNulls: boolean;
}
