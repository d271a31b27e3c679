/**
 * pg_catalog and information_schema. Like the system tables they are computed from the catalog
 * when they are read; unlike those they are no part of it, so systables does not list them.
 */
import { SYSTEM_OWNER } from '../../../catalog/builtins.ts';
import type { Column, SystemTable } from '../../../catalog/objects.ts';
import { SYSDUAL } from '../../../catalog/system/tables.ts';
import type { ObjectName } from '../../../parser/ast/names.ts';
import type { Row } from '../../../types/value.ts';
import type { Context } from '../../session/context.ts';
import { EMPTY_RELATIONS } from './absent.ts';
import { CLASS_RELATIONS } from './classes.ts';
import { INFORMATION_SCHEMA } from './information-schema.ts';
import { Model, type ClassEntry } from './model.ts';
import { OBJECT_RELATIONS } from './objects.ts';
import { Schema } from './oids.ts';
import type { Definition } from './relation.ts';

/** The id of such a relation, which a view or synonym stores, is this plus its oid. */
const FIRST_ID = 2_000_000_000;

const PG_CATALOG = [...CLASS_RELATIONS, ...OBJECT_RELATIONS, ...EMPTY_RELATIONS];
const ALL = [...PG_CATALOG, ...INFORMATION_SCHEMA];

export function modelOf(context: Context): Model {
  return context.derived('pg_catalog', () => new Model(context, ALL.map(asClass)));
}

/** The relation that a name with one of the two schemas as its owner stands for. */
export function qualifiedRelation(context: Context, name: ObjectName): SystemTable | undefined {
  if (name.owner === 'pg_catalog') return catalogRelation(context, name);
  return name.owner === 'information_schema' ? named(context, INFORMATION_SCHEMA, name) : undefined;
}

/** The relations of pg_catalog also answer to names that nothing else has. */
export function catalogRelation(context: Context, name: ObjectName): SystemTable | undefined {
  return named(context, PG_CATALOG, name);
}

export function isPostgresRelation({ id }: { readonly id: number }): boolean {
  return id > FIRST_ID;
}

export function postgresRelationWithId(context: Context, id: number): SystemTable {
  return asTable(
    context,
    ALL.find(({ oid }) => FIRST_ID + oid === id)!,
  );
}

function named(
  context: Context,
  definitions: readonly Definition[],
  { name }: ObjectName,
): SystemTable | undefined {
  const definition = definitions.find((each) => each.name === name);
  return definition && asTable(context, definition);
}

function columnsOf({ columns }: Definition): Column[] {
  return Object.entries(columns).map(([name, [type]]) => ({ name, type }));
}

function asClass(definition: Definition): ClassEntry {
  const { oid, name } = definition;
  const isStandard = INFORMATION_SCHEMA.includes(definition);
  const schema = isStandard ? Schema.information : Schema.catalog;
  const columns = columnsOf(definition);
  return { oid, name, schema, owner: SYSTEM_OWNER, kind: isStandard ? 'v' : 'r', columns };
}

function asTable(context: Context, definition: Definition): SystemTable {
  const cells = Object.values(definition.columns);
  const rows = (): Row[] => {
    const model = modelOf(context);
    const items = definition.items(model) as never[];
    return items.map((item) => cells.map(([, read]) => read(item, model) ?? null));
  };
  const { oid, name } = definition;
  return { ...SYSDUAL, id: FIRST_ID + oid, name, columns: columnsOf(definition), rows };
}
