/** Function calls and operators: to a user's routine where one fits, else to a built-in. */
import type { Routine, RoutineParameter } from '../../catalog/objects.ts';
import type { Call, ComparisonOperator, Expression } from '../../parser/ast/expressions.ts';
import { parseExpression } from '../../parser/index.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { isString, userTypeId, type SqlType } from '../../types/sql-type.ts';
import { sameType, typeFamily } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { Builtin } from '../builtins/builtin.ts';
import { builtinFunction, builtinProcedure } from '../builtins/index.ts';
import { literalValue } from '../execute/scalars.ts';
import { requireExecute } from '../privileges/checks.ts';
import { parameterFor, withResultType } from '../routines/polymorphism.ts';
import {
  describeCall,
  resolveRoutine,
  signatureOf,
  withoutHidden,
  type Argument,
  type Resolution,
} from '../routines/resolution.ts';
import { onlyRow, routineRows, type Outputs } from '../routines/routine-instance.ts';
import type { Context } from '../session/context.ts';
import { SplErrors } from '../spl/conditions.ts';
import { asRepresentation, coerce, findCast, typedLike } from './casts.ts';
import { comparison, COMPARISON_NAMES } from './comparisons.ts';
import { fieldAt } from './composites.ts';
import { bindConditional } from './conditionals.ts';
import { bindExpression } from './expressions.ts';
import { bindAggregate } from './grouping.ts';
import { declaredLocal, localOutput, misplacedLocal } from './locals.ts';
import { localName } from './lookup.ts';
import { constant, type BuiltinCall, type LocalOutputs, type Scalar } from './scalar.ts';
import { isolatedScope, type Scope } from './scope.ts';

/** A call that is resolved, with one argument for each parameter. */
export interface RoutineCall {
  readonly routine: Routine;
  readonly args: readonly Scalar[];
  /** Present if the routine has OUT or INOUT parameters. */
  readonly outputs?: Outputs;
  /** Present instead if they go to statement-local variables. */
  readonly locals?: LocalOutputs;
}

interface WrittenArgument {
  readonly value: Scalar;
  readonly expression?: Expression;
  readonly name?: string;
}

/** `cast` is the type that the call is cast to, which settles a result whose type is open. */
export function bindCall(scope: Scope, call: Call, cast?: SqlType): Scalar {
  const { offset } = call.name;
  if (call.over) throw notSupported('A window function', offset);
  const variable = variableNamedLikeBuiltin(scope, call);
  if (variable) return variable;
  const aggregate = bindAggregate(scope, call);
  if (aggregate) return aggregate;

  const target = bindCallTarget(scope, call, 'function', cast);
  if ('kind' in target) return target;
  const scalar = routineScalar(target, offset);
  return target.outputs ? fieldAt(resultRow(scope.context, target), 0) : scalar;
}

/** TODAY, USER and the like are read as calls, but a variable of such a name hides them. */
function variableNamedLikeBuiltin({ variables }: Scope, { name, args }: Call): Scalar | undefined {
  const isBare =
    args.length === 0 && ['today', 'user', 'sitename', 'dbservername'].includes(name.name);
  return isBare ? variables?.lookup([name.name])?.value : undefined;
}

