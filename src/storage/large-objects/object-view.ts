import {
  LargeObjectErrors,
  objectNotFound,
  type ObjectAttributes,
  type ObjectId,
  type ObjectStatus,
} from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Draft, Drafts } from './drafts.ts';
import { overlay, patched } from './patch.ts';
import {
  PIECE_BYTES,
  pieceParts,
  type StoredObject,
  type StoredObjects,
} from './stored-objects.ts';

/** One object as a session sees it: its own draft laid over what is stored. */
export class ObjectView {
  readonly draft: Draft | undefined;
  /** `undefined` if there is no such object. */
  readonly status: ObjectStatus | undefined;

  private readonly stored: StoredObject | undefined;

  constructor(
    private readonly id: ObjectId,
    private readonly objects: StoredObjects,
    private readonly drafts: Drafts | undefined,
  ) {
    this.draft = drafts?.find(id);
    this.stored = (this.draft?.origin ?? 'stored') === 'stored' ? objects.find(id) : undefined;
    this.status = this.draft ? revised(this.stored, this.draft) : this.stored;
  }

  requireStatus(): ObjectStatus {
    if (!this.status) throw objectNotFound(this.id);
    return this.status;
  }

  /** Fills `target`, or as much of it as the object has. Returns the count. */
  read(position: number, target: Uint8Array): number {
    const { stored, draft } = this;
    const wanted = target.subarray(0, Math.max(0, this.requireStatus().size - position)).fill(0);
    for (const { number, offset, bytes } of pieceParts(position, wanted)) {
      const kept = (draft?.cutAt ?? Infinity) - number * PIECE_BYTES;
      if (stored && kept > offset) {
        const piece = this.objects.piece(stored.slot, number);
        bytes.set(piece.subarray(offset, Math.min(offset + bytes.length, kept)));
      }
      if (draft) overlay(this.drafts!.patch(draft, number), offset, bytes);
    }
    return wanted.length;
  }

  /** Makes the stored object what this view shows. The caller holds the writer lock. */
  publish(checkCancelled: () => void): void {
    const { id, objects, stored, draft, status } = this;
    if (!draft) return;
    if (!status) {
      // Bytes written to an object that has gone are no loss, but a reference to it would dangle.
      const references = (stored?.references ?? 0) + draft.addedReferences;
      if (references <= 0) return objects.remove(id);
      throw new SqlError(
        LargeObjectErrors.inUse,
        `Large object ${id} was removed by one transaction while another stored it. Try again.`,
      );
    }
    const slot = stored?.slot ?? objects.takeSlot();
    if (draft.cutAt !== undefined) objects.cut(slot, draft.cutAt);
    for (const number of this.drafts!.patchNumbers(draft)) {
      checkCancelled();
      const patch = this.drafts!.patch(draft, number);
      objects.writePiece(slot, number, patched(objects.piece(slot, number), patch));
    }
    objects.save(id, { ...status, slot });
  }
}

function revised(stored: StoredObject | undefined, draft: Draft): ObjectStatus | undefined {
  if (draft.isDeleted || (draft.origin === 'stored' && !stored)) return undefined;
  return {
    ...({ ...stored, ...draft.attributes } as ObjectAttributes),
    size: Math.max(Math.min(stored?.size ?? 0, draft.cutAt ?? Infinity), draft.end),
    references: Math.max(0, (stored?.references ?? 0) + draft.addedReferences),
  };
}
