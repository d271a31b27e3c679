import type { Routine } from '../../catalog/objects.ts';
import { packageOf } from '../../catalog/package-ids.ts';
import type { AlterRoutine, RoutineChange } from '../../parser/ast/extension.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { parseExternalName } from '../routines/external-routine.ts';
import { signatureOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { checkedModifiers, withModifier, withoutModifier } from './routine-modifiers.ts';
import { usersOf } from './routine-users.ts';
import { routineMeantBy } from './routines.ts';

export function alterRoutine(statement: AlterRoutine, context: Context): void {
  const old = routineMeantBy({ ...statement, ifExists: false }, context)!;
  const subject = `The ${old.kind} ${signatureOf(old)}`;
  if (old.body.language === 'builtin' || packageOf(old.id) !== undefined) {
    throw new SqlError(Errors.noPermission, `${subject} is built in, and cannot be altered.`);
  }
  const routine = statement.changes.reduce(changed, old);
  checkedModifiers(routine.modifiers);
  const users = mayAnswerOtherwise(old, routine) ? usersOf(context, old) : [];
  if (users.length > 0) {
    const message = `${subject} cannot be altered in this way, as it is used by ${users.join(', ')}. Drop that first.`;
    throw new SqlError(Errors.routineInUse, message);
  }
  context.catalog.routines.put(routine);
}

function changed(routine: Routine, change: RoutineChange): Routine {
  const { kind, name, body, modifiers } = routine;
  if ('modifier' in change) {
    const apply = change.action === 'drop' ? withoutModifier : withModifier;
    const isSpl = body.language === 'spl';
    return { ...routine, modifiers: apply(modifiers, change.modifier, { kind, isSpl }) };
  }
  if (!('externalName' in body)) {
    throw new SqlError(
      Errors.badModifier,
      `${name} is written in SPL, so it has no EXTERNAL NAME.`,
    );
  }
  // Throws if the name is malformed.
  parseExternalName(change.externalName, name);
  return { ...routine, body: { ...body, externalName: change.externalName } };
}

/** Indexes and constraints have relied on what the routine answered. Hints to the planner may change. */
function mayAnswerOtherwise(old: Routine, routine: Routine): boolean {
  const differs = (member: keyof Routine['modifiers']): boolean =>
    Boolean(old.modifiers[member]) !== Boolean(routine.modifiers[member]);
  const becomesVariant = routine.modifiers.variant && differs('variant');
  const becomesInternal = Boolean(routine.modifiers.internal) && differs('internal');
  const isCalledOtherwise = differs('handlesNulls') || differs('iterator');
  return old.body !== routine.body || becomesVariant || becomesInternal || isCalledOtherwise;
}
