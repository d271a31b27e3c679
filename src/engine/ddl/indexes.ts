import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import { requireSuitableSpace } from '../../access-methods/spaces.ts';
import { BTREE_ID } from '../../catalog/builtins.ts';
import {
  areTwins,
  isTemporary,
  type AccessMethod,
  type Index,
  type Table,
} from '../../catalog/objects.ts';
import type { CreateIndex, Drop, MethodClause } from '../../parser/ast/schema.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { requireNotExternal } from '../files/external-rows.ts';
import { findTable } from '../bind/lookup.ts';
import { withDateSettings } from '../routines/date-settings.ts';
import { bindIndex } from '../routines/index-bindings.ts';
import { creating } from '../rows/releases.ts';
import type { Context } from '../session/context.ts';
import { METHODS, requireIndexableTable } from './access-methods.ts';
import { clusterTable } from './cluster.ts';
import { emptyIndex, fillIndex } from './index-contents.ts';
import { defineKeys, requireIndexable } from './index-keys.ts';
import { constraintsUsing, updateImplicitIndex } from './index-upkeep.ts';
import { findObject, findToDrop, mayCreate, today, type ObjectKind } from './objects.ts';
import { alterTableEntry } from './tables.ts';

export { fillIndex };

const NOT_ONLINE = condition(-25738, '0A000');
const NOT_CLUSTERED = condition(-9858, '0A000');

const MAX_PARAMETER_NAME = 18;
const MAX_PARAMETER_VALUE = 236;

export const INDEXES: ObjectKind<Index> = {
  noun: 'index',
  exists: Errors.indexExists,
  missing: Errors.indexNotFound,
  set: ({ catalog }) => catalog.indexes,
};

export function createIndex(statement: CreateIndex, context: Context): void {
  const { name, unique, cluster, using, storage } = statement;
  const table = findTable(context, statement.table);
  requireNotExternal(table, 'have an index');
  context.beginWrite(table);
  if (!mayCreate(context, INDEXES, statement)) return;

  const method = methodOf(context, using);
  requireSupportedOptions(statement, method);
  if (cluster && table.using) {
    const message = `The rows of ${table.name} are placed by its access method, so no index can cluster them.`;
    throw new SqlError(NOT_CLUSTERED, message);
  }
  const keys = defineKeys(context, table, method, statement.keys);
  if (method.id === BTREE_ID) requireNoTwin(context, table, keys);
  const definition = {
    name: name.name,
    owner: name.owner ?? context.authority.creator,
    methodId: method.id,
    keys: withDateSettings(context, keys),
    unique,
    cluster,
    parameters: using ? parameterText(using) : null,
    storage,
    implicit: false,
    ...(statement.disabled && { disabled: true }),
  };
  creating(context, () => {
    const index = buildIndex(context, table, definition);
    if (cluster) clusterTable(context, index);
  });
}

/** `USING BSON` is how Informix asks for a btree over the fields of documents. */
function methodOf(context: Context, using: MethodClause | undefined): AccessMethod {
  const { methods } = context.catalog;
  const isBtree = !using || (using.name.name === 'bson' && !methods.named('bson'));
  if (isBtree) return methods.get(BTREE_ID);
  return findObject(context, METHODS, using.name, Errors.indexMethodNotFound);
}

function requireNoTwin({ catalog }: Context, table: Table, keys: Index['keys']): void {
  const wanted = { tableId: table.id, methodId: BTREE_ID, keys };
  const twin = catalog.indexesOf(table).find((index) => areTwins(index, wanted));
  if (!twin) return;
  const message = `Table ${table.name} already has an index with these keys: ${twin.name.trim()}.`;
  throw new SqlError(Errors.sameIndexExists, message);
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
  if (statement.cluster && !flags.includes('am_cluster') && !builtinMethod(method)?.ordered) {
    const message = `Access method ${name} lacks am_cluster, so its indexes cannot be CLUSTER.`;
    throw new SqlError(NOT_CLUSTERED, message);
  }
  if (statement.cluster && statement.disabled) throw notSupported('A disabled CLUSTER index');
  if (statement.online) requireOnline(statement, method);
  requireSuitableSpace(method, statement.storage.space);
}

/** Readers never wait for an index to be built, so ONLINE asks for nothing more where it is valid. */
function requireOnline({ keys, cluster }: CreateIndex, method: AccessMethod): void {
  const refuse = (what: string): never => {
    throw new SqlError(NOT_ONLINE, `${what} cannot be created ONLINE. Leave the keyword out.`);
  };
  if (method.id !== BTREE_ID) refuse(`An index of access method ${method.name}`);
  if (keys.some(({ expression }) => expression.kind === 'call')) refuse('A functional index');
  if (cluster) refuse('A CLUSTER index');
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
  requireIndexableTable(context, table);
  const temporary = isTemporary(table);
  const index = catalog.indexes.put({
    ...definition,
    id: catalog.indexes.nextId(temporary),
    tableId: table.id,
    space: catalog.newSpace(temporary),
    created: today(context),
  });
  const altered = alterTableEntry(context, table);
  if (index.disabled) requireIndexable(bindIndex(context, index));
  else fillIndex(context, altered, index);
  return index;
}

export function dropIndex(statement: Drop<'dropIndex'>, context: Context): void {
  const { catalog } = context;
  const index = findToDrop(context, INDEXES, statement);
  if (!index) return;
  context.beginWrite(index);
  const table = alterTableEntry(context, catalog.table(index.tableId));
  const [user] = constraintsUsing(context, index);
  if (!user) return removeIndex(context, index);

  // The constraints keep it, as if it had been made for the first of them.
  const name = ` ${table.id}_${user.id}`.replaceAll('-', 't');
  catalog.indexes.put({ ...index, name, owner: table.owner, implicit: true, cluster: false });
  updateImplicitIndex(context, index.id);
}

export function removeIndex(context: Context, index: Index): void {
  if (!index.disabled) emptyIndex(context, index);
  context.catalog.indexes.remove(index);
}
