import type { Statement } from '../../parser/ast/statements.ts';
import type { Binder } from '../bind/binder.ts';
import { drawingSequences } from '../bind/sequences.ts';
import { INDEX_HANDLERS } from '../ddl/handlers/indexes.ts';
import { RELATION_HANDLERS } from '../ddl/handlers/relations.ts';
import { ROUTINE_HANDLERS } from '../ddl/handlers/routines.ts';
import { TYPE_HANDLERS } from '../ddl/handlers/types.ts';
import { DATA_HANDLERS } from '../dml/data-handlers.ts';
import { FILE_HANDLERS } from '../files/handlers.ts';
import { POSTGRES_HANDLERS } from '../postgres/handlers.ts';
import { PRIVILEGE_HANDLERS } from '../privileges/handlers.ts';
import { guarded } from '../privileges/statements.ts';
import type { CompiledStatement } from './compiled-statement.ts';
import type { Handler, Handlers } from './handlers.ts';
import { SESSION_HANDLERS } from './session-statements.ts';
import { heedingExplain } from './set-explain.ts';

const WITHOUT_DATABASE = new Set<Statement['kind']>([
  'createDatabase',
  'dropDatabase',
  'database',
  'closeDatabase',
  'setEnvironment',
  'setLockMode',
  'setIsolation',
  'setResourceHint',
  'setParameter',
  'resetParameters',
  'showParameter',
  'setSessionMode',
  'createUser',
  'alterUser',
  'dropUser',
  'setUserPassword',
]);

// Built on first use, because some handlers compile statements in turn and so import this file.
let handlers: Handlers<Statement> | undefined;

export function compileStatement(statement: Statement, binder: Binder): CompiledStatement {
  handlers ??= {
    ...DATA_HANDLERS,
    ...FILE_HANDLERS,
    ...SESSION_HANDLERS,
    ...RELATION_HANDLERS,
    ...INDEX_HANDLERS,
    ...ROUTINE_HANDLERS,
    ...TYPE_HANDLERS,
    ...POSTGRES_HANDLERS,
    ...PRIVILEGE_HANDLERS,
  };
  const handler = handlers[statement.kind] as Handler<Statement>;
  const compiled = drawingSequences(binder, () =>
    heedingExplain(handler(statement, binder), binder),
  );
  return guarded(statement, compiled, binder.context);
}

/** The others run outside any transaction, and also while no database is open. */
export function needsDatabase(statement: Statement): boolean {
  return !WITHOUT_DATABASE.has(statement.kind);
}
