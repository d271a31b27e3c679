import type { Table } from '../../catalog/objects.ts';
import type { FileRecord } from '../../files/record.ts';
import type { ExternalSource } from '../../parser/ast/files.ts';
import { condition } from '../../types/conditions.ts';
import { isFaultOfRow, SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import type { Finding } from '../../udr-api/internal/method-descriptors.ts';
import { inBatches, type Execution, type Operator } from '../execute/execution.ts';
import { countRows } from '../rows/count-rows.ts';
import type { RowEditor, RowFetcher, ScanOptions, TableRows } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { openDataFile, type DataFile } from './data-file.ts';
import { Rejects } from './rejects.ts';
import { RowFile } from './row-file.ts';
import { RowReader } from './row-reader.ts';

const NOT_FOR_EXTERNAL = condition(-26190, '42809');

/** Refuses what only a table with rows of its own can do. `doing` completes "it cannot". */
export function requireNotExternal({ name, external }: Table, doing: string): void {
  if (!external) return;
  throw new SqlError(
    NOT_FOR_EXTERNAL,
    `${name} is an external table, so it cannot ${doing}. Copy its rows into an ordinary table.`,
  );
}

/** The rows of an external table: the records of its files on the server. */
export class ExternalRows implements TableRows {
  readonly canFetch = false;

  constructor(
    private readonly context: Context,
    private readonly table: Table,
    private readonly source: ExternalSource,
  ) {}

  scanner(positions: readonly number[], { forUpdate, picks }: ScanOptions = {}): Operator {
    if (forUpdate) this.refuseChange();
    return (execution) => inBatches(this.scan(positions, picks), execution);
  }

  fetcher(): RowFetcher {
    return () => undefined;
  }

  /** As in Informix, what one statement inserts takes the place of all that the files held. */
  editor(execution: Execution): RowEditor {
    const { context, table, source } = this;
    let files: RowFile[] | undefined;
    let count = 0;
    const open = (path: string): RowFile => {
      const file = new RowFile(context, {
        path,
        side: 'server',
        options: source.options,
        columns: table.columns,
      });
      execution.defer(() => file.discard());
      return file;
    };
    return {
      insert(row) {
        files ??= source.paths.map(open);
        files[count % files.length]!.add(row);
        return ++count;
      },
      update: () => this.refuseChange(),
      delete: () => this.refuseChange(),
      truncate: () => this.refuseChange(),
      settle: () => (files ?? source.paths.map(open)).forEach((file) => file.close()),
    };
  }

  measure(): undefined {
    return undefined;
  }

  check(execution: Execution): Finding[] {
    const count = countRows(this.scanner([])(execution));
    return [{ message: `rows read from its files: ${count}`, isFault: false }];
  }

  create(): void {
    // The files need not exist until they are read.
  }

  drop(): void {
    // The files are the user's, and stay.
  }

  private refuseChange(): void {
    requireNotExternal(this.table, 'have rows updated or deleted');
  }

  /** Every field is read, so that the same rows are rejected whichever columns are asked for. */
  private *scan(positions: readonly number[], picks: ScanOptions['picks']): Generator<Row> {
    const { context, table } = this;
    const { paths, options } = this.source;
    const { columns } = table;
    const rejects = Rejects.of(context, options, 'server', paths);
    let rowid = 0;
    for (const path of paths) {
      const file = openDataFile(context, {
        path,
        side: 'server',
        options,
        columns,
        isListed: false,
      });
      const reader = new RowReader(context, file, [...columns.keys()]);
      try {
        for (const record of file.records) {
          const row = rejects ? readOrReject(reader, record, file, rejects) : reader.read(record);
          context.checkCancelled();
          rowid++;
          if (!row || picks?.(rowid) === false) continue;
          yield positions.map((at) => (at < row.length ? row[at]! : rowid));
        }
      } finally {
        file.close();
      }
    }
    rejects?.finish();
  }
}

function readOrReject(
  reader: RowReader,
  record: FileRecord,
  { header }: DataFile,
  rejects: Rejects,
): Row | undefined {
  try {
    return reader.read(record);
  } catch (error) {
    if (!isFaultOfRow(error)) throw error;
    rejects.add(record, error, header?.text);
    return undefined;
  }
}
