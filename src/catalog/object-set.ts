import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { CatalogObject } from './objects.ts';

/** Where an `ObjectSet` sends its changes. */
export interface ObjectLog {
  /** Whether an object that is not built in can be found by its name at present. */
  isVisible(id: number): boolean;
  nextId(set: string, first: number, temporary: boolean): number;
  write(set: string, id: number, object: CatalogObject | undefined): void;
}

/** The objects of one kind. They are immutable: to change one, `put` a new one with its id. */
export class ObjectSet<T extends CatalogObject> {
  private readonly byId = new Map<number, T>();
  private readonly byName = new Map<string, readonly T[]>();
  /** Worked out when first needed after a change. */
  private ordered: readonly T[] | undefined;

  constructor(
    readonly tag: string,
    private readonly firstUserId: number,
    private readonly builtins: readonly T[],
    private readonly log: ObjectLog,
  ) {}

  /** For ids that other objects refer to. Only what a temporary object refers to can go missing. */
  get(id: number): T {
    const object = this.byId.get(id);
    if (object) return object;
    throw new SqlError(
      Errors.schemaChanged,
      `Another session has dropped the ${this.tag} that a temporary table or its index depends on. ` +
        'Drop that table or index.',
    );
  }

  find(id: number): T | undefined {
    return this.byId.get(id);
  }

  /** A temporary object hides a permanent one of its name. */
  named(name: string): T | undefined {
    return this.allNamed(name)[0];
  }

  allNamed(name: string): readonly T[] {
    return this.namesakes(name).filter(
      (each) => this.isBuiltin(each) || this.log.isVisible(each.id),
    );
  }

  /** In the order in which they were created. */
  all(): T[] {
    this.ordered ??= [...this.byId.values()].sort((a, b) => Math.abs(a.id) - Math.abs(b.id));
    return [...this.ordered];
  }

  isBuiltin(object: T): boolean {
    return object.id >= 0 && object.id < this.firstUserId;
  }

  nextId(temporary = false): number {
    return this.log.nextId(this.tag, this.firstUserId, temporary);
  }

  put<Kind extends T>(object: Kind): Kind {
    this.log.write(this.tag, object.id, object);
    this.forget(object.id);
    this.remember(object);
    return object;
  }

  remove(object: T): void {
    this.log.write(this.tag, object.id, undefined);
    this.forget(object.id);
  }

  load(stored: readonly CatalogObject[]): void {
    this.ordered = undefined;
    this.byId.clear();
    this.byName.clear();
    for (const object of [...this.builtins, ...(stored as T[])]) this.remember(object);
  }

  private namesakes(name: string): readonly T[] {
    return this.byName.get(name) ?? [];
  }

  private remember(object: T): void {
    this.ordered = undefined;
    this.byId.set(object.id, object);
    const namesakes = [...this.namesakes(object.name), object].sort((a, b) => a.id - b.id);
    this.byName.set(object.name, namesakes);
  }

  private forget(id: number): void {
    const object = this.byId.get(id);
    if (!object) return;
    this.ordered = undefined;
    this.byId.delete(id);
    this.byName.set(
      object.name,
      this.namesakes(object.name).filter((other) => other !== object),
    );
  }
}
