/** Finds and calls the functions that the operator classes of btree and rtree name. */
import type { ClassFunctions, Comparator, KeyPart } from '../../access-methods/index-binding.ts';
import { BTREE_OPS_ID } from '../../catalog/builtins.ts';
import type { Routine } from '../../catalog/objects.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { userTypeId, type SqlType } from '../../types/sql-type.ts';
import { typeFamily, typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { ref } from '../../udr-api/handles.ts';
import { marshalOf } from '../../udr-api/internal/marshal.ts';
import { findCast, representation } from '../bind/casts.ts';
import type { Context } from '../session/context.ts';
import { ModuleFunction } from './external-routine.ts';
import { ancestorOf, resolveRoutine, signatureOf } from './resolution.ts';
import { routineFunction } from './routine-instance.ts';

const SPL_COMPARE = condition(-9849, '42P17');

export function classFunctions(context: Context): ClassFunctions {
  return {
    get: (routineId) => context.catalog.routines.get(routineId),
    find: (name, types) => findInherited(context, name, types),
    inherits: (type, parameter) => inherits(context, type, parameter),
    caller: (routine) => routineFunction(context, routine),
    outputCaller: (routine) => outputCaller(context, routine),
    comparator: (part) => comparator(context, part),
  };
}

function inherits(context: Context, type: SqlType, parameter: SqlType): boolean {
  if (typeFamily(type) === typeFamily(parameter)) return true;
  const ancestor = ancestorOf(context, type);
  return ancestor !== undefined && inherits(context, ancestor, parameter);
}

/** The best function among those whose every parameter `fits`. */
function findFitting(
  context: Context,
  name: string,
  types: readonly SqlType[],
  fits: (type: SqlType, parameter: SqlType) => boolean,
): Routine | undefined {
  const candidates = context.catalog.routines
    .allNamed(name)
    .filter(
      ({ kind, parameters }) =>
        kind === 'function' &&
        parameters.length === types.length &&
        parameters.every((parameter, at) => fits(types[at]!, parameter.type)),
    );
  const args = types.map((type) => ({ type }));
  return resolveRoutine(context, candidates, args)?.routine;
}

function findInherited(
  context: Context,
  name: string,
  types: readonly SqlType[],
): Routine | undefined {
  return findFitting(context, name, types, (type, parameter) => inherits(context, type, parameter));
}

function comparator(
  context: Context,
  { type, definition, opclass }: KeyPart,
): Comparator | undefined {
  const isBuiltinType = userTypeId(type) === undefined;
  // Operators on built-in types never call a user's compare, so neither does their index.
  if (isBuiltinType && opclass.id === BTREE_OPS_ID && definition.sortKey) return undefined;

  const { name } = opclass.support[0]!;
  const routine = isBuiltinType
    ? findFitting(context, name, [type, type], (_, to) => userTypeId(to) === undefined)
    : findInherited(context, name, [type, type]);
  if (!routine && name === 'compare' && definition.sortKey) return undefined;

  const [left, right] = routine?.parameters.map((parameter) => parameter.type) ?? [];
  const result = routine?.results[0]?.type.kind;
  if (!routine || !left || typeFamily(left) !== typeFamily(right!) || result !== 'integer') {
    throw new SqlError(
      Errors.noCompareRoutine,
      `A btree cannot order values of type ${typeName(type)}. ` +
        `Create a function ${name}(${typeName(type)}, ${typeName(type)}) that returns INTEGER.`,
    );
  }
  if (routine.body.language === 'spl') {
    const message = `A btree cannot be ordered by ${signatureOf(routine)}, which is SPL. Write it in a module.`;
    throw new SqlError(SPL_COMPARE, message);
  }

  const call = routineFunction(context, routine);
  const convert = isBuiltinType ? findCast(context, type, left, 'implicit')?.apply : undefined;
  return {
    routine,
    definition: context.definition(left),
    toOperand: convert ?? ((key): Value => key),
    compare(a, b) {
      const order = call(a, b);
      if (order !== null) return order as number;
      throw new SqlError(Errors.routineFailed, `${signatureOf(routine)} returned NULL.`);
    },
  };
}

/** The last parameter is a cell, whether or not it is declared OUT. The return value is ignored. */
function outputCaller(context: Context, routine: Routine): (...args: Value[]) => Value {
  const { body, parameters } = routine;
  if (!('externalName' in body)) {
    throw notSupported(`An SPL support function with an output parameter, ${routine.name},`);
  }
  const marshals = parameters.map(({ type }) => marshalOf(type, context));
  const output = marshals.pop()!;
  const type = representation(parameters.at(-1)!.type);
  const size = type.kind === 'opaque' && !type.varying ? type.length : undefined;
  let request: unknown;
  let target: ModuleFunction | undefined;

  return (...args) => {
    if (!target || request !== context.request) {
      target = new ModuleFunction(context, routine, body.externalName);
      request = context.request;
    }
    const cell = ref<unknown>(size === undefined ? null : new Uint8Array(size));
    target.call([...args.map((arg, at) => marshals[at]!.toModule(arg)), cell]);
    return cell.value === null ? null : output.fromModule(cell.value);
  };
}
