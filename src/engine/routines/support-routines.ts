import type { Routine } from '../../catalog/objects.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Context } from '../session/context.ts';
import { instanceFor } from './polymorphism.ts';
import { findExactRoutine } from './resolution.ts';

/** A routine that the server calls by its name. No cast may lead to it. */
export function supportRoutine(
  context: Context,
  name: string,
  types: readonly SqlType[],
  kind: Routine['kind'] = 'function',
): Routine | undefined {
  const routine = findExactRoutine(context, name, types, kind);
  return routine && instanceFor(routine, types, types[0]);
}
