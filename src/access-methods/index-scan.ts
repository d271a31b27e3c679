import { RowidSet } from '../storage/rowid-set.ts';
import type { SqlError } from '../types/sql-error.ts';
import type { Value } from '../types/value.ts';
import { MI_NO_MORE_RESULTS, MI_ROWS } from '../udr-api/constants.ts';
import { ref } from '../udr-api/handles.ts';
import {
  describeValue,
  type BatchEntry,
  type DescribedRow,
  type Qualification,
} from '../udr-api/internal/descriptors.ts';
import { rowidDescriptor, type IndexDescriptor, type IndexScanDescriptor } from './descriptors.ts';
import type { PurposeCaller } from './purpose-caller.ts';

export type ScanOptions = Partial<
  Pick<IndexScanDescriptor, 'reverse' | 'projection' | 'forUpdate'>
>;

/** One place in a plan that reads an index: once, or once for each row of a join. */
export class IndexScan {
  private readonly descriptor: IndexScanDescriptor;
  private readonly address = rowidDescriptor(0);
  private begun = false;
  /** A method may meet a row twice: under two of its keys, or because an UPDATE moved it ahead. */
  private returned = new RowidSet();
  /** What is left of the last batch, from the last entry to the first. */
  private waiting: BatchEntry[] = [];
  private exhausted = false;

  constructor(
    table: IndexDescriptor,
    private readonly purposes: PurposeCaller,
    { reverse = false, projection = [], forUpdate = false }: ScanOptions,
  ) {
    this.descriptor = {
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
  }

  /** Whether the method has promised that the rows of this pass meet its qualification. */
  get exact(): boolean {
    return this.descriptor.exact;
  }

  /** Starts a pass. */
  start(qualification: Qualification | null, nearest?: IndexScanDescriptor['nearest']): void {
    const { descriptor, purposes } = this;
    const rescans = this.begun && purposes.has('am_rescan');
    if (!rescans) this.end();
    descriptor.qualification = qualification;
    descriptor.nearest = nearest;
    descriptor.exact = false;
    this.returned = new RowidSet();
    this.waiting = [];
    this.exhausted = false;
    purposes.run(rescans ? 'am_rescan' : 'am_beginscan', descriptor);
    this.begun = true;
  }

  /** The next entry of the pass, or `undefined` at its end. */
  next(): BatchEntry | undefined {
    for (;;) {
      const entry = this.waiting.pop() ?? this.fetch();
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

  end(): void {
    if (!this.begun) return;
    this.begun = false;
    this.purposes.run('am_endscan', this.descriptor);
  }

  /** Calls am_getnext, which answers through its arguments or with a batch. */
  private fetch(): BatchEntry | undefined {
    if (this.exhausted) return undefined;
    const { address, descriptor, purposes } = this;
    const { table } = descriptor;
    table.binding.checkCancelled();
    const row = ref<DescribedRow | null>(null);
    const capacity = table.batchSize;
    let result: unknown;
    address.rowid = 0;
    if (capacity > 0) {
      table.batch = { direction: 'fromMethod', capacity, entries: this.waiting, taken: 0 };
    }
    try {
      result = purposes.call('am_getnext', descriptor, row, address);
    } finally {
      table.batch = undefined;
    }

    if (result !== MI_ROWS && result !== MI_NO_MORE_RESULTS) {
      throw purposes.badResult('am_getnext', result, 'MI_ROWS or MI_NO_MORE_RESULTS');
    }
    // A last, short batch may come together with MI_NO_MORE_RESULTS.
    this.exhausted = result === MI_NO_MORE_RESULTS;
    if (this.exhausted || this.waiting.length > 0) return this.waiting.reverse().pop();
    if (address.rowid === 0) {
      throw purposes.invalid('am_getnext', 'returned MI_ROWS but set no rowid');
    }
    return { row: row.value, rowid: address.rowid };
  }
}
