/**
 * Cuts a script into statements. Clients use this and must start fast, so it has a scanner of its
 * own and imports neither Chevrotain nor the grammar.
 */
import { BLANKS, ESCAPE_STRING, isCollectionWord, matcherOf, WORD } from './lexical.ts';
import { LineIndex } from './position.ts';

export { messageInScript, positionAt } from './position.ts';

export interface ScriptStatement {
  /** From the first token to the last, without the final `;`. */
  readonly text: string;
  readonly offset: number;
  /** The line of the first token, from 1. */
  readonly line: number;
  /** False if the script ended before the statement did, so that a prompt knows to read on. */
  readonly terminated: boolean;
}

export function splitScript(text: string): ScriptStatement[] {
  const lines = new LineIndex(text);
  return Array.from(scanScript(text), (statement) => ({
    ...statement,
    line: lines.positionAt(statement.offset).line,
  }));
}

/** Reads no further than it is asked to, for a script that has other things between its statements. */
export function* scanScript(text: string, from = 0): Generator<Omit<ScriptStatement, 'line'>> {
  const scanner = new Scanner(text, from);
  while (scanner.token !== END_OF_SCRIPT) {
    if (scanner.accept(';')) continue;
    const offset = scanner.start;
    skipStatement(scanner);
    yield {
      text: text.slice(offset, scanner.previousEnd),
      offset,
      terminated: scanner.token === ';',
    };
  }
}

/** Whether the text opens a routine, and a `;` after it would still be inside that. */
export function isUnfinishedRoutine(text: string): boolean {
  const scanner = new Scanner(`${text}\n;`);
  if (!acceptRoutineOpening(scanner)) return false;
  skipRoutine(scanner);
  return scanner.token === END_OF_SCRIPT;
}

/** Whether the text has more than about `limit` tokens, found without keeping any. */
export function hasMoreTokensThan(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  const scanner = new Scanner(text);
  for (let count = 0; count < limit && scanner.token !== END_OF_SCRIPT; count++) scanner.advance();
  return scanner.token !== END_OF_SCRIPT;
}

/** Moves to the `;` that ends the statement, or to the end of the script. */
function skipStatement(scanner: Scanner): void {
  if (acceptRoutineOpening(scanner)) skipRoutine(scanner);
  else skipToSemicolon(scanner);
}

function acceptRoutineOpening(scanner: Scanner): boolean {
  if (!scanner.accept('CREATE')) return false;
  if (scanner.accept('OR')) scanner.accept('REPLACE');
  scanner.accept('DBA');
  // CREATE PROCEDURE FROM 'file' has no body.
  return acceptRoutineKind(scanner) && !(scanner.accept('FROM') && scanner.token === QUOTED);
}

function acceptRoutineKind(scanner: Scanner): boolean {
  return scanner.accept('FUNCTION') || scanner.accept('PROCEDURE');
}

/** A `;` does not end a routine until its body, of whichever kind, has gone by. */
function skipRoutine(scanner: Scanner): void {
  while (scanner.token !== END_OF_SCRIPT && scanner.token !== '$$') {
    if (scanner.accept('END')) {
      if (acceptRoutineKind(scanner)) break;
    } else if (scanner.accept('EXTERNAL')) {
      if (scanner.accept('NAME') && scanner.token === QUOTED) return skipExternalBody(scanner);
    } else {
      scanner.advance();
    }
  }
  skipToSemicolon(scanner);
}

function skipExternalBody(scanner: Scanner): void {
  skipToSemicolon(scanner);
  const ahead = scanner.clone();
  if (ahead.accept(';') && ahead.accept('END') && acceptRoutineKind(ahead)) {
    scanner.advance();
    skipToSemicolon(scanner);
  }
}

function skipToSemicolon(scanner: Scanner): void {
  let betweenDollars = false;
  while (scanner.token !== END_OF_SCRIPT && (betweenDollars || scanner.token !== ';')) {
    if (scanner.token === '$$') betweenDollars = !betweenDollars;
    scanner.advance();
  }
}

const END_OF_SCRIPT = 'end of script';
const QUOTED = 'quoted';
const UNCLOSED_COMMENT = 'unclosed comment';

const matchBlanks = matcherOf(BLANKS);
const matchWord = matcherOf(WORD);
const matchNumber = matcherOf(/\d+(?:\.\d+)?/);
const matchEscapeString = matcherOf(ESCAPE_STRING);

/** Steps through a script's tokens, telling apart only what splitting needs. */
class Scanner {
  /** A word in upper case, a symbol, or one of the constants above. */
  token = '';
  start = 0;
  previousEnd = 0;

  constructor(
    private readonly text: string,
    private end = 0,
  ) {
    this.advance();
  }

  clone(): Scanner {
    return Object.assign(new Scanner(''), this);
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  advance(): void {
    this.previousEnd = this.end;
    for (;;) {
      this.start = this.end + (matchBlanks(this.text, this.end)?.length ?? 0);
      const closer = this.commentCloser();
      if (closer === undefined) return this.readToken();
      const closed = this.readThrough(closer, this.start + closer.length);
      if (!closed && closer !== '\n') {
        this.token = UNCLOSED_COMMENT;
        return;
      }
    }
  }

  /** What ends the comment that starts here, if one does. */
  private commentCloser(): string | undefined {
    const { text, start } = this;
    if (text.startsWith('--', start)) return '\n';
    if (text.startsWith('/*', start)) return '*/';
    return text[start] === '{' && !isCollectionWord(this.token) ? '}' : undefined;
  }

  private readToken(): void {
    const { text, start } = this;
    const first = text[start];
    if (first === undefined) return this.take(END_OF_SCRIPT, 0);
    if (first === "'" || first === '"') {
      // A doubled quote reads as two strings in a row, which ends in the same place.
      this.token = QUOTED;
      this.readThrough(first, start + 1);
      return;
    }
    const escaped = matchEscapeString(text, start);
    if (escaped !== undefined) return this.take(QUOTED, escaped.length);
    const word = matchWord(text, start);
    if (word !== undefined) return this.take(word.toUpperCase(), word.length);
    const number = matchNumber(text, start);
    if (number !== undefined) return this.take(number, number.length);
    return text.startsWith('$$', start) ? this.take('$$', 2) : this.take(first, 1);
  }

  private take(token: string, length: number): void {
    this.token = token;
    this.end = this.start + length;
  }

  /** Reads past the next `closer`. Without one, reads the rest of the script and returns false. */
  private readThrough(closer: string, from: number): boolean {
    const found = this.text.indexOf(closer, from);
    this.end = found < 0 ? this.text.length : found + closer.length;
    return found >= 0;
  }
}
