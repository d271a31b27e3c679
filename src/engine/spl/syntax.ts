/** Questions about the syntax tree of a routine. */
import type { Routine } from '../../catalog/objects.ts';
import type { Expression, Name } from '../../parser/ast/expressions.ts';
import type { CreateRoutine } from '../../parser/ast/extension.ts';
import type { Block } from '../../parser/ast/spl.ts';
import { parseStatement } from '../../parser/index.ts';

/** Parsing costs more than compiling, and need not be repeated when the catalog changes. */
const blocks = new WeakMap<Routine['body'], Block>();

/** `undefined` if the routine is not written in SPL. */
export function blockOf({ body }: Routine): Block | undefined {
  if (body.language !== 'spl') return undefined;
  if (!blocks.has(body)) {
    const parsed = (parseStatement(body.source, body).statement as CreateRoutine).body;
    if (parsed.kind === 'spl') blocks.set(body, parsed.block);
  }
  return blocks.get(body);
}

/** Calls `visit` for every object of a syntax tree, and goes into it unless that gives false. */
export function walk(tree: unknown, visit: (node: object) => boolean | void): void {
  if (typeof tree !== 'object' || tree === null) return;
  if (!Array.isArray(tree) && visit(tree) === false) return;
  for (const child of Object.values(tree)) walk(child, visit);
}

export function isExpression<Kind extends Expression['kind']>(
  node: object,
  kind: Kind,
): node is Expression & { readonly kind: Kind } {
  return 'kind' in node && node.kind === kind;
}

export function isQuery(node: object): boolean {
  return 'body' in node && 'orderBy' in node;
}

/** The names in an expression that can be nothing but variables. */
export function variableNames(expression: Expression): Name[] {
  const names: Name[] = [];
  const parameterNames = new Set<Expression>();
  walk(expression, (node) => {
    if (isExpression(node, 'call')) {
      for (const arg of node.args) if (arg.kind === 'comparison') parameterNames.add(arg.left);
    }
    if (isExpression(node, 'name') && !parameterNames.has(node) && !isSequenceValue(node)) {
      names.push(node);
    }
    return !isQuery(node);
  });
  return names;
}

function isSequenceValue({ path }: Name): boolean {
  return path.length > 1 && ['nextval', 'currval'].includes(path.at(-1)!);
}
