import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type {
  MethodBinding,
  PurposeFunction,
  TableBinding,
} from '../../access-methods/method-binding.ts';
import type { AccessMethod, Purpose, Table } from '../../catalog/objects.ts';
import type { IsolationLevel } from '../../parser/ast/statements.ts';
import {
  MI_ISO_CURSORSTABILITY,
  MI_ISO_READCOMMITTED,
  MI_ISO_READUNCOMMITTED,
  MI_ISO_REPEATABLEREAD,
} from '../../udr-api/constants.ts';
import { marshalOf } from '../../udr-api/internal/marshal.ts';
import type { Context } from '../session/context.ts';
import { ModuleFunction } from './external-routine.ts';
import { placeOfThrow } from './module-files.ts';

const ISOLATION_CODES: Readonly<Record<IsolationLevel, number>> = {
  'dirty read': MI_ISO_READUNCOMMITTED,
  'committed read': MI_ISO_READCOMMITTED,
  'cursor stability': MI_ISO_CURSORSTABILITY,
  'repeatable read': MI_ISO_REPEATABLEREAD,
};

export function bindMethod(context: Context, table: Table, methodId: number): MethodBinding {
  const { catalog } = context;
  const method = catalog.methods.get(methodId);
  return {
    table,
    method,
    database: catalog.databaseOf(table),
    load: (purpose) => loadPurpose(context, method, purpose),
    checkCancelled: () => context.checkCancelled(),
    isolation: () => ISOLATION_CODES[context.settings.isolation],
  };
}

/** `undefined` for an ordinary table. */
export function bindPrimaryMethod(context: Context, table: Table): TableBinding | undefined {
  if (!table.using) return undefined;
  const required = context.catalog.requiredColumns(table);
  const columns = table.columns.map(({ name, type }, at) => ({
    name,
    type,
    nullable: !required.has(at),
    marshal: marshalOf(type, context),
  }));
  return {
    ...bindMethod(context, table, table.using.methodId),
    row: { handle: 'MI_ROW_DESC', columns },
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
    return { name, call: (args) => target.call(args), placeOf: placeOfThrow };
  }
  const run = builtinMethod(method)!.purposes[purpose]!;
  return { name, call: (args) => run(...(args as never[])) };
}