/** What a call means: a routine, or an expression if the function is built in. */
export function bindCallTarget(
  scope: Scope,
  call: Call,
  kind: Routine['kind'] | undefined,
  cast?: SqlType,
): RoutineCall | Scalar {
  const name = localName(scope.context, call.name);
  const { offset } = call.name;
  if (call.star || call.distinct) {
    const message = `Only an aggregate takes ${call.star ? '*' : 'DISTINCT'}, and ${name} is none.`;
    throw new SqlError(Errors.syntax, message, { offset });
  }
  const { catalog, packages } = scope.context;
  if (!catalog.routines.named(name)) packages.provide(catalog.routines, name);
  const candidates = candidatesFor(scope, name, kind);
  const written = call.args.map((arg) => bindArgument(scope, arg, candidates));
  const values = written.map(({ value }) => value);
  requireDistinctArguments(name, written);

  const resolution = resolveRoutine(scope.context, candidates, written.map(resolvedAs));
  if (resolution && (!resolution.needsUserCast || values.some(hasUserType))) {
    return completeCall(scope, resolution, written, cast);
  }
  const mayBeBuiltin = kind !== 'procedure' && !written.some(declaresLocal);
  const builtin = mayBeBuiltin ? bindBuiltinByName(scope, name, values) : undefined;
  if (builtin) return builtin;
  const procedure = kind === 'function' ? undefined : builtinProcedure(name);
  const performed = procedure && bindBuiltin(scope, procedure, name, values);
  if (performed) return performed;
  if (resolution) return completeCall(scope, resolution, written, cast);
  if (packages.provide(catalog.routines, name)) return bindCallTarget(scope, call, kind);
  throw noSuchRoutine(scope, name, values, kind, offset);
}

/** Whether a call's target is a built-in procedure, which is evaluated but gives no row. */
export function isBuiltinProcedure(target: Scalar): boolean {
  return target.kind === 'call' && builtinProcedure(target.name) !== undefined;
}

/** An operator reaches a user's routine only if an operand has a user's type. */
export function bindOperator(
  scope: Scope,
  name: string,
  args: readonly Scalar[],
  offset: number,
): Scalar {
  const byRoutine = args.some(hasUserType) ? bindRoutineCall(scope, name, args) : undefined;
  if (byRoutine) return byRoutine;

  // A distinct type meets only itself, or what casts to it implicitly, and stays what it is.
  const distinct = args.find(({ type }) => type.kind === 'distinct')?.type;
  const meets = ({ type }: Scalar): boolean =>
    !distinct ||
    findCast(scope.context, type, distinct, 'implicit') !== undefined ||
    findCast(scope.context, distinct, type, 'implicit') !== undefined;
  const result = args.every(meets)
    ? bindBuiltin(scope, builtinFunction(name)!, name, args, 'operator')
    : undefined;
  if (!result) throw noSuchRoutine(scope, name, args, 'function', offset);
  const keepsType =
    distinct?.kind === 'distinct' &&
    args.every(({ type }) => sameType(type, distinct)) &&
    typeFamily(result.type) === typeFamily(distinct.source);
  return keepsType
    ? { ...coerce(scope, result, distinct.source, 'implicit'), type: distinct }
    : result;
}

/** A call of a user's function, if one of this name fits. */
export function bindRoutineCall(
  scope: Scope,
  name: string,
  args: readonly Scalar[],
): Scalar | undefined {
  const written = args.map((value) => ({ value }));
  const candidates = candidatesFor(scope, name, 'function');
  const resolution = resolveRoutine(scope.context, candidates, written.map(resolvedAs));
  return resolution && routineScalar(completeCall(scope, resolution, written));
}

export function bindBuiltin(
  scope: Scope,
  builtin: Builtin,
  name: string,
  operands: readonly Scalar[],
  style: BuiltinCall['style'] = 'function',
): Scalar | undefined {
  const args = operands.map(asRepresentation);
  const described = args.map((arg) => ({
    type: arg.type,
    get constant() {
      return literalValue(scope.binder, arg);
    },
  }));
  const signature = builtin(described, scope.context);
  if (!signature) return undefined;
  // Once its parameters have types, the call may need a wider signature.
  const typed = args.map((arg, at) => typedLike(scope, arg, signature.parameters[at]!));
  if (typed.some((arg, at) => arg !== args[at]))
    return bindBuiltin(scope, builtin, name, typed, style);
  return {
    kind: 'call',
    name,
    style,
    args: args.map((arg, at) => coerce(scope, arg, signature.parameters[at]!, 'implicit')),
    type: signature.result,
    apply: signature.apply,
    handlesNulls: signature.handlesNulls ?? false,
    volatility: signature.volatile ? 'volatile' : signature.variant ? 'stable' : 'immutable',
  };
}

