/** An outer join whose padded rows a condition will remove is an inner join, free to be reordered. */
import { join, type RelationOf } from '../bind/relation.ts';
import type { Attribute, Scalar } from '../bind/scalar.ts';
import { isStrict } from '../routines/routine-instance.ts';
import { passesNullOn } from './simplify.ts';

export function withoutIdlePadding(
  relation: RelationOf<'join'>,
  predicates: readonly Scalar[],
): RelationOf<'join'> {
  const { type, left, right, condition } = relation;
  if (type === 'inner') return relation;
  const pads = ({ columns }: typeof left): boolean =>
    !predicates.some((predicate) => failsWithout(predicate, columns));
  const padsLeft = type === 'full' && pads(left);
  if (pads(right)) return { ...relation, type: padsLeft ? 'full' : 'left' };
  return padsLeft ? join('left', right, left, condition) : { ...relation, type: 'inner' };
}

/** Whether a condition cannot be true while all of `columns` are NULL. */
function failsWithout(condition: Scalar, columns: readonly Attribute[]): boolean {
  const { kind, args } = condition;
  if (kind === 'and') return args.some((arg) => failsWithout(arg, columns));
  if (kind === 'or') return args.every((arg) => failsWithout(arg, columns));
  const tested = kind === 'not' && args[0]!.kind === 'isNull' ? args[0]!.args[0]! : condition;
  return isNullWithout(tested, columns);
}

function isNullWithout(scalar: Scalar, columns: readonly Attribute[]): boolean {
  if (scalar.kind === 'column') return columns.includes(scalar.attribute);
  const isPassedOn = scalar.kind === 'routine' ? isStrict(scalar.routine) : passesNullOn(scalar);
  return isPassedOn && scalar.args.some((arg) => isNullWithout(arg, columns));
}
