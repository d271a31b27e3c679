import type { IToken } from 'chevrotain';
import { Errors, type Condition } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { LineIndex, syntaxErrorAt, type Position } from './position.ts';

/** A statement's text and its tokens. */
export class Source {
  readonly tokens: IToken[] = [];
  parameterCount = 0;
  private lines: LineIndex | undefined;
  private closers: Map<number, number> | undefined;

  constructor(readonly text: string) {}

  /** Where the token at `index` starts; past the last token, the end of the text. */
  offsetOf(index: number): number {
    return this.tokens[index]?.startOffset ?? this.text.trimEnd().length;
  }

  positionAt(offset: number): Position {
    this.lines ??= new LineIndex(this.text);
    return this.lines.positionAt(offset);
  }

  /** The index of the `)` that closes the `(` at `index`, or else the end of the tokens. */
  closerOf(index: number): number {
    this.closers ??= pairParentheses(this.tokens);
    return this.closers.get(index) ?? this.tokens.length;
  }

  error(offset: number, problem: string, condition: Condition = Errors.syntax): SqlError {
    const message = `${syntaxErrorAt(this.positionAt(offset))} ${problem}.`;
    return new SqlError(condition, message, { offset });
  }
}

/** The run of tokens that a piece of the grammar matched. */
export class Span {
  constructor(
    private readonly source: Source,
    private readonly start: number,
    private readonly end: number,
  ) {}

  get tokens(): IToken[] {
    return this.source.tokens.slice(this.start, this.end);
  }

  get offset(): number {
    return this.source.offsetOf(this.start);
  }

  get line(): number {
    return this.source.positionAt(this.offset).line;
  }

  /** As written, with any comments between the tokens. */
  get text(): string {
    const last = this.source.tokens[this.end - 1];
    return last ? this.source.text.slice(this.offset, last.startOffset + last.image.length) : '';
  }

  /** For what the grammar matches but SQL forbids. */
  error(problem: string, condition?: Condition): SqlError {
    return this.source.error(this.offset, problem, condition);
  }
}

function pairParentheses(tokens: readonly IToken[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ image }, index) => {
    if (image === '(') open.push(index);
    else if (image === ')' && open.length > 0) closers.set(open.pop()!, index);
  });
  return closers;
}
