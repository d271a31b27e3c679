/** Parameterized opaque types, which take a named row type: `series(reading)`. */
import type { ObjectName } from '../../parser/ast/names.ts';
import { Errors } from '../../types/conditions.ts';
import type { Conversion } from '../../types/conversion.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { OpaqueType, SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { instanceFor, isOpenType } from '../routines/polymorphism.ts';
import { findExactRoutine } from '../routines/resolution.ts';
import { routineFunction } from '../routines/routine-instance.ts';
import { supportRoutine } from '../routines/support-routines.ts';
import type { Context } from '../session/context.ts';

export function withArgument(context: Context, type: SqlType, name: ObjectName): OpaqueType {
  if (type.kind !== 'opaque' || !type.parameterized) {
    const message = `Type ${typeName(type)} takes no argument. Only a PARAMETERIZED opaque type does.`;
    throw new SqlError(Errors.syntax, message, name);
  }
  const argument = context.catalog.types.named(name.name)?.type;
  if (argument?.kind === 'row') return { ...type, argument };
  const fault = argument ? `${name.name} is not a row type` : `there is no type ${name.name}`;
  throw new SqlError(
    argument ? Errors.wrongKindOfObject : Errors.typeNotFound,
    `Type ${type.name} takes a named row type, but ${fault}. Make one with CREATE ROW TYPE.`,
    name,
  );
}

/** A column needs the argument, and the type's procedure `check_argument` may refuse it. */
export function requireStorableArgument(context: Context, column: string, type: SqlType): void {
  if (type.kind !== 'opaque' || !type.parameterized) return;
  if (isOpenType(type)) {
    const message = `Column ${column} needs the row type of its ${type.name}. Write ${type.name}(row_type).`;
    throw new SqlError(Errors.unsuitableValue, message);
  }
  const check = supportRoutine(context, 'check_argument', [type], 'procedure');
  if (check) routineFunction(context, check)(null);
}

/** Any value may forget its argument. To be given one, it goes through the function `retype`. */
export function changeOfArgument(
  context: Context,
  from: OpaqueType,
  to: OpaqueType,
): Conversion | undefined {
  if (from.argument?.id === to.argument?.id || !to.argument) return { implicit: true };
  const retype = findExactRoutine(context, 'retype', [from]);
  if (retype?.results[0]?.type.kind !== 'opaque') return undefined;
  const apply = routineFunction(context, instanceFor(retype, [from], to));
  return { implicit: !from.argument, apply };
}
