import { createTokenInstance, EOF, tokenMatcher, type IToken } from 'chevrotain';
import { Source } from '../source.ts';
import { Identifier } from '../tokens.ts';
import type { Cursor, Decision, Opening } from './lookahead.ts';

const END = createTokenInstance(EOF, '', NaN, NaN, NaN, NaN, NaN, NaN);

/** The parser's place in a statement, and what it has passed over there. */
export class TokenCursor implements Cursor {
  source = new Source('');
  /** The index of the next token. */
  position = 0;
  private readonly passed: Decision[] = [];
  private passedCount = 0;

  start(source: Source): void {
    this.source = source;
    this.position = 0;
    this.passedCount = 0;
  }

  advance(): void {
    this.position += 1;
    this.passedCount = 0;
  }

  tokenAt(distance: number): IToken {
    return this.source.tokens[this.position + distance - 1] ?? END;
  }

  peek(distance: number): string {
    return this.tokenAt(distance).tokenType.name;
  }

  isName(distance: number): boolean {
    return tokenMatcher(this.tokenAt(distance), Identifier);
  }

  closer(distance: number): number {
    return this.source.closerOf(this.position + distance - 1) - this.position + 1;
  }

  passOver(decision: Decision): void {
    this.passed[this.passedCount++] = decision;
  }

  /** Everything optional that could have started at the next token. */
  passedOpenings(): Opening[] {
    return this.passed.slice(0, this.passedCount).flatMap((decision) => decision.openings);
  }
}
