import { RowidSet } from '../storage/rowid-set.ts';
import type { Value } from '../types/value.ts';
import { ref, type Ref } from '../udr-api/handles.ts';
import type { Qualification, ScanDescriptor } from '../udr-api/internal/method-descriptors.ts';
import { NO_ROWID, type ObjectDescriptor } from './descriptors.ts';
import { MethodScan } from './method-scan.ts';
import type { PurposeCaller } from './purpose-caller.ts';
import { TableAnswers } from './table-answers.ts';

export type TableScanOptions = Pick<ScanDescriptor, 'projection' | 'forUpdate'>;

export interface ScannedRow {
  /** Of every column. Those outside the projection may be NULL. */
  readonly values: readonly Value[];
  /** Without am_rowids, the row's place in the pass. */
  readonly rowid: number;
}

export class TableScan extends MethodScan<ScanDescriptor & { table: ObjectDescriptor }> {
  private readonly address = ref(NO_ROWID);
  private readonly answers: TableAnswers;
  private readonly hasRowids: boolean;
  private count = 0;
  /** An UPDATE may move a row ahead of the scan, and must not change it again. */
  private changed: RowidSet | undefined;

  constructor(table: ObjectDescriptor, purposes: PurposeCaller, options: TableScanOptions) {
    const state = { qualification: null, exact: false, userData: null };
    super({ handle: 'MI_AM_SCAN_DESC', table, ...options, ...state }, purposes);
    this.answers = new TableAnswers(purposes, table.row);
    this.hasRowids = table.binding.method.flags.includes('am_rowids');
  }

  /** Starts a pass. */
  start(qualification: Qualification | null): void {
    this.count = 0;
    this.changed = this.descriptor.forUpdate ? new RowidSet() : undefined;
    this.startPass(qualification);
  }

  /** The next row of the pass, or `undefined` at its end. */
  next(): ScannedRow | undefined {
    for (let entry = this.nextEntry(); entry; entry = this.nextEntry()) {
      const values = this.answers.values('am_getnext', entry.row);
      const rowid = this.hasRowids ? this.answers.rowid('am_getnext', entry.rowid) : ++this.count;
      if (this.changed?.add(rowid) !== false) return { values, rowid };
    }
    return undefined;
  }

  protected blankAddress(): Ref<number> {
    this.address.value = NO_ROWID;
    return this.address;
  }

  protected addressedRowid(): number {
    return this.address.value;
  }
}
