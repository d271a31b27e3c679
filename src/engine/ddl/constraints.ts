import { BTREE_ID, BTREE_OPS_ID } from '../../catalog/builtins.ts';
import { isTemporary, type Index, type Table } from '../../catalog/objects.ts';
import type { Expression } from '../../parser/ast/expressions.ts';
import type { ConstraintDefinition } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { Binder } from '../bind/binder.ts';
import { bindCondition } from '../bind/expressions.ts';
import { columnPositions } from '../bind/lookup.ts';
import { attributesOf, isVolatile } from '../bind/scalar.ts';
import { childScope, isolatedScope, namespaceOf } from '../bind/scope.ts';
import type { Context } from '../session/context.ts';
import { buildIndex } from './indexes.ts';

/** The first letter of a generated name. */
const PREFIXES = { notNull: 'n', primary: 'u', unique: 'u', check: 'c', foreign: 'r' };

export function addConstraint(
  context: Context,
  table: Table,
  definition: ConstraintDefinition,
): void {
  const { constraints } = context.catalog;
  if (definition.disabled) throw notSupported('A disabled constraint');
  const id = constraints.nextId(isTemporary(table));
  const number = `${table.id}_${id}`.replaceAll('-', 't');
  const name = definition.name ?? PREFIXES[definition.kind] + number;
  if (constraints.named(name)) {
    throw new SqlError(Errors.constraintExists, `The constraint ${name} already exists.`);
  }
  const common = { id, name, owner: table.owner, tableId: table.id };

  switch (definition.kind) {
    case 'notNull':
      constraints.put({
        ...common,
        kind: 'notNull',
        columns: columnPositions(table, definition.columns),
      });
      break;
    case 'check':
      constraints.put({
        ...common,
        kind: 'check',
        columns: checkedColumns(context, table, definition.condition.node),
        condition: definition.condition.text,
        delimitedIdentifiers: context.settings.environment.delimident,
      });
      break;
    case 'primary':
    case 'unique': {
      const { kind } = definition;
      if (
        kind === 'primary' &&
        context.catalog.constraintsOf(table).some((each) => each.kind === kind)
      ) {
        throw new SqlError(
          Errors.primaryKeyExists,
          `Table ${table.name} already has a primary key.`,
        );
      }
      const columns = columnPositions(table, definition.columns);
      // The leading blank keeps the name apart from any that a user can choose.
      const index = uniqueIndexOn(context, table, columns, ` ${number}`);
      constraints.put({ ...common, kind, columns, indexId: index.id });
      break;
    }
    case 'foreign':
      throw notSupported('A foreign key');
  }
}

/** Binds a CHECK condition, and returns the positions of the columns that it reads. */
function checkedColumns(context: Context, table: Table, expression: Expression): number[] {
  const binder = new Binder(context);
  const columns = table.columns.map(({ name, type }) => binder.attribute(name, type));
  const scope = childScope(isolatedScope(binder), namespaceOf({ alias: table.name, columns }));
  const condition = bindCondition(scope, expression);
  if (binder.hasSubqueries || isVolatile(condition)) {
    const message = 'A CHECK constraint cannot hold a subquery or call a VARIANT function.';
    throw new SqlError(Errors.badCheck, message);
  }
  const read = attributesOf(condition);
  return columns.flatMap((attribute, position) => (read.includes(attribute) ? position : []));
}

function uniqueIndexOn(
  context: Context,
  table: Table,
  columns: readonly number[],
  name: string,
): Index {
  const serves = ({ unique, methodId, keys }: Index): boolean =>
    unique &&
    methodId === BTREE_ID &&
    keys.length === columns.length &&
    keys.every((key, at) => key.routineId === undefined && key.columns[0] === columns[at]);
  return (
    context.catalog.indexesOf(table).find(serves) ??
    buildIndex(context, table, {
      name,
      owner: table.owner,
      methodId: BTREE_ID,
      keys: columns.map((at) => ({ columns: [at], opclassId: BTREE_OPS_ID, descending: false })),
      unique: true,
      cluster: false,
      parameters: null,
      storage: {},
      implicit: true,
    })
  );
}
