import { scanScript } from '../../parser/script.ts';

export interface Statement {
  readonly text: string;
  readonly offset: number;
  /** Where the script goes on: after the semicolon, or after the data of a COPY. */
  readonly end: number;
  /** False if more text could still belong to it. */
  readonly isComplete: boolean;
  /** The lines that follow COPY ... FROM STDIN, if the script has any. */
  readonly copyData?: string;
}

const COPY_FROM_STDIN = /^COPY\s+[^(\s].*\bFROM\s+STDIN\b/is;

/** A line for the client itself: a backslash command, or `!` and a shell command. */
export function isClientCommand(text: string): boolean {
  return /^[\\!]/.test(text);
}

/**
 * Splits a script into statements. A client command ends with its line, and a COPY FROM STDIN gets
 * the lines up to `\.`. Neither is SQL, so splitting starts afresh behind them.
 */
export function readStatements(script: string, from = 0): Statement[] {
  const statements: Statement[] = [];
  let scan = scanFrom(script, from);
  for (let next = scan.next(); !next.done; next = scan.next()) {
    let statement = next.value;
    if (isClientCommand(statement.text)) {
      statement = restOfLine(script, statement.offset);
      statements.push(statement);
    } else if (COPY_FROM_STDIN.test(statement.text)) {
      const dataStart = endOfLine(script, statement.end);
      const onSameLine = scanFrom(script.slice(0, dataStart), statement.end);
      statement = withData(statement, script, dataStart);
      statements.push(statement, ...onSameLine);
    } else {
      statements.push(statement);
      continue;
    }
    scan = scanFrom(script, statement.end);
  }
  return statements;
}

/** The start of the line after the one that `offset` is in. */
export function endOfLine(script: string, offset: number): number {
  return script.indexOf('\n', offset) + 1 || script.length;
}

function* scanFrom(script: string, from: number): Generator<Statement, void> {
  for (const { text, offset, terminated } of scanScript(script, from)) {
    const textEnd = offset + text.length;
    const end = terminated ? endOfTerminator(script, textEnd) : textEnd;
    yield { text, offset, end, isComplete: terminated };
  }
}

function restOfLine(script: string, offset: number): Statement {
  const text = script.slice(offset, endOfLine(script, offset)).trimEnd();
  return { text, offset, end: offset + text.length, isComplete: true };
}

/** Comments may stand between a statement and its semicolon, and may hold semicolons too. */
function endOfTerminator(script: string, from: number): number {
  const commentOrSemicolon = /--.*|\/\*[^]*?\*\/|\{[^}]*\}|;/g;
  commentOrSemicolon.lastIndex = from;
  let match;
  do match = commentOrSemicolon.exec(script);
  while (match && match[0] !== ';');
  return match ? commentOrSemicolon.lastIndex : from;
}

function withData(copy: Statement, script: string, dataStart: number): Statement {
  const marker = findEndMarker(script, dataStart);
  if (marker) return { ...copy, copyData: script.slice(dataStart, marker.start), end: marker.end };
  const copyData = script.slice(dataStart) || undefined;
  return { ...copy, copyData, end: script.length, isComplete: false };
}

function findEndMarker(script: string, from: number): { start: number; end: number } | undefined {
  const marker = /^\\\.$/gm;
  marker.lastIndex = from;
  const match = marker.exec(script);
  return match ? { start: match.index, end: marker.lastIndex } : undefined;
}
