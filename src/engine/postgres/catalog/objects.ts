/** pg_catalog's account of everything but tables, and its views. */
import type { Routine } from '../../../catalog/objects.ts';
import { BOOLEAN, INTEGER, SMALLINT, STRING } from '../../../types/sql-type.ts';
import { arrayOf, VECTOR } from '../forms.ts';
import { indexDefinition } from './definitions.ts';
import type { ClassEntry, Model } from './model.ts';
import {
  DEFAULT_TABLESPACE,
  HEAP_METHOD,
  oidOf,
  Schema,
  SCHEMA_NAMES,
  SYSTEM_ROLE,
} from './oids.ts';
import { always, NO, NO_TEXT, relation, YES, ZERO } from './relation.ts';
import { RECORD_OID, VOID_OID, type TypeEntry } from './type-list.ts';

export const UTF8_CODE = 6;
const STRINGS = arrayOf(STRING);
const OWNED_BY_SYSTEM = always(INTEGER, SYSTEM_ROLE);
const MODES = { in: 'i', out: 'o', inout: 'b' };

export function schemas({ classes }: Model): [oid: number, name: string][] {
  const hasTemporary = classes.some(({ schema }) => schema === Schema.temporary);
  return [...SCHEMA_NAMES].filter(([oid]) => oid !== Schema.temporary || hasTemporary);
}

const pgNamespace = relation(2615, 'pg_namespace', schemas, {
  oid: [INTEGER, ([oid]) => oid],
  nspname: [STRING, ([, name]) => name],
  nspowner: OWNED_BY_SYSTEM,
  nspacl: always(STRINGS),
});

const pgDatabase = relation(
  1262,
  'pg_database',
  ({ context }) => context.directory.names().map((name, id) => ({ id, name })),
  {
    oid: [INTEGER, (database) => oidOf('database', database)],
    datname: [STRING, (database) => database.name],
    datdba: OWNED_BY_SYSTEM,
    encoding: always(INTEGER, UTF8_CODE),
    datlocprovider: always(STRING, 'c'),
    datistemplate: NO,
    datallowconn: YES,
    datconnlimit: always(INTEGER, -1),
    dattablespace: always(INTEGER, DEFAULT_TABLESPACE),
    datcollate: always(STRING, 'C'),
    datctype: always(STRING, 'C'),
    daticulocale: NO_TEXT,
    datacl: always(STRINGS),
  },
);

const pgTablespace = relation(1213, 'pg_tablespace', () => [DEFAULT_TABLESPACE], {
  oid: [INTEGER, (oid) => oid],
  spcname: always(STRING, 'pg_default'),
  spcowner: OWNED_BY_SYSTEM,
});

/** There are no privileges, so whoever gets in can do everything. */
const pgRoles = relation(12_001, 'pg_roles', ({ roles }) => roles, {
  rolname: [STRING, (name) => name],
  rolsuper: YES,
  rolinherit: YES,
  rolcreaterole: NO,
  rolcreatedb: YES,
  rolcanlogin: [BOOLEAN, (name, model) => name === model.context.user],
  rolreplication: NO,
  rolconnlimit: always(INTEGER, -1),
  rolvaliduntil: NO_TEXT,
  rolbypassrls: NO,
  oid: [INTEGER, (name, model) => model.roleOid(name)],
});

function typeKind({ defined, category }: TypeEntry): string {
  if (defined?.type.kind === 'distinct') return 'd';
  if (defined?.type.kind === 'row') return 'c';
  return category === 'P' ? 'p' : 'b';
}

function baseOf({ defined }: TypeEntry, { types }: Model): { oid: number; modifier: number } {
  return defined?.type.kind === 'distinct'
    ? types.use(defined.type.source)
    : { oid: 0, modifier: -1 };
}

const pgType = relation(1247, 'pg_type', ({ types }) => types.all(), {
  oid: [INTEGER, (type) => type.oid],
  typname: [STRING, (type) => type.name],
  typnamespace: [INTEGER, (type) => type.schema],
  typowner: [
    INTEGER,
    ({ defined }, model) => (defined ? model.roleOid(defined.owner) : SYSTEM_ROLE),
  ],
  typlen: [SMALLINT, (type) => type.size],
  typtype: [STRING, typeKind],
  typcategory: [STRING, (type) => type.category],
  typisdefined: YES,
  typdelim: always(STRING, ','),
  typrelid: ZERO,
  typelem: [INTEGER, (type) => type.elementOid ?? 0],
  typarray: [INTEGER, (type) => type.arrayOid ?? 0],
  typinput: [STRING, (type) => (type.elementOid ? 'array_in' : `${type.name}in`)],
  typnotnull: NO,
  typbasetype: [INTEGER, (type, model) => baseOf(type, model).oid],
  typtypmod: [INTEGER, (type, model) => baseOf(type, model).modifier],
  typndims: ZERO,
  typcollation: ZERO,
  typdefault: NO_TEXT,
  typacl: always(STRINGS),
});

