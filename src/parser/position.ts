/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into positions, for a text that is asked about many times. */
export class LineIndex {
  private readonly starts = [0];

  constructor(text: string) {
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      this.starts.push(end + 1);
    }
  }

  positionAt(offset: number): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.starts[low]! + 1 };
  }
}

export function positionAt(text: string, offset: number): Position {
  return new LineIndex(text.slice(0, offset)).positionAt(offset);
}

/** How the message of a syntax error starts. */
export function syntaxErrorAt({ line, column }: Position): string {
  return `Syntax error at line ${line}, column ${column}:`;
}

/**
 * The message of an error at `offset` in the statement that starts at `start` in a script, with any
 * position that it gives counted from the start of the script instead.
 */
export function messageInScript(
  message: string,
  script: string,
  start: number,
  offset: number,
): string {
  const opening = syntaxErrorAt(positionAt(script.slice(start), offset));
  if (!message.startsWith(opening)) return message;
  return syntaxErrorAt(positionAt(script, start + offset)) + message.slice(opening.length);
}
