/** The statements that register a module, and the way they are run. */
import { parseStatement } from '../../parser/index.ts';
import { splitScript } from '../../parser/script.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isExtension, type ExtensionPart } from '../../udr-api/define/define-extension.ts';
import { registrationOf, type Registration } from '../../udr-api/define/registration.ts';
import type { Client } from '../api.ts';
import { namedExports, type ModuleExports } from '../routines/module-loader.ts';
import type { Context } from '../session/context.ts';
import { PreparedStatement } from '../session/prepared-statement.ts';

export interface ExtensionScript {
  readonly name: string;
  readonly requires: readonly string[];
  /** What leads to each version from the one before. */
  readonly versions: readonly (readonly Step[])[];
}

export interface Step {
  readonly sql: string;
  /** For the context of an error. */
  readonly doing: string;
  /** Set if double quotes stand around names. */
  readonly delimitedIdentifiers?: boolean;
}

/** A definition may refer to those of the kinds before it. */
const CREATION_ORDER: readonly Registration['kind'][] = ['type', 'function', 'access method'];

const NOBODY: Client = {
  columns: () => undefined,
  rows: () => undefined,
  warning: () => undefined,
  copyIn: () => undefined,
};

export function scriptOf(name: string, exports: ModuleExports): ExtensionScript {
  const { requires, versions } = isExtension(exports.extension)
    ? exports.extension
    : { requires: [], versions: [definitionsIn(name, exports)] };
  // Of several names for one definition, the first counts.
  const exportNames = new Map(
    namedExports(exports)
      .map(([key, value]) => [value, key] as const)
      .reverse(),
  );
  const steps = versions.map((parts) =>
    parts.flatMap((part) => stepsOf(name, part, exportNames.get(part))),
  );
  return { name, requires, versions: steps };
}

export function runStep(context: Context, { sql, doing, delimitedIdentifiers }: Step): void {
  try {
    const prepared = new PreparedStatement(
      parseStatement(sql, { delimitedIdentifiers }).statement,
      sql,
      {},
    );
    context.runner.run(prepared, () => [], NOBODY);
  } catch (error) {
    if (error instanceof SqlError) {
      // The offset is in a text that the client has never seen.
      error.offset = undefined;
      error.context.push(doing);
    }
    throw error;
  }
}

function definitionsIn(module: string, exports: ModuleExports): ExtensionPart[] {
  const exported = [...new Set(Object.values(exports))];
  const definitions = CREATION_ORDER.flatMap((kind) =>
    exported.filter((each): each is object => registrationOf(each)?.kind === kind),
  );
  if (definitions.length > 0) return definitions;
  throw new SqlError(
    Errors.moduleNotLoaded,
    `Module ${module} exports nothing from defineType, defineFunction or defineAccessMethod. ` +
      'If it has a registration script, run that instead.',
  );
}

function stepsOf(module: string, part: ExtensionPart, exportName: string | undefined): Step[] {
  if (typeof part === 'string') {
    const doing = `registering extension ${module}`;
    return splitScript(part).map(({ text }) => ({ sql: text, doing }));
  }
  const registration = registrationOf(part)!;
  const what = `${registration.kind} ${registration.name}`;
  if (exportName === undefined) {
    const message = `Extension ${module} lists the ${what}, so the module has to export it.`;
    throw new SqlError(Errors.moduleNotLoaded, message);
  }
  const external = (suffix: string): string => {
    const externalName = `${module}(${exportName}${suffix})`;
    return `EXTERNAL NAME '${externalName.replaceAll("'", "''")}' LANGUAGE JAVASCRIPT`;
  };
  const doing = `registering ${what} of extension ${module}`;
  return registration.statements(external).map((sql) => ({ sql, doing }));
}
