/** PostgreSQL's functions that tell about objects. */
import type { Routine } from '../../../catalog/objects.ts';
import { PAGE_SIZE } from '../../../storage/page.ts';
import { BIGINT, BOOLEAN, INTEGER, STRING, type SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import type { Context } from '../../session/context.ts';
import { sizeOf } from '../catalog/classes.ts';
import * as written from '../catalog/definitions.ts';
import { modelOf } from '../catalog/index.ts';
import type { ClassEntry, Model } from '../catalog/model.ts';
import { UTF8_CODE, viewQuery } from '../catalog/objects.ts';
import { oidOf } from '../catalog/oids.ts';
import { arrayOf, REGCLASS, REGTYPE } from '../forms.ts';
import { CLASS_REFERENCE, isVisible, requireOid, TYPE_REFERENCE } from '../references.ts';
import { reading, type FunctionTable, type PostgresFunction } from './function.ts';
import { hasTablePrivilege } from './privileges.ts';

/** A function of a class, given by name or by oid. Its further parameters are all optional. */
function ofClass(
  result: SqlType,
  read: (entry: ClassEntry, model: Model, ...more: never[]) => Value | undefined,
  more: SqlType[] = [],
): PostgresFunction {
  function apply(context: Context, text: string, ...rest: never[]): Value | undefined {
    const model = modelOf(context);
    const entry = model.findClass(requireOid(context, CLASS_REFERENCE, text));
    return entry && read(entry, model, ...rest);
  }
  return reading([STRING, ...more], result, apply, more.length);
}

/** The text of an object. The optional flag asks for pretty printing, which changes nothing. */
function textOf<T extends { readonly id: number }>(
  kind: Parameters<typeof oidOf>[0],
  objects: (model: Model) => readonly T[],
  write: (object: T, model: Model) => string | undefined,
): PostgresFunction {
  function apply(context: Context, oid: number): string | undefined {
    const model = modelOf(context);
    const object = objects(model).find((each) => oidOf(kind, each) === oid);
    return object && write(object, model);
  }
  return reading([INTEGER, BOOLEAN], STRING, apply, 1);
}

function ofRoutine(write: (routine: Routine) => string | undefined): PostgresFunction {
  return textOf('routine', ({ routines }) => routines, write);
}

function indexText({ index }: ClassEntry, model: Model, part = 0): string | undefined {
  if (!index) return undefined;
  if (part === 0) return written.indexDefinition(index, model);
  return written.indexKeys(index, model)[part - 1] ?? '';
}

const formatType: PostgresFunction = (_, context) => ({
  parameters: [INTEGER, INTEGER],
  result: STRING,
  variant: true,
  handlesNulls: true,
  apply(oid, modifier) {
    if (typeof oid !== 'number') return null;
    return modelOf(context).types.format({ oid, modifier: (modifier as number | null) ?? -1 });
  },
});

const tableBytes = ofClass(BIGINT, (entry, model) => {
  const size = sizeOf(entry, model);
  return size && BigInt(size.pageCount * PAGE_SIZE);
});

/** These do not consult the grants. The statement that needs one is still checked. */
const permitted = reading([STRING, STRING, STRING], BOOLEAN, () => true, 1);
/** Types and routines are all in schemas of the search path. */
const visible = reading([INTEGER], BOOLEAN, () => true);
/** There is no COMMENT ON. */
const noComment = reading([INTEGER, STRING], STRING, () => null, 1);

export const CATALOG_FUNCTIONS: FunctionTable = {
  format_type: formatType,
  quote_ident: reading([STRING], STRING, (_, name: string) => written.quotedName(name)),
  to_regclass: reading([STRING], REGCLASS, CLASS_REFERENCE.find),
  to_regtype: reading([STRING], REGTYPE, TYPE_REFERENCE.find),
  pg_encoding_to_char: reading([INTEGER], STRING, (_, code) => (code === UTF8_CODE ? 'UTF8' : '')),
  pg_get_userbyid: reading([INTEGER], STRING, (context, oid: number) => {
    const model = modelOf(context);
    return model.roles.find((name) => model.roleOid(name) === oid);
  }),

  // An expression is kept as its text.
  pg_get_expr: reading([STRING, INTEGER, BOOLEAN], STRING, (_, text: string) => text, 1),
  pg_get_indexdef: ofClass(STRING, indexText, [INTEGER, BOOLEAN]),
  pg_get_viewdef: ofClass(STRING, viewQuery, [BOOLEAN]),
  pg_get_constraintdef: textOf(
    'constraint',
    (all) => all.constraints,
    written.constraintDefinition,
  ),
  pg_get_triggerdef: textOf(
    'trigger',
    (all) => all.catalog.triggers.all(),
    written.triggerDefinition,
  ),
  pg_get_function_arguments: ofRoutine(written.routineArguments),
  pg_get_function_result: ofRoutine(written.routineResult),
  pg_get_statisticsobjdef_columns: reading([INTEGER], STRING, () => null),

  pg_table_size: tableBytes,
  pg_relation_size: tableBytes,
  pg_database_size: reading([STRING], BIGINT, ({ directory }, name: string) =>
    directory.exists(name) ? BigInt(directory.sizeOf(name)) : null,
  ),
  pg_table_is_visible: ofClass(BOOLEAN, ({ schema }) => isVisible(schema)),
  pg_type_is_visible: visible,
  pg_function_is_visible: visible,
  pg_relation_is_publishable: ofClass(BOOLEAN, () => false),
  pg_partition_ancestors: ofClass(arrayOf(REGCLASS), () => []),

  obj_description: noComment,
  shobj_description: noComment,
  col_description: noComment,
  has_database_privilege: permitted,
  has_schema_privilege: permitted,
  has_table_privilege: hasTablePrivilege,
  has_function_privilege: permitted,
  has_type_privilege: permitted,
  pg_has_role: permitted,
};
