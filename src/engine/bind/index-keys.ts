import type { Index } from '../../catalog/objects.ts';
import type { Binder } from './binder.ts';
import { passArgument, routineScalar } from './calls.ts';
import { column, type Attribute, type Scalar } from './scalar.ts';
import { isolatedScope } from './scope.ts';

/** The parts of an index's key, as expressions over the columns of its table. */
export function keyScalars(binder: Binder, index: Index, columns: readonly Attribute[]): Scalar[] {
  return index.keys.map((key) => {
    const values = key.columns.map((position) => column(columns[position]!));
    if (key.routineId === undefined) return values[0]!;
    const routine = binder.context.catalog.routines.get(key.routineId);
    const args = values.map((value, at) =>
      passArgument(isolatedScope(binder), value, routine.parameters[at]!.type),
    );
    return routineScalar({ routine, args });
  });
}
