/** The SQL standard's account of a database. */
import { Oid } from '../../../types/postgres-types.ts';
import { INTEGER, isDecimal, isString, STRING, type SqlType } from '../../../types/sql-type.ts';
import { typeName } from '../../../types/type-names.ts';
import { referencedBy, sequences } from './classes.ts';
import type { AttributeEntry, ClassEntry, ListedConstraint, Model } from './model.ts';
import { ofKind, resultOid, routineSchema, routineSource } from './objects.ts';
import { schemaName, schemas, viewQuery } from './objects.ts';
import { oidOf, Schema } from './oids.ts';
import { always, NO_TEXT, relation, type Cells } from './relation.ts';

const DATABASE = [STRING, (_: unknown, { context }: Model) => context.databaseName] as const;
const PUBLIC = always(STRING, 'public');
const NEVER = always(STRING, 'NO');

const CONSTRAINT_TYPES = {
  primary: 'PRIMARY KEY',
  unique: 'UNIQUE',
  check: 'CHECK',
  foreign: 'FOREIGN KEY',
};

const BINARY_DIGITS: Readonly<Partial<Record<SqlType['kind'], number>>> = {
  smallint: 16,
  integer: 32,
  bigint: 64,
  int8: 64,
  smallfloat: 24,
  float: 53,
};

const SERIAL_NAMES: Readonly<Partial<Record<SqlType['kind'], string>>> = {
  integer: 'SERIAL',
  int8: 'SERIAL8',
  bigint: 'BIGSERIAL',
};

function yesOrNo(isSo: boolean): string {
  return isSo ? 'YES' : 'NO';
}

function hasRows({ kind }: ClassEntry): boolean {
  return kind === 'r' || kind === 'v';
}

function tableColumns<Item>(tableOf: (item: Item, model: Model) => ClassEntry): Cells<Item> {
  return {
    table_catalog: DATABASE,
    table_schema: [STRING, (item: Item, model: Model) => schemaName(tableOf(item, model))],
    table_name: [STRING, (item: Item, model: Model) => tableOf(item, model).name],
  } as const;
}

function constraintColumns<Item>(constraintOf: (item: Item) => ListedConstraint): Cells<Item> {
  return {
    constraint_catalog: DATABASE,
    constraint_schema: [
      STRING,
      (item: Item, model: Model) => schemaName(model.tableOf(constraintOf(item))),
    ],
    constraint_name: [STRING, (item: Item) => constraintOf(item).name],
  } as const;
}

const OF_TABLE = tableColumns((table: ClassEntry) => table);
const OF_CONSTRAINT = constraintColumns((constraint: ListedConstraint) => constraint);

const schemata = relation(13_001, 'schemata', schemas, {
  catalog_name: DATABASE,
  schema_name: [STRING, ([, name]) => name],
  schema_owner: always(STRING, 'informix'),
});

function tableType({ kind, schema }: ClassEntry): string {
  if (schema === Schema.temporary) return 'LOCAL TEMPORARY';
  return kind === 'v' ? 'VIEW' : 'BASE TABLE';
}

const tables = relation(13_002, 'tables', ({ classes }) => classes.filter(hasRows), {
  ...OF_TABLE,
  table_type: [STRING, tableType],
});

function dataType(oid: number, { types }: Model): string | undefined {
  const type = types.find(oid);
  return type?.defined ? 'USER-DEFINED' : type?.sqlName;
}

function declaredType({ type, counter }: AttributeEntry): string {
  return (counter !== undefined && SERIAL_NAMES[type.kind]) || typeName(type);
}

function radix({ type }: AttributeEntry): number | undefined {
  return isDecimal(type) ? 10 : BINARY_DIGITS[type.kind] && 2;
}

function scale({ type }: AttributeEntry): number | null {
  if (isDecimal(type)) return type.scale;
  return BINARY_DIGITS[type.kind] && !type.kind.endsWith('float') ? 0 : null;
}

function timePrecision({ type, use }: AttributeEntry): number | undefined {
  if (type.kind === 'datetime' || type.kind === 'interval') return type.scale;
  return use.oid === Oid.date ? 0 : undefined;
}

