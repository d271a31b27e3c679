/**
 * A session's changes to large objects that others cannot see yet. They lie in a private store,
 * which spills to disk and whose savepoints undo them. In the keys of its space 0:
 *
 *     'd' id    the `Draft`, as JSON
 *     'p' id    present if the next commit has to publish it
 *
 * A draft's patches are the pages of its own space, by piece number.
 */
import type { ObjectAttributes, ObjectId } from '../../types/large-objects.ts';
import type { Database } from '../database.ts';
import { pageNumbers, type KeySpace } from '../key-space.ts';
import { cutPatch, decodePatch, encodePatch, withRun, type Patch } from './patch.ts';
import { idsUnder, objectKey, PIECE_BYTES, pieceParts } from './stored-objects.ts';

/** Holds differences, not results, so that drafts of several sessions can be committed in turn. */
export interface Draft {
  readonly id: ObjectId;
  readonly space: number;
  /** A `private` object is new too, but stays a draft for as long as nothing refers to it. */
  readonly origin: 'stored' | 'new' | 'private';
  /** All of them, unless the object is stored. */
  readonly attributes: Partial<ObjectAttributes>;
  readonly addedReferences: number;
  /** Set by truncation: the stored bytes from here on are gone. */
  readonly cutAt?: number;
  /** The least size that the writes and truncations leave. */
  readonly end: number;
  readonly isDeleted?: boolean;
}

export class Drafts {
  private readonly keys: KeySpace;
  private lastSpace = 0;

  constructor(readonly database: Database) {
    this.keys = database.keys(0);
  }

  find(id: ObjectId): Draft | undefined {
    const json = this.keys.get(objectKey('d', id));
    return json && (JSON.parse(json.toString()) as Draft);
  }

  /** A draft without changes, not yet saved. */
  blank(id: ObjectId, origin: Draft['origin']): Draft {
    return { id, space: ++this.lastSpace, origin, attributes: {}, addedReferences: 0, end: 0 };
  }

  ids(): ObjectId[] {
    return idsUnder(this.keys, 'd');
  }

  pending(): ObjectId[] {
    return this.database.isWriting ? idsUnder(this.keys, 'p') : [];
  }

  save(draft: Draft): void {
    this.keys.put(objectKey('d', draft.id), Buffer.from(JSON.stringify(draft)));
    const isPending = draft.origin !== 'private' || draft.addedReferences > 0;
    if (isPending) this.keys.put(objectKey('p', draft.id));
    else this.keys.delete(objectKey('p', draft.id));
  }

  remove({ id, space }: Draft): void {
    this.database.writing().deletePages(space, 0);
    this.keys.delete(objectKey('d', id));
    this.keys.delete(objectKey('p', id));
  }

  /** Returns the draft to save. */
  write(draft: Draft, position: number, bytes: Uint8Array): Draft {
    for (const part of pieceParts(position, bytes)) {
      this.writePatch(draft, part.number, withRun(this.patch(draft, part.number), part));
    }
    return { ...draft, end: Math.max(draft.end, position + bytes.length) };
  }

  /** Returns the draft to save. */
  truncate(draft: Draft, size: number): Draft {
    this.database.writing().deletePages(draft.space, Math.ceil(size / PIECE_BYTES));
    const number = Math.floor(size / PIECE_BYTES);
    const patch = this.patch(draft, number);
    if (patch.length > 0) this.writePatch(draft, number, cutPatch(patch, size % PIECE_BYTES));
    return { ...draft, cutAt: Math.min(draft.cutAt ?? size, size), end: size };
  }

  patch({ space }: Draft, number: number): Patch {
    return decodePatch(this.database.reading().readPage(space, number));
  }

  patchNumbers({ space }: Draft): Iterable<number> {
    return pageNumbers(this.database, space);
  }

  private writePatch({ space }: Draft, number: number, patch: Patch): void {
    if (patch.length > 0) this.database.writing().writePage(space, number, encodePatch(patch));
    else this.database.writing().deletePages(space, number);
  }
}
