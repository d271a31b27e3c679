import type { IndexBinding, KeyPart } from '../../access-methods/index-binding.ts';
import type { Index, IndexKey, Table } from '../../catalog/objects.ts';
import { marshalOf } from '../../udr-api/internal/marshal.ts';
import type { Context } from '../session/context.ts';
import { classFunctions } from './class-functions.ts';
import { settingConflict } from './date-settings.ts';
import { bindMethod } from './method-bindings.ts';
import { tableKeys } from './table-keys.ts';

/** The enabled indexes of a table, ready for the driver. */
export function indexBindings(context: Context, table: Table): readonly IndexBinding[] {
  return context.derived(`indexes ${table.id}`, () =>
    context.catalog
      .indexesOf(table)
      .filter(({ disabled }) => !disabled)
      .map((index) => bindIndex(context, index)),
  );
}

export function bindIndex(context: Context, index: Index): IndexBinding {
  const table = context.catalog.table(index.tableId);
  return {
    ...bindMethod(context, table, index.methodId),
    index,
    obstacle: settingConflict(context, index),
    keys: index.keys.map((key) => keyPart(context, table, key)),
    functions: classFunctions(context),
    ...tableKeys(context, table, index),
  };
}

function keyPart(context: Context, table: Table, key: IndexKey): KeyPart {
  const { catalog } = context;
  const position = key.columns[0]!;
  const routine = key.routineId === undefined ? undefined : catalog.routines.get(key.routineId);
  const { name } = routine ?? table.columns[position]!;
  const { type } = routine?.results[0] ?? table.columns[position]!;
  return {
    name,
    type,
    nullable: routine !== undefined || !catalog.requiredColumns(table).has(position),
    marshal: marshalOf(type, context),
    definition: context.definition(type),
    opclass: catalog.opclasses.get(key.opclassId),
    routineId: key.routineId,
    descending: key.descending,
  };
}
