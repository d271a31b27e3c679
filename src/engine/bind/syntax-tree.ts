import type { Expression, Name } from '../../parser/ast/expressions.ts';

/** The expressions anywhere in a piece of syntax tree that pass a test, outermost first. */
export function expressionsIn(tree: unknown, test: (node: Expression) => boolean): Expression[] {
  if (typeof tree !== 'object' || tree === null) return [];
  const inner = Object.values(tree).flatMap((part) => expressionsIn(part, test));
  return 'kind' in tree && test(tree as Expression) ? [tree as Expression, ...inner] : inner;
}

export function namesIn(tree: unknown): Name[] {
  return expressionsIn(tree, ({ kind }) => kind === 'name') as Name[];
}
