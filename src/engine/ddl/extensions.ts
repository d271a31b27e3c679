/**
 * CREATE and DROP EXTENSION. Both run ordinary statements, so an extension's objects are just what
 * a registration script would have made, and one failure undoes them all.
 */
import type { Catalog } from '../../catalog/catalog.ts';
import type { ObjectSet } from '../../catalog/object-set.ts';
import type { CatalogObject, Extension, Opclass } from '../../catalog/objects.ts';
import type { Create, Drop } from '../../parser/ast/schema.ts';
import { parseStatement } from '../../parser/index.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { registrationOf, type Registration } from '../../udr-api/define/registration.ts';
import { COMPARISON_NAMES } from '../bind/comparisons.ts';
import { dropNamedStorage } from '../routines/named-storage.ts';
import { describeCall, findExactRoutine } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { PreparedStatement } from '../session/prepared-statement.ts';
import { findToDrop, identity, mayCreate, requireNoUsers, type ObjectKind } from './objects.ts';

const EXTENSIONS: ObjectKind<Extension> = {
  noun: 'extension',
  exists: condition(-310, '42710'),
  missing: condition(-206, '42704'),
  set: ({ catalog }) => catalog.extensions,
};

/** A definition may refer to those of the kinds before it. */
const CREATION_ORDER: readonly Registration['kind'][] = ['type', 'function', 'access method'];

export function createExtension(statement: Create<'createExtension'>, context: Context): void {
  if (!mayCreate(context, EXTENSIONS, statement)) return;
  const { catalog } = context;
  const module = statement.name.name;
  if (/[/\\()]/.test(module)) {
    const message = `${module} is not the name of a module. Give its file's name alone, without .ts.`;
    throw new SqlError(Errors.moduleNotLoaded, message, statement.name);
  }
  const definitions = definitionsIn(context, module);
  const kinds = memberKinds(catalog);
  const before = kinds.map(({ ids }) => new Set(ids()));

  for (const [registration, exportName] of definitions) {
    const doing = `registering ${registration.kind} ${registration.name} of extension ${module}`;
    const external = (suffix: string): string =>
      externalClause(`${module}(${exportName}${suffix})`);
    for (const sql of registration.statements(external)) runPart(context, sql, doing);
  }

  const members = kinds.flatMap(({ tag, ids }, at) =>
    ids()
      .filter((id) => !before[at]!.has(id))
      .map((id) => ({ set: tag, id })),
  );
  for (const { set, id } of members) {
    if (set === catalog.opclasses.tag)
      requireStrategies(context, module, catalog.opclasses.get(id));
  }
  catalog.extensions.put({ ...identity(context, catalog.extensions, statement.name), members });
}

export function dropExtension(statement: Drop<'dropExtension'>, context: Context): void {
  const extension = findToDrop(context, EXTENSIONS, statement);
  if (!extension) return;
  const { catalog } = context;
  requireNoForeignOpclasses(catalog, extension);
  const kinds = memberKinds(catalog);
  for (const { set, id } of extension.members.toReversed()) {
    // A member is an ordinary object, and may have been dropped already.
    const sql = kinds.find(({ tag }) => tag === set)!.dropStatement(id);
    if (sql) runPart(context, sql, `dropping extension ${extension.name}`);
  }
  dropNamedStorage(context, extension.name);
  catalog.extensions.remove(extension);
}

function externalClause(externalName: string): string {
  return `EXTERNAL NAME '${externalName.replaceAll("'", "''")}' LANGUAGE JAVASCRIPT`;
}

/** Each definition once, with the name under which it is exported. */
function definitionsIn(context: Context, module: string): [Registration, string][] {
  const found = new Map<Registration, string>();
  for (const [exportName, exported] of Object.entries(context.modules.reload(module))) {
    const registration = registrationOf(exported);
    if (registration && !found.has(registration)) found.set(registration, exportName);
  }
  if (found.size === 0) {
    throw new SqlError(
      Errors.moduleNotLoaded,
      `Module ${module} exports nothing from defineType, defineFunction or defineAccessMethod. ` +
        'If it has a registration script, run that instead.',
    );
  }
  return CREATION_ORDER.flatMap((kind) => [...found].filter(([each]) => each.kind === kind));
}

/** CREATE OPCLASS would not mind, and the index would silently never be used. */
function requireStrategies(context: Context, module: string, opclass: Opclass): void {
  for (const { name, signature = [] } of opclass.strategies) {
    const isBuiltin =
      Object.values(COMPARISON_NAMES).includes(name) &&
      signature.every(({ kind }) => kind !== 'opaque');
    if (isBuiltin || findExactRoutine(context, name, signature)) continue;
    throw new SqlError(
      Errors.routineNotFound,
      `Operator class ${opclass.name} needs the function ${describeCall(name, signature)}. ` +
        `Export it from module ${module}.`,
    );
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

interface MemberKind {
  readonly tag: string;
  ids(): number[];
  dropStatement(id: number): string | undefined;
}

/** An object may refer to those of the kinds before it. */
function memberKinds({ types, routines, casts, methods, opclasses }: Catalog): MemberKind[] {
  const list = (typed: readonly { type: SqlType }[]): string =>
    typed.map(({ type }) => typeName(type)).join(', ');
  return [
    memberKind(types, ({ name }) => `DROP TYPE ${name} RESTRICT`),
    memberKind(routines, ({ name, parameters }) => `DROP FUNCTION ${name}(${list(parameters)})`),
    memberKind(casts, (cast) => `DROP CAST (${typeName(cast.source)} AS ${typeName(cast.target)})`),
    memberKind(methods, ({ name }) => `DROP ACCESS_METHOD ${name} RESTRICT`),
    memberKind(opclasses, ({ name }) => `DROP OPCLASS ${name} RESTRICT`),
  ];
}

function memberKind<T extends CatalogObject>(
  set: ObjectSet<T>,
  drop: (object: T) => string,
): MemberKind {
  return {
    tag: set.tag,
    ids: () => set.all().map(({ id }) => id),
    dropStatement(id) {
      const object = set.find(id);
      return object && drop(object);
    },
  };
}

function runPart(context: Context, sql: string, doing: string): void {
  try {
    const prepared = new PreparedStatement(parseStatement(sql).statement, sql, {});
    context.runner.run(prepared, () => [], context.request.client!);
  } catch (error) {
    if (error instanceof SqlError) {
      // The offset is in a text that the client has never seen.
      error.offset = undefined;
      error.context.push(doing);
    }
    throw error;
  }
}
