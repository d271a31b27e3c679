/**
 * Registers the built-in packages when they are first named.
 *
 * A reader must not wait for the writer lock, and may not be allowed to write at all. So unless its
 * transaction is already writing, a session registers a package in its own temporary database, and
 * again in the shared one as soon as it writes there or finds the lock free. Both give the same ids,
 * so that plans, values and temporary tables made in between stay right.
 *
 * A thread runs a package's first version once, and from then on copies the result. So that version
 * must change nothing but the objects that it makes.
 */
import { PackageImage } from '../../catalog/package-image.ts';
import { packageOf, type PackageIds } from '../../catalog/package-ids.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { BuiltinPackage } from '../api.ts';
import { today } from '../ddl/objects.ts';
import type { Context } from '../session/context.ts';
import { installVersion, missingVersions } from './install.ts';
import { createsName, isCommonFunction } from './provided-names.ts';
import { runStep, scriptOf, type ExtensionScript } from './scripts.ts';

/** Outlives a session, as the packages' code does. */
const scripts = new WeakMap<BuiltinPackage, ExtensionScript>();
/** An image is good for a day, as the catalog says on which one a table was made. */
const images = new WeakMap<BuiltinPackage, { day: number; image: PackageImage }>();

export class Packages {
  constructor(
    private readonly context: Context,
    private readonly all: readonly BuiltinPackage[],
  ) {}

  named(name: string): BuiltinPackage | undefined {
    return this.all.find((each) => each.name === name);
  }

  /** Whether any package has an object of this name, be it registered or not. */
  creates(set: { readonly tag: string }, name: string): boolean {
    return this.all.some((each) => createsName(scriptFor(each), set.tag, name));
  }

  /** For a name that a set of the catalog lacks. True if it is worth looking again. */
  provide(set: { readonly tag: string }, name: string): boolean {
    const { context } = this;
    if (context.catalog.isRunningPackage) return false;
    if (set === context.catalog.routines && isCommonFunction(name)) return false;
    const provider = this.all.find(
      (each) => createsName(scriptFor(each), set.tag, name) && this.isIncomplete(each),
    );
    if (!provider) return false;
    context.transaction.statement(() => {
      // An upgrade changes what is already shared.
      const isUpgrade = this.withRequired(provider).some(
        (each) => this.isIncomplete(each) && context.catalog.extensions.named(each.name),
      );
      const isPrivate = !context.transaction.shared.isWriting && !isUpgrade;
      context.runner.beginWrite(isPrivate);
      this.register(provider, isPrivate);
    });
    return true;
  }

  /** Brings a package, and those that it requires, to the latest version. */
  register(wanted: BuiltinPackage, isPrivate = false): void {
    const { context } = this;
    for (const each of this.withRequired(wanted)) {
      const script = scriptFor(each);
      for (const version of missingVersions(context, script)) {
        this.requireFreeTypeNames(script);
        const install = (ids: PackageIds): void =>
          version === 1
            ? this.installFirstVersion(each, ids)
            : installVersion(context, script, version);
        this.unnoticed(() => context.catalog.asPackage(each.number, version, isPrivate, install));
      }
    }
  }

  /** For a transaction that has begun to write, and may now store what refers to a package. */
  share(): void {
    this.context.runner.beginWrite(true);
    const numbers = this.context.catalog.withdrawPrivatePackages();
    for (const each of this.all) if (numbers.includes(each.number)) this.register(each);
  }

  /** Between statements: spares other sessions the registration, unless that would mean waiting. */
  shareIfFree(): void {
    const { catalog, transaction } = this.context;
    if (!catalog.hasOwnPackages || transaction.explicit || transaction.isReadOnly) return;
    try {
      transaction.statement(() => {
        if (!transaction.beginWriteIfFree()) return;
        catalog.refresh();
        this.share();
      });
    } catch (error) {
      // The client's statement has succeeded. Its next write will report what is in the way.
      if (!(error instanceof SqlError)) throw error;
    }
  }

  /** SYSBldPrepare, which knows a package by a pattern such as `TimeSeries*` or `spatial.8.22`. */
  prepare(pattern: string, action: string): void {
    const name = pattern
      .trim()
      .toLowerCase()
      .replace(/[.*].*/, '');
    const verb = action.trim().toLowerCase();
    if (verb !== 'create' && verb !== 'drop') {
      const message = `SYSBldPrepare can 'create' or 'drop', but not '${action}'.`;
      throw new SqlError(Errors.badArgument, message);
    }
    // Informix has to be told to register its R-tree.
    if (name === 'ifxrltree') return;
    if (!this.named(name)) {
      const message = `There is no built-in package ${pattern}. For a module of your own, use CREATE EXTENSION.`;
      throw new SqlError(Errors.badArgument, message);
    }
    const sql = `${verb} EXTENSION IF ${verb === 'create' ? 'NOT ' : ''}EXISTS ${name}`;
    runStep(this.context, { sql, doing: 'function sysbldprepare' });
  }

  private installFirstVersion(each: BuiltinPackage, ids: PackageIds): void {
    const { context } = this;
    const day = today(context);
    const known = images.get(each);
    if (known?.day === day) {
      context.runner.settleCursors();
      known.image.restore(context.catalog);
    } else {
      installVersion(context, scriptFor(each), 1);
      images.set(each, { day, image: new PackageImage(context.catalog, each.number, ids) });
    }
  }

  private isIncomplete(each: BuiltinPackage): boolean {
    return missingVersions(this.context, scriptFor(each)).length > 0;
  }

  private withRequired(wanted: BuiltinPackage): BuiltinPackage[] {
    const required = scriptFor(wanted).requires.map((name) => this.named(name)!);
    return [...required.flatMap((each) => this.withRequired(each)), wanted];
  }

  /** A user's routine or table can hide a package's, but signatures know a type by name alone. */
  private requireFreeTypeNames(script: ExtensionScript): void {
    const { types } = this.context.catalog;
    const clash = types
      .all()
      .find(({ id, name }) => packageOf(id) === undefined && createsName(script, types.tag, name));
    if (!clash) return;
    const message = `Package ${script.name} has a type ${clash.name}, and so does this database. Drop that type, or use another database.`;
    throw new SqlError(Errors.opaqueTypeExists, message);
  }

  /** The user's transaction has not read or changed a row just because a package was registered. */
  private unnoticed(action: () => void): void {
    const { transaction, diagnostics } = this.context;
    const { hasRead } = transaction;
    const before = { ...diagnostics };
    try {
      action();
    } finally {
      transaction.hasRead = hasRead;
      Object.assign(diagnostics, before);
    }
  }
}

function scriptFor(each: BuiltinPackage): ExtensionScript {
  if (!scripts.has(each)) scripts.set(each, scriptOf(each.name, each.load()));
  return scripts.get(each)!;
}
