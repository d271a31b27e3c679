/** Finds the part of a WHERE clause that an index's operator classes can be asked about. */
import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import type { OpclassFunction, Routine } from '../../catalog/objects.ts';
import type { ComparisonOperator } from '../../parser/ast/expressions.ts';
import { asDatetime, comparisonType } from '../../types/common-type.ts';
import { conversion } from '../../types/conversion.ts';
import { isFloat, isNumeric, type SqlType } from '../../types/sql-type.ts';
import { sameType, typeFamily } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { COMPARISON_NAMES } from '../bind/comparisons.ts';
import {
  attributesOf,
  isVolatile,
  sameScalar,
  type Attribute,
  type Scalar,
  type ScalarOf,
} from '../bind/scalar.ts';

export type IndexCondition =
  { readonly kind: 'and' | 'or'; readonly children: readonly IndexCondition[] } | IndexLeaf;

export interface IndexLeaf {
  readonly kind: 'leaf';
  /** The condition as the query has it. */
  readonly predicate: Scalar;
  readonly strategy: number;
  readonly functionName: string;
  readonly routine: Routine | undefined;
  readonly keyPart: number;
  /** The key part and the constant, as they occur in `predicate`. */
  readonly key: Scalar;
  readonly operand: Scalar | undefined;
  readonly commuted: boolean;
  readonly negated: boolean;
  /** Whether only one value of the key part can meet it. */
  readonly pinsKey: boolean;
  /** Rounds the constant to the key's type, where the query compares in a wider one. */
  readonly narrow?: (value: Value) => Value;
}

const MIRRORED: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '=': '=',
  '<>': '<>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** `served` are the predicates that gave something to the condition. */
export function matchIndex(
  binder: Binder,
  index: IndexBinding,
  keys: readonly Scalar[],
  tableColumns: readonly Attribute[],
  predicates: readonly Scalar[],
): { condition: IndexCondition | undefined; served: Scalar[] } {
  const matcher = new Matcher(binder, index, keys, tableColumns);
  const matches = predicates.map((predicate) => matcher.match(predicate));
  return {
    condition: combined('and', matches),
    served: predicates.filter((_, at) => matches[at]),
  };
}

/** An AND can do without some of its terms, since rows are tested again; an OR cannot. */
function combined(
  kind: 'and' | 'or',
  matches: readonly (IndexCondition | undefined)[],
): IndexCondition | undefined {
  const children = matches.filter((match) => match !== undefined);
  if (kind === 'or' && children.length < matches.length) return undefined;
  return children.length > 1 ? { kind, children } : children[0];
}

class Matcher {
  constructor(
    private readonly binder: Binder,
    private readonly index: IndexBinding,
    private readonly keys: readonly Scalar[],
    private readonly tableColumns: readonly Attribute[],
  ) {}

  match(predicate: Scalar): IndexCondition | undefined {
    switch (predicate.kind) {
      case 'and':
      case 'or':
        return combined(
          predicate.kind,
          predicate.args.map((arg) => this.match(arg)),
        );
      case 'compare':
        return this.matchCompare(predicate, false) ?? this.matchCompare(predicate, true);
      default:
        return this.matchCall(predicate, false) ?? this.matchCall(predicate, true);
    }
  }

  /** A built-in comparison is always handed over with the key on its left. */
  private matchCompare(predicate: ScalarOf<'compare'>, swapped: boolean): IndexLeaf | undefined {
    const [side, operand] = (swapped ? predicate.args.toReversed() : predicate.args) as [
      Scalar,
      Scalar,
    ];
    const found = this.findKey(side);
    if (!found || !this.isConstant(operand)) return undefined;

    let operator = swapped ? MIRRORED[predicate.operator] : predicate.operator;
    let narrow: IndexLeaf['narrow'];
    if (found.key !== side) {
      if (operator === '<>' || !keepsOrder(found.key.type, side.type)) return undefined;
      // Rounding moves the constant to a neighbouring key, which must then be included.
      narrow = conversion(side.type, found.key.type, this.binder.context)?.apply;
      if (operator === '<' || operator === '>') operator = `${operator}=`;
    }
    const functionName = COMPARISON_NAMES[operator];
    const strategy = this.strategiesOf(found.keyPart).findIndex(
      ({ name }) => name === functionName,
    );
    if (strategy < 0 || !this.isServed(found.keyPart, undefined)) return undefined;
    return {
      ...found,
      kind: 'leaf',
      predicate,
      strategy,
      functionName,
      routine: undefined,
      operand,
      commuted: false,
      negated: false,
      pinsKey: operator === '=',
      narrow,
    };
  }

  private matchCall(predicate: Scalar, commuted: boolean): IndexLeaf | undefined {
    const negated = predicate.kind === 'not';
    const call = negated ? predicate.args[0]! : predicate;
    if (call.kind !== 'routine' || call.args.length > 2) return undefined;

    const [side, operand] = commuted ? call.args.toReversed() : call.args;
    const found = side && this.findKey(side);
    if (!found || (operand && !this.isConstant(operand))) return undefined;
    const { routine } = call;
    const strategy = this.strategiesOf(found.keyPart).findIndex((entry) =>
      isEntryFor(entry, routine),
    );
    if (strategy < 0 || !this.isServed(found.keyPart, routine)) return undefined;
    const functionName = routine.name;
    const leaf = { predicate, strategy, functionName, routine, operand, commuted, negated };
    return { kind: 'leaf', ...found, ...leaf, pinsKey: false };
  }

  /** The key part that an operand is, or is a cast of. */
  private findKey(side: Scalar): { keyPart: number; key: Scalar } | undefined {
    const keyPart = this.keys.findIndex((key) => sameScalar(key, side));
    if (keyPart >= 0) return { keyPart, key: side };
    const inner = side.kind === 'call' && side.style === 'cast' ? side.args[0]! : undefined;
    const innerPart = inner ? this.keys.findIndex((key) => sameScalar(key, inner)) : -1;
    return inner && innerPart >= 0 ? { keyPart: innerPart, key: inner } : undefined;
  }

  private isServed(keyPart: number, routine: Routine | undefined): boolean {
    return builtinMethod(this.index.method)?.serves(this.index, keyPart, routine) ?? true;
  }

  private strategiesOf(keyPart: number): readonly OpclassFunction[] {
    return this.index.keys[keyPart]!.opclass.strategies;
  }

  /** Whether the value stays the same for a whole pass over the index. */
  private isConstant(operand: Scalar): boolean {
    return (
      !isVolatile(operand) && !attributesOf(operand).some((a) => this.tableColumns.includes(a))
    );
  }
}

function isEntryFor({ name, signature }: OpclassFunction, routine: Routine): boolean {
  const fits = (type: SqlType, at: number): boolean => {
    const parameter = routine.parameters[at];
    return parameter !== undefined && typeFamily(parameter.type) === typeFamily(type);
  };
  return name === routine.name && (signature?.every(fits) ?? true);
}

/** Whether a cast gives different keys different values, in the same order. */
function keepsOrder(from: SqlType, to: SqlType): boolean {
  const isWidening = sameType(comparisonType(from, to) ?? from, to);
  if (isFloat(to)) return ['smallint', 'integer', 'smallfloat'].includes(from.kind) && isWidening;
  if (isNumeric(to)) return isNumeric(from) && isWidening;
  return to.kind === 'datetime' && asDatetime(from)?.first === to.first && isWidening;
}
