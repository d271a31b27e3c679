import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { RowType } from '../../sql-type.ts';
import type { TypeDefinition } from '../../type-definition.ts';
import { typeName } from '../../type-names.ts';
import { excerpt } from '../quoting.ts';
import { joinMembers, parseMember, printMember, splitMembers } from './composite-text.ts';
import {
  compareMembers,
  decodeMembers,
  encodeMembers,
  membersHashKey,
  skipMembers,
  writeMembersKey,
  type Members,
} from './members.ts';

/** Returns the row, having checked the fields that are declared NOT NULL. */
export function checkedRow(row: Members, type: RowType): Members {
  const missing = type.fields.find((field, index) => field.notNull && row[index] === null);
  if (missing === undefined) return row;
  throw new SqlError(
    Errors.nullViolation,
    `The field ${missing.name} of ${typeName(type)} cannot be NULL. Give it a value.`,
  );
}

export function rowDefinition(
  type: RowType,
  fields: readonly TypeDefinition[],
): TypeDefinition<Members> {
  const at = (index: number): TypeDefinition => fields[index]!;

  function parse(text: string): Members {
    const members = splitMembers(text, type);
    if (members.length !== fields.length) {
      throw new SqlError(
        Errors.wrongFieldCount,
        `${excerpt(text)} has ${members.length} fields. ` +
          `Give ${fields.length} for ${typeName(type)}.`,
      );
    }
    const row = type.fields.map((field, i) => parseMember(members[i]!, field.type, at(i)));
    return checkedRow(row, type);
  }

  function print(row: Members): string {
    const members = type.fields.map((field, i) => printMember(row[i]!, field.type, at(i)));
    return joinMembers(type, members);
  }

  const hashKey = (row: Members): string => membersHashKey(row, at);
  return {
    parse,
    print,
    compare: (left, right) => compareMembers(left, right, at),
    // A getter, since asking an opaque field looks up its routines.
    get hashKey() {
      return fields.every((field) => field.hashKey) ? hashKey : undefined;
    },
    sortKey: fields.every((field) => field.sortKey)
      ? (row, out) => writeMembersKey(row, at, out)
      : undefined,
    encode: (row, out) => encodeMembers(row, at, out),
    decode: (input) => decodeMembers(fields.length, at, input),
    skip: (input) => skipMembers(fields.length, at, input),
  };
}
