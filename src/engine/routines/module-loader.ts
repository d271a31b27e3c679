/**
 * Loads modules from the module directories. Routines are synchronous, so `import` is of no use:
 * esbuild bundles a module's own files into one function, which is given the server's API.
 */
import fs from 'node:fs';
import { createRequire, SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type * as Esbuild from 'esbuild';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { registrationOf } from '../../udr-api/define/registration.ts';
import * as udrApi from '../../udr-api/index.ts';

const API_SPECIFIER = 'scabbard-db/udr-api';
const EXTENSIONS = ['.ts', '.js', '.mjs'];

export type ModuleExports = Readonly<Record<string, unknown>>;

interface Bundle {
  readonly code: string;
  readonly sourceMap: SourceMap;
  /** The modification time of each file that went into it. */
  readonly inputs: ReadonlyMap<string, number | undefined>;
}

/** Outlives a session, since a thread is reused. */
const bundles = new Map<string, Bundle>();

/** Each session evaluates a module anew, so it sees the latest code and shares no state. */
export class ModuleLoader {
  private readonly loaded = new Map<string, ModuleExports>();

  constructor(private readonly directories: readonly string[]) {}

  /** All that an EXTERNAL NAME can name in a module. */
  load(name: string): ModuleExports {
    if (!this.loaded.has(name)) this.reload(name);
    return this.loaded.get(name)!;
  }

  /** Evaluates the module's latest code, and gives its exports as they were written. */
  reload(name: string): ModuleExports {
    const file = this.fileOf(name);
    const exports = evaluate(file, bundleOf(file));
    this.loaded.set(name, withEntries(exports));
    return exports;
  }

  fileOf(name: string): string {
    const names = EXTENSIONS.map((extension) => name + extension);
    const files = this.directories.flatMap((directory) =>
      names.map((file) => path.resolve(directory, file)),
    );
    const file = files.find((candidate) => modifiedAt(candidate) !== undefined);
    if (file) return file;
    throw new SqlError(
      Errors.moduleNotLoaded,
      `Module ${name} was not found: no module directory has ${names.join(', ')}. ` +
        'Name its folder with --modules when starting the server.',
    );
  }
}

/** A definition stands for its routines, such as `span.input` and `bloom.am_insert`. */
function withEntries(exports: ModuleExports): ModuleExports {
  const entries = Object.entries(exports).flatMap(([name, exported]) =>
    Object.entries(registrationOf(exported)?.entries ?? { '': exported }).map(
      ([suffix, entry]): [string, unknown] => [name + suffix, entry],
    ),
  );
  return Object.fromEntries(entries);
}

/** The line of a module's own source from which an error was thrown, as `file:line`. */
export function placeOfThrow(error: unknown): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, file = '', line, column] of stack.matchAll(/bundle:(.+):(\d+):(\d+)/g)) {
    const entry = bundles.get(file)?.sourceMap.findEntry(Number(line) - 1, Number(column) - 1);
    if (entry && 'originalSource' in entry) {
      return `${path.basename(entry.originalSource)}:${entry.originalLine + 1}`;
    }
  }
  return undefined;
}

function modifiedAt(file: string): number | undefined {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
}

function bundleOf(file: string): Bundle {
  let bundle = bundles.get(file);
  if (!bundle || [...bundle.inputs].some(([input, time]) => modifiedAt(input) !== time)) {
    bundle = build(file);
    bundles.set(file, bundle);
  }
  return bundle;
}

function build(file: string): Bundle {
  // Otherwise esbuild keeps a thread and a process of its own for every connection.
  process.env.ESBUILD_WORKER_THREADS = '0';
  const esbuild = createRequire(import.meta.url)('esbuild') as typeof Esbuild;
  const directory = path.dirname(file);
  try {
    const { outputFiles, metafile } = esbuild.buildSync({
      entryPoints: [file],
      absWorkingDir: directory,
      outfile: 'bundle.js',
      write: false,
      bundle: true,
      packages: 'external',
      external: [API_SPECIFIER],
      tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
      platform: 'node',
      format: 'cjs',
      target: `node${process.versions.node}`,
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(file).href) },
      sourcemap: 'external',
      metafile: true,
      logLevel: 'silent',
    });
    const output = (suffix: string): string =>
      outputFiles.find((f) => f.path.endsWith(suffix))!.text;
    const inputs = Object.keys(metafile.inputs).map((input) => path.resolve(directory, input));
    return {
      code: output('.js'),
      sourceMap: new SourceMap(JSON.parse(output('.map')) as SourceMapPayload),
      inputs: new Map(inputs.map((input) => [input, modifiedAt(input)])),
    };
  } catch (cause) {
    const [first] = (cause as Partial<Esbuild.BuildFailure>).errors ?? [];
    const place = first?.location ? `${first.location.file}:${first.location.line}: ` : '';
    const message = `Module ${path.basename(file)} does not compile: ${place}${first?.text ?? messageOf(cause)}`;
    throw new SqlError(Errors.moduleNotLoaded, message, { cause });
  }
}

function evaluate(file: string, { code }: Bundle): ModuleExports {
  const requirePackage = createRequire(file);
  const scope = {
    module: { exports: {} },
    exports: {},
    require: (specifier: string): unknown =>
      specifier === API_SPECIFIER ? udrApi : requirePackage(specifier),
    __filename: file,
    __dirname: path.dirname(file),
  };
  scope.exports = scope.module.exports;
  try {
    const run = vm.compileFunction(code, Object.keys(scope), { filename: `bundle:${file}` });
    run(...Object.values(scope));
    return scope.module.exports;
  } catch (cause) {
    const [reason] = messageOf(cause).split('\n');
    const message = `Module ${path.basename(file)} failed while loading: ${reason}`;
    const error = new SqlError(Errors.moduleNotLoaded, message, { cause });
    const place = placeOfThrow(cause);
    if (place) error.context.push(place);
    throw error;
  }
}
