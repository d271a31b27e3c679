import type { Database } from '../storage/database.ts';
import type { Heap } from '../storage/heap.ts';
import type { SqlType } from '../types/sql-type.ts';
import { typeFamily } from '../types/type-names.ts';
import { BUILTIN_METHODS, BUILTIN_OPCLASSES, BUILTIN_ROUTINES, BUILTIN_TYPES } from './builtins.ts';
import { CatalogStore } from './catalog-store.ts';
import { ObjectSet, type ObjectLog } from './object-set.ts';
import {
  isTemporary,
  type AccessMethod,
  type Aggregate,
  type Cast,
  type CatalogObject,
  type Constraint,
  type DatabaseUser,
  type Extension,
  type ForeignKey,
  type Index,
  type Opclass,
  type Relation,
  type Routine,
  type Table,
  type Trigger,
  type UniqueKey,
  type UserType,
} from './objects.ts';
import { PackageIds, packageOf } from './package-ids.ts';
import { SYSTEM_TABLES } from './system/index.ts';

/** The shared database, and the session's private one once it has made a temporary table. */
export interface Databases {
  readonly shared: Database;
  readonly temporary: Database | undefined;
}

/**
 * The objects of a database as the session's transaction sees them. The engine plans from these
 * objects and the system tables are computed from them, so the two cannot disagree.
 */
export class Catalog {
  /** Changes whenever any object does. */
  version: string | undefined;
  /** Whether the session's own database holds a package, be it hidden by the shared one's. */
  hasOwnPackages = false;

  readonly sets: ObjectSet<CatalogObject>[] = [];
  private sharedStore: CatalogStore | undefined;
  private temporaryStore: CatalogStore | undefined;
  /** The package whose script is running. */
  private running: { readonly ids: PackageIds; readonly isPrivate: boolean } | undefined;
  /** The packages that are registered in the session's own database, and not in the shared one. */
  private privatePackages = new Set<number | undefined>();
  private readonly log: ObjectLog = {
    isVisible: (id) => !this.running || packageOf(id) !== undefined,
    nextId: (set, first, temporary) =>
      this.running?.ids.next(set) ??
      this.store(temporary).nextId(set, first) * (temporary ? -1 : 1),
    write: (set, id, object) => {
      this.store(this.isPrivate(id)).write(set, id, object);
      this.version = this.storedVersion();
    },
  };

  readonly relations = this.set<Relation>('relation', 100, SYSTEM_TABLES);
  readonly indexes = this.set<Index>('index', 1);
  readonly constraints = this.set<Constraint>('constraint', 1);
  readonly triggers = this.set<Trigger>('trigger', 1);
  readonly routines = this.set<Routine>('routine', 1000, BUILTIN_ROUTINES);
  readonly aggregates = this.set<Aggregate>('aggregate', 1);
  readonly types = this.set<UserType>('type', 2048, BUILTIN_TYPES);
  readonly casts = this.set<Cast>('cast', 1);
  readonly methods = this.set<AccessMethod>('method', 100, BUILTIN_METHODS);
  readonly opclasses = this.set<Opclass>('opclass', 100, BUILTIN_OPCLASSES);
  readonly extensions = this.set<Extension>('extension', 1);
  readonly users = this.set<DatabaseUser>('user', 1);
  readonly roles = this.set<CatalogObject>('role', 1);
  readonly languages = this.set<CatalogObject>('language', 1);

  constructor(private readonly databases: Databases) {}

  /** Catches up with a commit by another session, or with a rollback. */
  refresh(): void {
    const version = this.storedVersion();
    if (version === this.version) return;
    this.version = undefined;
    const { tag } = this.extensions;
    this.privatePackages = new Set(this.storedPackages(this.ownObjects(tag)));
    this.hasOwnPackages = this.privatePackages.size > 0;
    for (const number of this.storedPackages(this.store(false).objects(tag))) {
      this.privatePackages.delete(number);
    }
    for (const set of this.sets) {
      const own = this.ownObjects(set.tag).filter(({ id }) => this.isPrivate(id));
      set.load([...this.store(false).objects(set.tag), ...own]);
    }
    this.version = version;
  }

  get isRunningPackage(): boolean {
    return this.running !== undefined;
  }

  get isRegisteringPrivately(): boolean {
    return this.running?.isPrivate ?? false;
  }

