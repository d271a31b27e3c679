/** The system tables of users, roles and grants. A capital letter means WITH GRANT OPTION. */
import { INTEGER, SMALLINT } from '../../types/sql-type.ts';
import { SYSTEM_OWNER } from '../builtins.ts';
import type { Catalog } from '../catalog.ts';
import type { DatabaseUser, Grant, Privilege, SystemTable } from '../objects.ts';
import {
  LANGUAGES,
  securedLanguage,
  securedRelation,
  securedRoutine,
  securedType,
  type Secured,
} from '../privileges.ts';
import { LANGUAGE_IDS } from './routines.ts';
import { char, fixed, LETTER, OWNER, permanent, systemTable } from './system-table.ts';
import type { SystemColumn } from './system-table.ts';

const USER_TYPES = { connect: 'C', resource: 'R', dba: 'D' };
const [CREATOR_PRIORITY, USUAL_PRIORITY] = [9, 5];

/** All that one grantor has given one grantee on one object, or on one of its columns. */
interface Entry {
  readonly id: number;
  readonly grants: readonly Grant[];
}

const PARTIES: Record<string, SystemColumn<Entry>> = {
  grantor: [OWNER, ({ grants }) => grants[0]!.grantor],
  grantee: [OWNER, ({ grants }) => grants[0]!.grantee],
};
const ID: SystemColumn<Entry> = [INTEGER, ({ id }) => id];

function entries(id: number, { grants }: Pick<Secured, 'grants'>, byColumn = false): Entry[] {
  const groups = new Map<string, Grant[]>();
  for (const grant of grants) {
    if (byColumn && grant.column === undefined) continue;
    const key = JSON.stringify([grant.grantor, grant.grantee, byColumn && grant.column]);
    groups.set(key, [...(groups.get(key) ?? []), grant]);
  }
  return Array.from(groups.values(), (grants) => ({ id, grants }));
}

function letters(grants: readonly Grant[], codes: Partial<Record<Privilege, string>>): string {
  const letter = ([privilege, code]: [string, string]): string => {
    const held = grants.filter((grant) => grant.privilege === privilege);
    if (held.length === 0) return '-';
    return held.some(({ grantable }) => grantable) ? code.toUpperCase() : code;
  };
  return Object.entries(codes).map(letter).join('');
}

function tableLetters({ grants }: Entry): string {
  const whole = grants.filter(({ column }) => column === undefined);
  return (
    letters(whole, { select: 's', update: 'u' }) +
    (whole.length < grants.length ? '*' : '-') +
    letters(whole, {
      insert: 'i',
      delete: 'd',
      index: 'x',
      alter: 'a',
      references: 'r',
      under: 'n',
    })
  );
}

function relationEntries({ relations }: Catalog, byColumn: boolean): Entry[] {
  return permanent(relations.all()).flatMap((each) =>
    entries(each.id, securedRelation(each), byColumn),
  );
}

type ListedUser = Pick<DatabaseUser, 'name' | 'defaultRole' | 'isCreator'> & { type: string };

function listedUsers({ users, roles }: Catalog): ListedUser[] {
  const listed = users
    .all()
    .map((user) => ({ ...user, type: user.level ? USER_TYPES[user.level] : 'U' }));
  const isCreator = !listed.some((user) => user.isCreator);
  return [
    { ...users.named(SYSTEM_OWNER), name: SYSTEM_OWNER, type: 'D', isCreator },
    ...listed.filter(({ name }) => name !== SYSTEM_OWNER),
    ...roles.all().map(({ name }) => ({ name, type: 'G' })),
  ];
}

export const PRIVILEGE_TABLES: readonly SystemTable[] = [
  systemTable(4, 'systabauth', (catalog) => relationEntries(catalog, false), {
    ...PARTIES,
    tabid: ID,
    tabauth: [char(9), tableLetters],
  }),
  systemTable(5, 'syscolauth', (catalog) => relationEntries(catalog, true), {
    ...PARTIES,
    tabid: ID,
    colno: [SMALLINT, ({ grants }) => grants[0]!.column! + 1],
    colauth: [
      char(3),
      ({ grants }) => letters(grants, { select: 's', update: 'u', references: 'r' }),
    ],
  }),
  systemTable(7, 'sysusers', listedUsers, {
    username: [OWNER, (user) => user.name],
    usertype: [LETTER, (user) => user.type],
    priority: [SMALLINT, (user) => (user.isCreator ? CREATOR_PRIORITY : USUAL_PRIORITY)],
    password: fixed(char(16), ''),
    defrole: [OWNER, (user) => user.defaultRole ?? ''],
  }),
  systemTable(
    22,
    'sysprocauth',
    ({ routines }) => routines.all().flatMap((each) => entries(each.id, securedRoutine(each))),
    {
      ...PARTIES,
      procid: ID,
      procauth: [LETTER, ({ grants }) => letters(grants, { execute: 'e' })],
    },
  ),
  systemTable(
    30,
    'sysroleauth',
    ({ roles }) =>
      roles.all().flatMap(({ id, name, grants = [] }) => {
        const members = grants.map((grant) => ({ ...grant, grantor: SYSTEM_OWNER }));
        return entries(id, { grants: members }).map((entry) => ({ ...entry, name }));
      }),
    {
      rolename: [OWNER, ({ name }) => name],
      grantee: PARTIES.grantee!,
      is_grantable: [LETTER, ({ grants }) => (grants.some((each) => each.grantable) ? 'y' : 'n')],
    },
  ),
  systemTable(
    37,
    'sysxtdtypeauth',
    (catalog) =>
      catalog.types.all().flatMap((each) => entries(each.id, securedType(catalog, each))),
    {
      ...PARTIES,
      type: ID,
      auth: [char(2), ({ grants }) => letters(grants, { under: 'n', usage: 'u' })],
    },
  ),
  systemTable(
    39,
    'syslangauth',
    (catalog) =>
      Object.entries(LANGUAGE_IDS)
        .filter(([name]) => LANGUAGES.includes(name))
        .flatMap(([name, id]) => entries(id, securedLanguage(catalog, name))),
    { ...PARTIES, langid: ID, langauth: [LETTER, ({ grants }) => letters(grants, { usage: 'u' })] },
  ),
];
