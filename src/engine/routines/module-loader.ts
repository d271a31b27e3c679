/** Loads modules from the module directories. Routines are synchronous, so `import` is of no use. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { registrationOf } from '../../udr-api/define/registration.ts';
import * as udrApi from '../../udr-api/index.ts';
import type { BuiltinPackage } from '../api.ts';
import { bodyOf, isFile, placeOfThrow } from './module-files.ts';

const API_SPECIFIER = 'scabbard-db/udr-api';
const EXTENSIONS = ['.ts', '.js', '.mjs'];

export type ModuleExports = Readonly<Record<string, unknown>>;

/** Stands behind the API, so that ported code which uses what is not there is told its name. */
const MISSING_EXPORTS = new Proxy(
  {},
  {
    get(target, name): unknown {
      if (typeof name !== 'string' || !/^(mi|ifx|set)_/i.test(name))
        return Reflect.get(target, name);
      throw new ReferenceError(`${API_SPECIFIER} has no export ${name}`);
    },
  },
);
const API: unknown = Object.setPrototypeOf({ ...udrApi }, MISSING_EXPORTS);

/** Each session evaluates a module anew, so it sees the latest code and shares no state. */
export class ModuleLoader {
  private readonly loaded = new Map<string, ModuleExports>();
  /** A file that several modules import is evaluated once. */
  private readonly files = new Map<string, { exports: unknown }>();

  constructor(
    private readonly directories: readonly string[],
    private readonly packages: readonly BuiltinPackage[],
  ) {}

  /** All that an EXTERNAL NAME can name in a module. */
  load(name: string): ModuleExports {
    if (!this.loaded.has(name)) this.evaluate(name);
    return this.loaded.get(name)!;
  }

  /** Evaluates the module's latest code, and gives its exports as they were written. */
  reload(name: string): ModuleExports {
    this.files.clear();
    return this.evaluate(name);
  }

  /** Fails unless there is such a module. A package's name always means the package. */
  fileOf(name: string): string {
    if (this.packageNamed(name)) return name;
    const names = EXTENSIONS.map((extension) => name + extension);
    const files = this.directories.flatMap((directory) =>
      names.map((file) => path.resolve(directory, file)),
    );
    const file = files.find(isFile);
    if (file) return this.confined(name, file);
    throw new SqlError(
      Errors.moduleNotLoaded,
      `Module ${name} was not found: no module directory has ${names.join(', ')}. ` +
        'Name its folder with --modules when starting the server.',
    );
  }

  private confined(name: string, file: string): string {
    const real = fs.realpathSync(file);
    const holds = (directory: string): boolean =>
      fs.existsSync(directory) && real.startsWith(path.join(fs.realpathSync(directory), path.sep));
    if (this.directories.some(holds)) return file;
    throw new SqlError(
      Errors.moduleNotLoaded,
      `Module ${name} is a link to a file outside the module directories. ` +
        "Name that file's folder with --modules when starting the server.",
    );
  }

  private packageNamed(name: string): BuiltinPackage | undefined {
    return this.packages.find((each) => each.name === name);
  }

  private evaluate(name: string): ModuleExports {
    const file = this.fileOf(name);
    try {
      const exports = this.packageNamed(name)?.load() ?? (this.exportsOf(file) as ModuleExports);
      this.loaded.set(name, withEntries(exports));
      return exports;
    } catch (cause) {
      const [reason] = messageOf(cause).split('\n');
      const message = `Module ${path.basename(file)} failed while loading: ${reason}`;
      const error = new SqlError(Errors.moduleNotLoaded, message, { cause });
      const place = placeOfThrow(cause);
      if (place) error.context.push(place);
      throw error;
    }
  }

  private exportsOf(file: string): unknown {
    const known = this.files.get(file);
    if (known) return known.exports;
    // Entered before it runs, so that files may import each other.
    const module = { exports: {} };
    this.files.set(file, module);
    try {
      const require = (specifier: string): unknown => this.require(specifier, file);
      bodyOf(file)(module, module.exports, require, file, path.dirname(file));
    } catch (error) {
      this.files.delete(file);
      throw error;
    }
    return module.exports;
  }

  private require(specifier: string, importer: string): unknown {
    if (specifier === API_SPECIFIER) return API;
    const file = ownFile(specifier, importer);
    return file ? this.exportsOf(file) : createRequire(importer)(specifier);
  }
}

/** The source file that an import names, with or without its ending. Packages are left to Node. */
function ownFile(specifier: string, importer: string): string | undefined {
  if (!specifier.startsWith('.') && !path.isAbsolute(specifier)) return undefined;
  const base = path.resolve(path.dirname(importer), specifier);
  const candidates = [
    base,
    base.replace(/\.([cm]?)js$/, '.$1ts'),
    ...EXTENSIONS.flatMap((extension) => [base + extension, path.join(base, `index${extension}`)]),
  ];
  return candidates.find((file) => /\.[cm]?[jt]s$/.test(file) && isFile(file));
}

/** The exports, and the definitions that an exported object holds, as `export.key`. */
export function namedExports(exports: ModuleExports): [string, unknown][] {
  const grouped = Object.entries(exports).flatMap(([name, exported]) => {
    const isGroup = exported?.constructor === Object && !registrationOf(exported);
    return Object.entries(isGroup ? exported : {})
      .filter(([, member]) => registrationOf(member))
      .map(([key, member]): [string, unknown] => [`${name}.${key}`, member]);
  });
  return [...Object.entries(exports), ...grouped];
}

/** A definition stands for its routines, such as `span.input` and `bloom.am_insert`. */
function withEntries(exports: ModuleExports): ModuleExports {
  const entries = namedExports(exports).flatMap(([name, exported]) =>
    Object.entries(registrationOf(exported)?.entries ?? { '': exported }).map(
      ([suffix, entry]): [string, unknown] => [name + suffix, entry],
    ),
  );
  return Object.fromEntries(entries);
}
