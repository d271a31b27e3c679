import type { CopyOptions } from '../../parser/ast/statements.ts';
import { badData, MAX_RECORD_BYTES, strayReturn, type LineReader } from './lines.ts';

/**
 * Splits the CSV record that starts with `firstLine`, taking more lines while a quote is open.
 * Only a field without quotes can be NULL.
 */
export function readCsvFields(
  firstLine: string,
  lines: LineReader,
  options: CopyOptions,
): (string | null)[] {
  return new QuotedRecord(firstLine, lines, options).read();
}

class QuotedRecord {
  private at = 0;

  constructor(
    private text: string,
    private readonly lines: LineReader,
    private readonly options: CopyOptions,
  ) {}

  read(): (string | null)[] {
    const fields = [this.field()];
    while (this.text[this.at++] === this.options.delimiter) fields.push(this.field());
    return fields;
  }

  private field(): string | null {
    const { delimiter, quote } = this.options;
    let value = '';
    let wasQuoted = false;
    let from = this.at;
    while (this.at < this.text.length && this.text[this.at] !== delimiter) {
      const character = this.text[this.at++];
      if (character !== quote && character !== '\r') continue;
      value += this.text.slice(from, this.at - 1);
      if (character === quote) {
        value += this.quotedPart();
        wasQuoted = true;
      } else if (this.at < this.text.length) {
        throw strayReturn(this.lines.lineNumber);
      }
      from = this.at;
    }
    value += this.text.slice(from, this.at);
    return !wasQuoted && value === this.options.null ? null : value;
  }

  /** From just after an opening quote to just after its closing one. */
  private quotedPart(): string {
    const { quote, escape } = this.options;
    const openedOn = this.lines.lineNumber;
    let value = '';
    let from = this.at;
    for (;;) {
      const character = this.text[this.at];
      const following = this.text[this.at + 1];
      if (character === undefined) {
        value += `${this.text.slice(from)}\n`;
        this.continueOnNextLine(openedOn, value.length);
        from = 0;
      } else if (character === escape && (following === quote || following === escape)) {
        value += this.text.slice(from, this.at);
        from = this.at + 1;
        this.at += 2;
      } else if (character === quote) {
        return value + this.text.slice(from, this.at++);
      } else {
        this.at++;
      }
    }
  }

  private continueOnNextLine(openedOn: number, lengthSoFar: number): void {
    const next = lengthSoFar > MAX_RECORD_BYTES ? undefined : this.lines.next();
    if (next === undefined) {
      throw badData(openedOn, 'opens a quote that is not closed. Close it, or escape it.');
    }
    this.text = next;
    this.at = 0;
  }
}
