/** What the API needs from the engine to call routines and casts without a statement. */
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { FunctionParameters } from './descriptors.ts';

export interface RoutinesHost {
  /** Resolves a call as SQL would. `undefined` if nothing fits. */
  find(request: RoutineRequest): Callee | undefined;
  /** The types of a list in parentheses; `undefined` if one is unknown. */
  typesNamed(list: string): SqlType[] | undefined;
  withId(id: number): Callee | undefined;
  cast(from: SqlType, to: SqlType): FoundCast;
  /** Changes whenever what was found may have become out of date. */
  readonly epoch: unknown;
}

export interface RoutineRequest {
  readonly kind: 'function' | 'procedure' | undefined;
  readonly name: string;
  readonly owner: string | undefined;
  readonly types: readonly SqlType[];
}

export type FoundCast =
  | { readonly kind: 'none' | 'needless'; readonly callee?: undefined }
  | { readonly kind: 'builtin' | 'implicit' | 'explicit'; readonly callee: Callee };

export interface Callee {
  /** The one that a module's routine is given. It has the types of the routine's own parameters. */
  readonly fparam: FunctionParameters;
  /** What `call` takes. */
  readonly parameters: readonly {
    readonly type: SqlType;
    readonly mode?: 'in' | 'out' | 'inout';
  }[];
  readonly result: SqlType | undefined;
  readonly traits: {
    readonly variant: boolean;
    readonly handlesNulls?: boolean;
    readonly commutator?: string;
    readonly negator?: string;
  };
  call(args: readonly Value[], outputs?: readonly (((value: Value) => void) | undefined)[]): Value;
}
