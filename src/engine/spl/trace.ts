/** Trace lines go to the client as notices, unless SET DEBUG FILE has named a file for them. */
import type { Expression } from '../../parser/ast/expressions.ts';
import { STRING, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { coerce } from '../bind/casts.ts';
import { bindExpression } from '../bind/expressions.ts';
import type { Context } from '../session/context.ts';
import { computation } from './binding.ts';
import type { Emitter } from './emitter.ts';
import type { Frame } from './frame.ts';
import type { SplState } from './session-state.ts';
import type { Target } from './targets.ts';

export function compileTrace(emitter: Emitter, what: SplState['tracing'] | Expression): void {
  const { context } = emitter.unit;
  if (typeof what === 'string') return emitter.emit(() => void (context.spl.tracing = what));
  emitter.requireDeclared([what]);
  const text = computation(emitter.variables, (scope) =>
    coerce(scope, bindExpression(scope, what), STRING, 'explicit'),
  );
  emitter.emit((frame) => trace(context, (text(frame) as string | null) ?? 'NULL'));
}

export function compileDebugFile(emitter: Emitter, path: Expression, append: boolean): void {
  const name = emitter.value(path, STRING);
  emitter.emit((frame) =>
    setDebugFile(frame.context, (name(frame) as string | null) ?? '', append),
  );
}

/** Routines in use often keep a SET DEBUG FILE, so a file that is out of bounds does not stop them. */
function setDebugFile(context: Context, path: string, append: boolean): void {
  context.spl.debugFile = undefined;
  if (!context.files.mayWriteOnServer(path)) {
    return trace(
      context,
      `lines for ${path} are sent here, as it is in no folder given with --files`,
    );
  }
  context.files.writeText(path, '', append ? 'append' : 'replace');
  context.spl.debugFile = path;
}

export function trace({ request, spl, files }: Context, line: string): void {
  if (spl.debugFile !== undefined) files.writeText(spl.debugFile, `${line}\n`, 'append');
  else request.client?.warning({ sqlstate: '00000', message: `trace: ${line}` });
}

export function traceAssignment(frame: Frame, targets: readonly Target[]): void {
  for (const { variable } of targets) {
    const value = printed(frame.context, variable.type(frame), frame.parameters[variable.slot]!);
    trace(frame.context, `${variable.name} = ${value}`);
  }
}

export function printed(context: Context, type: SqlType, value: Value): string {
  if (value === null) return 'NULL';
  // An output function written in SPL would trace its own arguments without end.
  const { tracing } = context.spl;
  context.spl.tracing = 'off';
  try {
    return context.definition(type).print(value);
  } finally {
    context.spl.tracing = tracing;
  }
}
