/** Reads the small languages of the package: literals, calendars and records. */
import { excerpt, refuse } from '../refuse.ts';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '[': ']' };

export class Scanner {
  private position = 0;

  /** `subject` names the text in errors, as in "The calendar". */
  constructor(
    private readonly text: string,
    private readonly subject: string,
  ) {}

  get isDone(): boolean {
    return this.peek() === undefined;
  }

  /** The next character that is not blank. */
  peek(): string | undefined {
    while (this.text.charCodeAt(this.position) <= 32) this.position++;
    return this.text[this.position];
  }

  accept(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.position++;
    return isNext;
  }

  expect(character: string): void {
    if (!this.accept(character)) this.fail(`'${character}'`);
  }

  expectEnd(): void {
    if (!this.isDone) this.fail('its end');
  }

  /** Takes what a sticky pattern matches next, if it does. */
  match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.position;
    const [found] = pattern.exec(this.text) ?? [];
    this.position += found?.length ?? 0;
    return found;
  }

  /** In lower case. */
  word(wanted: string): string {
    return this.match(/[a-z]+/iy)?.toLowerCase() ?? this.fail(wanted);
  }

  /** What stands in the parentheses that come next, without blanks around it. */
  argument(mayBeQuoted = false): string {
    this.expect('(');
    const inner = mayBeQuoted && this.peek() === '"' ? this.quoted() : this.balanced(')');
    this.expect(')');
    return inner;
  }

  /** Values in parentheses, between commas. A bare NULL is `null`; quotes are taken off. */
  values(): (string | null)[] {
    this.expect('(');
    const values: (string | null)[] = [];
    if (this.accept(')')) return values;
    do values.push(this.value());
    while (this.accept(','));
    this.expect(')');
    return values;
  }

  fail(wanted: string): never {
    const found = this.isDone ? 'ends' : `has ${excerpt(this.text.slice(this.position))}`;
    return refuse(`${this.subject} ${found} where ${wanted} should be.`);
  }

  private value(): string | null {
    const next = this.peek();
    if (next === '"' || next === "'") return this.quoted();
    const text = this.balanced(',)');
    if (text === '') this.fail('a value or NULL');
    return text.toUpperCase() === 'NULL' ? null : text;
  }

  /** A quote is doubled within its own kind. */
  private quoted(): string {
    const quote = this.text[this.position]!;
    let end = this.position;
    do {
      end = this.text.indexOf(quote, end + 1) + 1;
      if (end === 0) this.fail('a string that is closed');
    } while (this.text[end] === quote);
    const inner = this.text.slice(this.position + 1, end - 1);
    this.position = end;
    return inner.replaceAll(quote + quote, quote);
  }

  /** Up to one of `stops` that is not within brackets, nor within quotes within them. */
  private balanced(stops: string): string {
    const { text } = this;
    const start = this.position;
    const open: string[] = [];
    for (; this.position < text.length; this.position++) {
      const character = text[this.position]!;
      if (open.length === 0 && stops.includes(character)) break;
      if (character === open.at(-1)) open.pop();
      else if (character in CLOSERS) open.push(CLOSERS[character]!);
      else if (open.length > 0 && `"'`.includes(character)) this.passString(character);
    }
    return text.slice(start, this.position).trim();
  }

  /** Stops on the closing quote. Within JSON's double quotes, a backslash escapes. */
  private passString(quote: string): void {
    const { text } = this;
    for (this.position++; this.position < text.length && text[this.position] !== quote;) {
      this.position += quote === '"' && text[this.position] === '\\' ? 2 : 1;
    }
  }
}

/** Quotes a value if `Scanner.values` would not give it back as it is. */
export function valueText(text: string): string {
  const isPlain = /^[\w$.+-]([\w$.+:/ -]*[\w.])?$/.test(text) && text.toUpperCase() !== 'NULL';
  return isPlain ? text : `"${text.replaceAll('"', '""')}"`;
}

/** A whole number in a clause or argument named `what`. */
export function wholeNumber(text: string, what: string): number {
  const value = /^\d{1,10}$/.test(text) ? Number(text) : Infinity;
  if (value < 2 ** 31) return value;
  return refuse(`${what} must be a whole number from 0 to 2147483647, not ${excerpt(text)}.`);
}
