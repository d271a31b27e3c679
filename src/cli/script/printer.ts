import type { Outcome, ResultListener } from '../client/result.ts';
import type { Format, ResultText } from '../output/formats.ts';
import { ProgressLine } from '../output/progress-line.ts';
import { complain, visibleLines } from '../output/visible.ts';

const OUTPUT_BATCH_LENGTH = 64 * 1024;

/** Writes what comes back from one statement: its result to standard output, and its warnings. */
export class Printer {
  /** Absent if the statement has no result. */
  rowCount: number | undefined;

  private readonly progressLine = new ProgressLine();
  private result: ResultText | undefined;
  private unwritten = '';

  /** @param room The width beyond which a table turns vertical. */
  constructor(
    private readonly format: Format,
    private readonly room: number,
    private readonly place: () => string,
  ) {}

  readonly listener: ResultListener = {
    columns: (columns) => {
      this.result = this.format.begin(columns, this.room);
      this.rowCount = 0;
    },
    // The opening waits for a row, so that a statement that fails early prints nothing.
    row: (row) =>
      this.write((this.rowCount!++ === 0 ? this.result!.opening : '') + this.result!.row(row)),
    copyData: (line) => this.write(line),
    warning: (message) => {
      this.progressLine.erase();
      complain(`${this.place()}warning: ${message}`);
    },
    progress: this.progressLine.show,
  };

  finish({ kind }: Outcome): void {
    const { result, rowCount } = this;
    if (result && kind === 'success') {
      this.write((rowCount === 0 ? result.opening : '') + result.closing());
    } else if (result && rowCount && !this.format.isForPeople) {
      // What has been written cannot be taken back, but it can be left well-formed.
      this.write(result.closing());
    }
    this.flush();
  }

  private write(text: string): void {
    this.unwritten += text;
    if (this.unwritten.length >= OUTPUT_BATCH_LENGTH) this.flush();
  }

  /** A file or a pipe gets data exactly as it is. */
  private flush(): void {
    const { unwritten } = this;
    this.unwritten = '';
    this.progressLine.erase();
    if (unwritten === '') return;
    process.stdout.write(process.stdout.isTTY ? visibleLines(unwritten) : unwritten);
  }
}
