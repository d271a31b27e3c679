/** Calling other routines and casts directly, which Informix names the Fastpath. */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import {
  MI_ERROR,
  MI_ERROR_CAST,
  MI_EXPLICIT_CAST,
  MI_FUNC,
  MI_IMPLICIT_CAST,
  MI_NO_CAST,
  MI_NOP_CAST,
  MI_OK,
  MI_PROC,
  MI_SYSTEM_CAST,
  type mi_boolean,
} from '../constants.ts';
import type {
  MI_CONNECTION,
  MI_DATUM,
  MI_FPARAM,
  MI_FUNC_DESC,
  MI_TYPE_DESC,
  MI_TYPEID,
  Ref,
  SqlInput,
} from '../handles.ts';
import { openConnection } from '../internal/connection.ts';
import { describeValue, miBoolean, unwrap } from '../internal/descriptors.ts';
import { guarded } from '../internal/exceptions.ts';
import { FunctionDescriptor, liveDescriptor } from '../internal/function-descriptor.ts';
import { host } from '../internal/host.ts';
import type { Callee, RoutineRequest } from '../internal/routines-host.ts';
import { mi_typedesc_typeid } from '../type-descriptors.ts';

const SIGNATURE = /^\s*(?:(function|procedure)\s+)?(?:["']?(\w+)["']?\.)?([\w$]+)\s*(\(.*\))\s*$/is;

const CAST_STATUS = {
  none: MI_NO_CAST,
  needless: MI_NOP_CAST,
  builtin: MI_SYSTEM_CAST,
  implicit: MI_IMPLICIT_CAST,
  explicit: MI_EXPLICIT_CAST,
};

/**
 * Finds the routine that a call with these types would run; `null` if there is none.
 *
 * @example mi_routine_get(connection, 0, 'function distance(point, point)')
 */
export function mi_routine_get(
  connection: MI_CONNECTION,
  _flags: number,
  signature: string,
): MI_FUNC_DESC | null {
  return lookUp(connection, () => {
    const [, word, owner, name, list] = SIGNATURE.exec(signature) ?? [];
    if (!name || !list) {
      const message = `${describeValue(signature)} is not a signature. Write [function] name(type, ...).`;
      throw new SqlError(Errors.syntax, message);
    }
    const { routines } = host();
    const kind = word?.toLowerCase() as RoutineRequest['kind'];
    const types = routines.typesNamed(list);
    return types && routines.find({ kind, owner, name: name.toLowerCase(), types });
  });
}

/** `kind` is `MI_FUNC` or `MI_PROC`. Without an owner, anyone's routine will do. */
export function mi_routine_get_by_typeid(
  connection: MI_CONNECTION,
  kind: number,
  name: string,
  owner: string | null,
  count: number,
  ids: readonly MI_TYPEID[] | null,
): MI_FUNC_DESC | null {
  return lookUp(connection, () => {
    if (kind !== MI_FUNC && kind !== MI_PROC) {
      throw new TypeError(`Expected MI_FUNC or MI_PROC, but got ${describeValue(kind)}`);
    }
    return host().routines.find({
      kind: kind === MI_FUNC ? 'function' : 'procedure',
      name: name.toLowerCase(),
      owner: owner || undefined,
      types: Array.from(
        { length: count },
        (_, at) => unwrap('MI_TYPEID', ids?.[at] as MI_TYPEID).type,
      ),
    });
  });
}

/** Finds a routine by its `sysprocedures.procid`. */
export function mi_func_desc_by_typeid(connection: MI_CONNECTION, id: number): MI_FUNC_DESC | null {
  return lookUp(connection, () => host().routines.withId(id));
}

/** `null` if there is no cast (`MI_NO_CAST`), or if the value needs no change (`MI_NOP_CAST`). */
export function mi_cast_get(
  connection: MI_CONNECTION,
  from: MI_TYPEID,
  to: MI_TYPEID,
  status?: Ref<MI_DATUM> | null,
): MI_FUNC_DESC | null {
  let found = MI_ERROR_CAST;
  const find = (): Callee | undefined => {
    const cast = host().routines.cast(unwrap('MI_TYPEID', from).type, unwrap('MI_TYPEID', to).type);
    found = CAST_STATUS[cast.kind];
    return cast.callee;
  };
  const descriptor = lookUp(connection, find, true);
  if (status) status.value = found;
  return descriptor;
}

/** As `mi_cast_get`, from the types' descriptors. */
export function mi_td_cast_get(
  connection: MI_CONNECTION,
  from: MI_TYPE_DESC,
  to: MI_TYPE_DESC,
  status?: Ref<MI_DATUM> | null,
): MI_FUNC_DESC | null {
  return mi_cast_get(connection, mi_typedesc_typeid(from), mi_typedesc_typeid(to), status);
}

/**
 * Calls the routine. An OUT parameter takes a cell, and an MI_FPARAM may follow the arguments.
 * `error` becomes `MI_OK`, or `MI_ERROR` if the call failed and a callback handled that.
 */
export function mi_routine_exec<Result extends MI_DATUM = MI_DATUM>(
  connection: MI_CONNECTION,
  descriptor: MI_FUNC_DESC,
  error: Ref<MI_DATUM> | null,
  ...args: (SqlInput | Ref<MI_DATUM> | MI_FPARAM)[]
): Result | null {
  if (error) error.value = MI_ERROR;
  return guarded(connection, null, () => {
    openConnection(connection);
    const result = liveDescriptor(descriptor).call(args);
    if (error) error.value = MI_OK;
    return result as Result | null;
  });
}

/** The descriptor cannot be used afterwards. */
export function mi_routine_end(connection: MI_CONNECTION, descriptor: MI_FUNC_DESC): number {
  return guarded(connection, MI_ERROR, () => {
    liveDescriptor(descriptor).hasEnded = true;
    return MI_OK;
  });
}

/** The MI_FPARAM that the routine is called with during this statement. */
export function mi_fparam_get(_connection: MI_CONNECTION, descriptor: MI_FUNC_DESC): MI_FPARAM {
  return liveDescriptor(descriptor).callee.fparam;
}

/** The procid; 0 for a function or a cast that is built in. */
export function mi_routine_id_get(_connection: MI_CONNECTION, descriptor: MI_FUNC_DESC): number {
  return liveDescriptor(descriptor).callee.fparam.routineId;
}

/** Whether the routine has HANDLESNULLS. */
export function mi_func_handlesnulls(descriptor: MI_FUNC_DESC): mi_boolean {
  return miBoolean(liveDescriptor(descriptor).callee.traits.handlesNulls ?? false);
}

/** Whether the routine is VARIANT. */
export function mi_func_isvariant(descriptor: MI_FUNC_DESC): mi_boolean {
  return miBoolean(liveDescriptor(descriptor).callee.traits.variant);
}

/** The name of the routine's COMMUTATOR; `null` if it has none. */
export function mi_func_commutator(descriptor: MI_FUNC_DESC): string | null {
  return liveDescriptor(descriptor).callee.traits.commutator ?? null;
}

/** The name of the routine's NEGATOR; `null` if it has none. */
export function mi_func_negator(descriptor: MI_FUNC_DESC): string | null {
  return liveDescriptor(descriptor).callee.traits.negator ?? null;
}

function lookUp(
  connection: MI_CONNECTION,
  find: () => Callee | undefined,
  isCast = false,
): MI_FUNC_DESC | null {
  return guarded(connection, null, () => {
    openConnection(connection);
    const callee = find();
    return callee ? new FunctionDescriptor(callee, find, isCast) : null;
  });
}
