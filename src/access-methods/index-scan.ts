import { RowidSet } from '../storage/rowid-set.ts';
import type { SqlError } from '../types/sql-error.ts';
import { MI_NO_MORE_RESULTS, MI_ROWS } from '../udr-api/constants.ts';
import { ref } from '../udr-api/handles.ts';
import { describeValue, type Qualification } from '../udr-api/internal/descriptors.ts';
import { rowidDescriptor, type IndexDescriptor, type IndexScanDescriptor } from './descriptors.ts';
import type { PurposeCaller } from './purpose-caller.ts';

/** One place in a plan that reads an index: once, or once for each row of a join. */
export class IndexScan {
  private readonly descriptor: IndexScanDescriptor;
  private readonly address = rowidDescriptor(0);
  private begun = false;
  /** A method may meet a row twice: under two of its keys, or because an UPDATE moved it ahead. */
  private returned = new RowidSet();

  constructor(
    table: IndexDescriptor,
    private readonly purposes: PurposeCaller,
    reverse: boolean,
  ) {
    const handle = 'MI_AM_SCAN_DESC';
    this.descriptor = { handle, table, reverse, qualification: null, userData: null };
  }

  /** Starts a pass. */
  start(qualification: Qualification | null): void {
    const { descriptor, purposes } = this;
    const rescans = this.begun && purposes.has('am_rescan');
    if (!rescans) this.end();
    descriptor.qualification = qualification;
    this.returned = new RowidSet();
    purposes.run(rescans ? 'am_rescan' : 'am_beginscan', descriptor);
    this.begun = true;
  }

  /** The next rowid of the pass, or `undefined` at its end. */
  next(): number | undefined {
    const { address, descriptor, purposes } = this;
    for (;;) {
      descriptor.table.binding.checkCancelled();
      address.rowid = 0;
      const result = purposes.call('am_getnext', descriptor, ref(null), address);
      if (result === MI_NO_MORE_RESULTS) return undefined;
      if (result !== MI_ROWS) {
        throw purposes.badResult('am_getnext', result, 'MI_ROWS or MI_NO_MORE_RESULTS');
      }
      const { rowid } = address;
      if (rowid === 0) throw purposes.invalid('am_getnext', 'returned MI_ROWS but set no rowid');
      if (typeof rowid !== 'number' || rowid !== (rowid | 0)) throw this.noSuchRow(rowid);
      if (this.returned.add(rowid)) return rowid;
    }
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
}
