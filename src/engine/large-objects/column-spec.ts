import { Errors } from '../../types/conditions.ts';
import { DEFAULT_SPEC, type ObjectSpec } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import * as Lo from '../../udr-api/large-objects/constants.ts';
import { findTable } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';

/** One column of a PUT clause, which the catalog keeps as text: its name, sbspaces and options. */
const PUT_ENTRY = /"?([^\s",()]+)"?\s+IN\s*\(([^)]*)\)\s*(?:\(([^)]*)\))?/gi;

const OPTION_FLAGS: Readonly<Record<string, number>> = {
  LOG: Lo.MI_LO_ATTR_LOG,
  'NO LOG': Lo.MI_LO_ATTR_NO_LOG,
  'KEEP ACCESS TIME': Lo.MI_LO_ATTR_KEEP_LASTACCESS_TIME,
  'NO KEEP ACCESS TIME': Lo.MI_LO_ATTR_NOKEEP_LASTACCESS_TIME,
  'HIGH INTEG': Lo.MI_LO_ATTR_HIGH_INTEG,
  'MODERATE INTEG': Lo.MI_LO_ATTR_MODERATE_INTEG,
};

/** The storage characteristics that a table's PUT clauses give a column. */
export function columnSpec(
  context: Context,
  tableName: string,
  column: string | number,
): ObjectSpec {
  const table = findTable(context, { name: tableName, offset: 0 });
  const found = table.columns.find(({ name }, position) => column === name || column === position);
  if (!found) {
    throw new SqlError(Errors.columnNotFound, `Table ${table.name} has no column ${column}.`);
  }
  const entry = (table.storage.other ?? [])
    .filter((clause) => /^PUT\b/i.test(clause))
    .flatMap((clause) => [...clause.matchAll(PUT_ENTRY)])
    .findLast(([, name]) => name!.toLowerCase() === found.name.toLowerCase());
  if (!entry) return DEFAULT_SPEC;

  const [, , spaces = '', optionList = ''] = entry;
  const options = optionList
    .split(',')
    .map((option) => option.trim().toUpperCase().replace(/\s+/g, ' '));
  return {
    ...DEFAULT_SPEC,
    sbspace: spaces.split(',')[0]!.trim().toLowerCase(),
    flags: options.reduce((flags, option) => flags | (OPTION_FLAGS[option] ?? 0), 0),
    extentKilobytes: Number(/EXTENT\s+SIZE\s+(\d+)/i.exec(optionList)?.[1] ?? -1),
  };
}
