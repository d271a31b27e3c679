/** Conversions between any two types: the built-in ones, and those that CREATE CAST adds. */
import type { Cast } from '../../catalog/objects.ts';
import { Errors, type Condition } from '../../types/conditions.ts';
import { conversion, type Conversion } from '../../types/conversion.ts';
import { holdsLargeObjects } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isNumeric, isString, userTypeId, type SqlType } from '../../types/sql-type.ts';
import { sameType, typeFamily, typeName, unbounded } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { instanceFor } from '../routines/polymorphism.ts';
import { ancestorOf, describeCall, findExactRoutine } from '../routines/resolution.ts';
import { routineFunction } from '../routines/routine-instance.ts';
import type { Context } from '../session/context.ts';
import { constant, isLiteral, isUntypedParameter, type Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';
import { changeOfArgument } from './type-arguments.ts';

/** An assignment also lets a literal become a distinct type. */
export type CastMode = 'implicit' | 'assignment' | 'explicit';

const UNCHANGED: Conversion = { implicit: true };

/** Converts an expression to a type, or says why that cannot be done. */
export function coerce(scope: Scope, scalar: Scalar, type: SqlType, mode: CastMode): Scalar {
  if (type.kind === 'null' || sameType(scalar.type, type)) return scalar;
  if (isUntypedParameter(scalar)) return coerce(scope, typedLike(scope, scalar, type), type, mode);
  if (scalar.kind === 'constant' && scalar.value === null) return constant(null, type);

  const isLenient = mode === 'assignment' && type.kind === 'distinct' && isLiteral(scalar);
  const { apply, variant } = requireCast(
    scope.context,
    scalar.type,
    type,
    isLenient ? 'explicit' : mode,
  );
  if (!apply) return { ...scalar, type };
  return {
    kind: 'call',
    style: 'cast',
    name: typeName(type),
    args: [scalar],
    type,
    apply,
    handlesNulls: false,
    // Such a cast makes an object, which no two rows or runs of a plan may come to share.
    volatility: holdsLargeObjects(type) ? 'volatile' : variant ? 'stable' : 'immutable',
  };
}

/**
 * Gives a parameter that has no type yet that of its neighbour, but without a size: it must then be
 * cut or rounded only where a literal would be. Any other expression stays as it is.
 */
export function typedLike({ binder }: Scope, scalar: Scalar, type: SqlType): Scalar {
  if (type.kind === 'null' || scalar.kind !== 'parameter' || scalar.type.kind !== 'null')
    return scalar;
  return binder.inferParameter(scalar.index, unbounded(type));
}

export function requireCast(
  context: Context,
  from: SqlType,
  to: SqlType,
  mode: CastMode,
): Conversion {
  const found = findCast(context, from, to, mode);
  if (found) return found;
  const [source, target] = [typeName(from), typeName(to)];
  const condition = missingCast(from, to);
  if (mode !== 'explicit' && findCast(context, from, to, 'explicit')) {
    const message = `${source} does not become ${target} by itself. Write the cast: value::${target}.`;
    throw new SqlError(condition, message);
  }
  const isUserType = (userTypeId(from) ?? userTypeId(to)) !== undefined;
  const remedy = isUserType ? ' Create one with CREATE CAST.' : '';
  throw new SqlError(condition, `There is no cast from ${source} to ${target}.${remedy}`);
}

function missingCast(from: SqlType, to: SqlType): Condition {
  const involves = (...kinds: SqlType['kind'][]): boolean =>
    kinds.includes(from.kind) || kinds.includes(to.kind);
  if (involves('text', 'byte')) return Errors.simpleLargeObjectMisuse;
  const areBuiltIn = (userTypeId(from) ?? userTypeId(to)) === undefined;
  return areBuiltIn && involves('datetime', 'interval') ? Errors.noConversion : Errors.noCast;
}

export function findCast(
  context: Context,
  from: SqlType,
  to: SqlType,
  mode: CastMode,
): Conversion | undefined {
  const member = (a: SqlType, b: SqlType): Conversion | undefined => findCast(context, a, b, mode);
  const isAllowed = (found: { implicit: boolean }): boolean =>
    found.implicit || mode === 'explicit';

  if (from.kind === 'opaque' && to.kind === 'opaque' && from.id === to.id) {
    const change = changeOfArgument(context, from, to);
    return change && isAllowed(change) ? change : undefined;
  }
  const own = context.catalog.cast(from, to);
  if (own && isAllowed(own)) return throughCast(context, from, own, to);

  const builtin = conversion(from, to, context, member);
  if (builtin && isAllowed(builtin)) return builtin;
  if ((userTypeId(from) ?? userTypeId(to)) === undefined) return undefined;

  // A user's cast also serves the other types of its group: VARCHAR goes through LVARCHAR.
  const near = context.catalog.casts
    .all()
    .find((cast) => isAllowed(cast) && isNear(from, cast.source) && isNear(cast.target, to));
  return near ? throughCast(context, from, near, to) : inherited(context, from, to, mode);
}

/** A distinct type has the casts of its source, and a row goes where its supertype does. */
function inherited(
  context: Context,
  from: SqlType,
  to: SqlType,
  mode: CastMode,
): Conversion | undefined {
  if (from.kind === 'row') return toSupertype(context, from, to);
  const isInheritable = (source: SqlType): boolean =>
    mode === 'explicit' || source.kind === 'opaque' || source.kind === 'distinct';
  const hasOwnCast = context.catalog.cast(from, to) !== undefined;
  if (hasOwnCast) return undefined;
  if (from.kind === 'distinct' && userTypeId(to) === undefined && isInheritable(from.source)) {
    return sameType(from.source, to) ? undefined : findCast(context, from.source, to, mode);
  }
  if (to.kind === 'distinct' && userTypeId(from) === undefined && isInheritable(to.source)) {
    return sameType(from, to.source) ? undefined : findCast(context, from, to.source, mode);
  }
  return undefined;
}

function toSupertype(context: Context, from: SqlType, to: SqlType): Conversion | undefined {
  for (let type = ancestorOf(context, from); type; type = ancestorOf(context, type)) {
    if (type.kind !== 'row' || !sameType(type, to)) continue;
    const width = type.fields.length;
    return { implicit: true, apply: (row) => (row as readonly Value[]).slice(0, width) };
  }
  return undefined;
}

function isNear(a: SqlType, b: SqlType): boolean {
  return (
    typeFamily(a) === typeFamily(b) ||
    (isString(a) && isString(b)) ||
    (isNumeric(a) && isNumeric(b))
  );
}

/** Fits the value to the cast's source, casts it, and fits the result to the target. */
function throughCast(context: Context, from: SqlType, cast: Cast, to: SqlType): Conversion {
  const { input, output, apply } = castStep(context, cast, from, to);
  const fit = (a: SqlType, b: SqlType): Conversion => conversion(a, b, context) ?? UNCHANGED;
  const steps = [fit(from, input).apply, apply, fit(output, to).apply].filter((step) => !!step);
  if (steps.length === 0) return { implicit: cast.implicit };
  return {
    implicit: cast.implicit,
    // Such a value can rest on what the database holds, so no plan may keep it.
    variant: to.kind === 'opaque' && to.parameterized,
    apply: (value) =>
      steps.reduce((current, step) => (current === null ? null : step(current)), value),
  };
}

function castStep(
  context: Context,
  { source, target, routineName }: Cast,
  from: SqlType,
  to: SqlType,
): { input: SqlType; output: SqlType; apply?: (value: Value) => Value } {
  if (routineName === undefined) {
    const shared = representation(source.kind === 'distinct' ? source : target);
    return { input: shared, output: shared };
  }
  const declared = findExactRoutine(context, routineName, [source]);
  const routine = declared && instanceFor(declared, [from], to);
  const output = routine?.results[0]?.type;
  if (!routine || !output || !isNear(output, target)) {
    throw new SqlError(
      Errors.castFunctionMissing,
      `The cast from ${typeFamily(source)} to ${typeFamily(target)} needs a function ` +
        `${describeCall(routineName, [source])} that returns ${typeFamily(target)}. Create it.`,
    );
  }
  return { input: routine.parameters[0]!.type, output, apply: routineFunction(context, routine) };
}

/** The type under all distinct types. */
export function representation(type: SqlType): SqlType {
  return type.kind === 'distinct' ? representation(type.source) : type;
}

/** The same value as that type, which is how a distinct type inherits functions. */
export function asRepresentation(scalar: Scalar): Scalar {
  return scalar.type.kind === 'distinct'
    ? { ...scalar, type: representation(scalar.type) }
    : scalar;
}