export function resultOid({ results: [first, second] }: Routine, { types }: Model): number {
  if (!first) return VOID_OID;
  return second ? RECORD_OID : types.use(first.type).oid;
}

function typeOids(parameters: Routine['parameters'], { types }: Model): number[] {
  return parameters.map(({ type }) => types.use(type).oid);
}

function inputs({ parameters }: Routine): Routine['parameters'] {
  return parameters.filter(({ mode }) => mode !== 'out');
}

function hasOutputs({ parameters }: Routine): boolean {
  return parameters.some(({ mode }) => mode !== 'in');
}

export function routineSchema(routine: Routine, model: Model): number {
  return model.schemaOf(routine, model.catalog.routines.isBuiltin(routine));
}

const pgProc = relation(1255, 'pg_proc', ({ routines }) => routines, {
  oid: [INTEGER, (routine) => oidOf('routine', routine)],
  proname: [STRING, (routine) => routine.name],
  pronamespace: [INTEGER, routineSchema],
  proowner: [INTEGER, (routine, model) => model.roleOid(routine.owner)],
  prokind: [STRING, (routine) => (routine.kind === 'procedure' ? 'p' : 'f')],
  prosecdef: [BOOLEAN, (routine) => routine.dba],
  proretset: [BOOLEAN, (routine) => routine.modifiers.iterator ?? false],
  provolatile: [STRING, (routine) => (routine.modifiers.variant ? 'v' : 'i')],
  pronargs: [SMALLINT, (routine) => inputs(routine).length],
  prorettype: [INTEGER, resultOid],
  proargtypes: [VECTOR, (routine, model) => typeOids(inputs(routine), model)],
  proallargtypes: [
    arrayOf(INTEGER),
    (routine, model) => (hasOutputs(routine) ? typeOids(routine.parameters, model) : null),
  ],
  proargmodes: [
    STRINGS,
    (routine) => (hasOutputs(routine) ? routine.parameters.map(({ mode }) => MODES[mode]) : null),
  ],
  proargnames: [STRINGS, ({ parameters }) => parameters.map(({ name }) => name ?? '')],
  prosrc: [STRING, routineSource],
});

export function routineSource({ body }: Routine): string | undefined {
  if ('source' in body) return body.source;
  return 'externalName' in body ? body.externalName : undefined;
}

const pgAm = relation(
  2601,
  'pg_am',
  ({ catalog }) => [
    { oid: HEAP_METHOD, name: 'heap', kind: 'primary' },
    ...catalog.methods.all().map((method) => ({ ...method, oid: oidOf('method', method) })),
  ],
  {
    oid: [INTEGER, (method) => method.oid],
    amname: [STRING, (method) => method.name],
    amtype: [STRING, (method) => (method.kind === 'primary' ? 't' : 'i')],
  },
);

const pgExtension = relation(3079, 'pg_extension', ({ catalog }) => catalog.extensions.all(), {
  oid: [INTEGER, (extension) => oidOf('extension', extension)],
  extname: [STRING, (extension) => extension.name],
  extowner: [INTEGER, (extension, model) => model.roleOid(extension.owner)],
  extnamespace: always(INTEGER, Schema.public),
  extversion: NO_TEXT,
});

const pgSettings = relation(12_002, 'pg_settings', ({ context }) => context.parameters.all(), {
  name: [STRING, ([name]) => name],
  setting: [STRING, ([, value]) => value],
});

export function ofKind(kind: ClassEntry['kind']): (model: Model) => ClassEntry[] {
  return ({ classes }) => classes.filter((entry) => entry.kind === kind);
}

export function schemaName({ schema }: { readonly schema: number }): string | undefined {
  return SCHEMA_NAMES.get(schema);
}

export function viewQuery({ relation }: ClassEntry): string | undefined {
  return relation?.kind === 'view' ? relation.query : undefined;
}

const pgTables = relation(12_003, 'pg_tables', ofKind('r'), {
  schemaname: [STRING, schemaName],
  tablename: [STRING, (table) => table.name],
  tableowner: [STRING, (table) => table.owner],
  tablespace: NO_TEXT,
});

const pgViews = relation(12_004, 'pg_views', ofKind('v'), {
  schemaname: [STRING, schemaName],
  viewname: [STRING, (view) => view.name],
  viewowner: [STRING, (view) => view.owner],
  definition: [STRING, viewQuery],
});

const pgIndexes = relation(12_005, 'pg_indexes', ofKind('i'), {
  schemaname: [STRING, schemaName],
  tablename: [STRING, ({ index }, model) => model.tableOf(index!).name],
  indexname: [STRING, (entry) => entry.name],
  tablespace: NO_TEXT,
  indexdef: [STRING, ({ index }, model) => indexDefinition(index!, model)],
});

export const OBJECT_RELATIONS = [
  pgNamespace,
  pgDatabase,
  pgTablespace,
  pgRoles,
  pgType,
  pgProc,
  pgAm,
  pgExtension,
  pgSettings,
  pgTables,
  pgViews,
  pgIndexes,
];
