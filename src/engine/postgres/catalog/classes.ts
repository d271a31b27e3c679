/** pg_catalog's account of tables, columns, indexes and constraints. */
import type { Sequence, Table } from '../../../catalog/objects.ts';
import { tableSize, type TableSize } from '../../../catalog/table-size.ts';
import { BIGINT, BOOLEAN, FLOAT, INTEGER, SMALLINT, STRING } from '../../../types/sql-type.ts';
import { Oid } from '../../../types/postgres-types.ts';
import { arrayOf, VECTOR } from '../forms.ts';
import type { ClassEntry, ListedConstraint, Model } from './model.ts';
import { HEAP_METHOD, oidOf, Schema } from './oids.ts';
import { always, NO, NO_TEXT, relation, YES, ZERO } from './relation.ts';

const CONSTRAINT_TYPES = { primary: 'p', unique: 'u', check: 'c', foreign: 'f' };
const NUMBERS = arrayOf(SMALLINT);
const NO_OPTIONS = always(arrayOf(STRING));

function stored({ relation }: ClassEntry): Table | undefined {
  return relation?.kind === 'table' ? relation : undefined;
}

export function sizeOf(entry: ClassEntry, { catalog }: Model): TableSize | undefined {
  const table = stored(entry);
  return table && tableSize(catalog.databaseOf(table), table);
}

function methodOid(entry: ClassEntry): number {
  const id = entry.index?.methodId ?? stored(entry)?.using?.methodId;
  if (id !== undefined) return oidOf('method', { id });
  return stored(entry) ? HEAP_METHOD : 0;
}

function constraintsOf({ relation }: ClassEntry, model: Model): ListedConstraint[] {
  return model.constraints.filter(({ tableId }) => tableId === relation?.id);
}

/** PostgreSQL keeps foreign keys through triggers, and psql looks for them only where there are some. */
function hasTriggers(entry: ClassEntry, model: Model): boolean {
  const { relation } = entry;
  if (!relation) return false;
  return (
    model.catalog.triggersOf(relation).length > 0 ||
    model.catalog.foreignKeysTo(relation).length > 0 ||
    constraintsOf(entry, model).some(({ kind }) => kind === 'foreign')
  );
}

function checkCount(entry: ClassEntry, model: Model): number {
  return constraintsOf(entry, model).filter(({ kind }) => kind === 'check').length;
}

function rowTypeOid(entry: ClassEntry): number {
  const id = stored(entry)?.rowTypeId;
  return id === undefined ? 0 : oidOf('type', { id });
}

function rowCount(entry: ClassEntry, model: Model): number {
  return sizeOf(entry.index ? model.tableOf(entry.index) : entry, model)?.rowCount ?? 0;
}

const pgClass = relation(1259, 'pg_class', ({ classes }) => classes, {
  oid: [INTEGER, (entry) => entry.oid],
  relname: [STRING, (entry) => entry.name],
  relnamespace: [INTEGER, (entry) => entry.schema],
  reltype: ZERO,
  reloftype: [INTEGER, rowTypeOid],
  relowner: [INTEGER, (entry, model) => model.roleOid(entry.owner)],
  relam: [INTEGER, methodOid],
  reltablespace: ZERO,
  relpages: [
    INTEGER,
    (entry, model) => sizeOf(entry, model)?.pageCount ?? entry.index?.statistics?.leaves ?? 0,
  ],
  reltuples: [FLOAT, rowCount],
  reltoastrelid: ZERO,
  relhasindex: [
    BOOLEAN,
    ({ relation }, { catalog }) => !!relation && catalog.indexesOf(relation).length > 0,
  ],
  relisshared: NO,
  relpersistence: [STRING, (entry) => (entry.schema === Schema.temporary ? 't' : 'p')],
  relkind: [STRING, (entry) => entry.kind],
  relnatts: [SMALLINT, (entry) => entry.columns.length],
  relchecks: [SMALLINT, checkCount],
  relhasrules: NO,
  relhastriggers: [BOOLEAN, hasTriggers],
  relhassubclass: NO,
  relrowsecurity: NO,
  relforcerowsecurity: NO,
  relispopulated: YES,
  relreplident: always(STRING, 'd'),
  relispartition: NO,
  relacl: NO_OPTIONS,
  reloptions: NO_OPTIONS,
  relpartbound: NO_TEXT,
});

const pgAttribute = relation(1249, 'pg_attribute', ({ attributes }) => attributes, {
  attrelid: [INTEGER, (column) => column.of.oid],
  attname: [STRING, (column) => column.name],
  atttypid: [INTEGER, (column) => column.use.oid],
  attstattarget: always(INTEGER, -1),
  attlen: [SMALLINT, (column, { types }) => types.find(column.use.oid)?.size ?? -1],
  attnum: [SMALLINT, (column) => column.number],
  attndims: ZERO,
  atttypmod: [INTEGER, (column) => column.use.modifier],
  attstorage: always(STRING, 'p'),
  attcompression: always(STRING, ''),
  attnotnull: [BOOLEAN, (column) => column.notNull],
  atthasdef: [BOOLEAN, (column) => column.default !== undefined],
  attidentity: [STRING, (column) => (column.counter === undefined ? '' : 'd')],
  attgenerated: always(STRING, ''),
  attisdropped: NO,
  attislocal: YES,
  attinhcount: ZERO,
  attcollation: ZERO,
  attacl: NO_OPTIONS,
  attoptions: NO_OPTIONS,
});

