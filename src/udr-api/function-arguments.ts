/**
 * For the functions that COSTFUNC and SELFUNC name. The planner calls one with an `MI_FUNCARG`, in
 * SQL a SELFUNCARGS, for each argument of the call that it is weighing.
 */
import { typeLength } from '../types/type-codes.ts';
import type { mi_boolean } from './constants.ts';
import type { Handle, MI_DATUM, MI_TYPEID } from './handles.ts';
import { describeValue, miBoolean } from './internal/descriptors.ts';
import type { FunctionArgument } from './internal/function-argument.ts';
import { host } from './internal/host.ts';
import { marshalOf } from './internal/marshal.ts';
import { typeId } from './internal/type-facts.ts';

/** What the planner knows of one argument of a call. */
export type MI_FUNCARG = Handle<'MI_FUNCARG'>;

/** The argument is a column of a table. */
export const MI_FUNCARG_COLUMN = 0;
/** It is a constant. */
export const MI_FUNCARG_CONSTANT = 1;
/** It is a parameter, or any other expression whose value is not yet known. */
export const MI_FUNCARG_PARAM = 2;

function described(argument: MI_FUNCARG): FunctionArgument {
  if (argument?.handle === 'MI_FUNCARG') return argument as FunctionArgument;
  throw new TypeError(`Expected an MI_FUNCARG, but got ${describeValue(argument)}`);
}

/** One of the `MI_FUNCARG_*` constants. */
export function mi_funcarg_get_argtype(argument: MI_FUNCARG): number {
  const { column, constant } = described(argument);
  if (column) return MI_FUNCARG_COLUMN;
  return constant === undefined ? MI_FUNCARG_PARAM : MI_FUNCARG_CONSTANT;
}

/** The argument's type. */
export function mi_funcarg_get_datatype(argument: MI_FUNCARG): MI_TYPEID {
  return typeId(described(argument).type);
}

/** The length of its type, as in `syscolumns.collength`. */
export function mi_funcarg_get_datalen(argument: MI_FUNCARG): number {
  return typeLength(described(argument).type);
}

/** The procid of the routine that is being called. */
export function mi_funcarg_get_routine_id(argument: MI_FUNCARG): number {
  return described(argument).routineId;
}

/** The tabid of a column's table; -1 for any other argument. */
export function mi_funcarg_get_tabid(argument: MI_FUNCARG): number {
  return described(argument).column?.tableId ?? -1;
}

/** A column's number, from 1 as in `syscolumns`; -1 for any other argument. */
export function mi_funcarg_get_colno(argument: MI_FUNCARG): number {
  const { column } = described(argument);
  return column ? column.position + 1 : -1;
}

/** A constant's value; `null` for any other argument. */
export function mi_funcarg_get_constant(argument: MI_FUNCARG): MI_DATUM {
  const { type, constant = null } = described(argument);
  return constant === null ? null : marshalOf(type, host()).toModule(constant);
}

/** Whether the argument is the constant NULL. */
export function mi_funcarg_isnull(argument: MI_FUNCARG): mi_boolean {
  return miBoolean(described(argument).constant === null);
}
