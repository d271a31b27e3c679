/** What extensions hold beyond the objects that their scripts create. */
import type { Extension, Table } from '../../catalog/objects.ts';
import type { LoadStorage } from '../../parser/ast/files.ts';
import { parseQuery } from '../../parser/index.ts';
import { quote } from '../../types/families/quoting.ts';
import type { Row } from '../../types/value.ts';
import { Binder } from '../bind/binder.ts';
import { bindQuery } from '../bind/query.ts';
import { rootScope } from '../bind/scope.ts';
import { allRows, Execution } from '../execute/execution.ts';
import { compileQuery } from '../execute/operators.ts';
import { openDataFile, type FileColumn } from '../files/data-file.ts';
import { RowReader } from '../files/row-reader.ts';
import { NamedStorage, storageNames } from '../routines/named-storage.ts';
import type { Context } from '../session/context.ts';
import type { Dump } from './dump.ts';
import { owned, spell } from './spelling.ts';

const ENTRY: readonly FileColumn[] = [
  { name: 'key', type: { kind: 'byte' } },
  { name: 'value', type: { kind: 'byte' } },
];

/** The statements that put back the rows of an extension's tables, behind its triggers' backs. */
export function restoringRows(
  { catalog }: Context,
  dump: Dump,
  tables: readonly Table[],
): string[] {
  const firing = tables.filter((table) => catalog.triggersOf(table).length > 0);
  const switched = (mode: string): string[] =>
    firing.map((table) => `set triggers for ${owned(table)} ${mode}`);
  return [
    ...switched('disabled'),
    ...tables.toReversed().map((table) => `delete from ${owned(table)}`),
    ...tables.map((table) => dump.loadStatement(table)),
    ...switched('enabled'),
  ];
}

/** A built-in package fills its storage again as its values are loaded. Of a module we cannot know. */
export function restoringStorage(context: Context, dump: Dump): string[] {
  const names = storageNames(context).filter(
    (name) => !context.packages.named(name.split('.')[0]!),
  );
  return names.map((name, at) => {
    const file = `storage${at + 1}.unl`;
    dump.unload(file, ENTRY, entriesOf(new NamedStorage(context, name)));
    return `load storage ${quote(name)} from '${file}'`;
  });
}

function* entriesOf(storage: NamedStorage): Generator<Row[]> {
  for (const { key, value } of storage.scan()) yield [[key, value]];
}

export function loadStorage({ name, path }: LoadStorage, context: Context): void {
  const options = { format: 'unl', delimiter: '|' } as const;
  const file = openDataFile(context, {
    path,
    side: 'client',
    options,
    columns: ENTRY,
    isListed: true,
  });
  const reader = new RowReader(context, file, [0, 1]);
  const storage = new NamedStorage(context, name);
  for (const record of file.records) {
    const [key, value] = reader.read(record) as (Uint8Array | null)[];
    storage.put(key ?? new Uint8Array(), value ?? undefined);
  }
  file.close();
}

/** What the extension's function `<name>_export_script`, if it has one, wants run after an import. */
export function closingScript(context: Context, { name }: Extension): string[] {
  return textsFrom(context, `${name}_export_script`);
}

/** What an iterator function without parameters returns, if there is one of that name. */
export function textsFrom(context: Context, routine: string): string[] {
  if (!context.catalog.routines.named(routine)) return [];
  const binder = new Binder(context);
  const query = parseQuery(`SELECT * FROM TABLE(${spell(routine)}())`, {
    delimitedIdentifiers: true,
  });
  const rows = Execution.run(context, [], (execution) =>
    allRows(compileQuery(binder, bindQuery(rootScope(binder), query))(execution)),
  );
  return rows.flatMap(([text]) => (typeof text === 'string' ? text : []));
}
