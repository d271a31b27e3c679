import { INTEGER, isCollection, SMALLINT, type SqlType } from '../../types/sql-type.ts';
import { extendedId, storageSize, typeCode, typeLength } from '../../types/type-codes.ts';
import { SYSTEM_OWNER } from '../builtins.ts';
import type { Catalog } from '../catalog.ts';
import type { UserType } from '../objects.ts';
import { PREDEFINED_TYPES, type TypeEntry } from './predefined-types.ts';
import { fixed, LETTER, NAME, OWNER, systemTable } from './system-table.ts';

const MAX_SMALLINT = 32_767;

function modeOf({ type }: UserType): string {
  if (type.kind === 'distinct') return 'D';
  return type.kind === 'row' ? 'R' : 'B';
}

/** MAXLEN of a varying type, else `undefined`. */
function maxLength(type: SqlType): number | undefined {
  if (type.kind === 'distinct') return maxLength(type.source);
  if (type.kind === 'lvarchar' || (type.kind === 'opaque' && type.varying)) return type.length ?? 0;
  return undefined;
}

function fixedLength({ type }: UserType): number {
  if (maxLength(type) !== undefined) return 0;
  return type.kind === 'opaque' ? type.length : storageSize(type);
}

function entryOf(each: UserType): TypeEntry {
  const { type } = each;
  return {
    ...each,
    mode: modeOf(each),
    code: typeCode(type),
    source: type.kind === 'distinct' ? extendedId(type.source) : 0,
    maxLength: maxLength(type),
    length: fixedLength(each),
  };
}

function typeEntries({ types }: Catalog): TypeEntry[] {
  const entries = types.all().map(entryOf);
  const listed = PREDEFINED_TYPES.filter(({ id }) => !entries.some((entry) => entry.id === id));
  return [...entries, ...listed].sort((a, b) => a.id - b.id);
}

const sysxtdtypes = systemTable(32, 'sysxtdtypes', typeEntries, {
  extended_id: [INTEGER, (type) => type.id],
  domain: fixed(LETTER, ' '),
  mode: [LETTER, (type) => type.mode ?? 'B'],
  owner: [OWNER, (type) => type.owner ?? SYSTEM_OWNER],
  name: [NAME, (type) => type.name],
  type: [SMALLINT, (type) => type.code],
  source: [INTEGER, (type) => type.source ?? 0],
  maxlen: [INTEGER, (type) => type.maxLength ?? 0],
  length: [INTEGER, (type) => type.length ?? 0],
  byvalue: [LETTER, (type) => (type.byValue ? 'T' : 'F')],
  cannothash: [LETTER, (type) => (type.cannotHash ? 'T' : 'F')],
  align: [SMALLINT, (type) => type.alignment ?? 1],
  locator: fixed(INTEGER, 0),
});

const syscasts = systemTable(36, 'syscasts', (catalog) => catalog.casts.all(), {
  owner: [OWNER, (cast) => cast.owner],
  argument_type: [SMALLINT, (cast) => typeCode(cast.source)],
  argument_xid: [INTEGER, (cast) => extendedId(cast.source)],
  result_type: [SMALLINT, (cast) => typeCode(cast.target)],
  result_xid: [INTEGER, (cast) => extendedId(cast.target)],
  routine_name: [NAME, (cast) => cast.routineName],
  routine_owner: [OWNER, (cast) => (cast.routineName === undefined ? null : cast.owner)],
  class: [LETTER, (cast) => (cast.implicit ? 'I' : 'E')],
});

/** A named row type itself, or a field or element at any depth within it. */
interface Member {
  readonly typeId: number;
  readonly number: number;
  readonly parent?: Member;
  readonly level: number;
  readonly type: SqlType;
  readonly name?: string;
  readonly position: number;
}

/** The type, then its members, depth first. A member with a name has entries of its own. */
function membersOf({ id: typeId, type }: UserType): Member[] {
  const members: Member[] = [];
  const add = (entry: Omit<Member, 'typeId' | 'number'>): void => {
    const parent = { ...entry, typeId, number: members.length + 1 };
    members.push(parent);
    const { type, level } = entry;
    if (isCollection(type)) add({ parent, level: level + 1, type: type.element, position: 0 });
    if (type.kind !== 'row' || (level > 0 && type.id !== undefined)) return;
    type.fields.forEach(({ name, type }, at) =>
      add({ parent, level: level + 1, type, name, position: at + 1 }),
    );
  };
  if (type.kind === 'row') add({ level: 0, type, position: 0 });
  return members;
}

const sysattrtypes = systemTable(
  33,
  'sysattrtypes',
  ({ types }) => types.all().flatMap(membersOf),
  {
    extended_id: [INTEGER, (member) => member.typeId],
    seqno: [SMALLINT, (member) => member.number],
    levelno: [SMALLINT, (member) => member.level],
    parent_no: [SMALLINT, (member) => member.parent?.number ?? 0],
    fieldname: [NAME, (member) => member.name],
    fieldno: [SMALLINT, (member) => member.position],
    type: [SMALLINT, ({ type }) => typeCode(type)],
    length: [SMALLINT, ({ type }) => Math.min(typeLength(type), MAX_SMALLINT)],
    xtd_type_id: [INTEGER, ({ type }) => extendedId(type)],
  },
);

const sysextensions = systemTable(89, 'sysextensions', (catalog) => catalog.extensions.all(), {
  extid: [INTEGER, (extension) => extension.id],
  name: [NAME, (extension) => extension.name],
  owner: [OWNER, (extension) => extension.owner],
  nobjects: [INTEGER, (extension) => extension.members.length],
  version: [INTEGER, (extension) => extension.version],
});

/** The columns whose type is parameterized, with the row type that each has for its argument. */
const syscolargs = systemTable(
  88,
  'syscolargs',
  ({ relations }) =>
    relations
      .all()
      .flatMap(({ id, columns }) =>
        columns.flatMap(({ type }, at) =>
          id > 0 && type.kind === 'opaque' && type.argument
            ? { id, at, argument: type.argument }
            : [],
        ),
      ),
  {
    tabid: [INTEGER, ({ id }) => id],
    colno: [SMALLINT, ({ at }) => at + 1],
    argument_id: [INTEGER, ({ argument }) => argument.id],
    argument_name: [NAME, ({ argument }) => argument.name],
  },
);

export const TYPE_TABLES = [sysxtdtypes, sysattrtypes, syscasts, sysextensions, syscolargs];
