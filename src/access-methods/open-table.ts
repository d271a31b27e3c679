/** The driver for the tables of primary methods. */
import { hasAddresses, type PurposeFlag } from '../catalog/objects.ts';
import type { TableSize } from '../catalog/table-size.ts';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Value } from '../types/value.ts';
import {
  MI_CHECK_DATA_MASK,
  MI_CHECK_NO_TO_ALL_MASK,
  MI_OK,
  MI_ROWS,
} from '../udr-api/constants.ts';
import { ref } from '../udr-api/handles.ts';
import type { DescribedRow } from '../udr-api/internal/descriptors.ts';
import type {
  Qualification,
  TableStatisticsDescriptor,
} from '../udr-api/internal/method-descriptors.ts';
import { NO_ROWID, tableDescriptor, type ObjectDescriptor } from './descriptors.ts';
import type { TableBinding } from './method-binding.ts';
import { OpenObject } from './open-object.ts';
import { TableAnswers } from './table-answers.ts';
import { TableScan, type TableScanOptions } from './table-scan.ts';

export class OpenTable extends OpenObject<ObjectDescriptor> {
  private readonly answers: TableAnswers;
  private readonly hasAddresses: boolean;

  private constructor(private readonly binding: TableBinding) {
    super(tableDescriptor(binding), 'table', MI_CHECK_DATA_MASK | MI_CHECK_NO_TO_ALL_MASK);
    this.answers = new TableAnswers(this.purposes, binding.row);
    this.hasAddresses = hasAddresses(binding.method);
  }

  static create(binding: TableBinding, onCreated: () => void): OpenTable {
    return new OpenTable(binding).startNew(onCreated);
  }

  static discard(binding: TableBinding): void {
    new OpenTable(binding).discard();
  }

  static open(binding: TableBinding): OpenTable {
    return new OpenTable(binding).start('am_open');
  }

  /** The answer of am_scancost, which may be Infinity, or `undefined` if the method has none. */
  static scanCost(binding: TableBinding, qualification: Qualification | null): number | undefined {
    return new OpenTable(binding).askCost(qualification);
  }

  /** Opens the table for UPDATE STATISTICS at an `MI_US_*` level, if it has am_stats. */
  static statistics(binding: TableBinding, level: number): TableSize | undefined {
    const target: TableStatisticsDescriptor = {
      handle: 'MI_AM_TSTATS_DESC',
      rowCount: 0,
      pageCount: 0,
    };
    return new OpenTable(binding).measure(level, target) ? target : undefined;
  }

  scan(options: TableScanOptions): TableScan {
    return new TableScan(this.descriptor, this.purposes, options);
  }

  /** `undefined` if there is no such row. */
  read(rowid: number): readonly Value[] | undefined {
    const { descriptor, purposes } = this;
    if (rowid < 0) return undefined;
    const row = ref<DescribedRow | null>(null);
    const result = purposes.call('am_getbyid', descriptor, row, rowid);
    if (result !== MI_OK && result !== MI_ROWS)
      throw purposes.badResult('am_getbyid', result, 'MI_OK');
    return row.value === null ? undefined : this.answers.values('am_getbyid', row.value);
  }

  /** A method that cannot be asked for a row by its rowid may give none. */
  insert(values: readonly Value[]): number {
    const rowid = ref(NO_ROWID);
    this.insertOne(this.rowOf(values), NO_ROWID, rowid);
    const isGiven = rowid.value !== NO_ROWID && this.binding.method.flags.includes('am_rowids');
    return isGiven || this.hasAddresses ? this.answers.rowid('am_insert', rowid.value) : NO_ROWID;
  }

  update(rowid: number, values: readonly Value[]): void {
    // A trigger may change the row that has just been inserted.
    requireFlag(this.binding, 'am_rowids', 'have rows updated');
    this.answers.rowid('am_insert', rowid);
    this.beginChange('am_update');
    this.purposes.run('am_update', this.descriptor, this.rowOf(values), rowid);
  }

  delete(rowid: number): void {
    this.beginChange('am_delete');
    this.purposes.run('am_delete', this.descriptor, rowid);
  }

  /** am_truncate finds the storage cleared already. */
  truncate(): void {
    this.beginChange('am_truncate');
    this.clear();
    this.purposes.run('am_truncate', this.descriptor);
  }

  private beginChange(purpose: 'am_update' | 'am_delete' | 'am_truncate'): void {
    this.purposes.require(purpose);
    this.descriptor.hasUnsettledChanges = true;
  }

  /** A copy, since the method may keep the row. */
  private rowOf(values: readonly Value[]): DescribedRow {
    return { handle: 'MI_ROW', descriptor: this.binding.row, values: values.slice() };
  }
}

/** `refusal` completes "Table t cannot ...". */
export function requireFlag(
  { method, table }: TableBinding,
  flag: PurposeFlag,
  refusal: string,
): void {
  if (method.flags.includes(flag)) return;
  throw new SqlError(
    Errors.purposeUndefined,
    `Table ${table.name} cannot ${refusal}, as its access method ${method.name} lacks ${flag}. ` +
      `If the method is fit for it, use ALTER ACCESS_METHOD ${method.name} ADD ${flag}.`,
  );
}
