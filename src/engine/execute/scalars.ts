/** Compiles expressions into closures. */
import type { ComparisonOperator } from '../../parser/ast/expressions.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { sameType } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import {
  isLiteral,
  isVolatile,
  isVolatileStep,
  sameScalar,
  someScalar,
  type Attribute,
  type LocalOutputs,
  type Scalar,
  type ScalarOf,
} from '../bind/scalar.ts';
import { instanceFinder, isStrict, onlyRow } from '../routines/routine-instance.ts';
import { evaluateAll, Execution, NO_ROW, type Evaluator } from './execution.ts';
import { compileSubquery } from './subqueries.ts';
import { ValueSet } from './value-set.ts';

/** From this length on, an IN list is searched by hashing. */
export const MIN_HASHED_LIST = 5;

const HOLDS: Readonly<Record<ComparisonOperator, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** For rows that hold `columns`. Any other column is read from the execution's outer values. */
export function compileScalar(
  binder: Binder,
  scalar: Scalar,
  columns: readonly Attribute[],
): Evaluator {
  if (!isWorthKeeping(scalar)) {
    return compileStep(binder, scalar, columns, (arg) => compileScalar(binder, arg, columns));
  }
  const evaluate = compileOnce(binder, scalar);
  return (row, execution) => execution.memo(evaluate, () => evaluate(row, execution));
}

export function compileScalars(
  binder: Binder,
  scalars: readonly Scalar[],
  columns: readonly Attribute[],
): Evaluator[] {
  return scalars.map((scalar) => compileScalar(binder, scalar, columns));
}

/** For an expression that reads no row and is evaluated once per execution. */
export function compileOnce(binder: Binder, scalar: Scalar): Evaluator {
  return compileStep(binder, scalar, [], (arg) => compileOnce(binder, arg));
}

/** The value of an expression that the statement's text fixes, unless working it out fails. */
export function literalValue(binder: Binder, scalar: Scalar): Value | undefined {
  if (scalar.kind === 'constant') return scalar.value;
  if (!isLiteral(scalar)) return undefined;
  try {
    return Execution.run(binder.context, [], (run) => compileOnce(binder, scalar)(NO_ROW, run));
  } catch (error) {
    // If the statement comes to need the value, it fails then.
    if (error instanceof SqlError && !error.is(Errors.cancelled)) return undefined;
    throw error;
  }
}

export function isInvariant(scalar: Scalar): boolean {
  return !someScalar(scalar, (part) => part.kind === 'column' || isVolatileStep(part));
}

function isWorthKeeping(scalar: Scalar): boolean {
  return scalar.kind !== 'constant' && scalar.kind !== 'parameter' && isInvariant(scalar);
}

function compileStep(
  binder: Binder,
  scalar: Scalar,
  columns: readonly Attribute[],
  compile: (arg: Scalar) => Evaluator,
): Evaluator {
  if (scalar.kind === 'and' || scalar.kind === 'or') {
    return compileConnective(binder, scalar.kind === 'or', scalar.args, compile);
  }
  const args = scalar.args.map(compile);
  switch (scalar.kind) {
    case 'constant': {
      const { value } = scalar;
      return () => value;
    }
    case 'column': {
      const position = columns.indexOf(scalar.attribute);
      const { id } = scalar.attribute;
      return position >= 0 ? (row): Value => row[position]! : (_, { outer }): Value => outer[id]!;
    }
    case 'parameter':
      return compileParameter(scalar);
    case 'call':
      return compileCall(scalar, args);
    case 'routine':
      return scalar.locals
        ? compileSettingLocals(binder, scalar, scalar.locals, args, columns)
        : compileRoutine(binder, scalar, args);
    case 'compare':
      return compileCompare(binder, scalar, args);
    case 'not':
      return (row, execution) => {
        const value = args[0]!(row, execution);
        return value === null ? null : !value;
      };
    case 'isNull':
      return (row, execution) => args[0]!(row, execution) === null;
    case 'coalesce':
      return (row, execution) => {
        for (const arg of args) {
          const value = arg(row, execution);
          if (value !== null) return value;
        }
        return null;
      };
    case 'case':
      return (row, execution) => {
        let at = 0;
        while (at + 1 < args.length && args[at]!(row, execution) !== true) at += 2;
        return args[Math.min(at + 1, args.length - 1)]!(row, execution);
      };
    case 'subquery':
      return compileSubquery(binder, scalar, args);
  }
}

function compileParameter({ index, variable }: ScalarOf<'parameter'>): Evaluator {
  return (_, { parameters }) => {
    const value = parameters[index];
    if (value !== undefined) return value;
    throw new SqlError(Errors.unsetVariable, `Variable ${variable} has not been given a value.`);
  };
}