  /** Runs a package's script, which gets the package's ids and finds no user's object by name. */
  asPackage(
    number: number,
    version: number,
    isPrivate: boolean,
    script: (ids: PackageIds) => void,
  ): void {
    const ids = new PackageIds(number, version);
    this.running = { ids, isPrivate };
    if (isPrivate) this.privatePackages.add(number);
    this.hasOwnPackages ||= isPrivate;
    try {
      script(ids);
    } catch (error) {
      this.version = undefined;
      throw error;
    } finally {
      this.running = undefined;
    }
  }

  /** Removes packages from the session's own database, and gives their numbers. */
  withdrawPrivatePackages(): number[] {
    const numbers = this.storedPackages(this.ownObjects(this.extensions.tag));
    for (const { tag } of this.sets) {
      for (const object of this.ownObjects(tag)) {
        if (!isTemporary(object)) this.store(true).write(tag, object.id, undefined);
      }
    }
    this.refresh();
    return numbers;
  }

  /** The database that holds an object's data. */
  databaseOf(object: { readonly id: number }): Database {
    return this.database(this.isPrivate(object.id));
  }

  heapOf(table: Table): Heap {
    if (table.using) throw new Error(`Table ${table.name} has an access method, and so no heap`);
    return this.databaseOf(table).heap(table.space);
  }

  newSpace(temporary: boolean): number {
    if (!this.running) return this.store(temporary).nextId('space', 1);
    const space = this.running.ids.next('space');
    // A package that was withdrawn leaves its rows, as a running statement may be reading them.
    this.databaseOf({ id: space }).clearSpace(space);
    return space;
  }

  newCounter(temporary: boolean, value: bigint): number {
    const id = this.running?.ids.next('counter') ?? this.store(temporary).nextId('counter', 1);
    this.database(temporary || this.isPrivate(id)).defineCounter(id, value);
    return id;
  }

  table(id: number): Table {
    return this.relations.get(id) as Table;
  }

  indexesOf(table: Relation): Index[] {
    return this.indexes.all().filter((index) => index.tableId === table.id);
  }

  constraintsOf(table: Relation): Constraint[] {
    return this.constraints.all().filter((constraint) => constraint.tableId === table.id);
  }

  triggersOf(table: Relation): Trigger[] {
    return this.triggers.all().filter((trigger) => trigger.tableId === table.id);
  }

  parentKeyOf(foreignKey: ForeignKey): UniqueKey {
    return this.constraints.get(foreignKey.parentKeyId) as UniqueKey;
  }

  /** The foreign keys that refer to a table, its own included. */
  foreignKeysTo(table: Relation): ForeignKey[] {
    return this.constraints
      .all()
      .filter((each) => each.kind === 'foreign')
      .filter((foreignKey) => this.parentKeyOf(foreignKey).tableId === table.id);
  }

  /** The positions of the columns that refuse NULL. */
  requiredColumns(table: Relation): Set<number> {
    const constraints = this.constraintsOf(table).filter(
      ({ kind, disabled }) => !disabled && (kind === 'notNull' || kind === 'primary'),
    );
    const serials = table.columns.flatMap((column, at) => (column.counter === undefined ? [] : at));
    return new Set([...serials, ...constraints.flatMap((constraint) => constraint.columns)]);
  }

  cast(source: SqlType, target: SqlType): Cast | undefined {
    return this.casts.named(castName(source, target));
  }

  private set<T extends CatalogObject>(
    tag: string,
    firstUserId: number,
    builtins: readonly T[] = [],
  ): ObjectSet<T> {
    const set = new ObjectSet(tag, firstUserId, builtins, this.log);
    this.sets.push(set);
    return set;
  }

  private isPrivate(id: number): boolean {
    return id < 0 || this.privatePackages.has(packageOf(id));
  }

  private ownObjects(set: string): CatalogObject[] {
    return this.databases.temporary ? this.store(true).objects(set) : [];
  }

  private storedPackages(extensions: readonly CatalogObject[]): number[] {
    return extensions.flatMap(({ id }) => packageOf(id) ?? []);
  }

  private storedVersion(): string {
    const shared = this.store(false).version();
    return this.databases.temporary ? shared + this.store(true).version() : shared;
  }

  private store(temporary: boolean): CatalogStore {
    return temporary
      ? (this.temporaryStore ??= new CatalogStore(this.database(true)))
      : (this.sharedStore ??= new CatalogStore(this.database(false)));
  }

  private database(temporary: boolean): Database {
    return temporary ? this.databases.temporary! : this.databases.shared;
  }
}

export function castName(source: SqlType, target: SqlType): string {
  return `${typeFamily(source)} as ${typeFamily(target)}`;
}
