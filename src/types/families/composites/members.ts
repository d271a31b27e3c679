/**
 * What rows and collections have in common: a sequence of members, any of which may be NULL.
 *
 * Stored form: one bit for each member, lowest bit first and set for NULL, filled up to whole
 * bytes; then each member that is not NULL. A collection puts a varint count in front.
 */
import type { ByteReader, ByteWriter } from '../../bytes.ts';
import type { TypeDefinition } from '../../type-definition.ts';
import type { Value } from '../../value.ts';

export type Members = readonly Value[];

/** Gives the definition of the member at an index. */
export type MemberDefinitions = (index: number) => TypeDefinition;

const KeyMark = { end: 0, null: 1, value: 2 } as const;

/** NULL is lowest and equal to itself, as it is when sorting and grouping. */
export function compareNullable(left: Value, right: Value, definition: TypeDefinition): number {
  if (left !== null && right !== null) return definition.compare(left, right);
  return Number(left !== null) - Number(right !== null);
}

export function compareMembers(left: Members, right: Members, at: MemberDefinitions): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const order = compareNullable(left[index]!, right[index]!, at(index));
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

/** Every member's definition must have `hashKey`. */
export function membersHashKey(members: Members, at: MemberDefinitions): string {
  const keys = members.map((member, index) => {
    if (member === null) return '-';
    const key = String(at(index).hashKey!(member));
    return `${key.length}:${key}`;
  });
  return keys.join('');
}

/** Every member's definition must have `sortKey`. */
export function writeMembersKey(members: Members, at: MemberDefinitions, out: ByteWriter): void {
  members.forEach((member, index) => {
    out.uint8(member === null ? KeyMark.null : KeyMark.value);
    if (member !== null) at(index).sortKey!(member, out);
  });
  out.uint8(KeyMark.end);
}

export function encodeMembers(members: Members, at: MemberDefinitions, out: ByteWriter): void {
  for (let first = 0; first < members.length; first += 8) {
    let nulls = 0;
    for (let bit = 0; bit < 8; bit++) {
      if (members[first + bit] === null) nulls |= 1 << bit;
    }
    out.uint8(nulls);
  }
  members.forEach((member, index) => {
    if (member !== null) at(index).encode(member, out);
  });
}

export function decodeMembers(count: number, at: MemberDefinitions, input: ByteReader): Value[] {
  const nullBits = input.skip(Math.ceil(count / 8));
  const members: Value[] = [];
  for (let index = 0; index < count; index++) {
    members.push(isNull(input, nullBits, index) ? null : at(index).decode(input));
  }
  return members;
}

export function skipMembers(count: number, at: MemberDefinitions, input: ByteReader): void {
  const nullBits = input.skip(Math.ceil(count / 8));
  for (let index = 0; index < count; index++) {
    if (!isNull(input, nullBits, index)) at(index).skip(input);
  }
}

function isNull(input: ByteReader, nullBits: number, index: number): boolean {
  return (input.buffer[nullBits + (index >> 3)]! & (1 << (index & 7))) !== 0;
}
