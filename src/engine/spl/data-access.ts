/** What a routine reaches, judged from its text and that of the routines that it may call. */
import type { Routine } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { userTypeId } from '../../types/sql-type.ts';
import { COMPARISON_NAMES } from '../bind/comparisons.ts';
import { signatureOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { blockOf, isExpression, isQuery, walk } from './syntax.ts';

const DATA_STATEMENTS = ['insert', 'update', 'delete', 'merge', 'executeImmediate', 'prepare'];

/** An index key must depend on its own row alone. */
export function requireNoDataAccess(context: Context, routine: Routine): void {
  const reader = reachedFrom(context, routine).find(accessesData);
  if (!reader) return;
  const culprit = reader.id === routine.id ? 'it' : `it calls ${signatureOf(reader)}, which`;
  throw new SqlError(
    Errors.unusableKeyFunction,
    `${signatureOf(routine)} cannot be an index key, as ${culprit} holds a query or changes rows. ` +
      'Compute the key from the arguments alone.',
  );
}

/** The routine itself, and all that it may call. */
export function reachedFrom(context: Context, routine: Routine): Routine[] {
  const reached = new Set([routine]);
  for (const each of reached) {
    const block = blockOf(each);
    if (!block) continue;
    const types = [...each.parameters, ...each.results].map(({ type }) => type);
    const hasUserTypes = types.some((type) => userTypeId(type) !== undefined);
    for (const called of calledBy(context, block, hasUserTypes)) reached.add(called);
  }
  return [...reached];
}

/**
 * The routines that a syntax tree may call. Types are not worked out, so every overload that takes
 * enough arguments counts; and where there are user types, every operator and cast function too.
 */
export function calledBy(context: Context, tree: unknown, hasUserTypes: boolean): Routine[] {
  const { routines, casts } = context.catalog;
  const called: Routine[] = [];
  const operators: string[] = [];
  walk(tree, (node) => {
    if (isExpression(node, 'call')) {
      const count = node.args.length;
      const fits = ({ parameters }: Routine): boolean =>
        count <= parameters.length &&
        count >= parameters.filter((each) => each.default === undefined).length;
      called.push(...routines.allNamed(node.name.name).filter(fits));
    }
    if (isExpression(node, 'operator')) operators.push(node.name);
    if (isExpression(node, 'comparison'))
      operators.push(COMPARISON_NAMES[node.operator], 'compare');
    if (isExpression(node, 'cast')) {
      operators.push(...casts.all().flatMap(({ routineName }) => routineName ?? []));
    }
    hasUserTypes ||= 'kind' in node && node.kind === 'named';
  });
  return hasUserTypes
    ? [...called, ...operators.flatMap((name) => routines.allNamed(name))]
    : called;
}

function accessesData(routine: Routine): boolean {
  let found = false;
  walk(blockOf(routine), (node) => {
    found ||= isQuery(node) || ('kind' in node && DATA_STATEMENTS.includes(node.kind as string));
  });
  return found;
}