function bindBuiltinByName(
  scope: Scope,
  name: string,
  args: readonly Scalar[],
): Scalar | undefined {
  const builtin = builtinFunction(name);
  if (builtin) return bindBuiltin(scope, builtin, name, args);
  const operator = Object.entries(COMPARISON_NAMES).find(([, known]) => known === name)?.[0];
  if (operator && args.length === 2) {
    return comparison(scope, operator as ComparisonOperator, args[0]!, args[1]!);
  }
  return bindConditional(scope, name, args);
}

function candidatesFor(
  { context }: Scope,
  name: string,
  kind: Routine['kind'] | undefined,
): Routine[] {
  // A procedure that returns values can stand wherever a function can.
  const fits = (routine: Routine): boolean =>
    kind === undefined || routine.kind === kind || routine.results.length > 0;
  const named = withoutHidden(context.catalog.routines.allNamed(name));
  const callable = named.filter((routine) => fits(routine) && !routine.modifiers.internal);
  const own = callable.filter((routine) => routine.kind === kind).map(signatureOf);
  return callable.filter((routine) => routine.kind === kind || !own.includes(signatureOf(routine)));
}

/** `p = 1` names a parameter if a candidate has one called p; otherwise it is a comparison. */
function bindArgument(
  scope: Scope,
  arg: Expression,
  candidates: readonly Routine[],
): WrittenArgument {
  if (arg.kind === 'comparison' && arg.operator === '=' && arg.left.kind === 'name') {
    const name = arg.left.path.join('.');
    if (candidates.some(({ parameters }) => parameters.some((each) => each.name === name))) {
      return { ...bindPlainArgument(scope, arg.right), name };
    }
  }
  return bindPlainArgument(scope, arg);
}

function bindPlainArgument(scope: Scope, expression: Expression): WrittenArgument {
  if (expression.kind !== 'local') return { value: bindExpression(scope, expression), expression };
  return { value: constant(null, declaredLocal(scope, expression).type), expression };
}

function declaresLocal({ expression }: WrittenArgument): boolean {
  return expression?.kind === 'local';
}

function requireDistinctArguments(routine: string, written: readonly WrittenArgument[]): void {
  const names = written.flatMap(({ name }) => name ?? []);
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated === undefined) return;
  const message = `The call of ${routine} gives parameter ${repeated} twice.`;
  throw new SqlError(SplErrors.repeatedArgument, message);
}

/** A quoted string resolves as a CHAR. */
function resolvedAs({ value, name }: WrittenArgument): Argument {
  const isQuoted = value.kind === 'constant' && isString(value.type) && value.type.length === null;
  return { name, type: isQuoted ? { kind: 'char', length: null } : value.type };
}

function hasUserType({ type }: Scalar): boolean {
  return userTypeId(type) !== undefined;
}

function completeCall(
  scope: Scope,
  { routine, positions }: Resolution,
  written: readonly WrittenArgument[],
  cast?: SqlType,
): RoutineCall {
  requireExecute(scope.context, routine);
  const given = routine.parameters.map((parameter, at): WrittenArgument => {
    const position = positions[at];
    if (position !== undefined) return written[position]!;
    const expression = parseExpression(parameter.default!);
    return { value: bindExpression(isolatedScope(scope.binder), expression) };
  });
  const parameters = routine.parameters.map((parameter, at) =>
    parameterFor(routine, parameter, given[at]!.value.type),
  );
  const args = parameters.map(({ mode, type }, at) =>
    mode === 'out' ? constant(null, type) : passArgument(scope, given[at]!.value, type),
  );
  const isGeneric = parameters.some((parameter, at) => parameter !== routine.parameters[at]);
  const constants = (): (Value | undefined)[] => args.map((arg) => literalValue(scope.binder, arg));
  const typed = isGeneric ? { ...routine, parameters } : routine;
  const call = { routine: withResultType(scope.context, typed, { constants, cast }), args };
  if (given.some(declaresLocal)) {
    const locals = parameters.map((each, at) => bindLocal(scope, routine, each, given[at]!));
    return { ...call, locals };
  }
  if (parameters.every(({ mode }) => mode === 'in')) return call;
  const outputs = parameters.map((each, at) => bindOutput(scope, routine, each, given[at]!));
  return { ...call, outputs };
}

