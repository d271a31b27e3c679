import { normalize } from 'node:path';
import type { FileSide } from '../../files/file.ts';
import type { FileRecord } from '../../files/record.ts';
import type { FileOptions } from '../../parser/ast/files.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Context } from '../session/context.ts';
import { badOption } from './file-format.ts';
import { LineWriter } from './line-writer.ts';

/** Sets bad rows aside as they were written, so that they can be mended and loaded. */
export class Rejects {
  private readonly file: LineWriter | undefined;
  private count = 0;

  /** `undefined` if the first bad row is to end the statement. */
  static of(
    context: Context,
    options: FileOptions,
    side: FileSide,
    sources: readonly string[],
  ): Rejects | undefined {
    const { rejectFile, maxErrors } = options;
    if (rejectFile === undefined && maxErrors === undefined) return undefined;
    if (rejectFile !== undefined && sources.some((path) => isSamePath(path, rejectFile))) {
      throw badOption(`${rejectFile} is being read, so it cannot be the REJECTFILE. Name another.`);
    }
    return new Rejects(context, options, side);
  }

  private constructor(
    private readonly context: Context,
    private readonly options: FileOptions,
    side: FileSide,
  ) {
    const { rejectFile, encoding } = options;
    if (rejectFile !== undefined) this.file = new LineWriter(context, rejectFile, side, encoding);
  }

  /** @param header The line that a CSV file needs above its first row. */
  add(record: FileRecord, error: SqlError, header: string | undefined): void {
    if (this.count++ === 0 && header !== undefined) this.file?.line(header);
    this.file?.line(record.text);
    if (this.count >= (this.options.maxErrors || Infinity)) {
      this.file?.close();
      const message = `${error.message} That makes ${this.count} bad rows, which is MAXERRORS.`;
      throw new SqlError(Errors.badLoadData, message);
    }
    this.warn(error.message);
  }

  finish(): void {
    this.file?.close();
    if (this.count === 0) return;
    const { rejectFile } = this.options;
    const rows = this.count === 1 ? '1 bad row was' : `${this.count} bad rows were`;
    this.warn(`${rows} left out${rejectFile === undefined ? '' : ` and put in ${rejectFile}`}.`);
  }

  /** Every row is reported, past the limit on a statement's warnings. */
  private warn(message: string): void {
    this.context.request.client?.warning({ sqlstate: '01000', message });
  }
}

function isSamePath(left: string, right: string): boolean {
  return normalize(left) === normalize(right);
}
