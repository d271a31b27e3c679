import pg from 'pg';
import { reasonOf } from '../user-error.ts';
import type { Failure, Outcome, ResultListener, Success, TextRow } from './result.ts';

export type CopyInput = Iterable<Buffer> | AsyncIterable<Buffer>;

/** The part of pg's connection that its declarations leave out. */
export interface CopyConnection extends pg.Connection {
  sendCopyFromChunk(chunk: Buffer): void;
  endCopyFrom(): void;
  sendCopyFail(reason: string): void;
}

const COPY_CHUNK_BYTES = 64 * 1024;

/**
 * One statement, sent by the simple protocol. Unlike pg's own query it leaves values as text and
 * takes part in COPY. pg calls the `handle` methods as the server's messages arrive.
 */
export class StatementQuery implements pg.Submittable {
  private success: Success = { kind: 'success', command: '', rowCount: undefined };
  private hasFailed = false;

  constructor(
    private readonly sql: string,
    private readonly listener: ResultListener,
    private readonly copyInput: CopyInput | undefined,
    private readonly settle: (outcome: Outcome, error?: Error) => void,
  ) {}

  submit(connection: pg.Connection): void {
    connection.query(this.sql);
  }

  handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
    this.listener.columns(fields.map(({ name, dataTypeID }) => ({ name, oid: dataTypeID })));
  }

  handleDataRow({ fields }: { fields: TextRow }): void {
    this.listener.row(fields);
  }

  handleCopyData({ chunk }: { chunk: Buffer }): void {
    this.listener.copyData(chunk.toString());
  }

  handleCopyInResponse(connection: CopyConnection): void {
    this.sendCopyInput(connection).catch((error) => connection.sendCopyFail(reasonOf(error)));
  }

  handleCommandComplete({ text }: { text: string }): void {
    const [, command = text, count] = /^(.*?)(?: 0)? (\d+)$/.exec(text) ?? [];
    this.success = { kind: 'success', command, rowCount: count ? Number(count) : undefined };
  }

  handleEmptyQuery(): void {}

  handleReadyForQuery(): void {
    this.settle(this.success);
  }

  handleError(error: Error): void {
    this.hasFailed = true;
    this.settle(toFailure(error), error);
  }

  private async sendCopyInput(connection: CopyConnection): Promise<void> {
    if (!this.copyInput) throw new Error('There is no data. Put it on the lines that follow.');
    for await (const data of this.copyInput) {
      for (let at = 0; at < data.length; at += COPY_CHUNK_BYTES) {
        if (this.hasFailed) return;
        connection.sendCopyFromChunk(data.subarray(at, at + COPY_CHUNK_BYTES));
        // An empty write completes once all that is before it has gone out.
        await new Promise((resolve) => connection.stream.write('', resolve));
      }
    }
    if (!this.hasFailed) connection.endCopyFrom();
  }
}

export function toFailure(error: Error): Failure {
  const report = error instanceof pg.DatabaseError ? error : undefined;
  const sqlcode = /^SQLCODE=(-?\d+)/.exec(report?.detail ?? '')?.[1];
  return {
    kind: 'failure',
    message: report?.message ?? `The connection to the server was lost: ${error.message}`,
    sqlcode: sqlcode === undefined ? undefined : Number(sqlcode),
    detail: report?.detail,
    position: report?.position === undefined ? undefined : Number(report.position),
    context: report?.where?.split('\n') ?? [],
  };
}
