import type { Table } from '../../catalog/objects.ts';
import { PH_TASK } from '../../catalog/sysadmin.ts';
import type { RecordCodec } from '../../storage/record.ts';
import { ByteReader } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Operator } from '../execute/execution.ts';
import { codecOf } from '../rows/heap-rows.ts';
import type { RowEditor, RowFetcher, ScanOptions, TableRows } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { belongsToServer, ensureSysadmin } from './database.ts';
import { requireMayWrite, visibleRows } from './task-access.ts';
import { checkTask, requireDistinctTaskNames } from './task-rules.ts';
import { eraseVersion, readVersions, writeVersion, type Version } from './versions.ts';

/** Held to the end of a transaction that changes either table, so versions have one order. */
const WRITER_LOCK = 'sysadmin:tables';

/** The rows of ph_task or ph_run. A row's rowid is its id, the first column. */
export class SysadminRows implements TableRows {
  readonly canFetch = true;
  private readonly codec: RecordCodec;

  constructor(
    private readonly context: Context,
    private readonly table: Table,
  ) {
    this.codec = codecOf(context, table);
  }

  scanner(positions: readonly number[], { picks }: ScanOptions = {}): Operator {
    const read = (): Row[] =>
      this.visible(this.allRows())
        .filter((row) => picks?.(row[0] as number) ?? true)
        .map((row) => project(row, positions));
    return function* () {
      const rows = read();
      if (rows.length > 0) yield rows;
    };
  }

  fetcher(positions: readonly number[]): RowFetcher {
    return (id) => {
      const record = readVersions(this.context, this.table.name).newest.get(id)?.record;
      const [row] = this.visible(record ? [this.decode(record)] : []);
      return row && project(row, positions);
    };
  }

  editor(): RowEditor {
    const { context, table } = this;
    requireMayWrite(context, table);
    lockTables(context);
    const database = context.transaction.shared;
    const { newest: versions, failure } = readVersions(context, table.name);
    let lastId = [...versions.keys()].reduce((a, b) => Math.max(a, b), 0);

    const write = (id: number, row: Row | undefined): void => {
      const { number = 0, record, isElsewhere = false } = versions.get(id) ?? {};
      const stored =
        row && table === PH_TASK
          ? checkTask(row, record && this.decode(record), context.authority.serverUser)
          : row;
      const version = {
        number: number + 1,
        record: stored && this.codec.encode(stored),
        isElsewhere,
      };
      versions.set(id, version);
      // A deleted row leaves a mark only to hide another version, or to keep its id from reuse.
      const mayHide = isElsewhere || failure !== undefined;
      if (row || mayHide || id === lastId) writeVersion(database, table.name, id, version);
      else eraseVersion(database, table.name, id);
    };
    const refuseId = (): never => {
      const message = `The server numbers ${table.name}.${table.columns[0]!.name}. Leave it out, or give 0.`;
      throw new SqlError(Errors.checkViolation, message);
    };

    return {
      insert(row) {
        if (row[0]) refuseId();
        // The next id may be taken by a task that cannot be read, which a new one would replace.
        if (failure && table === PH_TASK) throw failure;
        const id = (context.diagnostics.serial = ++lastId);
        write(id, row.with(0, id));
        return id;
      },
      update: (id, row) => (row[0] === id ? write(id, row) : refuseId()),
      delete: (id) => write(id, undefined),
      truncate: () => this.drop(),
      settle: () => {
        if (table === PH_TASK) requireDistinctTaskNames(this.rowsIn(versions));
      },
    };
  }

  measure(): undefined {
    return undefined;
  }

  check(): [] {
    return [];
  }

  create(): never {
    throw belongsToServer(this.table);
  }

  drop(): never {
    throw belongsToServer(this.table);
  }

  private visible(rows: Row[]): Row[] {
    const tasks = (): Row[] => new SysadminRows(this.context, PH_TASK).allRows();
    return visibleRows(this.context, this.table, rows, tasks);
  }

  private allRows(): Row[] {
    return this.rowsIn(readVersions(this.context, this.table.name).newest);
  }

  private rowsIn(versions: ReadonlyMap<number, Version>): Row[] {
    const rows = [...versions.values()].flatMap(({ record }) =>
      record ? [this.decode(record)] : [],
    );
    return rows.sort((a, b) => (a[0] as number) - (b[0] as number));
  }

  private decode(record: Buffer): Row {
    return this.codec.decoder([...this.table.columns.keys()])(new ByteReader(record), 0);
  }
}

function project(row: Row, positions: readonly number[]): Row {
  return positions.map((position) => row[position < row.length ? position : 0] as Value);
}

function lockTables(context: Context): void {
  const { locks, server } = context.options;
  ensureSysadmin(context);
  if (locks.acquire(WRITER_LOCK, 'exclusive', context.settings.lockWaitMs) !== 'granted') {
    context.checkCancelled();
    throw new SqlError(
      Errors.lockTimeout,
      "Another transaction is changing the scheduler's tables. Try again when it has ended.",
    );
  }
  context.transaction.whenEnded(WRITER_LOCK, (committed) => {
    locks.release(WRITER_LOCK);
    if (committed) server.ask.scheduler.tasksChanged();
  });
}
