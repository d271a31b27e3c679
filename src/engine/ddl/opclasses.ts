import { BTREE_ID } from '../../catalog/builtins.ts';
import type { Opclass, OpclassFunction } from '../../catalog/objects.ts';
import type { CreateOpclass, OpclassEntry } from '../../parser/ast/extension.ts';
import type { Drop } from '../../parser/ast/schema.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { resolveType } from '../bind/lookup.ts';
import { requireOwnership } from '../privileges/checks.ts';
import type { Context } from '../session/context.ts';
import { METHODS } from './access-methods.ts';
import {
  findObject,
  findToDrop,
  identity,
  mayCreate,
  requireNoUsers,
  type ObjectKind,
} from './objects.ts';

const BAD_SUPPORT = condition(-9865, '42P17');

export const OPCLASSES: ObjectKind<Opclass> = {
  noun: 'operator class',
  exists: Errors.opclassExists,
  missing: Errors.opclassNotFound,
  set: ({ catalog }) => catalog.opclasses,
};

export function createOpclass(statement: CreateOpclass, context: Context): void {
  const { opclasses } = context.catalog;
  const { strategies, support } = statement;
  if (!mayCreate(context, OPCLASSES, statement)) return;
  const method = findObject(context, METHODS, statement.method, Errors.indexMethodNotFound);
  if (method.kind === 'primary') {
    throw new SqlError(
      Errors.opclassOnPrimary,
      `${method.name} is a primary access method and has no operator classes.`,
    );
  }
  if (method.id === BTREE_ID && (strategies.length > 5 || support.length !== 1)) {
    throw new SqlError(
      Errors.badBtreeOpclass,
      'A btree operator class has up to five strategies and one support function.',
    );
  }
  requireValidSignatures(strategies);
  if (support.some(({ name }) => name === 'none')) {
    throw new SqlError(
      BAD_SUPPORT,
      'NONE stands alone in SUPPORT. Leave it out, or the functions.',
    );
  }

  const resolve = ({ name, signature }: OpclassEntry): OpclassFunction => ({
    name,
    signature: signature?.map((type) => resolveType(context, type)),
  });
  opclasses.put({
    ...identity(context, opclasses, statement.name),
    methodId: method.id,
    strategies: strategies.map(resolve),
    support: support.map(resolve),
  });
}

function requireValidSignatures(strategies: readonly OpclassEntry[]): void {
  if (new Set(strategies.map(({ signature }) => signature === undefined)).size > 1) {
    throw new SqlError(
      Errors.mixedStrategySignatures,
      'Give a signature to all strategies or to none.',
    );
  }
  const bad = strategies.find(
    ({ signature }) => signature && (signature.length < 1 || signature.length > 3),
  );
  if (bad) {
    throw new SqlError(
      Errors.badStrategy,
      `Strategy ${bad.name} has too many or too few types: give its inputs, and at most one output.`,
    );
  }
}

export function dropOpclass(statement: Drop<'dropOpclass'>, context: Context): void {
  const { catalog } = context;
  const opclass = findToDrop(context, OPCLASSES, statement);
  if (!opclass) return;
  requireOwnership(context, OPCLASSES.noun, opclass, Errors.opclassNotOwned);
  const indexes = catalog.indexes
    .all()
    .filter(({ keys }) => keys.some((key) => key.opclassId === opclass.id));
  requireNoUsers(
    Errors.opclassInUse,
    `Operator class ${opclass.name}`,
    indexes.map(({ name }) => `index ${name}`),
  );
  const method = catalog.methods.get(opclass.methodId);
  if (method.defaultOpclassId === opclass.id)
    catalog.methods.put({ ...method, defaultOpclassId: undefined });
  catalog.opclasses.remove(opclass);
}
