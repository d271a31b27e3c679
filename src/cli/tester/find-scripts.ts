import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { UserError } from '../user-error.ts';
import { includedPaths, readTestScript } from './steps.ts';

export function recordingOf(script: string): string {
  return script.replace(/\.sql$/i, '.out');
}

/**
 * The scripts that the paths stand for. In a folder every .sql file is a test, but for one that has
 * no recorded output and is either a register.sql or included by another.
 */
export function findScripts(paths: readonly string[]): string[] {
  const found = [...new Set(paths.flatMap(sqlFilesAt))];
  const unrecorded = found.filter(
    (file) => !paths.includes(file) && !existsSync(recordingOf(file)),
  );
  const included = new Set(unrecorded.length > 0 ? found.flatMap(includesOf) : []);
  const helpers = unrecorded.filter(
    (file) => basename(file) === 'register.sql' || included.has(resolve(file)),
  );

  const scripts = found.filter((file) => !helpers.includes(file));
  if (scripts.length > 0) return scripts;
  throw new UserError(`There is no test script in ${paths.join(' or ')}. Add a .sql file.`);
}

export interface Filters {
  readonly filter: readonly string[];
  readonly skip: readonly string[];
}

/** In the texts, `*` stands for any characters. */
export function filterScripts(scripts: readonly string[], { filter, skip }: Filters): string[] {
  const hasAny = (path: string, texts: readonly string[]): boolean =>
    texts.some((text) => {
      const pattern = text.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*');
      return new RegExp(pattern, 'i').test(path);
    });
  const chosen = scripts.filter(
    (path) => (filter.length === 0 || hasAny(path, filter)) && !hasAny(path, skip),
  );
  if (chosen.length > 0) return chosen;
  throw new UserError(`--filter and --skip leave none of the ${scripts.length} scripts to run.`);
}

function sqlFilesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`There is no file or folder ${path}.`);
  if (stats.isDirectory()) return sqlFilesUnder(path);
  if (isSqlFile(path)) return [path];
  throw new UserError(`${path} is not a test script. Name a .sql file or a folder.`);
}

function sqlFilesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return sqlFilesUnder(path);
      return isSqlFile(path) ? [path] : [];
    });
}

function isSqlFile(path: string): boolean {
  return /\.sql$/i.test(path);
}

function includesOf(script: string): string[] {
  try {
    return includedPaths(readTestScript(script));
  } catch (error) {
    // The script fails with this message when its turn comes.
    if (error instanceof UserError) return [];
    throw error;
  }
}
