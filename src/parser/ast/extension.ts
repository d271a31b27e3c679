import type { Expression } from './expressions.ts';
import type { FieldDefinition, ObjectName, Sourced, TypeName } from './names.ts';
import type { Create, Drop } from './schema.ts';
import type { Block } from './spl.ts';

export type ExtensionStatement =
  | CreateOpaqueType
  | CreateDistinctType
  | CreateRowType
  | CreateCast
  | DropCast
  | CreateRoutine
  | AlterRoutine
  | DropRoutine
  | CreateAggregate
  | CreateAccessMethod
  | AlterAccessMethod
  | CreateOpclass
  | Check
  | { readonly kind: 'checkDatabase' }
  | Create<'createExtension'>
  | Drop<'dropType' | 'dropRowType' | 'dropAggregate'>
  | Drop<'dropAccessMethod' | 'dropOpclass' | 'dropExtension'>;

/**
 * `name` or `name = value`. The parser takes any name; the statement's handler knows the valid
 * ones. NOT VARIANT has the name 'not variant'.
 */
export interface Option {
  readonly name: string;
  readonly value?: { readonly kind: 'name' | 'string' | 'number'; readonly text: string };
  readonly offset: number;
}

export interface CreateOpaqueType extends Create<'createOpaqueType'> {
  readonly options: readonly Option[];
}

export interface CreateDistinctType extends Create<'createDistinctType'> {
  readonly source: TypeName;
}

export interface CreateRowType extends Create<'createRowType'> {
  readonly fields: readonly FieldDefinition[];
  readonly under?: ObjectName;
}

export interface CreateCast {
  readonly kind: 'createCast';
  readonly ifNotExists: boolean;
  readonly implicit: boolean;
  readonly source: TypeName;
  readonly target: TypeName;
  readonly routine?: ObjectName;
}

export interface DropCast {
  readonly kind: 'dropCast';
  readonly ifExists: boolean;
  readonly source: TypeName;
  readonly target: TypeName;
}

export interface CreateRoutine extends Create<'createRoutine'> {
  readonly routineKind: 'function' | 'procedure';
  readonly orReplace: boolean;
  readonly dba: boolean;
  readonly parameters: readonly ParameterDefinition[];
  readonly results: readonly { readonly type: TypeName; readonly label?: string }[];
  readonly specificName?: string;
  /** The file of WITH LISTING IN. */
  readonly listing?: string;
  /** The WITH list, and a [NOT] VARIANT after the language. */
  readonly modifiers: readonly Option[];
  /** `REFERENCING ... FOR table` of a trigger routine. */
  readonly referencing?: {
    readonly table: ObjectName;
    readonly oldName?: string;
    readonly newName?: string;
  };
  readonly body:
    | { readonly kind: 'external'; readonly externalName: string; readonly language: string }
    | { readonly kind: 'spl'; readonly block: Block };
  readonly document: readonly string[];
  /** The whole statement. */
  readonly text: string;
}

export interface ParameterDefinition {
  readonly name?: string;
  readonly type: TypeName;
  readonly mode: 'in' | 'out' | 'inout';
  readonly default?: Sourced<Expression>;
}

export interface DropRoutine extends Drop<'dropRoutine'> {
  /** Absent for DROP ROUTINE. */
  readonly routineKind?: 'function' | 'procedure';
  /** `name` is a SPECIFIC name. */
  readonly specific: boolean;
  readonly parameters?: readonly TypeName[];
}

export interface AlterRoutine extends Omit<DropRoutine, 'kind' | 'ifExists'> {
  readonly kind: 'alterRoutine';
  readonly changes: readonly RoutineChange[];
}

export type RoutineChange =
  | { readonly action: 'add' | 'modify' | 'drop'; readonly modifier: Option }
  | { readonly externalName: string };

export interface CreateAggregate extends Create<'createAggregate'> {
  readonly options: readonly Option[];
}

export interface CreateAccessMethod extends Create<'createAccessMethod'> {
  readonly primary: boolean;
  readonly purposes: readonly Option[];
}

export interface AlterAccessMethod {
  readonly kind: 'alterAccessMethod';
  readonly name: ObjectName;
  readonly changes: readonly {
    readonly action: 'add' | 'modify' | 'drop';
    readonly purpose: Option;
  }[];
}

export interface CreateOpclass extends Create<'createOpclass'> {
  readonly method: ObjectName;
  readonly strategies: readonly OpclassEntry[];
  /** Empty for `SUPPORT (none)`. */
  readonly support: readonly OpclassEntry[];
}

export interface OpclassEntry {
  readonly name: string;
  readonly signature?: readonly TypeName[];
}

/** CHECK INDEX, or CHECK TABLE for a table and all its indexes. */
export interface Check {
  readonly kind: 'check';
  readonly object: 'index' | 'table';
  readonly name: ObjectName;
}
