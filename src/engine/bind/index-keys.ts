import type { Index, IndexKey } from '../../catalog/objects.ts';
import { STRING } from '../../types/sql-type.ts';
import { builtinFunction } from '../builtins/index.ts';
import type { Binder } from './binder.ts';
import { bindBuiltin, passArgument, routineScalar } from './calls.ts';
import { column, constant, type Attribute, type Scalar } from './scalar.ts';
import { isolatedScope } from './scope.ts';

/** The parts of an index's key, as expressions over the columns of its table. */
export function keyScalars(binder: Binder, index: Index, columns: readonly Attribute[]): Scalar[] {
  return index.keys.map((key) => keyScalar(binder, key, columns));
}

/** The key part that holds a column of the table as it is, or -1. */
export function keyPartOf({ keys }: Index, position: number): number {
  return keys.findIndex((key) => key.routineId === undefined && key.columns[0] === position);
}

function keyScalar(binder: Binder, key: IndexKey, columns: readonly Attribute[]): Scalar {
  const values = key.columns.map((position) => column(columns[position]!));
  if (key.routineId === undefined) return values[0]!;
  const scope = isolatedScope(binder);
  const routine = binder.context.catalog.routines.get(key.routineId);
  if (key.strings) {
    const args = [...values, ...key.strings.map((text) => constant(text, STRING))];
    return bindBuiltin(scope, builtinFunction(routine.name)!, routine.name, args)!;
  }
  const args = values.map((value, at) => passArgument(scope, value, routine.parameters[at]!.type));
  return routineScalar({ routine, args });
}
