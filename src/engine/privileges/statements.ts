/** What each kind of statement asks of a user who is no DBA. A kind that is not listed needs one. */
import type { Statement } from '../../parser/ast/statements.ts';
import { findRelation, findSequence } from '../bind/lookup.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { requireLevel, requireOn } from './checks.ts';
import { EXTENSION_RULES } from './extension-rules.ts';
import { mayCreateTable, SCHEMA_RULES } from './schema-rules.ts';

type Rule<S> = (statement: S, context: Context) => void;

export type Rules = {
  readonly [Kind in Statement['kind']]?: Rule<Statement & { readonly kind: Kind }>;
};

/** These concern only the session, or are checked as they are bound, or check for themselves. */
const UNGUARDED = new Set<Statement['kind']>([
  ...(['insert', 'update', 'delete', 'merge', 'returning', 'execute', 'explain'] as const),
  ...(['copyFrom', 'copyTo', 'unload'] as const),
  ...(['begin', 'beginWithMode', 'commit', 'rollback', 'unlockTable'] as const),
  ...(['savepoint', 'releaseSavepoint', 'rollbackToSavepoint'] as const),
  ...(['setLockMode', 'setResourceHint', 'setIsolation', 'setTransaction'] as const),
  ...(['setEnvironment', 'setExplain', 'setExplainFile', 'setConstraintTiming'] as const),
  ...(['setParameter', 'resetParameters', 'showParameter', 'setSessionMode'] as const),
  ...(['createDatabase', 'dropDatabase', 'database', 'closeDatabase'] as const),
  ...(['grant', 'revoke', 'setRole', 'setSessionAuthorization'] as const),
  ...(['createUser', 'alterUser', 'dropUser', 'setUserPassword'] as const),
]);

const DATA_RULES: Rules = {
  select({ intoTable }, context) {
    if (intoTable) mayCreateTable(context, intoTable);
  },
  load({ table, widen }, context) {
    if (widen) requireOn(context, findRelation(context, table), 'alter');
  },
  lockTable: ({ table }, context) =>
    requireOn(context, findRelation(context, table), 'select', 'any'),
  alterSequence: ({ name }, context) => requireOn(context, findSequence(context, name), 'alter'),
};

/** A definition finds its objects when it runs, so that is when it is checked. */
export function guarded(
  statement: Statement,
  compiled: CompiledStatement,
  context: Context,
): CompiledStatement {
  const { kind } = statement;
  if (UNGUARDED.has(kind) || (kind === 'select' && !statement.intoTable)) return compiled;
  const rule = (DATA_RULES[kind] ?? SCHEMA_RULES[kind] ?? EXTENSION_RULES[kind]) as
    Rule<Statement> | undefined;
  return {
    ...compiled,
    run(execution, client) {
      if (!rule) requireLevel(context, 'dba', `run this ${compiled.command}`);
      else if (!context.authority.rights.isDba) rule(statement, context);
      return compiled.run(execution, client);
    },
  };
}
