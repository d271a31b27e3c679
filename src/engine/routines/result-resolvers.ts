/** Asks a module's function what type it returns for one call. */
import type { Routine } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { ResultResolver } from '../../udr-api/any-types.ts';
import { unwrap } from '../../udr-api/internal/descriptors.ts';
import { marshalOf } from '../../udr-api/internal/marshal.ts';
import { requireType, typeDescriptor } from '../../udr-api/internal/type-facts.ts';
import type { Context } from '../session/context.ts';
import { parseExternalName } from './external-routine.ts';
import type { CallShape } from './polymorphism.ts';

export function resolvedResult(
  context: Context,
  { name, parameters }: Routine,
  externalName: string,
  call: CallShape,
): SqlType | undefined {
  const { module, entry } = parseExternalName(externalName, name);
  const exported = context.modules.load(module)[entry] as
    { resultType?: ResultResolver } | undefined;
  if (!exported?.resultType) return undefined;
  const constants = call.constants().map((value, at) => {
    if (value === undefined || value === null) return value;
    return marshalOf(parameters[at]!.type, context).toModule(value);
  });
  try {
    const answer = exported.resultType({
      argumentTypes: parameters.map(({ type }) => typeDescriptor(type)),
      constants,
      cast: call.cast ? typeDescriptor(call.cast) : null,
    });
    if (answer === undefined || answer === null) return undefined;
    return typeof answer === 'string' ? requireType(answer) : unwrap('MI_TYPE_DESC', answer).type;
  } catch (cause) {
    if (cause instanceof SqlError) throw cause;
    const message = `The resultType of ${name} failed: ${messageOf(cause)}`.replace(/\.?$/, '.');
    throw new SqlError(Errors.routineFailed, message, { cause });
  }
}
