/** Compiles the source files of modules into functions. */
import fs from 'node:fs';
import { createRequire, SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type * as Esbuild from 'esbuild';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { MODULE_FRAME, watchModules } from './leftovers.ts';

/** Runs a file's code as CommonJS, which is what lets it be loaded synchronously. */
export type FileBody = (
  module: { exports: unknown },
  exports: unknown,
  require: (specifier: string) => unknown,
  filename: string,
  dirname: string,
) => void;

const BODY_PARAMETERS = ['module', 'exports', 'require', '__filename', '__dirname'];

interface CompiledFile {
  readonly source: string;
  readonly body: FileBody;
  readonly sourceMap: SourceMap;
}

/** Outlives a session, since a thread is reused. */
const compiledFiles = new Map<string, CompiledFile>();

export function bodyOf(file: string): FileBody {
  watchModules();
  const source = fs.readFileSync(file, 'utf8');
  if (compiledFiles.get(file)?.source !== source) compiledFiles.set(file, compile(file, source));
  return compiledFiles.get(file)!.body;
}

export function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

/** The line of a module's own source from which an error was thrown, as `file:line`. */
export function placeOfThrow(error: unknown): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const frames = stack.matchAll(new RegExp(`${MODULE_FRAME}(.+):(\\d+):(\\d+)`, 'g'));
  for (const [, file = '', line, column] of frames) {
    const map = compiledFiles.get(file)?.sourceMap;
    const entry = map?.findEntry(Number(line) - 1, Number(column) - 1);
    if (entry && 'originalLine' in entry) return `${path.basename(file)}:${entry.originalLine + 1}`;
  }
  return undefined;
}

function compile(file: string, source: string): CompiledFile {
  // Otherwise esbuild keeps a thread and a process of its own for every connection.
  process.env.ESBUILD_WORKER_THREADS = '0';
  const esbuild = createRequire(import.meta.url)('esbuild') as typeof Esbuild;
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) };
  try {
    const { code, map } = esbuild.transformSync(source, {
      loader: /\.[cm]?ts$/.test(file) ? 'ts' : 'js',
      format: 'cjs',
      target: `node${process.versions.node}`,
      tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
      define: { 'import.meta': JSON.stringify(meta) },
      sourcemap: 'external',
      logLevel: 'silent',
    });
    const body = vm.compileFunction(code, BODY_PARAMETERS, { filename: MODULE_FRAME + file });
    const sourceMap = new SourceMap(JSON.parse(map) as SourceMapPayload);
    return { source, body: body as FileBody, sourceMap };
  } catch (cause) {
    const [first] = (cause as Partial<Esbuild.TransformFailure>).errors ?? [];
    const place = path.basename(file) + (first?.location ? `:${first.location.line}` : '');
    const reason = first?.text.startsWith('Top-level await')
      ? 'modules load synchronously, so await cannot stand outside a function'
      : (first?.text ?? messageOf(cause));
    throw new SqlError(Errors.moduleNotLoaded, `${place} does not compile: ${reason}.`, { cause });
  }
}
