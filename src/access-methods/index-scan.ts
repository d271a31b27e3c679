import { RowidSet } from '../storage/rowid-set.ts';
import type { SqlError } from '../types/sql-error.ts';
import type { Value } from '../types/value.ts';
import { describeValue } from '../udr-api/internal/descriptors.ts';
import type {
  BatchEntry,
  Qualification,
  RowidDescriptor,
} from '../udr-api/internal/method-descriptors.ts';
import {
  NO_ROWID,
  rowidDescriptor,
  type IndexDescriptor,
  type IndexScanDescriptor,
} from './descriptors.ts';
import { MethodScan } from './method-scan.ts';
import type { PurposeCaller } from './purpose-caller.ts';

export type ScanOptions = Partial<
  Pick<IndexScanDescriptor, 'reverse' | 'projection' | 'forUpdate'>
>;

export class IndexScan extends MethodScan<IndexScanDescriptor> {
  private readonly address = rowidDescriptor(NO_ROWID);
  /** A method may meet a row twice: under two of its keys, or because an UPDATE moved it ahead. */
  private returned = new RowidSet();

  constructor(
    table: IndexDescriptor,
    purposes: PurposeCaller,
    { reverse = false, projection = [], forUpdate = false }: ScanOptions,
  ) {
    const descriptor: IndexScanDescriptor = {
      handle: 'MI_AM_SCAN_DESC',
      table,
      reverse,
      projection,
      forUpdate,
      qualification: null,
      nearest: undefined,
      exact: false,
      userData: null,
    };
    super(descriptor, purposes);
  }

  /** Starts a pass. */
  start(qualification: Qualification | null, nearest?: IndexScanDescriptor['nearest']): void {
    this.descriptor.nearest = nearest;
    this.returned = new RowidSet();
    this.startPass(qualification);
  }

  /** The next entry of the pass, or `undefined` at its end. */
  next(): BatchEntry | undefined {
    for (;;) {
      const entry = this.nextEntry();
      if (!entry) return undefined;
      const { rowid } = entry;
      if (typeof rowid !== 'number' || rowid !== (rowid | 0)) throw this.noSuchRow(rowid);
      if (this.returned.add(rowid)) return entry;
    }
  }

  /** The key that a method with am_keyscan has returned with an entry. */
  keyOf({ row }: BatchEntry): readonly Value[] {
    if (row?.descriptor === this.descriptor.table.row) return row.values;
    const wanted = 'the row of keys that am_keyscan promises, made from mi_tab_rowdesc';
    throw this.purposes.invalid('am_getnext', `gave ${describeValue(row)} instead of ${wanted}`);
  }

  /** The error for a rowid that the table does not have. */
  noSuchRow(rowid: unknown): SqlError {
    const { table } = this.descriptor.table.binding;
    const what = `returned rowid ${describeValue(rowid)}, which is no row of table ${table.name}`;
    return this.purposes.invalid('am_getnext', what);
  }

  protected blankAddress(): RowidDescriptor {
    this.address.rowid = NO_ROWID;
    return this.address;
  }

  protected addressedRowid(): number {
    if (this.address.rowid !== NO_ROWID) return this.address.rowid;
    throw this.purposes.invalid('am_getnext', 'returned MI_ROWS but set no rowid');
  }
}
