import { ObjectView } from '../../storage/large-objects/object-view.ts';
import type { ObjectId } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Drafter, Transaction } from '../session/transaction.ts';
import type { ObjectLocks } from './object-locks.ts';
import type { Workspace } from './workspace.ts';

/** Moves a session's drafts into the database when it commits, and removes what nobody needs. */
export class Publisher implements Drafter {
  /** Objects that the commit under way gives a reference, so that their creator can let go. */
  private referenced: ObjectId[] = [];

  constructor(
    private readonly transaction: Transaction,
    private readonly workspace: Workspace,
    private readonly locks: ObjectLocks,
    private readonly checkCancelled: () => void,
  ) {}

  publish(beginWrite: () => void): void {
    const { locks } = this;
    const { drafts, stored } = this.workspace;
    const pending = drafts?.pending() ?? [];
    if (!drafts || pending.length === 0) return;

    beginWrite();
    for (const id of pending) {
      const view = new ObjectView(id, stored, drafts);
      const { draft, status } = view;
      if (status?.references !== 0) this.referenced.push(id);
      else if (draft!.origin === 'new') locks.pin(id, 'creator');

      if (status?.references === 0 && !locks.isPinned(id)) stored.remove(id);
      else view.publish(this.checkCancelled);
      drafts.remove(draft!);
    }
  }

  transactionEnded(hasCommitted: boolean): void {
    if (hasCommitted) for (const id of this.referenced) this.locks.unpin(id, 'creator');
    this.referenced = [];
    this.locks.releaseAll();
  }

  close(): void {
    this.workspace.close();
    this.locks.unpinAll();
    this.removeAbandoned();
  }

  /**
   * Removes the objects with a count of 0 that no session has pinned. Every session does so as it
   * comes and as it goes, so it need not wait for a writer, and a crash leaves nothing for long.
   */
  removeAbandoned(): void {
    const { transaction, locks } = this;
    const { stored } = this.workspace;
    const abandoned = (): ObjectId[] => stored.unreferenced().filter((id) => !locks.isPinned(id));
    try {
      transaction.statement(() => {
        if (abandoned().length === 0 || !transaction.beginWriteIfFree()) return;
        for (const id of abandoned()) stored.remove(id);
      });
    } catch (error) {
      // A damaged file or a full disk is for the session's own statements to report.
      if (!(error instanceof SqlError)) throw error;
    }
  }
}
