import { OpenIndex } from '../../access-methods/open-index.ts';
import { BTREE_ID } from '../../catalog/builtins.ts';
import { isTemporary, type AccessMethod, type Index, type Table } from '../../catalog/objects.ts';
import type { CreateIndex, Drop, MethodClause } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { findTable } from '../bind/lookup.ts';
import { tableRules } from '../dml/table-rules.ts';
import { keyText } from '../dml/violations.ts';
import { evaluateAll, Execution } from '../execute/execution.ts';
import { bindIndex } from '../routines/index-bindings.ts';
import type { Context } from '../session/context.ts';
import { METHODS } from './access-methods.ts';
import { defineKeys, requireIndexable } from './index-keys.ts';
import {
  findObject,
  findToDrop,
  mayCreate,
  requireNoUsers,
  today,
  type ObjectKind,
} from './objects.ts';
import { alterTableEntry } from './tables.ts';

const MAX_PARAMETER_NAME = 18;
const MAX_PARAMETER_VALUE = 236;

export const INDEXES: ObjectKind<Index> = {
  noun: 'index',
  exists: Errors.indexExists,
  missing: Errors.indexNotFound,
  set: ({ catalog }) => catalog.indexes,
};

export function createIndex(statement: CreateIndex, context: Context): void {
  const { catalog } = context;
  const { name, unique, cluster, using, storage } = statement;
  const table = findTable(context, statement.table);
  context.beginWrite(table);
  if (!mayCreate(context, INDEXES, statement)) return;

  const method = using
    ? findObject(context, METHODS, using.name, Errors.indexMethodNotFound)
    : catalog.methods.get(BTREE_ID);
  requireSupportedOptions(statement, method);
  const keys = defineKeys(context, table, method, statement.keys);
  const twin = catalog
    .indexesOf(table)
    .find(
      (index) => index.methodId === BTREE_ID && JSON.stringify(index.keys) === JSON.stringify(keys),
    );
  if (twin) {
    const message = `Table ${table.name} already has an index with these keys: ${twin.name.trim()}.`;
    throw new SqlError(Errors.sameIndexExists, message);
  }
  buildIndex(context, table, {
    name: name.name,
    owner: name.owner ?? context.user,
    methodId: method.id,
    keys,
    unique,
    cluster,
    parameters: using ? parameterText(using) : null,
    storage,
    implicit: false,
  });
}

function requireSupportedOptions(statement: CreateIndex, method: AccessMethod): void {
  const { name, flags } = method;
  if (method.kind === 'primary') {
    throw new SqlError(
      Errors.wrongKindOfMethod,
      `Access method ${name} is for tables, not indexes.`,
    );
  }
  if (statement.unique && !flags.includes('am_unique')) {
    throw new SqlError(
      Errors.methodNotUnique,
      `Access method ${name} lacks am_unique, so its indexes cannot be UNIQUE.`,
    );
  }
  if (statement.cluster) throw notSupported('CLUSTER');
  if (statement.online) throw notSupported('ONLINE');
  if (statement.disabled) throw notSupported('A disabled index');
}

/** The USING parameters in the form in which methods read them. */
export function parameterText({ parameters }: MethodClause): string | null {
  const texts = parameters.map(({ name, value }) => {
    if (
      Buffer.byteLength(name) > MAX_PARAMETER_NAME ||
      Buffer.byteLength(value ?? '') > MAX_PARAMETER_VALUE
    ) {
      throw new SqlError(
        Errors.badMethodParameter,
        `Parameter ${name} is too long: a name has at most ${MAX_PARAMETER_NAME} bytes and a value ${MAX_PARAMETER_VALUE}.`,
      );
    }
    return value === undefined ? name : `${name}=${value}`;
  });
  return texts.length > 0 ? texts.join(',') : null;
}

/** Enters an index in the catalog and fills it from its table. */
export function buildIndex(
  context: Context,
  table: Table,
  definition: Omit<Index, 'id' | 'tableId' | 'space' | 'created'>,
): Index {
  const { catalog } = context;
  const temporary = isTemporary(table);
  const index = catalog.indexes.put({
    ...definition,
    id: catalog.indexes.nextId(temporary),
    tableId: table.id,
    space: catalog.newSpace(temporary),
    created: today(context),
  });
  fillIndex(context, alterTableEntry(context, table), index);
  return index;
}

export function fillIndex(context: Context, table: Table, index: Index): void {
  const { codec, indexes } = tableRules(context, table);
  const { binding, key } = indexes.find((each) => each.binding.index.id === index.id)!;
  requireIndexable(binding);
  const decode = codec.decoder([...table.columns.keys()], true);

  Execution.run(context, [], (execution) => {
    const opened = OpenIndex.create(binding);
    execution.defer(() => opened.close());
    opened.descriptor.onDuplicate = (values): never => {
      const message = `Table ${table.name} has several rows with ${keyText(binding, values)}, so that key cannot be unique.`;
      throw new SqlError(Errors.duplicatesBlockIndex, message);
    };
    for (const rows of context.catalog.heapOf(table).scan(decode)) {
      context.checkCancelled();
      for (const row of rows) opened.load(evaluateAll(key, row, execution), row.at(-1) as number);
    }
    opened.finishLoad();
  });
}

export function dropIndex(statement: Drop<'dropIndex'>, context: Context): void {
  const { catalog } = context;
  const index = findToDrop(context, INDEXES, statement);
  if (!index) return;
  context.beginWrite(index);
  const table = alterTableEntry(context, catalog.table(index.tableId));
  const users = catalog
    .constraintsOf(table)
    .filter((each) => 'indexId' in each && each.indexId === index.id);
  requireNoUsers(
    Errors.indexUsedByConstraint,
    `Index ${index.name}`,
    users.map(({ name }) => `constraint ${name}`),
  );
  removeIndex(context, index);
}

export function removeIndex(context: Context, index: Index): void {
  OpenIndex.open(bindIndex(context, index)).drop();
  context.catalog.indexes.remove(index);
}