const columns = relation(
  13_003,
  'columns',
  ({ attributes }) => attributes.filter(({ of }) => hasRows(of)),
  {
    ...tableColumns((column: AttributeEntry) => column.of),
    column_name: [STRING, (column) => column.name],
    ordinal_position: [INTEGER, (column) => column.number],
    column_default: [STRING, (column) => column.default],
    is_nullable: [STRING, (column) => yesOrNo(!column.notNull)],
    data_type: [STRING, (column, model) => dataType(column.use.oid, model)],
    character_maximum_length: [INTEGER, ({ type }) => (isString(type) ? type.length : null)],
    character_octet_length: [INTEGER, ({ type }) => (isString(type) ? type.length : null)],
    numeric_precision: [
      INTEGER,
      ({ type }) => (isDecimal(type) ? type.precision : BINARY_DIGITS[type.kind]),
    ],
    numeric_precision_radix: [INTEGER, radix],
    numeric_scale: [INTEGER, scale],
    datetime_precision: [INTEGER, timePrecision],
    collation_name: NO_TEXT,
    udt_catalog: DATABASE,
    udt_schema: [STRING, ({ use }, { types }) => schemaName(types.find(use.oid)!)],
    udt_name: [STRING, ({ use }, { types }) => types.find(use.oid)!.name],
    is_identity: [STRING, (column) => yesOrNo(column.counter !== undefined)],
    identity_generation: [STRING, ({ counter }) => (counter === undefined ? null : 'BY DEFAULT')],
    is_generated: always(STRING, 'NEVER'),
    declared_data_type: [STRING, declaredType],
  },
);

const views = relation(13_004, 'views', ofKind('v'), {
  ...OF_TABLE,
  view_definition: [STRING, viewQuery],
  check_option: [
    STRING,
    ({ relation }) => (relation?.kind === 'view' && relation.checkOption ? 'CASCADED' : 'NONE'),
  ],
});

const tableConstraints = relation(13_005, 'table_constraints', (model) => model.constraints, {
  ...OF_CONSTRAINT,
  ...tableColumns((constraint: ListedConstraint, model) => model.tableOf(constraint)),
  constraint_type: [STRING, (constraint) => CONSTRAINT_TYPES[constraint.kind]],
  is_deferrable: NEVER,
  initially_deferred: NEVER,
  enforced: [STRING, (constraint) => yesOrNo(!constraint.disabled)],
});

/** A column that a constraint names, and which of those it is. */
interface Usage {
  readonly constraint: ListedConstraint;
  readonly table: ClassEntry;
  readonly position: number;
  readonly part: number;
}

function usagesIn(model: Model, constraint: ListedConstraint, followsKey: boolean): Usage[] {
  const own = { table: model.tableOf(constraint), columns: constraint.columns };
  const { table, columns } = (followsKey && referencedBy(constraint, model)) || own;
  return columns.map((position, part) => ({ constraint, table, position, part }));
}

const USING_CONSTRAINT = constraintColumns((usage: Usage) => usage.constraint);
const USED_COLUMN = {
  ...tableColumns((usage: Usage) => usage.table),
  column_name: [STRING, ({ table, position }: Usage) => table.columns[position]!.name],
} as const;

const keyColumnUsage = relation(
  13_006,
  'key_column_usage',
  (model) =>
    model.constraints
      .filter(({ kind }) => kind !== 'check')
      .flatMap((constraint) => usagesIn(model, constraint, false)),
  {
    ...USING_CONSTRAINT,
    ...USED_COLUMN,
    ordinal_position: [INTEGER, ({ part }) => part + 1],
    position_in_unique_constraint: [
      INTEGER,
      ({ constraint, part }) =>
        constraint.kind === 'foreign' ? constraint.keyParts[part]! + 1 : null,
    ],
  },
);

const constraintColumnUsage = relation(
  13_007,
  'constraint_column_usage',
  (model) => model.constraints.flatMap((constraint) => usagesIn(model, constraint, true)),
  { ...USED_COLUMN, ...USING_CONSTRAINT },
);

