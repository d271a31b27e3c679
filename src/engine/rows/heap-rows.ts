import type { Table } from '../../catalog/objects.ts';
import type { TableSize } from '../../catalog/table-size.ts';
import type { Heap, RecordDecoder } from '../../storage/heap.ts';
import { RecordCodec } from '../../storage/record.ts';
import type { Row } from '../../types/value.ts';
import type { Finding } from '../../udr-api/internal/method-descriptors.ts';
import type { Execution, Operator } from '../execute/execution.ts';
import type { Context } from '../session/context.ts';
import { countRows } from './count-rows.ts';
import { indexSettler } from './open-indexes.ts';
import type { RowFetcher, RowEditor, ScanOptions, TableRows } from './table-rows.ts';

export function codecOf(context: Context, table: Table): RecordCodec {
  return new RecordCodec(table.columns.map(({ type }) => context.definition(type)));
}

/** The rows of an ordinary table. The transaction undoes a failed statement. */
export class HeapRows implements TableRows {
  readonly canFetch = true;
  readonly heap: Heap;
  readonly codec: RecordCodec;

  constructor(
    private readonly context: Context,
    private readonly table: Table,
  ) {
    this.heap = context.catalog.heapOf(table);
    this.codec = codecOf(context, table);
  }

  scanner(positions: readonly number[], { picks }: ScanOptions = {}): Operator {
    const { context, heap } = this;
    const decode = this.decoder(positions);
    const decodePicked: RecordDecoder<Row | null> | undefined =
      picks && ((record, rowid) => (picks(rowid) ? decode(record, rowid) : null));
    return function* () {
      for (const page of heap.scan(decodePicked ?? decode)) {
        context.checkCancelled();
        yield picks ? page.filter((row) => row !== null) : (page as Row[]);
      }
    };
  }

  fetcher(positions: readonly number[]): RowFetcher {
    const { heap } = this;
    const decode = this.decoder(positions);
    return (rowid) => heap.read(rowid, decode);
  }

  prefetch(rows: readonly { readonly rowid: unknown }[]): void {
    this.heap.prefetch(rows);
  }

  editor(execution: Execution): RowEditor {
    const { heap, codec } = this;
    return {
      insert: (row) => heap.insert(codec.lend(row)),
      update: (rowid, row) => heap.update(rowid, codec.lend(row)),
      delete: (rowid) => heap.delete(rowid),
      truncate: () => this.drop(),
      settle: indexSettler(execution, this.table),
    };
  }

  measure(): TableSize {
    return this.heap;
  }

  check(execution: Execution): Finding[] {
    const { rowCount } = this.heap;
    const count = countRows(this.scanner([...this.table.columns.keys()])(execution));
    if (count === rowCount) return [];
    return [{ message: `${count} of its ${rowCount} rows were found`, isFault: true }];
  }

  create(): void {
    // An unused space is an empty heap.
  }

  drop(): void {
    this.context.catalog.databaseOf(this.table).clearSpace(this.table.space);
  }

  private decoder(positions: readonly number[]): RecordDecoder<Row> {
    const stored = positions.filter((position) => position < this.table.columns.length);
    return this.codec.decoder(stored, stored.length < positions.length);
  }
}
