import type { StorageClauses } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { DEFAULT_SPEC, type ObjectSpec } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import * as Lo from '../../udr-api/large-objects/constants.ts';
import { findTable } from '../bind/lookup.ts';
import { spell } from '../export/spelling.ts';
import type { Context } from '../session/context.ts';

/** One column of a PUT clause, which the catalog keeps as text: its name, sbspaces and options. */
const PUT_ENTRY = /("(?:[^"]|"")+"|[^\s",()]+)\s+IN\s*\(([^)]*)\)\s*(?:\(([^)]*)\))?/gi;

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
    .filter(isPut)
    .flatMap((clause) => [...clause.matchAll(PUT_ENTRY)])
    .findLast(([, name]) => nameOf(name!) === found.name);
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

/** The clauses once a column has been renamed or, without a new name, dropped. */
export function storageAfterRenaming(
  storage: StorageClauses,
  column: string,
  to: string | undefined,
): StorageClauses {
  const other = storage.other?.flatMap((clause) => {
    const entries = isPut(clause) ? [...clause.matchAll(PUT_ENTRY)] : [];
    if (!entries.some(([, name]) => nameOf(name!) === column)) return clause;
    const kept = entries.flatMap(([entry, name]) => {
      if (nameOf(name!) !== column) return entry;
      return to === undefined ? [] : spell(to) + entry.slice(name!.length);
    });
    return kept.length > 0 ? `PUT ${kept.join(', ')}` : [];
  });
  return other ? { ...storage, other } : storage;
}

function isPut(clause: string): boolean {
  return /^PUT\b/i.test(clause);
}

function nameOf(written: string): string {
  const isQuoted = written.startsWith('"');
  return isQuoted ? written.slice(1, -1).replaceAll('""', '"') : written.toLowerCase();
}
