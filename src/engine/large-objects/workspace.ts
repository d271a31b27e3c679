import { Database } from '../../storage/database.ts';
import { Drafts, type Draft } from '../../storage/large-objects/drafts.ts';
import { ObjectView } from '../../storage/large-objects/object-view.ts';
import { StoredObjects } from '../../storage/large-objects/stored-objects.ts';
import type { Store } from '../../storage/store.ts';
import {
  LargeObjectErrors,
  MAX_OBJECT_BYTES,
  newObjectId,
  type ObjectAttributes,
  type ObjectId,
  type ObjectSpec,
  type ObjectStatus,
} from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Transaction } from '../session/transaction.ts';

/**
 * Which committed state lies under a session's drafts. A query reads objects as of its `snapshot`,
 * like rows. Whoever holds a lock needs the `latest`: it may have waited for just that commit.
 */
export type Moment = 'snapshot' | 'latest';

type Revision = (draft: Draft, drafts: Drafts, status: ObjectStatus) => Draft;

/** A session's view of the large objects of one database, and its changes to them. Takes no locks. */
export class Workspace {
  readonly stored: StoredObjects;
  drafts: Drafts | undefined;

  /** A second connection, because the first is tied to the snapshot of the running statement. */
  private latest: Database | undefined;

  constructor(
    private readonly transaction: Transaction,
    private readonly connect: () => Store,
  ) {
    this.stored = new StoredObjects(transaction.shared);
  }

  /** An object that is younger than the snapshot is seen as it is now. */
  look<Result>(id: ObjectId, moment: Moment, use: (view: ObjectView) => Result): Result {
    const isLatest = this.transaction.shared.isWriting;
    if (isLatest || moment === 'snapshot') {
      const view = new ObjectView(id, this.stored, this.drafts);
      if (isLatest || view.status) return use(view);
    }
    this.latest ??= new Database(this.connect());
    try {
      return use(new ObjectView(id, new StoredObjects(this.latest), this.drafts));
    } finally {
      this.latest.rollback();
    }
  }

  status(id: ObjectId, moment: Moment): ObjectStatus {
    return this.look(id, moment, (view) => view.requireStatus());
  }

  create(spec: ObjectSpec, origin: 'new' | 'private'): ObjectId {
    const drafts = this.writableDrafts();
    const draft = drafts.blank(newObjectId(), this.transaction.isReadOnly ? 'private' : origin);
    const time = now();
    drafts.save({
      ...draft,
      attributes: { spec, accessedAt: time, modifiedAt: time, changedAt: time },
    });
    return draft.id;
  }

  write(id: ObjectId, position: number, bytes: Uint8Array): void {
    this.revise(id, { modifiedAt: now() }, (draft, drafts, status) => {
      requireRoom(id, status, position + bytes.length);
      return drafts.write(draft, position, bytes);
    });
  }

  truncate(id: ObjectId, size: number): void {
    this.revise(id, { modifiedAt: now() }, (draft, drafts, status) => {
      requireRoom(id, status, size);
      return drafts.truncate(draft, size);
    });
  }

  addReferences(id: ObjectId, count: number): void {
    this.transaction.requireWritable();
    this.revise(id, {}, (draft) => ({ ...draft, addedReferences: draft.addedReferences + count }));
  }

  setAttributes(id: ObjectId, attributes: Partial<ObjectAttributes>): void {
    this.revise(id, attributes, (draft) => draft);
  }

  noteAccess(id: ObjectId): void {
    const { changedAt } = this.status(id, 'latest');
    if (!this.transaction.isReadOnly) this.setAttributes(id, { accessedAt: now(), changedAt });
  }

  delete(id: ObjectId): void {
    const draft = this.drafts?.find(id);
    if (draft && draft.origin !== 'stored') this.writableDrafts().remove(draft);
    else this.revise(id, {}, (draft) => ({ ...draft, isDeleted: true }));
  }

  close(): void {
    this.latest?.close();
  }

  private revise(id: ObjectId, attributes: Partial<ObjectAttributes>, revision: Revision): void {
    const [earlier, status] = this.look(
      id,
      'latest',
      (view) => [view.draft, view.requireStatus()] as const,
    );
    if (earlier?.origin !== 'private') this.transaction.requireWritable();
    const drafts = this.writableDrafts();
    const draft = revision(earlier ?? drafts.blank(id, 'stored'), drafts, status);
    drafts.save({ ...draft, attributes: { ...draft.attributes, changedAt: now(), ...attributes } });
  }

  private writableDrafts(): Drafts {
    const database = this.transaction.beginDrafting();
    return (this.drafts ??= new Drafts(database));
  }
}

function requireRoom(id: ObjectId, { spec }: ObjectStatus, size: number): void {
  const limit = Math.min(spec.maxBytes < 0 ? Infinity : spec.maxBytes, MAX_OBJECT_BYTES);
  if (size <= limit) return;
  const message = `Large object ${id} can hold ${limit} bytes, and so cannot grow to ${size}.`;
  throw new SqlError(LargeObjectErrors.tooLarge, message);
}

function now(): number {
  return Date.now() * 1000;
}
