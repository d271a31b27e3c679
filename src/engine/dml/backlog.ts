import {
  builtinMethod,
  type KeyInserter,
  type LateEntries,
} from '../../access-methods/builtin-methods.ts';
import type { OpenIndex } from '../../access-methods/open-index.ts';
import { isFaultOfRow } from '../../types/sql-error.ts';

interface Fault {
  readonly error: unknown;
  readonly line: number;
}

/** The index entries that a load has put off. Until `catchUp`, the indexes lack their rows. */
export class Backlog {
  private readonly waiting = new Map<OpenIndex, LateEntries>();

  /** @param lineNow That of the row that is being inserted. */
  constructor(private readonly lineNow: () => number) {}

  inserterFor(index: OpenIndex): KeyInserter {
    const insert = index.inserter();
    const late = builtinMethod(index.binding.method)?.lateEntries?.(index.binding);
    if (!late) return insert;
    this.waiting.set(index, late);
    return (key, rowid) => {
      if (late.isWorthwhile()) late.add(key, rowid, this.lineNow());
      else insert(key, rowid);
    };
  }

  /** Inserts them all. Of the duplicates that are refused, gives the one on the earliest line. */
  catchUp(): Fault | undefined {
    let first: Fault | undefined;
    for (const [{ binding, descriptor }, late] of this.waiting) {
      late.insertAll((rowid, line) => {
        if (first && first.line <= line) return;
        try {
          descriptor.onDuplicate?.(binding.keyOfRow(rowid)!);
        } catch (error) {
          if (!isFaultOfRow(error)) throw error;
          first = { error, line };
        }
      });
    }
    return first;
  }

  close(): void {
    for (const late of this.waiting.values()) late.close();
  }
}
