/** EXECUTE and CALL of a routine whose name a string variable holds. */
import type { ObjectName } from '../../parser/ast/names.ts';
import type { ExecuteRoutine } from '../../parser/ast/statements.ts';
import { parseExpression } from '../../parser/index.ts';
import { Errors } from '../../types/conditions.ts';
import { excerpt } from '../../types/families/quoting.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isString } from '../../types/sql-type.ts';
import { rememberLast } from '../builtins/signatures.ts';
import { whenBound, type Computation } from './binding.ts';
import type { Emitter } from './emitter.ts';
import type { Frame } from './frame.ts';
import { compileCall, type CompiledCall } from './row-sources.ts';

/** As `whenBound`, but `make` is also called again whenever the call names another routine. */
export function whenCallBound<T>(
  emitter: Emitter,
  statement: ExecuteRoutine,
  make: (call: CompiledCall, frame: Frame) => T,
): Computation<T> {
  emitter.requireDeclared([statement.call]);
  const calling = (name: ObjectName): Computation<T> =>
    whenBound(emitter.variables, (variables, frame) => {
      const call = { ...statement.call, name };
      return make(compileCall(frame, variables, { ...statement, call }), frame);
    });
  const written = statement.call.name;
  const asWritten = calling(written);
  const variable = isUnqualified(written) ? emitter.variables.find(written.name) : undefined;
  if (!variable) return asWritten;

  const byText = rememberLast((text: string) => calling(routineName(written.name, text)));
  return (frame) => {
    if (!isString(variable.type(frame))) return asWritten(frame);
    const text = (frame.parameters[variable.slot] ?? '') as string;
    return byText(text.trim())(frame);
  };
}

function isUnqualified({ owner, database }: ObjectName): boolean {
  return owner === undefined && database === undefined;
}

function routineName(variable: string, text: string): ObjectName {
  try {
    const parsed = parseExpression(`${text}()`);
    if (parsed.kind === 'call' && parsed.args.length === 0) return parsed.name;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
  }
  const message = `Variable ${variable} must hold the name of a routine, not ${excerpt(text)}.`;
  throw new SqlError(Errors.routineNotFound, message);
}
