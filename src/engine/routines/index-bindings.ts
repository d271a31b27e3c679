import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { IndexBinding, KeyPart, PurposeFunction } from '../../access-methods/index-binding.ts';
import type { AccessMethod, Index, IndexKey, Purpose, Table } from '../../catalog/objects.ts';
import { marshalOf } from '../../udr-api/internal/marshal.ts';
import type { Context } from '../session/context.ts';
import { classFunctions } from './class-functions.ts';
import { ModuleFunction } from './external-routine.ts';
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
  const { catalog } = context;
  const table = catalog.table(index.tableId);
  const method = catalog.methods.get(index.methodId);
  return {
    index,
    table,
    method,
    keys: index.keys.map((key) => keyPart(context, table, key)),
    database: catalog.databaseOf(table),
    load: (purpose) => loadPurpose(context, method, purpose),
    checkCancelled: () => context.checkCancelled(),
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

function loadPurpose(
  context: Context,
  method: AccessMethod,
  purpose: Purpose,
): PurposeFunction | undefined {
  const id = method.functions[purpose];
  if (id === undefined) return undefined;
  const routine = context.catalog.routines.get(id);
  const { name, body } = routine;
  if ('externalName' in body) {
    const target = new ModuleFunction(context, routine, body.externalName);
    return { name, call: (args) => target.call(args) };
  }
  const run = builtinMethod(method)!.purposes[purpose]!;
  return { name, call: (args) => run(...(args as never[])) };
}
