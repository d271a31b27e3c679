/** Where the values of a result column come from. */
import type { Column } from '../../catalog/objects.ts';
import { sameType } from '../../types/type-names.ts';
import { inputsOf, type Relation } from './relation.ts';
import type { Attribute, Scalar } from './scalar.ts';

/** The column of a table that a result column repeats unchanged, if there is one. */
export function storedColumnOf(relation: Relation, attribute: Attribute): Column | undefined {
  const [origin, ...others] = originsOf(relation, attribute);
  return origin && others.length === 0 && !('kind' in origin) ? origin : undefined;
}

/** The expressions that make a result column: one for each arm of a set operation. */
export function expressionsOf(relation: Relation, attribute: Attribute): Scalar[] | undefined {
  const origins = originsOf(relation, attribute);
  return origins.every((origin) => origin !== undefined && 'kind' in origin) ? origins : undefined;
}

function originsOf(relation: Relation, attribute: Attribute): (Column | Scalar | undefined)[] {
  const at = relation.columns.indexOf(attribute);
  if (relation.kind === 'table') return [relation.table.columns[at]];
  if (relation.kind === 'set') {
    return inputsOf(relation).flatMap((side) => originsOf(side, side.columns[at]!));
  }
  const value = relation.kind === 'project' ? relation.expressions[at] : undefined;
  const isCopy = value?.kind === 'column' && sameType(value.type, value.attribute.type);
  if (value && !isCopy) return [value];
  const read = isCopy ? value.attribute : attribute;
  const input = inputsOf(relation).find(({ columns }) => columns.includes(read));
  return input ? originsOf(input, read) : [undefined];
}
