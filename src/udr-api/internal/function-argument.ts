import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { MI_FUNCARG } from '../function-arguments.ts';

export interface FunctionArgument extends MI_FUNCARG {
  readonly routineId: number;
  readonly type: SqlType;
  readonly column: { readonly tableId: number; readonly position: number } | undefined;
  /** `undefined` unless the value is known while planning. */
  readonly constant: Value | undefined;
}