const pgAttrdef = relation(
  2604,
  'pg_attrdef',
  ({ attributes }) => attributes.filter((column) => column.default !== undefined),
  {
    adrelid: [INTEGER, (column) => column.of.oid],
    adnum: [SMALLINT, (column) => column.number],
    adbin: [STRING, (column) => column.default],
  },
);

const pgIndex = relation(2610, 'pg_index', ({ catalog }) => catalog.indexes.all(), {
  indexrelid: [INTEGER, (index) => oidOf('index', index)],
  indrelid: [INTEGER, (index, model) => model.tableOf(index).oid],
  indnatts: [SMALLINT, (index) => index.keys.length],
  indnkeyatts: [SMALLINT, (index) => index.keys.length],
  indisunique: [BOOLEAN, (index) => index.unique],
  indnullsnotdistinct: [BOOLEAN, (index) => index.unique],
  indisprimary: [BOOLEAN, (index, model) => model.keyOf(index)?.kind === 'primary'],
  indisexclusion: NO,
  indimmediate: YES,
  indisclustered: [BOOLEAN, (index) => index.cluster],
  indisvalid: [BOOLEAN, (index) => !index.disabled],
  indisready: [BOOLEAN, (index) => !index.disabled],
  indislive: YES,
  indisreplident: NO,
  indkey: [
    VECTOR,
    ({ keys }) => keys.map((key) => (key.routineId === undefined ? key.columns[0]! + 1 : 0)),
  ],
  indoption: [VECTOR, ({ keys }) => keys.map((key) => Number(key.descending))],
  indexprs: [
    STRING,
    (index, model) => {
      const { columns } = model.findClass(oidOf('index', index))!;
      const calls = columns.filter((_, at) => index.keys[at]!.routineId !== undefined);
      return calls.map(({ name }) => name).join(', ') || null;
    },
  ],
  indpred: NO_TEXT,
});

/** The table and the positions of the columns that a foreign key refers to. */
export function referencedBy(
  constraint: ListedConstraint,
  model: Model,
): { table: ClassEntry; columns: number[]; indexId: number; name: string } | undefined {
  if (constraint.kind !== 'foreign') return undefined;
  const key = model.catalog.parentKeyOf(constraint);
  const columns = constraint.keyParts.map((part) => key.columns[part]!);
  return { table: model.tableOf(key), columns, indexId: key.indexId, name: key.name };
}

function indexOid(constraint: ListedConstraint, model: Model): number {
  if (constraint.kind === 'check') return 0;
  return oidOf('index', { id: (referencedBy(constraint, model) ?? constraint).indexId });
}

function deleteAction(constraint: ListedConstraint): string {
  if (constraint.kind !== 'foreign') return ' ';
  return constraint.cascade ? 'c' : 'a';
}

const pgConstraint = relation(2606, 'pg_constraint', ({ constraints }) => constraints, {
  oid: [INTEGER, (each) => oidOf('constraint', each)],
  conname: [STRING, (each) => each.name],
  connamespace: [INTEGER, (each, model) => model.schemaOf(each)],
  contype: [STRING, (each) => CONSTRAINT_TYPES[each.kind]],
  condeferrable: NO,
  condeferred: NO,
  convalidated: [BOOLEAN, (each) => !each.disabled],
  conrelid: [INTEGER, (each, model) => model.tableOf(each).oid],
  contypid: ZERO,
  conindid: [INTEGER, indexOid],
  conparentid: ZERO,
  confrelid: [INTEGER, (each, model) => referencedBy(each, model)?.table.oid ?? 0],
  confupdtype: [STRING, (each) => (each.kind === 'foreign' ? 'a' : ' ')],
  confdeltype: [STRING, deleteAction],
  confmatchtype: [STRING, (each) => (each.kind === 'foreign' ? 's' : ' ')],
  conislocal: YES,
  conkey: [NUMBERS, (each) => each.columns.map((at) => at + 1)],
  confkey: [NUMBERS, (each, model) => referencedBy(each, model)?.columns.map((at) => at + 1)],
});

const pgTrigger = relation(2620, 'pg_trigger', ({ catalog }) => catalog.triggers.all(), {
  oid: [INTEGER, (trigger) => oidOf('trigger', trigger)],
  tgrelid: [INTEGER, (trigger, model) => model.tableOf(trigger).oid],
  tgparentid: ZERO,
  tgname: [STRING, (trigger) => trigger.name],
  tgenabled: [STRING, (trigger) => (trigger.disabled ? 'D' : 'O')],
  tgisinternal: NO,
  tgconstraint: ZERO,
});

export function sequences({ catalog }: Model): Sequence[] {
  return catalog.relations.all().filter((each) => each.kind === 'sequence');
}

const pgSequence = relation(2224, 'pg_sequence', sequences, {
  seqrelid: [INTEGER, (sequence) => oidOf('relation', sequence)],
  seqtypid: always(INTEGER, Oid.int8),
  seqstart: [BIGINT, (sequence) => BigInt(sequence.start)],
  seqincrement: [BIGINT, (sequence) => BigInt(sequence.increment)],
  seqmax: [BIGINT, (sequence) => BigInt(sequence.max)],
  seqmin: [BIGINT, (sequence) => BigInt(sequence.min)],
  seqcache: [BIGINT, (sequence) => BigInt(sequence.cache)],
  seqcycle: [BOOLEAN, (sequence) => sequence.cycle],
});

export const CLASS_RELATIONS = [
  pgClass,
  pgAttribute,
  pgAttrdef,
  pgIndex,
  pgConstraint,
  pgTrigger,
  pgSequence,
];
