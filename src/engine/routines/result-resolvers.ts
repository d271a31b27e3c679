/** Asks a module's function what type it returns for one call. */
import type { Routine } from '../../catalog/objects.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Context } from '../session/context.ts';
import type { CallShape } from './polymorphism.ts';

export function resolvedResult(
  _context: Context,
  _routine: Routine,
  _externalName: string,
  _call: CallShape,
): SqlType | undefined {
  return undefined;
}