function bindLocal(
  scope: Scope,
  routine: Routine,
  { mode, type }: RoutineParameter,
  { expression }: WrittenArgument,
): LocalOutputs[number] {
  if (expression?.kind !== 'local') {
    if (mode === 'in') return undefined;
    throw needsLocal(routine, mode);
  }
  if (mode === 'in') throw misplacedLocal(expression);
  return localOutput(scope, expression, type);
}

function needsLocal({ name }: Routine, mode: RoutineParameter['mode']): SqlError {
  return new SqlError(
    Errors.syntax,
    `${name} sets its ${mode.toUpperCase()} parameter, so that needs a variable. ` +
      'Call it in WHERE and declare one there, as name # type, or call it from SPL.',
  );
}

function bindOutput(
  { variables, parent }: Scope,
  routine: Routine,
  { mode, type }: RoutineParameter,
  { expression }: WrittenArgument,
): ((value: Value) => void) | undefined {
  if (mode === 'in') return undefined;
  if (!variables?.output || parent) throw needsLocal(routine, mode);
  if (expression?.kind === 'name') return variables.output(expression.path, type);
  const message = `${routine.name} sets its ${mode.toUpperCase()} parameter, so that needs a variable.`;
  throw new SqlError(Errors.syntax, message);
}

export function passArgument(scope: Scope, value: Scalar, type: SqlType): Scalar {
  const { type: given } = value;
  const inherits = given.kind === 'distinct' && !findCast(scope.context, given, type, 'implicit');
  if (inherits) return passArgument(scope, { ...value, type: given.source }, type);
  return coerce(scope, value, type, 'assignment');
}

export function routineScalar({ routine, args, locals }: RoutineCall, offset?: number): Scalar {
  const [result, ...further] = routine.results;
  if (!result || further.length > 0) {
    const message = `${routine.name} returns ${routine.results.length} values, but an expression needs one.`;
    throw new SqlError(result ? Errors.tooManyResults : Errors.tooFewResults, message, { offset });
  }
  if (routine.modifiers.iterator) {
    const message = `${routine.name} is an iterator. Call it in FROM, as TABLE(${routine.name}(...)).`;
    throw new SqlError(Errors.routineReturnedRows, message, { offset });
  }
  return { kind: 'routine', routine, args, locals, type: result.type };
}

/** All the results of a call that gives at most one row, as a ROW; NULL if it gives none. */
export function resultRow(
  context: Context,
  { routine, args, outputs }: RoutineCall,
): Scalar & { readonly routine: Routine } {
  return {
    kind: 'call',
    name: signatureOf(routine),
    style: 'function',
    routine,
    args,
    type: { kind: 'row', fields: routine.results.map(({ type }) => ({ name: '', type })) },
    handlesNulls: true,
    volatility: 'volatile',
    apply: (...values) =>
      onlyRow(routine.name, routineRows(context, routine, values, outputs)) ?? null,
  };
}

function noSuchRoutine(
  { context }: Scope,
  name: string,
  args: readonly Scalar[],
  kind: Routine['kind'] | undefined,
  offset: number,
): SqlError {
  const call = describeCall(
    name,
    args.map(({ type }) => type),
  );
  const others = context.catalog.routines
    .allNamed(name)
    .filter(({ modifiers }) => !modifiers.internal)
    .map((routine) => `${routine.kind} ${signatureOf(routine)}`);
  const hint = others.length > 0 ? ` There is: ${others.join(', ')}.` : '';
  const message = `There is no ${kind ?? 'routine'} ${call}.${hint}`;
  return new SqlError(Errors.routineNotFound, message, { offset });
}
