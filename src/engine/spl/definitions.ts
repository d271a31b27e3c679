import type { VariableDefinition } from '../../parser/ast/spl.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { sameType, typeName } from '../../types/type-names.ts';
import { coerce } from '../bind/casts.ts';
import { bindExpression } from '../bind/expressions.ts';
import { resolveType } from '../bind/lookup.ts';
import { computation } from './binding.ts';
import { SplErrors } from './conditions.ts';
import type { Emitter } from './emitter.ts';
import { genericOf, VariableScope } from './variables.ts';

export function compileDefinition(emitter: Emitter, definition: VariableDefinition): void {
  const { context } = emitter.unit;
  const { name, type: written, global: initial } = definition;
  if (written === 'procedure') return emitter.variables.declareRoutine(name);
  if (written.kind === 'builtin' && written.serialStart !== undefined) {
    const message = `Variable ${name} cannot be a serial. Declare it as ${typeName(written.type)}.`;
    throw new SqlError(SplErrors.serialVariable, message);
  }
  const generic = genericOf(written);
  if (generic && initial) throw notSupported(`A GLOBAL variable without a full type, ${name},`);
  const resolve = (): SqlType => resolveType(context, written);
  const variable = emitter.variables.declare(
    generic ? { name, generic } : { name, resolve, isGlobal: initial !== undefined },
  );
  // Only the table of a LIKE may be missing until the routine runs.
  if (!generic && written.kind !== 'like') resolve();

  const { slot } = variable;
  if (!initial) {
    // A block in a loop starts afresh each time.
    emitter.emit((frame) => void (frame.values[slot] = undefined), { isPlain: true });
    return;
  }
  const firstValue = computation(new VariableScope(), (scope) =>
    coerce(scope, bindExpression(scope, initial), resolve(), 'assignment'),
  );
  emitter.emit((frame) => {
    const type = variable.type(frame);
    const key = `${context.databaseName}:${name}`;
    const global = context.spl.globals.get(key) ?? { type, value: firstValue(frame) };
    if (!sameType(global.type, type)) {
      const message = `The global variable ${name} is ${typeName(global.type)} in this session, not ${typeName(type)}. Declare it alike everywhere.`;
      throw new SqlError(SplErrors.inconsistentGlobal, message);
    }
    context.spl.globals.set(key, global);
    frame.linkGlobal(slot, global);
  });
}
