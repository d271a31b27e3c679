/** SET EXPLAIN: a session's plans, appended to a file in the data directory. */
import fs from 'node:fs';
import path from 'node:path';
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
/** None of the server's own files has such a name. */
const ALLOWED_NAME = /^\w[\w.-]*\.(out|txt)$/;

const { O_APPEND, O_CREAT, O_NOFOLLOW, O_WRONLY } = fs.constants;

const settings = new WeakMap<Context, { readonly mode: Mode; readonly name: string }>();

export function setExplainMode(context: Context, mode: Mode): void {
  const name = settings.get(context)?.name ?? DEFAULT_NAME;
  if (mode !== 'off') append(context, name, '');
  settings.set(context, { mode, name });
}

/** As in Informix, naming a file also turns the output on. */
export function setExplainFile(context: Context, file: string): void {
  const name = path.relative(dataDirectory(context), path.resolve(dataDirectory(context), file));
  if (!ALLOWED_NAME.test(name)) {
    const message =
      `Plans cannot be written to ${file}. Give a name without a folder that ends in .out or ` +
      ".txt; the file is kept in the server's data directory.";
    throw new SqlError(CANNOT_WRITE, message);
  }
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
      append(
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

function dataDirectory({ options }: Context): string {
  return path.dirname(options.databaseDirectory);
}

function append(context: Context, name: string, text: string): void {
  try {
    const flags = O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW;
    const descriptor = fs.openSync(path.join(dataDirectory(context), name), flags, 0o600);
    try {
      fs.writeFileSync(descriptor, text);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (cause) {
    throw new SqlError(CANNOT_WRITE, `Plans cannot be written to ${name}: ${messageOf(cause)}`, {
      cause,
    });
  }
}