function compileCall(
  { apply, handlesNulls }: ScalarOf<'call'>,
  args: readonly Evaluator[],
): Evaluator {
  const [first, second] = args;
  if (!handlesNulls && first && args.length === 1) {
    return (row, execution) => {
      const value = first(row, execution);
      return value === null ? null : apply(value);
    };
  }
  if (!handlesNulls && first && second && args.length === 2) {
    return (row, execution) => {
      const left = first(row, execution);
      const right = second(row, execution);
      return left === null || right === null ? null : apply(left, right);
    };
  }
  return (row, execution) => {
    const values = evaluateAll(args, row, execution);
    return !handlesNulls && values.includes(null) ? null : apply(...values);
  };
}

function compileRoutine(
  { context }: Binder,
  { routine }: ScalarOf<'routine'>,
  args: readonly Evaluator[],
): Evaluator {
  const strict = isStrict(routine);
  const instance = instanceFinder(context, routine);
  return (row, execution) => {
    const values = evaluateAll(args, row, execution);
    return strict && values.includes(null) ? null : instance(execution).call(values);
  };
}

/** Writes to the row, which whoever evaluates such a call has made for the purpose. */
function compileSettingLocals(
  { context }: Binder,
  { routine }: ScalarOf<'routine'>,
  locals: LocalOutputs,
  args: readonly Evaluator[],
  columns: readonly Attribute[],
): Evaluator {
  const strict = isStrict(routine);
  const instance = instanceFinder(context, routine);
  const positions = locals.map((local) => (local ? columns.indexOf(local.attribute) : -1));
  return (row, execution) => {
    const values = evaluateAll(args, row, execution);
    if (strict && values.some((value, at) => value === null && !locals[at])) return null;
    const outputs = locals.map(
      (local, at) =>
        local &&
        ((value: Value): void => {
          if (positions[at]! >= 0) row[positions[at]!] = local.convert(value);
        }),
    );
    return onlyRow(routine.name, instance(execution).rows(values, outputs))?.[0] ?? null;
  };
}

function compileCompare(
  { context }: Binder,
  scalar: ScalarOf<'compare'>,
  args: readonly Evaluator[],
): Evaluator {
  const [first, second] = args as [Evaluator, Evaluator];
  const { compare } = context.definition(scalar.args[0]!.type);
  const holds = HOLDS[scalar.operator];
  return (row, execution) => {
    const left = first(row, execution);
    const right = second(row, execution);
    return left === null || right === null ? null : holds(compare(left, right));
  };
}

/** AND is decided by the first false operand and OR by the first true one. */
function compileConnective(
  binder: Binder,
  decisive: boolean,
  terms: readonly Scalar[],
  compile: (arg: Scalar) => Evaluator,
): Evaluator {
  const args = gatherLists(binder, terms, decisive ? '=' : '<>').flatMap((list) =>
    list.length < MIN_HASHED_LIST
      ? list.map(compile)
      : compileInList(binder, list, decisive, compile),
  );
  if (args.length === 1) return args[0]!;
  return (row, execution) => {
    let result: boolean | null = !decisive;
    for (const arg of args) {
      const value = arg(row, execution);
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  };
}

/**
 * Splits terms into runs, in their order. The terms of a run compare one operand with fixed values,
 * as those of an IN or NOT IN list do; any other term is a run by itself.
 */
function gatherLists(
  { context }: Binder,
  terms: readonly Scalar[],
  operator: ComparisonOperator,
): Scalar[][] {
  const runs: Scalar[][] = [];
  let listed: Scalar | undefined;
  for (const term of terms) {
    const isItem =
      term.kind === 'compare' && term.operator === operator && isInvariant(term.args[1]!);
    const operand = isItem ? term.args[0] : undefined;
    if (operand && listed && sameScalar(operand, listed) && sameType(operand.type, listed.type)) {
      runs.at(-1)!.push(term);
    } else {
      runs.push([term]);
      const isHashable =
        operand && !isVolatile(operand) && context.definition(operand.type).hashKey;
      listed = isHashable ? operand : undefined;
    }
  }
  return runs;
}

function compileInList(
  binder: Binder,
  terms: readonly Scalar[],
  whenFound: boolean,
  compile: (arg: Scalar) => Evaluator,
): Evaluator {
  const operand = terms[0]!.args[0]!;
  const evaluate = compile(operand);
  const items = terms.map(({ args }) => compileOnce(binder, args[1]!));
  const hashKey = binder.context.definition(operand.type).hashKey!;
  return (row, execution) => {
    const set = execution.memo(
      items,
      () => new ValueSet(hashKey, evaluateAll(items, row, execution)),
    );
    const found = set.contains(evaluate(row, execution));
    return found === null ? null : found === whenFound;
  };
}
