import type { Expression } from './expressions.ts';
import type { ObjectName, Sourced, TypeName } from './names.ts';
import type { Query } from './queries.ts';
import type { Delete, ExecuteRoutine, Insert, Update } from './statements.ts';

export type SchemaStatement =
  | CreateTable
  | AlterTable
  | CreateIndex
  | CreateView
  | CreateSynonym
  | CreateSequence
  | AlterSequence
  | CreateTrigger
  | Drop<'dropIndex' | 'dropSynonym' | 'dropSequence' | 'dropTrigger'>
  | (Drop<'dropTable' | 'dropView'> & { readonly restrict: boolean })
  | { readonly kind: 'truncate'; readonly table: ObjectName }
  | Rename
  | RenameColumn
  | SetConstraintTiming
  | SetObjectMode
  | UpdateStatistics;

export interface Drop<Kind extends string> {
  readonly kind: Kind;
  readonly name: ObjectName;
  readonly ifExists: boolean;
}

export interface Create<Kind extends string> {
  readonly kind: Kind;
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
}

/** Kept in the catalog, without physical effect. */
export interface StorageClauses {
  /** `IN space` */
  readonly space?: string;
  readonly extentSize?: number;
  readonly nextSize?: number;
  readonly lockMode?: 'page' | 'row';
  readonly raw?: boolean;
  /** The text of each further clause: FRAGMENT BY, PUT, FILLFACTOR, WITH CRCOLS and so on. */
  readonly other?: readonly string[];
}

/** `USING method (name = value, ...)` */
export interface MethodClause {
  readonly name: ObjectName;
  readonly parameters: readonly { readonly name: string; readonly value?: string }[];
}

export interface CreateTable extends Create<'createTable'> {
  readonly temporary: boolean;
  readonly columns: readonly ColumnDefinition[];
  /** Column constraints are listed here too, in the order written. */
  readonly constraints: readonly ConstraintDefinition[];
  readonly ofType?: ObjectName;
  readonly asQuery?: { readonly columns?: readonly string[]; readonly query: Query };
  readonly storage: StorageClauses;
  readonly using?: MethodClause;
}

export interface ColumnDefinition {
  readonly name: string;
  readonly type: TypeName;
  readonly default?: Sourced<Expression>;
  /** In ALTER TABLE ... ADD. */
  readonly before?: string;
}

export type ConstraintDefinition = {
  readonly name?: string;
  readonly disabled: boolean;
  /** NOVALIDATE: the rows that are there already go unchecked. */
  readonly unvalidated?: true;
} & (
  | { readonly kind: 'notNull' | 'primary' | 'unique'; readonly columns: readonly string[] }
  | { readonly kind: 'check'; readonly condition: Sourced<Expression> }
  | {
      readonly kind: 'foreign';
      readonly columns: readonly string[];
      readonly parent: ObjectName;
      readonly parentColumns?: readonly string[];
      readonly cascade: boolean;
    }
);

export interface AlterTable {
  readonly kind: 'alterTable';
  readonly table: ObjectName;
  readonly actions: readonly AlterAction[];
}

export type AlterAction =
  | {
      readonly kind: 'addColumn' | 'modifyColumn';
      readonly column: ColumnDefinition;
      readonly constraints: readonly ConstraintDefinition[];
    }
  | { readonly kind: 'dropColumn' | 'dropConstraint'; readonly name: string }
  | { readonly kind: 'addConstraint'; readonly constraint: ConstraintDefinition }
  | { readonly kind: 'storage'; readonly storage: StorageClauses };

export interface CreateIndex extends Create<'createIndex'> {
  readonly table: ObjectName;
  readonly unique: boolean;
  readonly cluster: boolean;
  readonly online: boolean;
  readonly disabled: boolean;
  readonly keys: readonly IndexKeyDefinition[];
  readonly using?: MethodClause;
  readonly storage: StorageClauses;
}

export interface IndexKeyDefinition {
  /** A `Name`, or a `Call` for a functional key. */
  readonly expression: Expression;
  readonly opclass?: ObjectName;
  readonly direction?: 'asc' | 'desc';
}

export interface CreateView extends Create<'createView'> {
  readonly columns?: readonly string[];
  readonly query: Sourced<Query>;
  readonly checkOption: boolean;
}

export interface CreateSynonym extends Create<'createSynonym'> {
  readonly private: boolean;
  readonly target: ObjectName;
}

/** `null` stands for NOMAXVALUE, NOMINVALUE or NOCACHE. */
export interface SequenceOptions {
  readonly increment?: bigint;
  readonly start?: bigint;
  readonly restart?: bigint;
  readonly max?: bigint | null;
  readonly min?: bigint | null;
  readonly cycle?: boolean;
  readonly cache?: number | null;
  readonly order?: boolean;
}

export interface CreateSequence extends Create<'createSequence'> {
  readonly options: SequenceOptions;
}

export interface AlterSequence {
  readonly kind: 'alterSequence';
  readonly name: ObjectName;
  readonly options: SequenceOptions;
}

export interface CreateTrigger extends Create<'createTrigger'> {
  readonly event: 'insert' | 'delete' | 'update' | 'select';
  readonly columns?: readonly string[];
  readonly insteadOf: boolean;
  readonly table: ObjectName;
  readonly oldName?: string;
  readonly newName?: string;
  readonly before: readonly TriggerAction[];
  readonly forEachRow: readonly TriggerAction[];
  readonly after: readonly TriggerAction[];
  readonly disabled: boolean;
  /** The whole statement. */
  readonly text: string;
}

export interface TriggerAction {
  readonly when?: Expression;
  readonly statements: readonly (Insert | Update | Delete | ExecuteRoutine)[];
}

export interface Rename {
  readonly kind: 'rename';
  readonly object: 'table' | 'index' | 'sequence';
  readonly name: ObjectName;
  readonly to: string;
}

export interface RenameColumn {
  readonly kind: 'renameColumn';
  readonly table: ObjectName;
  readonly column: string;
  readonly to: string;
}

export interface SetConstraintTiming {
  readonly kind: 'setConstraintTiming';
  readonly names: readonly string[] | 'all';
  readonly deferred: boolean;
}

/** `SET CONSTRAINTS, INDEXES FOR t DISABLED` or `SET TRIGGERS a, b ENABLED`. */
export interface SetObjectMode {
  readonly kind: 'setObjectMode';
  readonly objects: readonly ('constraints' | 'indexes' | 'triggers')[];
  readonly target: { readonly table: ObjectName } | { readonly names: readonly string[] };
  readonly enabled: boolean;
  readonly unvalidated?: true;
}

export interface StatisticsOptions {
  /** A number of rows, or up to 1 a share of them. */
  readonly samplingSize?: number;
  readonly resolution?: { readonly percent: number; readonly confidence?: number };
  /** DISTRIBUTIONS ONLY, DROP DISTRIBUTIONS, and DROP DISTRIBUTIONS ONLY. */
  readonly distributions?: 'only' | 'drop' | 'dropOnly';
}

export interface UpdateStatistics extends StatisticsOptions {
  readonly kind: 'updateStatistics';
  readonly level: 'low' | 'medium' | 'high';
  readonly target:
    | { readonly kind: 'tables'; readonly table?: ObjectName; readonly columns?: readonly string[] }
    | {
        readonly kind: 'routines';
        readonly routine?: ObjectName;
        readonly specific?: boolean;
        readonly parameters?: readonly TypeName[];
      };
}
