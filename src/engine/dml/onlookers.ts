import type { Routine } from '../../catalog/objects.ts';
import type { Scalar } from '../bind/scalar.ts';
import { parseExternalName } from '../routines/external-routine.ts';
import type { Context } from '../session/context.ts';
import { calledBy } from '../spl/data-access.ts';

/**
 * Whether a routine that could run SQL may be called for these values: by name, or as a cast of one
 * of their types, which input functions are. Such a routine must find every earlier row in its table
 * and indexes, and no later one, so rows cannot go in batches.
 */
export function hasOnlookers(context: Context, values: readonly Scalar[]): boolean {
  const parts = values.flatMap(partsOf);
  const named = parts.flatMap((part) => ('routine' in part ? part.routine : []));
  const types = parts.map(({ type }) => type);
  const casts = calledBy(context, undefined, types);
  return [...named, ...casts].some((routine) => !keepsToItself(context, routine));
}

function partsOf(scalar: Scalar): Scalar[] {
  return [scalar, ...scalar.args.flatMap(partsOf)];
}

/** A user's routine may hold a query even if it is NOT VARIANT. Ours are taken at their word. */
function keepsToItself({ packages }: Context, { name, body, modifiers }: Routine): boolean {
  if (modifiers.variant || !('externalName' in body)) return false;
  return packages.named(parseExternalName(body.externalName, name).module) !== undefined;
}
