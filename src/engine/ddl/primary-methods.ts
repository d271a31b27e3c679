/** The USING clause of CREATE TABLE, and what it rules out later. */
import { requireSuitableSpace } from '../../access-methods/spaces.ts';
import type { Table } from '../../catalog/objects.ts';
import type { MethodClause, StorageClauses } from '../../parser/ast/schema.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import type { Context } from '../session/context.ts';
import { METHODS } from './access-methods.ts';
import { parameterText } from './indexes.ts';
import { findObject } from './objects.ts';

const NOT_RESHAPABLE = condition(-9871, '0A000');
const RAW_WITH_METHOD = condition(-19833, '42P16');

export function defineUsing(
  context: Context,
  clause: MethodClause,
  storage: StorageClauses,
  temporary: boolean,
): Table['using'] {
  const method = findObject(context, METHODS, clause.name, Errors.indexMethodNotFound);
  if (method.kind !== 'primary') {
    const message = `Access method ${method.name} is for indexes, not tables.`;
    throw new SqlError(Errors.wrongKindOfMethod, message, clause.name);
  }
  if (temporary) throw notSupported('A temporary table with an access method', clause.name.offset);
  requireNotRaw(storage);
  requireSuitableSpace(method, storage.space);
  return { methodId: method.id, parameters: parameterText(clause) };
}

export function requireNotRaw({ raw }: StorageClauses): void {
  if (!raw) return;
  throw new SqlError(RAW_WITH_METHOD, 'A table with an access method cannot be RAW.');
}

/** No purpose function tells a method that its rows have another shape. */
export function requireReshapable({ catalog }: Context, { name, using }: Table): void {
  if (!using) return;
  const method = catalog.methods.get(using.methodId);
  throw new SqlError(
    NOT_RESHAPABLE,
    `The rows of ${name} are kept by access method ${method.name}, so no column can be added, ` +
      'dropped, moved or given another type. Create a new table instead.',
  );
}
