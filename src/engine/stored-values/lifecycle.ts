/** What has to happen when a value that owns something outside its row is stored, or goes away. */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, type SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { countingReferences } from '../large-objects/references.ts';
import { routineFunction } from '../routines/routine-instance.ts';
import { supportRoutine } from '../routines/support-routines.ts';
import type { Context } from '../session/context.ts';

/** No member is given NULL. */
export interface Lifecycle {
  /** Gives what is to be stored. */
  readonly assign?: (value: Value) => Value;
  /** Stands in for `assign` of the new value and `destroy` of the old. */
  readonly update?: (old: Value, value: Value) => Value;
  readonly destroy?: (value: Value) => void;
}

type Members = readonly Value[];

/** `undefined` for a type whose values need nothing, which is nearly every type. */
export function lifecycleOf(context: Context, type: SqlType): Lifecycle | undefined {
  const own = bySupportRoutines(context, type);
  // An opaque type with an assign or a destroy of its own counts its references there.
  const counting = own ? undefined : countingReferences(context, type);
  const underlying = counting ?? byStructure(context, type);
  // An inherited update would bypass the type's own assign or destroy.
  return own ? { ...underlying, update: undefined, ...own } : underlying;
}

function byStructure(context: Context, type: SqlType): Lifecycle | undefined {
  if (type.kind === 'distinct') return lifecycleOf(context, type.source);
  if (isCollection(type)) {
    const element = lifecycleOf(context, type.element);
    return element && ofMembers(() => element);
  }
  if (type.kind !== 'row') return undefined;
  const fields = type.fields.map((field) => lifecycleOf(context, field.type));
  return fields.some(Boolean) ? ofMembers((at) => fields[at]) : undefined;
}

function ofMembers(lifecycleAt: (at: number) => Lifecycle | undefined): Lifecycle {
  return {
    assign: (members) =>
      (members as Members).map((member, at) =>
        member === null ? null : (lifecycleAt(at)?.assign?.(member) ?? member),
      ),
    destroy(members) {
      (members as Members).forEach((member, at) => {
        if (member !== null) lifecycleAt(at)?.destroy?.(member);
      });
    },
  };
}

function bySupportRoutines(context: Context, type: SqlType): Lifecycle | undefined {
  if (type.kind !== 'opaque' && type.kind !== 'distinct') return undefined;
  const assign = storingFunction(context, 'assign', [type]);
  const update = storingFunction(context, 'update', [type, type]);
  const destroy =
    supportRoutine(context, 'destroy', [type], 'procedure') ??
    supportRoutine(context, 'destroy', [type]);
  if (!assign && !update && !destroy) return undefined;
  return {
    ...(assign && { assign }),
    ...(update && { update }),
    ...(destroy && { destroy: routineFunction(context, destroy) }),
  };
}

function storingFunction(
  context: Context,
  name: string,
  types: readonly [SqlType, ...SqlType[]],
): ((...values: Value[]) => Value) | undefined {
  const routine = supportRoutine(context, name, types);
  if (!routine) return undefined;
  const [type] = types;
  const refuse = (fault: string): never => {
    const message = `The ${name} function of type ${typeName(type)} ${fault}. It must return the value to store.`;
    throw new SqlError(Errors.routineFailed, message);
  };
  // Whatever it returns is stored unconverted.
  const result = routine.results[0]!.type;
  if (typeName(result) !== typeName(routine.parameters[0]!.type)) {
    return () => refuse(`returns ${typeName(result)}`);
  }
  const call = routineFunction(context, routine);
  return (...values) => call(...values) ?? refuse('returned NULL');
}
