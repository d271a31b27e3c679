import type { Expression } from './expressions.ts';
import type { TypeName } from './names.ts';
import type { ExecuteRoutine, SelectStatement, Statement } from './statements.ts';

export interface Block {
  readonly definitions: readonly VariableDefinition[];
  readonly handlers: readonly ExceptionHandler[];
  readonly statements: readonly SplStatement[];
}

export interface VariableDefinition {
  readonly name: string;
  /** A bare `COLLECTION` or `ROW` arrives as a named type of that name. */
  readonly type: TypeName | 'procedure';
  /** The DEFAULT of a GLOBAL variable. */
  readonly global?: Expression;
}

export interface ExceptionHandler {
  /** Empty if it catches everything. */
  readonly codes: readonly number[];
  /** The variables that SET gives the SQLCODE, the ISAM code and the text. */
  readonly set: readonly string[];
  readonly body: Block;
  readonly resume: boolean;
}

/** A variable or one of its fields, as a dotted name. */
export type Target = readonly string[];

export type LoopKind = 'for' | 'while' | 'foreach' | 'loop';

/** `line` counts from 1 within the CREATE statement. */
export type SplStatement = { readonly line: number } & (
  | { readonly kind: 'sql'; readonly statement: Statement; readonly text: string }
  | { readonly kind: 'block'; readonly block: Block }
  | {
      readonly kind: 'let';
      readonly targets: readonly Target[];
      readonly values: readonly Expression[];
    }
  /** `LET text[first, last] = value` */
  | {
      readonly kind: 'letSubstring';
      readonly target: Target;
      readonly first: number;
      readonly last: number;
      readonly value: Expression;
    }
  | Branching
  | Loop
  | {
      readonly kind: 'exit' | 'continue';
      readonly loop?: LoopKind;
      readonly label?: string;
      readonly when?: Expression;
    }
  | { readonly kind: 'return'; readonly values: readonly Expression[]; readonly resume: boolean }
  | { readonly kind: 'raise'; readonly args: readonly Expression[] }
  | { readonly kind: 'label' | 'goto'; readonly label: string }
  | { readonly kind: 'trace'; readonly what: 'on' | 'off' | 'procedure' | Expression }
  | { readonly kind: 'setDebugFile'; readonly path: Expression; readonly append: boolean }
  /** A statement that Scabbard lacks. It fails when it is reached. */
  | { readonly kind: 'unsupported'; readonly feature: string }
  | DynamicSql
  | CollectionChange
);

/** IF, or CASE if it has an operand. */
export interface Branching {
  readonly kind: 'branch';
  readonly operand?: Expression;
  readonly arms: readonly { readonly when: Expression; readonly then: Block }[];
  readonly otherwise?: Block;
}

export type Loop = { readonly label?: string; readonly body: Block } & (
  | { readonly kind: 'loop' }
  | { readonly kind: 'while'; readonly condition: Expression }
  | { readonly kind: 'for'; readonly variable: string; readonly ranges: readonly ForRange[] }
  | {
      readonly kind: 'foreach';
      readonly cursor?: string;
      readonly hold: boolean;
      readonly source: SelectStatement | ExecuteRoutine;
    }
);

/** A single value if it has no `to`. */
export interface ForRange {
  readonly from: Expression;
  readonly to?: Expression;
  readonly step?: Expression;
}

/** INSERT, UPDATE or DELETE on `TABLE(variable)`. */
export type CollectionChange = { readonly variable: string } & (
  | {
      readonly kind: 'insertElement';
      readonly at?: Expression;
      readonly values: readonly Expression[];
    }
  | {
      readonly kind: 'updateElement';
      /** Names for the element, or for its fields. */
      readonly columns?: readonly string[];
      readonly assignments: readonly { readonly column: string; readonly value: Expression }[];
      readonly currentOf: string;
    }
  | { readonly kind: 'deleteElement'; readonly currentOf: string }
);

export type DynamicSql =
  | { readonly kind: 'executeImmediate'; readonly sql: Expression }
  | { readonly kind: 'prepare'; readonly name: string; readonly sql: Expression }
  | {
      readonly kind: 'declare';
      readonly cursor: string;
      readonly prepared: string;
      readonly hold: boolean;
    }
  | { readonly kind: 'open'; readonly cursor: string; readonly using: readonly Expression[] }
  | { readonly kind: 'fetch'; readonly cursor: string; readonly into: readonly Target[] }
  | { readonly kind: 'close' | 'free'; readonly name: string };
