/** What the loader skips is never dropped in silence: it warns, and writes to its files if it has any. */
import { openOutputFile, sqlWarning, type OutputFile } from '../../../udr-api/index.ts';
import type { Loader } from './sessions.ts';

export class Rejects {
  count = 0;
  private firstReason = '';
  private records: OutputFile | undefined;
  private log: OutputFile | undefined;

  constructor(private readonly loader: Loader) {}

  add(record: string, reason: string): void {
    const { logFile } = this.loader.context;
    if (this.count++ === 0) this.firstReason = reason;
    if (this.rejectFile !== undefined)
      this.records ??= openOutputFile(this.rejectFile, 'server', 'append');
    if (logFile !== undefined) this.log ??= openOutputFile(logFile, 'server', 'append');
    this.records?.write(Buffer.from(`${record}\n`));
    this.log?.write(Buffer.from(`${this.loader.handle}: skipped ${record}: ${reason}\n`));
  }

  close(): void {
    this.records?.close();
    this.log?.close();
    if (this.count === 0) return;
    const kept = this.rejectFile === undefined ? '' : `, now in ${this.rejectFile}`;
    const records = this.count === 1 ? 'record' : 'records';
    sqlWarning(
      `The loader skipped ${this.count} ${records}${kept}. The first: ${this.firstReason}`,
    );
  }

  private get rejectFile(): string | undefined {
    return this.loader.session.rejectFile ?? this.loader.context.rejectFile;
  }
}
