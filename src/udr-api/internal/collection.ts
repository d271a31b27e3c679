/** What stands behind MI_COLLECTION. */
import type { CollectionType } from '../../types/sql-type.ts';
import type { HashKey, TypeDefinition } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import type { MI_COLLECTION } from '../handles.ts';
import type { CollectionCursor } from './collection-cursor.ts';
import type { Marshal } from './marshal.ts';

export interface ElementType {
  readonly marshal: Marshal;
  readonly definition: TypeDefinition;
}

/** Shares its array with the engine, and copies it before the first change. Indexes count from 0. */
export class Collection implements MI_COLLECTION {
  readonly handle = 'MI_COLLECTION';
  readonly cursors = new Set<CollectionCursor>();
  isFreed = false;
  private isShared = true;
  /** Of a SET whose elements can be hashed, from its first change on. */
  private keys: Set<HashKey> | undefined;

  constructor(
    readonly type: CollectionType,
    readonly element: ElementType,
    private stored: readonly Value[],
  ) {}

  get elements(): readonly Value[] {
    this.requireLive();
    return this.stored;
  }

  requireLive(): void {
    if (this.isFreed) throw new TypeError('This collection has been freed');
  }

  /** The elements as an array that no later change will touch. */
  share(): readonly Value[] {
    this.isShared = true;
    return this.elements;
  }

  /** False if it is a SET that has the value already. */
  insert(index: number, value: Value): boolean {
    if (this.isDuplicate(value)) return false;
    this.writable().splice(index, 0, value);
    this.keys?.add(this.element.definition.hashKey!(value));
    return true;
  }

  remove(index: number): void {
    const [value] = this.writable().splice(index, 1);
    this.keys?.delete(this.element.definition.hashKey!(value!));
  }

  /** False if the element has merged with another of a SET, and so is gone. */
  replace(index: number, value: Value): boolean {
    if (this.type.kind === 'set') {
      this.remove(index);
      return this.insert(index, value);
    }
    this.writable()[index] = value;
    return true;
  }

  private isDuplicate(value: Value): boolean {
    if (this.type.kind !== 'set') return false;
    const { hashKey, compare } = this.element.definition;
    if (!hashKey) return this.elements.some((other) => compare(other, value) === 0);
    this.keys ??= new Set(this.elements.map((each) => hashKey(each)));
    return this.keys.has(hashKey(value));
  }

  private writable(): Value[] {
    if (this.isShared) this.stored = [...this.elements];
    this.isShared = false;
    return this.stored as Value[];
  }
}
