/** What stands behind the API's handles. The server fills these in; the accessors read them. */
import { inspect } from 'node:util';
import type { RowType, SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { MI_FALSE, MI_TRUE, type mi_boolean } from '../constants.ts';
import type * as Api from '../handles.ts';
import type { Collection } from './collection.ts';
import { Exact } from './exact.ts';
import type { Marshal } from './marshal.ts';
import type * as Method from './method-descriptors.ts';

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
  MI_AM_TABLE_DESC: Method.TableDescriptor;
  MI_AM_KEY_DESC: Method.KeyDescriptor;
  MI_AM_SCAN_DESC: Method.ScanDescriptor;
  MI_AM_QUAL_DESC: Method.Qualification;
  MI_AM_ROWID_DESC: Method.RowidDescriptor;
  MI_AM_ISTATS_DESC: Method.StatisticsDescriptor;
  MI_AM_TSTATS_DESC: Method.TableStatisticsDescriptor;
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
