/** Strings counted in characters, where JavaScript counts in UTF-16 units. */
import { requireBuildable } from './bounds.ts';

const SURROGATE = /[\ud800-\udfff]/;

export function charactersOf(text: string): string[] {
  requireBuildable(text.length);
  return [...text];
}

export function characterCount(text: string): number {
  return SURROGATE.test(text) ? charactersOf(text).length : text.length;
}

/** From `start` up to `end`, counted from 0. Positions outside the text hold nothing. */
export function sliceCharacters(text: string, start: number, end = Infinity): string {
  const [from, to] = [Math.max(start, 0), Math.max(end, 0)];
  return SURROGATE.test(text) ? charactersOf(text).slice(from, to).join('') : text.slice(from, to);
}
