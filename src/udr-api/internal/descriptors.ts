/** What stands behind the API's handles. The server fills these in; the accessors read them. */
import { inspect } from 'node:util';
import type { RowType, SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { MI_FALSE, MI_TRUE, type mi_boolean } from '../constants.ts';
import type * as Api from '../handles.ts';
import type { IndexStorage } from '../access-methods/index-storage.ts';
import type { Collection } from './collection.ts';
import { Exact } from './exact.ts';
import type { Marshal } from './marshal.ts';

export interface FunctionParameters extends Api.MI_FPARAM {
  readonly name: string;
  routineId: number;
  readonly parallelizable: boolean;
  /** Whether a module made it, and not the server. */
  readonly isUsers: boolean;
  parameters: readonly TypedSlot[];
  results: readonly TypedSlot[];
  args: readonly unknown[];
  /** What mi_fp_setargisnull has said since the call began. */
  nullFlags: boolean[] | undefined;
  /** Those that were registered without a connection, which last for the call. */
  callbacks: Callback[] | undefined;
  row: Api.MI_ROW | null;
  columnId: number | undefined;
  returnsNull: boolean;
  state: unknown;
  request: number;
  done: boolean;
}

/** A parameter or a result. Its sizes are those of its type, unless a module has set others. */
export interface TypedSlot {
  readonly type: SqlType;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

export interface ErrorDescriptor extends Api.MI_ERROR_DESC {
  /** `MI_MESSAGE` or `MI_EXCEPTION`. */
  readonly level: number;
  readonly sqlcode: number;
  readonly sqlstate: string;
  readonly message: string;
}

export interface Callback extends Api.MI_CALLBACK_HANDLE {
  readonly event: number;
  readonly run: (...args: unknown[]) => unknown;
  readonly userData: unknown;
  state: 'enabled' | 'disabled' | 'gone';
  isRunning: boolean;
}

export interface ColumnDescriptor {
  readonly name: string;
  readonly type: SqlType;
  readonly nullable: boolean;
  readonly marshal: Marshal;
}

export interface RowDescriptor extends Api.MI_ROW_DESC {
  /** Absent for the rows of a table or an index. */
  readonly type?: RowType;
  readonly columns: readonly ColumnDescriptor[];
}

export interface DescribedRow extends Api.MI_ROW {
  readonly descriptor: RowDescriptor;
  readonly values: readonly Value[];
}

export interface RowidDescriptor extends Api.MI_AM_ROWID_DESC {
  rowid: number;
  fragment: number;
}

export interface KeyDescriptor extends Api.MI_AM_KEY_DESC {
  readonly parts: readonly {
    readonly routineId: number | undefined;
    readonly opclass: {
      readonly id: number;
      readonly name: string;
      readonly strategies: readonly { readonly name: string }[];
      readonly support: readonly { readonly name: string }[];
    };
  }[];
}

/** An index, or a table of a primary access method. */
export interface TableDescriptor extends Api.MI_AM_TABLE_DESC {
  readonly name: string;
  readonly owner: string;
  readonly tableId: number;
  /** Tells this object's storage from every other's in the database. */
  readonly partition: number;
  readonly created: number;
  readonly unique: boolean;
  readonly cluster: boolean;
  readonly parameters: string | null;
  readonly space: { readonly type: string; readonly name: string | null };
  readonly row: RowDescriptor;
  /** A table has none. */
  readonly key: KeyDescriptor | null;
  readonly storage: IndexStorage;
  readonly writable: boolean;
  rowCount(): number;
  /** The parameters of the other indexes that have the same table, method and keys. */
  twinParameters(): readonly (string | null)[];
  refuseDuplicate(key: readonly Value[]): never;
  /** An `MI_ISO_*` constant. */
  readonly isolation: number;
  /** An `MI_US_*` constant. */
  statisticsLevel: number;
  /** How many entries the method takes or gives in one call; 0 if it has not asked for batches. */
  batchSize: number;
  /** Set during a call of am_getnext or am_insert, if the method has asked for batches. */
  batch: Batch | undefined;
  /** Set during am_check. */
  findings: Finding[] | undefined;
  /** Set from the first change until its statement has passed every check. */
  hasUnsettledChanges: boolean;
  userData: unknown;
}

export interface Batch {
  readonly direction: 'toMethod' | 'fromMethod';
  readonly capacity: number;
  readonly entries: BatchEntry[];
  /** In a scan: gives what the method has set for the entry that it is adding. */
  takeOutputs?(): SuppliedOutputs | undefined;
  /** How many entries the method has read. */
  taken: number;
}

export interface BatchEntry {
  readonly row: DescribedRow | null;
  readonly rowid: number;
  readonly outputs?: SuppliedOutputs;
}

export interface Finding {
  readonly message: string;
  readonly isFault: boolean;
}

export interface StatisticsDescriptor extends Api.MI_AM_ISTATS_DESC {
  levels: number;
  leaves: number;
  distinct: number;
  clustering: number;
  /** Of the first key part, as the method gave them. */
  secondSmallest?: Api.MI_DATUM;
  secondLargest?: Api.MI_DATUM;
}

export interface TableStatisticsDescriptor extends Api.MI_AM_TSTATS_DESC {
  rowCount: number;
  pageCount: number;
}

export interface ScanDescriptor extends Api.MI_AM_SCAN_DESC {
  readonly table: TableDescriptor;
  /** The positions, in the table descriptor's row, of the columns that the query reads. */
  readonly projection: readonly number[];
  readonly forUpdate: boolean;
  qualification: Qualification | null;
  /** Set by the method if every row of this pass meets the qualification. */
  exact: boolean;
  userData: unknown;
}

export type Qualification = QualificationBranch | QualificationLeaf;

export interface QualificationBranch extends Api.MI_AM_QUAL_DESC {
  readonly kind: 'and' | 'or';
  readonly children: readonly Qualification[];
  verdict: number;
}

/** One call of a strategy function on a key part, or of any function on a table's column. */
export interface QualificationLeaf extends Api.MI_AM_QUAL_DESC {
  readonly kind: 'leaf';
  readonly strategy: number;
  readonly functionName: string;
  readonly routineId: number;
  readonly keyPart: number;
  readonly commuted: boolean;
  readonly negated: boolean;
  readonly handlesNulls: boolean;
  /** The other argument, if the function has one. */
  readonly constant: QualificationConstant | undefined;
  /** Present if the function's last argument is a statement-local variable. */
  readonly output: QualificationOutput | undefined;
  /** Whether a key part meets the leaf, negation included. */
  accepts(key: Value): boolean;
  verdict: number;
}

export interface QualificationOutput {
  /** Tells the variables of a statement apart. */
  readonly variable: number;
  readonly marshal: Marshal;
  /** What the method has set since it last returned an entry. */
  value: Value | undefined;
}

/** By variable. */
export type SuppliedOutputs = ReadonlyMap<number, Value>;

export interface QualificationConstant {
  readonly source: 'literal' | 'parameter' | 'outer';
  readonly marshal: Marshal;
  /** `undefined` while planning, unless it is a literal. */
  readonly value: Value | undefined;
}

interface Descriptors {
  MI_FPARAM: FunctionParameters;
  MI_ROW: DescribedRow;
  MI_ROW_DESC: RowDescriptor;
  MI_COLLECTION: Collection;
  MI_TYPEID: Api.MI_TYPEID & TypedSlot;
  MI_TYPE_DESC: Api.MI_TYPE_DESC & TypedSlot;
  MI_ERROR_DESC: ErrorDescriptor;
  MI_TRANSITION_DESC: Api.MI_TRANSITION_DESC & { readonly failed: boolean };
  MI_CALLBACK_HANDLE: Callback;
  MI_AM_TABLE_DESC: TableDescriptor;
  MI_AM_KEY_DESC: KeyDescriptor;
  MI_AM_SCAN_DESC: ScanDescriptor;
  MI_AM_QUAL_DESC: Qualification;
  MI_AM_ROWID_DESC: RowidDescriptor;
  MI_AM_ISTATS_DESC: StatisticsDescriptor;
  MI_AM_TSTATS_DESC: TableStatisticsDescriptor;
}

/** Modules are not always type-checked, so a handle of the wrong kind must give a clear error. */
export function unwrap<Name extends keyof Descriptors>(
  name: Name,
  handle: Api.Handle<Name>,
): Descriptors[Name] {
  if (handle?.handle === name) return handle as Api.Handle<string> as Descriptors[Name];
  throw new TypeError(`Expected an ${name}, but got ${describeValue(handle)}`);
}

export function isHandle<Name extends keyof Descriptors>(
  name: Name,
  datum: unknown,
): datum is Descriptors[Name] {
  return (datum as Partial<Api.Handle<string>> | null | undefined)?.handle === name;
}

/** Names anything that a module hands over, briefly. */
export function describeValue(value: unknown): string {
  if (value instanceof Promise) return 'a promise (routines must be synchronous)';
  if (value instanceof Exact) return `the ${value.typeName} ${value.toString()}`;
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  if (typeof value === 'object' && value && 'handle' in value) return `an ${String(value.handle)}`;
  return inspect(value, {
    depth: 0,
    maxStringLength: 40,
    maxArrayLength: 5,
    breakLength: Infinity,
  });
}

export function miBoolean(value: boolean): mi_boolean {
  return value ? MI_TRUE : MI_FALSE;
}
