/** SET EXPLAIN: a session's plans, appended to a file on the server. */
import type { Statement } from '../../parser/ast/statements.ts';
import { condition } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import type { Binder } from '../bind/binder.ts';
import { informixLayout } from '../plan/explain-layout.ts';
import type { CompiledStatement } from './compiled-statement.ts';
import type { Context } from './context.ts';

type Mode = (Statement & { kind: 'setExplain' })['mode'];

const CANNOT_WRITE = condition(-534, '58030');
const DEFAULT_NAME = 'sqexplain.out';
const NO_FILE = `Plans are sent here. To have them in ${DEFAULT_NAME}, start the server with --files DIR.`;

const settings = new WeakMap<Context, { readonly mode: Mode; readonly name: string | undefined }>();

export function setExplainMode(context: Context, mode: Mode): void {
  const name = settings.get(context)?.name;
  if (mode !== 'off') record(context, name, '');
  settings.set(context, { mode, name });
}

/** As in Informix, naming a file also turns the output on. */
export function setExplainFile(context: Context, name: string): void {
  append(context, name, '');
  const mode = settings.get(context)?.mode === 'avoidExecute' ? 'avoidExecute' : 'on';
  settings.set(context, { mode, name });
}

/** The same statement, heeding whatever SET EXPLAIN says each time that it runs. */
export function heedingExplain(compiled: CompiledStatement, binder: Binder): CompiledStatement {
  const { context } = binder;
  const { command, columns, describe } = compiled;
  if (!describe) return compiled;
  return {
    ...compiled,
    run(execution, client) {
      const setting = settings.get(context);
      if (!setting || setting.mode === 'off' || context.catalog.isRunningPackage)
        return compiled.run(execution, client);
      record(
        context,
        setting.name,
        informixLayout(binder, describe().plan, binder.text?.trim() ?? command),
      );
      if (setting.mode === 'on') return compiled.run(execution, client);

      context.warn('01000', `The ${command} was not run, because AVOID_EXECUTE is set.`);
      if (columns) client.columns(columns);
      return 0;
    },
  };
}

/** A server that may write no file sends the plans to the client instead. */
function record(context: Context, name: string | undefined, text: string): void {
  if (name !== undefined) append(context, name, text);
  else if (context.files.mayWriteOnServer(DEFAULT_NAME)) append(context, DEFAULT_NAME, text);
  else context.request.client?.warning({ sqlstate: '00000', message: text || NO_FILE });
}

function append(context: Context, name: string, text: string): void {
  try {
    context.files.writeText(name, text, 'append');
  } catch (cause) {
    throw new SqlError(CANNOT_WRITE, messageOf(cause), { cause });
  }
}
