/** What stands behind MI_COLL_DESC. */
import { condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { MI_COLL_NOSCROLL, MI_COLL_READONLY, MI_CURSOR_LAST } from '../constants.ts';
import type { MI_COLL_DESC } from '../handles.ts';
import type { Collection } from './collection.ts';
import { destination } from './cursor-actions.ts';

export const CollectionErrors = {
  noElement: condition(-266, '24000'),
  backwards: condition(-9944, '55000'),
  readOnly: condition(-9945, '55000'),
  nullCollection: condition(-9976, '22004'),
  nullInsert: condition(-9978, '22004'),
  nullUpdate: condition(-9979, '22004'),
  sharedDelete: condition(-9981, '55006'),
  sharedUpdate: condition(-9982, '55006'),
  freedWhileOpen: condition(-9984, '55006'),
} as const;

export class CollectionCursor implements MI_COLL_DESC {
  readonly handle = 'MI_COLL_DESC';
  /** 0 before the first element, one more than their count after the last, and n + ½ in a gap. */
  private position = 0;

  constructor(
    readonly collection: Collection,
    private readonly options: number,
  ) {
    collection.cursors.add(this);
  }

  get isOpen(): boolean {
    return this.collection.cursors.has(this);
  }

  close(): void {
    this.collection.cursors.delete(this);
  }

  /** `undefined` if there is no element where the action leads. */
  fetch(action: number, jump: number): Value | undefined {
    const { elements } = this.collection;
    this.position = Math.max(0, Math.min(this.aim(action, jump), elements.length + 1));
    return elements[this.position - 1];
  }

  insert(datum: unknown, action: number, jump: number): void {
    const { collection } = this;
    const value = this.newElement(datum, 'nullInsert');
    const end = collection.elements.length + 1;
    const aimed = action === MI_CURSOR_LAST ? end : Math.ceil(this.aim(action, jump));
    const position = collection.type.kind === 'list' ? Math.max(1, Math.min(aimed, end)) : end;
    if (!collection.insert(position - 1, value)) return;
    // The other cursors stay on their elements.
    for (const cursor of collection.cursors) if (cursor.position >= position) cursor.position++;
    this.position = position;
  }

  update(datum: unknown, action: number, jump: number): void {
    const value = this.newElement(datum, 'nullUpdate');
    this.moveToChange(action, jump, 'sharedUpdate');
    if (!this.collection.replace(this.position - 1, value)) this.position -= 0.5;
  }

  delete(action: number, jump: number): void {
    this.requireWritable();
    this.moveToChange(action, jump, 'sharedDelete');
    this.collection.remove(this.position - 1);
    this.position -= 0.5;
  }

  private get name(): string {
    return typeName(this.collection.type);
  }

  private aim(action: number, jump: number): number {
    const { position, collection } = this;
    const target = destination(action, jump, position, () => collection.elements.length);
    if (!(this.options & MI_COLL_NOSCROLL) || target >= position) return target;
    const message = `This cursor in a ${this.name} cannot move back. Open it without MI_COLL_NOSCROLL.`;
    throw new SqlError(CollectionErrors.backwards, message);
  }

  private moveToChange(
    action: number,
    jump: number,
    shared: 'sharedDelete' | 'sharedUpdate',
  ): void {
    const { cursors, elements } = this.collection;
    if (cursors.size > 1) {
      const message = `Another cursor is open in this ${this.name}. Close it before changing an element.`;
      throw new SqlError(CollectionErrors[shared], message);
    }
    const position = this.aim(action, jump);
    if (elements[position - 1] === undefined) {
      const message = `This ${this.name} has no element where the cursor is to go, so nothing was changed.`;
      throw new SqlError(CollectionErrors.noElement, message);
    }
    this.position = position;
  }

  private newElement(datum: unknown, ifNull: 'nullInsert' | 'nullUpdate'): Value {
    this.requireWritable();
    if (datum !== null) return this.collection.element.marshal.fromModule(datum);
    throw new SqlError(CollectionErrors[ifNull], `An element of ${this.name} cannot be NULL.`);
  }

  private requireWritable(): void {
    if (!(this.options & MI_COLL_READONLY)) return;
    const message = `This cursor cannot change its ${this.name}. Open it without MI_COLL_READONLY.`;
    throw new SqlError(CollectionErrors.readOnly, message);
  }
}
