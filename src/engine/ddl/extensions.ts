/** CREATE and DROP EXTENSION. Both run ordinary statements, and one failure undoes them all. */
import type { Catalog } from '../../catalog/catalog.ts';
import type { Extension } from '../../catalog/objects.ts';
import type { Create, Drop } from '../../parser/ast/schema.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { tellWatchers } from '../../udr-api/internal/table-watchers.ts';
import { installVersion, missingVersions } from '../extensions/install.ts';
import { dropStatements } from '../extensions/members.ts';
import { runStep, scriptOf } from '../extensions/scripts.ts';
import { dropNamedStorage } from '../routines/named-storage.ts';
import type { Context } from '../session/context.ts';
import { findToDrop, mayCreate, requireNoUsers, type ObjectKind } from './objects.ts';

const EXTENSIONS: ObjectKind<Extension> = {
  noun: 'extension',
  exists: condition(-310, '42710'),
  missing: condition(-206, '42704'),
  set: ({ catalog }) => catalog.extensions,
};

/** With IF NOT EXISTS, an extension that is there already is brought to its latest version. */
export function createExtension(statement: Create<'createExtension'>, context: Context): void {
  mayCreate(context, EXTENSIONS, statement);
  const { name, owner } = statement.name;
  if (/[/\\()]/.test(name)) {
    const message = `${name} is not the name of a module. Give its file's name alone, without .ts.`;
    throw new SqlError(Errors.moduleNotLoaded, message, statement.name);
  }
  register(context, name, owner, []);
}

export function dropExtension(statement: Drop<'dropExtension'>, context: Context): void {
  const extension = findToDrop(context, EXTENSIONS, statement);
  if (!extension) return;
  const { catalog } = context;
  const { name, version } = extension;
  const dependents = catalog.extensions.all().filter(({ requires }) => requires.includes(name));
  const users = dependents.map((each) => `extension ${each.name}`);
  requireNoUsers(Errors.typeInUse, `Extension ${name}`, users);
  requireNoForeignOpclasses(catalog, extension);

  // A watcher may need the extension's routines, and the user's own tables.
  for (const { set, id } of extension.members) {
    const table = set === catalog.relations.tag ? catalog.relations.find(id) : undefined;
    if (table) tellWatchers(table, null, null);
  }

  const drop = (): void => {
    for (const sql of dropStatements(catalog, extension)) {
      runStep(context, { sql, doing: `dropping extension ${name}`, delimitedIdentifiers: true });
    }
  };
  const builtin = context.packages.named(name);
  if (builtin) catalog.asPackage(builtin.number, version, false, drop);
  else drop();
  dropNamedStorage(context, name);
  catalog.extensions.remove(extension);
}

/** `waiting` are the extensions that require this one and are being registered. */
function register(
  context: Context,
  name: string,
  owner: string | undefined,
  waiting: readonly string[],
): void {
  const builtin = context.packages.named(name);
  if (builtin) return context.packages.register(builtin);
  if (waiting.includes(name)) {
    const message = `Extension ${name} requires itself: ${[...waiting, name].join(' > ')}.`;
    throw new SqlError(Errors.moduleNotLoaded, message);
  }
  const script = scriptOf(name, context.modules.reload(name));
  for (const required of script.requires) register(context, required, owner, [...waiting, name]);
  for (const version of missingVersions(context, script)) {
    installVersion(context, script, version, owner);
  }
}

/** DROP ACCESS_METHOD would take them with it. */
function requireNoForeignOpclasses({ methods, opclasses }: Catalog, extension: Extension): void {
  const owns = (tag: string, id: number): boolean =>
    extension.members.some((member) => member.set === tag && member.id === id);
  const foreign = opclasses
    .all()
    .filter(({ id, methodId }) => owns(methods.tag, methodId) && !owns(opclasses.tag, id));
  const users = foreign.map(({ name }) => `operator class ${name}`);
  requireNoUsers(Errors.methodInUse, `Extension ${extension.name}`, users);
}
