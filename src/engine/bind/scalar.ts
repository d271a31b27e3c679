/** Expressions after binding: every name is resolved and every conversion is explicit. */
import type { Routine } from '../../catalog/objects.ts';
import type { ComparisonOperator } from '../../parser/ast/expressions.ts';
import { BOOLEAN, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Relation } from './relation.ts';

/** A column of a table or of an intermediate result. Its id is unique within the statement. */
export interface Attribute {
  readonly id: number;
  readonly name: string;
  readonly type: SqlType;
  /** The alias of the table that it comes from. */
  readonly table?: string;
}

/** All kinds keep their operands in `args`, so most walks need not know the kinds. */
export type Scalar = { readonly type: SqlType; readonly args: readonly Scalar[] } & (
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'column'; readonly attribute: Attribute }
  /** A statement's parameter, or with `variable` a routine's variable. */
  | { readonly kind: 'parameter'; readonly index: number; readonly variable?: string }
  | BuiltinCall
  | { readonly kind: 'routine'; readonly routine: Routine; readonly locals?: LocalOutputs }
  /** Both operands have one type. Comparisons of opaque types are routine calls instead. */
  | { readonly kind: 'compare'; readonly operator: ComparisonOperator }
  | { readonly kind: 'and' | 'or' | 'not' | 'isNull' | 'coalesce' }
  /** `args` is condition, result, condition, result, ..., and last the ELSE. */
  | { readonly kind: 'case' }
  | Subquery
);

export interface BuiltinCall {
  readonly kind: 'call';
  /** Tells functions apart. For a cast, the name of the target type. */
  readonly name: string;
  readonly style: 'function' | 'operator' | 'cast';
  readonly handlesNulls: boolean;
  readonly volatility: Volatility;
  apply(...values: Value[]): Value;
}

/** The statement-local variable that takes what a routine leaves in an OUT parameter. */
export interface LocalOutput {
  readonly attribute: Attribute;
  convert(value: Value): Value;
}

/** By the position of the parameter. */
export type LocalOutputs = readonly (LocalOutput | undefined)[];

/** How long equal arguments give an equal result: for ever, for a statement, or not at all. */
export type Volatility = 'immutable' | 'stable' | 'volatile';

/**
 * The first of `args` supply the values of `outer`, the outer columns that the query reads.
 * ANY and ALL have their left operand after those.
 */
export interface Subquery {
  readonly kind: 'subquery';
  readonly relation: Relation;
  readonly outer: readonly Attribute[];
  readonly use: SubqueryUse;
}

export type SubqueryUse =
  | { readonly kind: 'value' | 'exists' }
  /** Makes one value of all the rows. */
  | { readonly kind: 'collect'; build(rows: Value[][]): Value }
  | {
      readonly kind: 'any' | 'all';
      readonly operator: ComparisonOperator;
      /** The comparison, over the attributes `operand` and `candidate`. */
      readonly test: Scalar;
      readonly operand: Attribute;
      readonly candidate: Attribute;
    };

export type ScalarOf<Kind extends Scalar['kind']> = Scalar & { readonly kind: Kind };

const NO_ARGS: readonly Scalar[] = [];

export function constant(value: Value, type: SqlType): Scalar {
  return { kind: 'constant', value, type, args: NO_ARGS };
}

export function column(attribute: Attribute): Scalar {
  return { kind: 'column', attribute, type: attribute.type, args: NO_ARGS };
}

export function logic(kind: 'and' | 'or', operands: readonly Scalar[]): Scalar {
  const args = operands.flatMap((operand) => (operand.kind === kind ? operand.args : operand));
  if (args.length === 0) return constant(kind === 'and', BOOLEAN);
  return args.length === 1 ? args[0]! : { kind, args, type: BOOLEAN };
}

export function conjunctsOf(condition: Scalar | undefined): readonly Scalar[] {
  if (!condition) return [];
  return condition.kind === 'and' ? condition.args : [condition];
}

export function someScalar(scalar: Scalar, test: (part: Scalar) => boolean): boolean {
  return test(scalar) || scalar.args.some((arg) => someScalar(arg, test));
}

export function attributesOf(scalar: Scalar): Attribute[] {
  return scalar.kind === 'column' ? [scalar.attribute] : scalar.args.flatMap(attributesOf);
}

/** The statement-local variables that evaluating the expressions sets. */
export function localsSetBy(scalars: readonly Scalar[]): Attribute[] {
  return localOutputsOf(scalars).map(({ attribute }) => attribute);
}

export function localOutputsOf(scalars: readonly Scalar[]): LocalOutput[] {
  const found = new Set<LocalOutput>();
  const visit = (part: Scalar): void => {
    if (part.kind === 'routine') part.locals?.forEach((each) => each && found.add(each));
    part.args.forEach(visit);
  };
  scalars.forEach(visit);
  return [...found];
}

export function isUntypedParameter(scalar: Scalar): boolean {
  return scalar.kind === 'parameter' && scalar.type.kind === 'null';
}

export function isVolatile(scalar: Scalar): boolean {
  return someScalar(scalar, isVolatileStep);
}

/** The same, leaving the operands aside. */
export function isVolatileStep(scalar: Scalar): boolean {
  if (scalar.kind === 'routine') return scalar.routine.modifiers.variant || !!scalar.locals;
  return scalar.kind === 'call' && scalar.volatility === 'volatile';
}

/** Whether the value is fixed by the statement's text, and so can be worked out when planning. */
export function isLiteral(scalar: Scalar): boolean {
  return !someScalar(
    scalar,
    (part) =>
      ['column', 'parameter', 'subquery'].includes(part.kind) ||
      isVolatileStep(part) ||
      (part.kind === 'call' && part.volatility === 'stable' && part.style !== 'cast'),
  );
}

/** Rebuilds an expression from the top, leaving alone whatever `replace` has put in. */
export function rewrite(scalar: Scalar, replace: (part: Scalar) => Scalar | undefined): Scalar {
  const replacement = replace(scalar);
  // The part may have been given a wider type than its value has, which must stay.
  if (replacement) return { ...replacement, type: scalar.type };
  if (scalar.args.length === 0) return scalar;
  return { ...scalar, args: scalar.args.map((arg) => rewrite(arg, replace)) };
}

/** Whether two expressions are written alike. */
export function sameScalar(a: Scalar, b: Scalar): boolean {
  return (
    a.kind === b.kind &&
    identityOf(a) === identityOf(b) &&
    a.args.length === b.args.length &&
    a.args.every((arg, at) => sameScalar(arg, b.args[at]!))
  );
}

function identityOf(scalar: Scalar): unknown {
  switch (scalar.kind) {
    case 'constant':
      return `${typeof scalar.value} ${String(scalar.value)}`;
    case 'column':
      return scalar.attribute.id;
    case 'parameter':
      return scalar.index;
    case 'call':
      return scalar.name;
    case 'routine':
      return scalar.routine.id;
    case 'compare':
      return scalar.operator;
    case 'subquery':
      return scalar.relation;
    default:
      return undefined;
  }
}
