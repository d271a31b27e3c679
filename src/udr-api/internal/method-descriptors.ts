/** What stands behind the handles that an access method's purpose functions are given. */
import type { Value } from '../../types/value.ts';
import type { IndexStorage } from '../access-methods/index-storage.ts';
import type * as Api from '../handles.ts';
import type { DescribedRow, RowDescriptor } from './descriptors.ts';
import type { Marshal } from './marshal.ts';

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
