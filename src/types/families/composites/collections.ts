/** SET, MULTISET and LIST. All keep the order of their elements; only a LIST compares by it. */
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { CollectionType } from '../../sql-type.ts';
import type { HashKey, TypeDefinition } from '../../type-definition.ts';
import { typeName } from '../../type-names.ts';
import type { Value } from '../../value.ts';
import { joinMembers, parseMember, printMember, splitMembers } from './composite-text.ts';
import {
  compareMembers,
  compareNullable,
  decodeMembers,
  encodeMembers,
  membersHashKey,
  skipMembers,
  writeMembersKey,
  type Members,
} from './members.ts';

/** Makes a collection of elements of the right type: refuses NULL, and drops a SET's duplicates. */
export function makeCollection(
  elements: Members,
  type: CollectionType,
  element: TypeDefinition,
): Members {
  if (elements.includes(null)) {
    throw new SqlError(
      Errors.nullElement,
      `An element of ${typeName(type)} cannot be NULL. Leave it out or give it a value.`,
    );
  }
  return type.kind === 'set' && elements.length > 1 ? distinct(elements, element) : elements;
}

function distinct(elements: Members, { hashKey, compare }: TypeDefinition): Members {
  if (hashKey === undefined) {
    const equalsEarlier = (value: Value, index: number): boolean =>
      elements.findIndex((other) => compare(other, value) === 0) < index;
    return elements.filter((value, index) => !equalsEarlier(value, index));
  }
  const firsts = new Map<HashKey, Value>();
  for (const value of elements) {
    const key = hashKey(value);
    if (!firsts.has(key)) firsts.set(key, value);
  }
  return [...firsts.values()];
}

export function collectionDefinition(
  type: CollectionType,
  element: TypeDefinition,
): TypeDefinition<Members> {
  const at = (): TypeDefinition => element;

  function parse(text: string): Members {
    const elements = splitMembers(text, type).map((one) => parseMember(one, type.element, element));
    return makeCollection(elements, type, element);
  }

  function print(elements: Members): string {
    const members = elements.map((value) => printMember(value, type.element, element));
    return joinMembers(type, members);
  }

  function canonical(elements: Members): Members {
    if (type.kind === 'list') return elements;
    return elements.toSorted((left, right) => compareNullable(left, right, element));
  }

  const hashKey = (elements: Members): string => membersHashKey(canonical(elements), at);
  return {
    parse,
    print,
    compare: (left, right) => compareMembers(canonical(left), canonical(right), at),
    // A getter, since asking an opaque element looks up its routines.
    get hashKey() {
      return element.hashKey && hashKey;
    },
    sortKey: element.sortKey && ((elements, out) => writeMembersKey(canonical(elements), at, out)),
    encode(elements, out) {
      out.varint(elements.length);
      encodeMembers(elements, at, out);
    },
    decode: (input) => decodeMembers(input.varint(), at, input),
    skip: (input) => skipMembers(input.varint(), at, input),
  };
}
