/**
 * The snapshots that this thread keeps in case its next statement can use them. Each stops a log
 * from being cut back, so they go soon, and before the thread does anything that waits for readers.
 */
const KEPT_MS = 20;

export interface SnapshotKeeper {
  dropSpareSnapshot(): void;
}

const keepers = new Set<SnapshotKeeper>();
let timer: NodeJS.Timeout | undefined;

export function noteSpareSnapshot(keeper: SnapshotKeeper): void {
  keepers.add(keeper);
  timer ??= setTimeout(dropSpareSnapshots, KEPT_MS).unref();
}

export function dropSpareSnapshots(): void {
  if (!timer) return;
  clearTimeout(timer);
  timer = undefined;
  for (const keeper of keepers) keeper.dropSpareSnapshot();
  keepers.clear();
}
