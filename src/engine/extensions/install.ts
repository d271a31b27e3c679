/** Runs an extension's script. Its objects are just what the same statements would give anyone. */
import type { Opclass } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { COMPARISON_NAMES } from '../bind/comparisons.ts';
import { identity } from '../ddl/objects.ts';
import { describeCall, findExactRoutine } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { objectsCreatedBy } from './members.ts';
import { runStep, type ExtensionScript } from './scripts.ts';

/** The versions that the database has yet to run, counted from 1. */
export function missingVersions({ catalog }: Context, script: ExtensionScript): number[] {
  const installed = catalog.extensions.named(script.name)?.version ?? 0;
  return script.versions.map((_, at) => at + 1).slice(installed);
}

export function installVersion(
  context: Context,
  script: ExtensionScript,
  version: number,
  owner?: string,
): void {
  const { catalog } = context;
  const { extensions, opclasses } = catalog;
  const { name, requires } = script;
  const created = objectsCreatedBy(catalog, () => {
    for (const step of script.versions[version - 1]!) runStep(context, step);
  });
  for (const { set, id } of created) {
    if (set === opclasses.tag) requireStrategies(context, name, opclasses.get(id));
  }
  const earlier = extensions.named(name);
  const members = [...(earlier?.members ?? []), ...created];
  const object = earlier ?? identity(context, extensions, { name, owner });
  extensions.put({ ...object, version, requires, members });
}

/** CREATE OPCLASS would not mind, and the index would silently never be used. */
function requireStrategies(context: Context, module: string, opclass: Opclass): void {
  for (const { name, signature } of opclass.strategies) {
    if (!signature) continue;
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
