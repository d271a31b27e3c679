/** What the function of an index key may do, judged from its text and that of what it may call. */
import type { Routine } from '../../catalog/objects.ts';
import type { Block, SplStatement } from '../../parser/ast/spl.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { SESSION_FUNCTIONS } from '../builtins/session.ts';
import { isPostgresCall } from '../postgres/expressions.ts';
import { SESSION_READERS } from '../postgres/functions/general.ts';
import { signatureOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { reachedFrom, requireNoDataAccess } from '../spl/data-access.ts';
import { blockOf, isExpression, variableNames, walk } from '../spl/syntax.ts';

const VARIANT_BUILTINS = ['today', 'sysdate', ...Object.keys(SESSION_FUNCTIONS)];
const SQL_IN_SPL = ['declare', 'open', 'fetch', 'close', 'free', 'setDebugFile'];

/**
 * A key must depend on its arguments alone, and change nothing. An SPL routine that it calls is
 * judged by its body, since most are VARIANT only by default; a module's has to be taken at its word.
 */
export function requirePureFunction(context: Context, routine: Routine): void {
  requireNoDataAccess(context, routine);
  const reached = reachedFrom(context, routine);
  const variant = reached.filter(
    ({ body, modifiers }) => body.language !== 'spl' && modifiers.variant,
  );
  for (const each of reached) {
    const fault = faultOf(context, each, variant);
    if (fault === undefined) continue;
    const culprit = each.id === routine.id ? 'it' : `it calls ${signatureOf(each)}, which`;
    throw new SqlError(
      Errors.unusableKeyFunction,
      `${signatureOf(routine)} cannot be an index key, as ${culprit} ${fault}. ` +
        'Compute the key from the arguments alone.',
    );
  }
}

function faultOf(
  context: Context,
  routine: Routine,
  variant: readonly Routine[],
): string | undefined {
  const variables = routine.parameters.map(({ name }) => name);
  let fault: string | undefined;
  walk(blockOf(routine), (node) => {
    for (const { name, global } of (node as Partial<Block>).definitions ?? []) {
      if (global) fault ??= `uses the global variable ${name}`;
      variables.push(name);
    }
    if (isSqlStatement(node)) fault ??= 'runs a SQL statement';
    if (isExpression(node, 'current')) fault ??= 'uses CURRENT';
    // Outside a query, a name that is no variable is a sequence's NEXTVAL or CURRVAL.
    if (isExpression(node, 'name') && variableNames(node).length === 0) fault ??= 'uses a sequence';
    if (!isExpression(node, 'call') && !isExpression(node, 'operator')) return;

    const name = node.kind === 'call' ? node.name.name : node.name;
    // TODAY and USER are read as calls, even where a variable has that name.
    const isVariable = node.args.length === 0 && variables.includes(name);
    const readsSession =
      VARIANT_BUILTINS.includes(name) ||
      (node.kind === 'call' &&
        Object.hasOwn(SESSION_READERS, name) &&
        isPostgresCall(context, node));
    if (readsSession && !isVariable) fault ??= `uses ${name.toUpperCase()}`;
    const called = variant.find((each) => each.name === name);
    if (called) fault ??= `calls the VARIANT routine ${signatureOf(called)}`;
  });
  return fault;
}

/** EXECUTE and CALL are no more than the routine that they run. */
function isSqlStatement(node: object): boolean {
  if (!('line' in node && 'kind' in node)) return false;
  const spl = node as SplStatement;
  return spl.kind === 'sql' ? spl.statement.kind !== 'execute' : SQL_IN_SPL.includes(spl.kind);
}
