/** The key list of CREATE INDEX. */
import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import { BTREE_ID } from '../../catalog/builtins.ts';
import type { AccessMethod, IndexKey, Opclass, Table } from '../../catalog/objects.ts';
import type { Call } from '../../parser/ast/expressions.ts';
import type { IndexKeyDefinition } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, type SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { Binder } from '../bind/binder.ts';
import { bindCallTarget, routineScalar } from '../bind/calls.ts';
import { findCast, representation } from '../bind/casts.ts';
import { columnPosition, requireDistinctNames } from '../bind/lookup.ts';
import { childScope, isolatedScope } from '../bind/scope.ts';
import { bindTable } from '../bind/sources.ts';
import type { Context } from '../session/context.ts';
import { findObject } from './objects.ts';
import { OPCLASSES } from './opclasses.ts';

const MAX_KEY_PARTS = 16;

export function defineKeys(
  context: Context,
  table: Table,
  method: AccessMethod,
  definitions: readonly IndexKeyDefinition[],
): IndexKey[] {
  if (definitions.length > MAX_KEY_PARTS) {
    throw new SqlError(Errors.badIndexKey, `An index has at most ${MAX_KEY_PARTS} key parts.`);
  }
  requireDistinctNames(
    definitions.flatMap(({ expression: key }) => (key.kind === 'name' ? key.path : [])),
  );
  return definitions.map((definition) => {
    const { expression, direction } = definition;
    if (direction && method.id !== BTREE_ID) {
      const message = `${direction.toUpperCase()} is for btree indexes only, not for ${method.name}.`;
      throw new SqlError(Errors.directionNotAllowed, message);
    }
    const { type, ...source } =
      expression.kind === 'call'
        ? functionalKey(context, table, expression)
        : columnKey(table, definition);
    const opclass = opclassFor(context, method, definition, type);
    return { ...source, opclassId: opclass.id, descending: direction === 'desc' };
  });
}

type KeySource = Pick<IndexKey, 'columns' | 'routineId'> & { type: SqlType };

function columnKey(
  table: Table,
  { expression }: Pick<IndexKeyDefinition, 'expression'>,
): KeySource {
  if (expression.kind !== 'name' || expression.path.length !== 1) {
    throw new SqlError(Errors.badIndexKey, 'An index key is a column, or a function of columns.');
  }
  const position = columnPosition(table, expression.path[0]!, expression.offset);
  return { columns: [position], type: table.columns[position]!.type };
}

function functionalKey(context: Context, table: Table, call: Call): KeySource {
  const { name } = call.name;
  if (call.args.length < 1 || call.args.length > MAX_KEY_PARTS) {
    const message = `The function of an index key takes 1 to ${MAX_KEY_PARTS} columns.`;
    throw new SqlError(Errors.keyFunctionArguments, message, call.name);
  }
  const args = call.args.map((expression) => columnKey(table, { expression }));
  const binder = new Binder(context);
  const scope = childScope(isolatedScope(binder), bindTable(binder, table, table.name).names);
  const target = bindCallTarget(scope, call, 'function');
  const refuse = (reason: string): never => {
    throw new SqlError(
      Errors.unusableKeyFunction,
      `${name} cannot be an index key: ${reason}.`,
      call.name,
    );
  };
  if ('kind' in target) return refuse('it is built in. Call it from a function of your own');
  if (args.some(({ type }) => isCollection(representation(type)))) refuse('it takes a collection');
  if (target.args.length !== args.length) refuse('every parameter must be given a column');
  if (target.routine.modifiers.variant) {
    const message = `${name} is VARIANT, so it cannot be an index key. Create it WITH (NOT VARIANT).`;
    throw new SqlError(Errors.variantKeyFunction, message, call.name);
  }
  const { type } = routineScalar(target);
  return { columns: args.flatMap(({ columns }) => columns), routineId: target.routine.id, type };
}

function opclassFor(
  context: Context,
  method: AccessMethod,
  { opclass: name }: IndexKeyDefinition,
  type: SqlType,
): Opclass {
  const unsuitable = (message: string): SqlError =>
    new SqlError(Errors.unsuitableOpclass, message, name);
  if (!name && method.defaultOpclassId === undefined) {
    throw unsuitable(
      `Access method ${method.name} has no default operator class. Name one after the key, ` +
        `or run ALTER ACCESS_METHOD ${method.name} ADD am_defopclass = name.`,
    );
  }
  const opclass = name
    ? findObject(context, OPCLASSES, name)
    : context.catalog.opclasses.get(method.defaultOpclassId!);
  if (opclass.methodId !== method.id) {
    throw unsuitable(
      `Operator class ${opclass.name} does not belong to access method ${method.name}.`,
    );
  }
  const takesKey = (parameter: SqlType): boolean =>
    !!findCast(context, type, parameter, 'implicit');
  if (!opclass.strategies.some(({ signature }) => signature?.slice(0, 2).some(takesKey) ?? true)) {
    throw unsuitable(
      `No strategy of operator class ${opclass.name} takes a key of type ${typeName(type)}.`,
    );
  }
  return opclass;
}

export function requireIndexable(index: IndexBinding): void {
  for (const { name, type } of index.keys) {
    const base = representation(type);
    if (['text', 'byte', 'row'].includes(base.kind) || isCollection(base)) {
      const condition =
        base.kind === 'text' || base.kind === 'byte' ? Errors.badIndexKey : Errors.complexKey;
      throw new SqlError(
        condition,
        `${name} has the type ${typeName(type)}, which cannot be indexed.`,
      );
    }
  }
  builtinMethod(index.method)?.validate(index);
}
