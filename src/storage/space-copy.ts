import type { Database } from './database.ts';
import type { Entry } from './store.ts';

/** All that a small space holds, in memory, whatever its pages and keys are used for. */
export class SpaceCopy {
  private readonly pages = new Map<number, Buffer>();
  private readonly entries: readonly Entry[];

  constructor(
    source: Database,
    readonly space: number,
  ) {
    source.flush();
    const store = source.reading();
    let page = store.firstPage(space, 0);
    for (; page !== undefined; page = store.firstPage(space, page + 1)) {
      this.pages.set(page, store.readPage(space, page)!);
    }
    this.entries = [...source.keys(space).scan()];
  }

  /** Replaces what the target has in the space. */
  writeTo(target: Database): void {
    target.clearSpace(this.space);
    const store = target.writing();
    for (const [page, bytes] of this.pages) store.writePage(this.space, page, bytes);
    for (const { key, value } of this.entries) store.put(this.space, key, value);
  }
}
