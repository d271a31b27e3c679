import { splitScript } from '../../parser/script.ts';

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

/** Splits a script into statements, and gives each COPY FROM STDIN its lines up to `\.`. */
export function readStatements(script: string): Statement[] {
  const sections: Statement[][] = [];
  for (let from = 0; from < script.length;) {
    // Data is not SQL, so splitting starts afresh behind it. Looking no further than the next `\.`
    // at first keeps a dump of many tables from being split once for each.
    let statements = splitRange(script, from, findEndMarker(script, from)?.start);
    if (!statements.some(isCopyIn)) statements = splitRange(script, from);

    const copy = statements.find(isCopyIn);
    if (!copy) return [...sections.flat(), ...statements];
    const dataStart = endOfLine(script, copy.end);
    const loading = withData(copy, script, dataStart);
    const beforeData = splitRange(script, from, dataStart);
    sections.push(beforeData.map((other) => (other.offset === copy.offset ? loading : other)));
    from = loading.end;
  }
  return sections.flat();
}

/** The start of the line after the one that `offset` is in. */
export function endOfLine(script: string, offset: number): number {
  return script.indexOf('\n', offset) + 1 || script.length;
}

function splitRange(script: string, from: number, to = script.length): Statement[] {
  return splitScript(script.slice(from, to)).map(({ text, offset, terminated }) => {
    const textEnd = from + offset + text.length;
    const end = terminated ? endOfTerminator(script, textEnd) : textEnd;
    return { text, offset: from + offset, end, isComplete: terminated };
  });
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

function isCopyIn({ text }: Statement): boolean {
  return COPY_FROM_STDIN.test(text);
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
