/**
 * CSV as spreadsheets and people write it: RFC 4180 with any delimiter, and with blanks around a
 * field ignored unless they are inside its quotes. An empty field without quotes is NULL.
 */
import { MAX_FIELDS, type FileRecord } from './record.ts';
import { withoutReturn, type TextLines } from './text-lines.ts';

const QUOTE = '"';
const UNCLOSED = 'opens a quote that is never closed. Close it, or write it twice.';

interface Split extends Omit<FileRecord, 'line'> {
  /** A quote seemed to close in the middle of a field lines later, and so swallowed rows. */
  readonly hasStrayQuote?: boolean;
}

/** Rows in which every field is empty are passed over. */
export function* readCsv(lines: TextLines, delimiter: string): Generator<FileRecord> {
  const more = (): string => lines.continuation(UNCLOSED);
  for (let first = lines.next(); first !== undefined; first = lines.next()) {
    const line = lines.number;
    const { fields, text, hasStrayQuote } = splitCsv(first, delimiter, more);
    if (hasStrayQuote) throw lines.fault(line, UNCLOSED);
    const isEmpty = fields.every((field) => field === null || (field === '' && fields.length > 1));
    if (!isEmpty) yield { line, fields, text };
  }
}

/** Splits the record that starts with `first`, calling `more` for a line while a quote is open. */
export function splitCsv(first: string, delimiter: string, more: () => string): Split {
  if (first.includes(QUOTE)) return new QuotedRecord(first, delimiter, more).read();
  const fields: (string | null)[] = withoutReturn(first).split(delimiter, MAX_FIELDS);
  for (let at = 0; at < fields.length; at++) fields[at] = fields[at]!.trim() || null;
  return { fields, text: first };
}

class QuotedRecord {
  private text: string;
  private at = 0;
  private hasStrayQuote = false;

  constructor(
    private line: string,
    private readonly delimiter: string,
    private readonly more: () => string,
  ) {
    this.text = line;
  }

  read(): Split {
    const fields = [this.field()];
    while (this.at++ < this.line.length && fields.length < MAX_FIELDS) fields.push(this.field());
    return { fields, text: this.text, hasStrayQuote: this.hasStrayQuote };
  }

  /** A quote that does not start a field, as in `5" disk`, is an ordinary character. */
  private field(): string | null {
    while (this.line[this.at] === ' ' && this.delimiter !== ' ') this.at++;
    if (this.line[this.at] !== QUOTE) return this.upToDelimiter().trim() || null;
    const quoted = this.quotedPart();
    const rest = this.upToDelimiter().trimEnd();
    if (rest !== '' && quoted.includes('\n')) this.hasStrayQuote = true;
    // In `"Big" Joe` the quotes belong to the value.
    return rest === '' ? quoted : QUOTE + quoted + QUOTE + rest;
  }

  private upToDelimiter(): string {
    const start = this.at;
    const end = this.line.indexOf(this.delimiter, start);
    this.at = end < 0 ? this.line.length : end;
    return this.line.slice(start, this.at);
  }

  /** From an opening quote to just after its closing one. */
  private quotedPart(): string {
    let value = '';
    let start = this.at + 1;
    for (let from = start; ;) {
      const quote = this.line.indexOf(QUOTE, from);
      if (quote < 0) {
        value += `${this.line.slice(start)}\n`;
        this.line = this.more();
        this.text += `\n${this.line}`;
        start = from = 0;
      } else if (this.line[quote + 1] === QUOTE) {
        from = quote + 2;
      } else {
        this.at = quote + 1;
        return (value + this.line.slice(start, quote)).replaceAll(QUOTE + QUOTE, QUOTE);
      }
    }
  }
}

/** Makes the function that writes a record, without its line feed. */
export function csvWriter(delimiter: string): (fields: readonly (string | null)[]) => string {
  // A line of `\.` would end the data of a COPY.
  const needsQuotes = (field: string): boolean =>
    field.includes(delimiter) || /^$|^\s|\s$|^\\\.$|["\r\n]/.test(field);
  const write = (field: string | null): string => {
    if (field === null) return '';
    return needsQuotes(field) ? QUOTE + field.replaceAll(QUOTE, QUOTE + QUOTE) + QUOTE : field;
  };
  return (fields) => fields.map(write).join(delimiter);
}
