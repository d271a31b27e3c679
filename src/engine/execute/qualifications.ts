/** Gives an index condition its constants, making the tree that a method is handed. */
import type { Value } from '../../types/value.ts';
import { MI_VALUE_NOT_EVALUATED } from '../../udr-api/constants.ts';
import type { ColumnDescriptor } from '../../udr-api/internal/descriptors.ts';
import type {
  Qualification,
  QualificationConstant,
} from '../../udr-api/internal/method-descriptors.ts';
import { marshalOf } from '../../udr-api/internal/marshal.ts';
import type { Binder } from '../bind/binder.ts';
import { attributesOf, column, isLiteral, rewrite, type Scalar } from '../bind/scalar.ts';
import type { IndexCondition, IndexLeaf } from '../plan/index-conditions.ts';
import { Execution, NO_ROW, type Evaluator } from './execution.ts';
import { compileScalar, literalValue } from './scalars.ts';

/** `null` if every row may qualify, 'never' if none can. */
export type Outcome = Qualification | null | 'never';

export type Qualifier = (execution: Execution) => Outcome;

/** The key parts of an index, or the columns of a table. */
type Keys = readonly ColumnDescriptor[];

/** How a leaf gets its constant. `undefined` is one that is not known yet. */
type ConstantReader = (operand: Scalar) => (execution: Execution) => Value | undefined;

const NODE = { handle: 'MI_AM_QUAL_DESC', verdict: MI_VALUE_NOT_EVALUATED } as const;

export function compileQualification(
  binder: Binder,
  keys: Keys,
  condition: IndexCondition | undefined,
): Qualifier {
  return compileNode(binder, keys, condition, (operand) => {
    const evaluate = compileScalar(binder, operand, []);
    return (execution) => evaluate(NO_ROW, execution);
  });
}

/** The tree for am_scancost, in which only literals have their values. */
export function planningQualification(
  binder: Binder,
  keys: Keys,
  condition: IndexCondition | undefined,
): Outcome {
  const qualify = compileNode(
    binder,
    keys,
    condition,
    (operand) => () => literalValue(binder, operand),
  );
  return Execution.run(binder.context, [], qualify);
}

function compileNode(
  binder: Binder,
  keys: Keys,
  condition: IndexCondition | undefined,
  reader: ConstantReader,
): Qualifier {
  if (!condition) return () => null;
  if (condition.kind === 'leaf') return compileLeaf(binder, keys, condition, reader);
  const { kind } = condition;
  const parts = condition.children.map((child) => compileNode(binder, keys, child, reader));
  const [decisive, neutral] =
    kind === 'and' ? (['never', null] as const) : ([null, 'never'] as const);
  return (execution) => {
    const outcomes = parts.map((part) => part(execution));
    if (outcomes.includes(decisive)) return decisive;
    const children = outcomes.filter((outcome) => outcome !== null && outcome !== 'never');
    return children.length > 1 ? { ...NODE, kind, children } : (children[0] ?? neutral);
  };
}

function compileLeaf(
  binder: Binder,
  keys: Keys,
  leaf: IndexLeaf,
  reader: ConstantReader,
): Qualifier {
  const { operand, narrow, routine, strategy, functionName, keyPart, commuted, negated } = leaf;
  const read = operand && reader(operand);
  const { handlesNulls, pinsKey } = leaf;
  const template = operand && {
    source: sourceOf(operand),
    marshal: narrow ? keys[keyPart]!.marshal : marshalOf(operand.type, binder.context),
  };
  const output = leaf.output && {
    variable: leaf.output.attribute.id,
    marshal: marshalOf(routine!.parameters.at(-1)!.type, binder.context),
  };
  let test: Evaluator | undefined;

  return (execution) => {
    const given = read?.(execution);
    if (given === null && !handlesNulls) return 'never';
    const value = narrow && given !== undefined ? narrow(given) : given;
    // The constant lies outside the key's type: no key equals it, and it bounds nothing.
    if (value === undefined && given !== undefined) return pinsKey ? 'never' : null;
    return {
      handle: NODE.handle,
      verdict: NODE.verdict,
      kind: 'leaf',
      strategy,
      functionName,
      routineId: routine?.id ?? 0,
      keyPart,
      commuted,
      negated,
      handlesNulls,
      constant: template && { source: template.source, marshal: template.marshal, value },
      output: output && { ...output, value: undefined },
      accepts: (key) =>
        (test ??= compileTest(binder, leaf))([key, given ?? null], execution) === true,
    };
  };
}

function sourceOf(operand: Scalar): QualificationConstant['source'] {
  if (isLiteral(operand)) return 'literal';
  return attributesOf(operand).length > 0 ? 'outer' : 'parameter';
}

/** The leaf's condition over a row of two values: the key part and the constant. */
function compileTest(binder: Binder, { predicate, key, operand }: IndexLeaf): Evaluator {
  const inputs = operand ? [key, operand] : [key];
  const columns = inputs.map(({ type }) => binder.attribute('input', type));
  const test = rewrite(predicate, (part) => {
    const attribute = columns[inputs.indexOf(part)];
    return attribute && column(attribute);
  });
  return compileScalar(binder, test, columns);
}