const referentialConstraints = relation(
  13_008,
  'referential_constraints',
  ({ constraints }) => constraints.filter((each) => each.kind === 'foreign'),
  {
    ...OF_CONSTRAINT,
    unique_constraint_catalog: DATABASE,
    unique_constraint_schema: [STRING, (key, model) => schemaName(referencedBy(key, model)!.table)],
    unique_constraint_name: [STRING, (key, model) => referencedBy(key, model)!.name],
    match_option: always(STRING, 'NONE'),
    update_rule: always(STRING, 'NO ACTION'),
    delete_rule: [STRING, (key) => (key.cascade ? 'CASCADE' : 'NO ACTION')],
  },
);

const checkConstraints = relation(
  13_009,
  'check_constraints',
  ({ constraints }) => constraints.filter((each) => each.kind === 'check'),
  { ...OF_CONSTRAINT, check_clause: [STRING, (check) => check.condition] },
);

const sequenceList = relation(13_010, 'sequences', sequences, {
  sequence_catalog: DATABASE,
  sequence_schema: PUBLIC,
  sequence_name: [STRING, (sequence) => sequence.name],
  data_type: always(STRING, 'bigint'),
  start_value: [STRING, (sequence) => sequence.start],
  minimum_value: [STRING, (sequence) => sequence.min],
  maximum_value: [STRING, (sequence) => sequence.max],
  increment: [STRING, (sequence) => sequence.increment],
  cycle_option: [STRING, (sequence) => yesOrNo(sequence.cycle)],
});

const routines = relation(13_011, 'routines', (model) => model.routines, {
  specific_name: [STRING, (each) => each.specificName ?? `${each.name}_${oidOf('routine', each)}`],
  routine_catalog: DATABASE,
  routine_schema: [STRING, (each, model) => schemaName({ schema: routineSchema(each, model) })],
  routine_name: [STRING, (each) => each.name],
  routine_type: [STRING, (each) => each.kind.toUpperCase()],
  data_type: [
    STRING,
    (each, model) => (each.results.length > 0 ? dataType(resultOid(each, model), model) : null),
  ],
  routine_definition: [STRING, routineSource],
  external_language: [STRING, (each) => each.body.language.toUpperCase()],
  is_deterministic: [STRING, (each) => yesOrNo(!each.modifiers.variant)],
});

const triggers = relation(13_012, 'triggers', ({ catalog }) => catalog.triggers.all(), {
  trigger_catalog: DATABASE,
  trigger_schema: PUBLIC,
  trigger_name: [STRING, (trigger) => trigger.name],
  event_manipulation: [STRING, (trigger) => trigger.event.toUpperCase()],
  event_object_catalog: DATABASE,
  event_object_schema: PUBLIC,
  event_object_table: [STRING, (trigger, model) => model.tableOf(trigger).name],
  action_statement: [STRING, (trigger) => trigger.actions],
});

const attributes = relation(
  13_013,
  'attributes',
  ({ catalog }) =>
    catalog.types
      .all()
      .flatMap(({ name: owner, type }) =>
        type.kind === 'row' ? type.fields.map((field, at) => ({ ...field, owner, at })) : [],
      ),
  {
    udt_name: [STRING, (field) => field.owner],
    attribute_name: [STRING, (field) => field.name],
    ordinal_position: [INTEGER, (field) => field.at + 1],
    declared_data_type: [STRING, (field) => typeName(field.type)],
  },
);

const userTypes = relation(13_014, 'user_defined_types', ({ catalog }) => catalog.types.all(), {
  user_defined_type_name: [STRING, ({ name }) => name],
  declared_data_type: [
    STRING,
    ({ type }) => (type.kind === 'distinct' ? typeName(type.source) : null),
  ],
});

export const INFORMATION_SCHEMA = [
  schemata,
  tables,
  columns,
  views,
  tableConstraints,
  keyColumnUsage,
  constraintColumnUsage,
  referentialConstraints,
  checkConstraints,
  sequenceList,
  routines,
  triggers,
  attributes,
  userTypes,
];
