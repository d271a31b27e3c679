import type { Directive } from '../ast/queries.ts';
import { seq, type Syntax } from '../notation/syntax.ts';

/** A keyword, yielding the directives of the hint comments that follow it. */
export function hinted(keyword: string): Syntax<Directive[]> {
  return seq(keyword).map(({ tokens }) => {
    const hint = tokens[0]?.payload as string | undefined;
    return hint === undefined ? [] : readDirectives(hint);
  });
}

/** A hint is a comment and may hold remarks too, so nothing in it is an error. */
function readDirectives(hint: string): Directive[] {
  const entries = hint.toLowerCase().matchAll(/([a-z_]\w*)(?:\s*\(([^()]*)\))?/g);
  return Array.from(entries, ([, name = '', args = '']) => ({
    name,
    args: args
      .split(/[\s,]+/)
      .map(withoutOwner)
      .filter((arg) => arg !== ''),
  }));
}

function withoutOwner(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1).replaceAll('"', '');
}
