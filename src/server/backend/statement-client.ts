import type { Client, Completion, CopyRecord, ResultColumn, Warning } from '../../engine/api.ts';
import type { CopyOptions } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { BINARY_HEADER, BINARY_TRAILER } from '../copy/binary-records.ts';
import { formatBinaryRecord, readBinaryRecords } from '../copy/binary-records.ts';
import { formatRecord } from '../copy/format-record.ts';
import { readRecords } from '../copy/read-records.ts';
import { protocolViolation } from '../errors.ts';
import type { Link } from '../processors/link.ts';
import { describeColumns, rowEncoder, textRowEncoder } from '../values/results.ts';
import { decodeMessage } from '../wire/frontend.ts';
import { warningReport } from '../wire/report.ts';

/** Learns the columns of a result, and returns what to do with each row. */
export type RowDestination = (columns: readonly ResultColumn[]) => (row: Row) => void;

/** Sends a result as the simple protocol does: its description, then its rows as text. */
export function streamRows({ out }: Link): RowDestination {
  return (columns) => {
    out.rowDescription(describeColumns(columns));
    const encode = rowEncoder(columns);
    return (row) => out.dataRow(encode(row));
  };
}

export function commandTag({ command, rowCount }: Completion): string {
  if (rowCount === undefined) return command;
  // Clients expect an object id, always 0, before the count of an INSERT.
  return command === 'INSERT' ? `INSERT 0 ${rowCount}` : `${command} ${rowCount}`;
}

/** The client, as the engine sees it during one statement. */
export class StatementClient implements Client {
  private sendRow: ((row: Row) => void) | undefined;
  private copyingOut: CopyOptions['format'] | undefined;

  constructor(
    private readonly link: Link,
    private readonly destination: RowDestination,
    private readonly wantsWarnings: boolean,
  ) {}

  columns(columns: readonly ResultColumn[], copy?: CopyOptions): void {
    this.sendRow = copy ? this.startCopyOut(columns, copy) : this.destination(columns);
  }

  rows(rows: readonly Row[]): void {
    for (const row of rows) {
      this.link.throwIfCancelled();
      this.sendRow!(row);
      this.link.flushIfLarge();
    }
  }

  warning(warning: Warning): void {
    if (!this.wantsWarnings) return;
    this.link.out.report(warningReport(warning));
    this.link.flushIfLarge();
  }

  copyIn(
    types: readonly SqlType[],
    options: CopyOptions,
    take: (record: CopyRecord) => void,
  ): void {
    const { out } = this.link;
    const isBinary = options.format === 'binary';
    out.copyResponse('in', types.length, isBinary);
    this.link.flush();
    if (isBinary) readBinaryRecords(this.receiveCopyData(), types, out.encoding, take);
    else readRecords(this.receiveCopyData(), options, out.encoding, take);
  }

  /** To be called when the statement has succeeded. */
  finish(): void {
    if (this.copyingOut === 'binary') this.link.out.copyData(BINARY_TRAILER);
    if (this.copyingOut) this.link.out.signal('copyDone');
  }

  private startCopyOut(columns: readonly ResultColumn[], copy: CopyOptions): (row: Row) => void {
    const { out } = this.link;
    this.copyingOut = copy.format;
    out.copyResponse('out', columns.length, copy.format === 'binary');
    if (copy.format === 'binary') {
      const encode = rowEncoder(columns, Array<'binary'>(columns.length).fill('binary'));
      out.copyData(BINARY_HEADER);
      return (row) => out.copyData(formatBinaryRecord(encode(row), out.encoding));
    }
    const names = columns.map((column) => column.name);
    if (copy.header) out.copyData(formatRecord(names, copy));
    const encode = textRowEncoder(columns);
    return (row) => out.copyData(formatRecord(encode(row), copy));
  }

  private *receiveCopyData(): Generator<Buffer> {
    for (;;) {
      const message = decodeMessage(this.link.awaitFrame(), this.link.out.encoding);
      switch (message.kind) {
        case 'copyData':
          yield message.data;
          break;
        case 'copyDone':
          return;
        case 'copyFail':
          throw new SqlError(Errors.cancelled, `The client gave up the COPY: ${message.reason}`);
        case 'flush':
        case 'sync':
          // Drivers send these behind Execute, before they can know that it starts a COPY.
          break;
        default:
          throw protocolViolation(`A ${message.kind} message came in the middle of a COPY.`);
      }
    }
  }
}
