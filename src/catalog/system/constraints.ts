import { INTEGER, SMALLINT } from '../../types/sql-type.ts';
import type { Catalog } from '../catalog.ts';
import type { Constraint, ForeignKey, Index, Trigger } from '../objects.ts';
import {
  char,
  chunks,
  fixed,
  LETTER,
  NAME,
  OWNER,
  permanent,
  systemTable,
} from './system-table.ts';

const CONSTRAINT_TYPES = { primary: 'P', unique: 'U', foreign: 'R', check: 'C', notNull: 'N' };
const CHECK_CHUNK = 32;

function constraints(catalog: Catalog): Constraint[] {
  return permanent(catalog.constraints.all());
}

function indexName(constraint: Constraint, catalog: Catalog): string | undefined {
  return 'indexId' in constraint ? catalog.indexes.get(constraint.indexId).name : undefined;
}

const sysconstraints = systemTable(11, 'sysconstraints', constraints, {
  constrid: [INTEGER, (constraint) => constraint.id],
  constrname: [NAME, (constraint) => constraint.name],
  owner: [OWNER, (constraint) => constraint.owner],
  tabid: [INTEGER, (constraint) => constraint.tableId],
  constrtype: [LETTER, (constraint) => CONSTRAINT_TYPES[constraint.kind]],
  idxname: [NAME, indexName],
  collation: fixed(char(32), 'en_US.utf8'),
});

const sysreferences = systemTable(
  12,
  'sysreferences',
  (catalog): ForeignKey[] => constraints(catalog).filter((each) => each.kind === 'foreign'),
  {
    constrid: [INTEGER, (key) => key.id],
    primary: [INTEGER, (key) => key.parentKeyId],
    ptabid: [INTEGER, (key, catalog) => catalog.parentKeyOf(key).tableId],
    updrule: fixed(LETTER, 'R'),
    delrule: [LETTER, (key) => (key.cascade ? 'C' : 'R')],
    matchtype: fixed(LETTER, 'N'),
    pendant: fixed(LETTER, 'N'),
  },
);

const syschecks = systemTable(
  13,
  'syschecks',
  (catalog) =>
    constraints(catalog).flatMap((each) =>
      each.kind === 'check' ? chunks(each.id, `(${each.condition})`, CHECK_CHUNK) : [],
    ),
  {
    constrid: [INTEGER, (chunk) => chunk.id],
    type: fixed(LETTER, 'T'),
    seqno: [SMALLINT, (chunk) => chunk.seqno],
    checktext: [char(CHECK_CHUNK), (chunk) => chunk.text],
  },
);

const syscoldepend = systemTable(
  15,
  'syscoldepend',
  (catalog) =>
    constraints(catalog)
      .filter(({ kind }) => kind === 'check' || kind === 'notNull')
      .flatMap(({ id, tableId, columns }) => columns.map((at) => ({ id, tableId, colno: at + 1 }))),
  {
    constrid: [INTEGER, (use) => use.id],
    tabid: [INTEGER, (use) => use.tableId],
    colno: [SMALLINT, (use) => use.colno],
  },
);

const sysobjstate = systemTable(
  26,
  'sysobjstate',
  (catalog): { objtype: string; object: Constraint | Index | Trigger }[] => [
    ...constraints(catalog).map((object) => ({ objtype: 'C', object })),
    ...permanent(catalog.indexes.all()).map((object) => ({ objtype: 'I', object })),
    ...catalog.triggers.all().map((object) => ({ objtype: 'T', object })),
  ],
  {
    objtype: [LETTER, ({ objtype }) => objtype],
    owner: [OWNER, ({ object }) => object.owner],
    name: [NAME, ({ object }) => object.name],
    tabid: [INTEGER, ({ object }) => object.tableId],
    state: [LETTER, ({ object }) => (object.disabled ? 'D' : 'E')],
  },
);

export const CONSTRAINT_TABLES = [
  sysconstraints,
  sysreferences,
  syschecks,
  syscoldepend,
  sysobjstate,
];
