/** Walks over a whole paged tree, for am_check and am_stats. */
import type { Node, NodeStore } from './node-store.ts';

/** Told of each fault that a check finds. */
export type Report = (fault: string) => void;

export interface Shape {
  readonly levels: number;
  readonly leaves: number;
}

export interface Visit<Entry> {
  readonly page: number;
  readonly node: Node<Entry>;
  /** The entry that points to the node, unless that is the root. */
  readonly parent: Entry | undefined;
}

/** Each node before its children, and those from left to right. It reads storage, not the cache. */
export function* survey<Entry>(
  store: NodeStore<Entry>,
  childOf: (entry: Entry) => number,
  report: Report,
): Generator<Visit<Entry>> {
  let reached = 0;
  function* visit(page: number, parent?: Entry, level?: number): Generator<Visit<Entry>> {
    const node = store.read(page);
    reached++;
    if (level !== undefined && node.level !== level) {
      return report(`page ${page} is at level ${level} but says ${node.level}`);
    }
    if (node.entries.length === 0) report(`page ${page} is empty`);
    yield { page, node, parent };
    if (node.level === 0) return;
    for (const entry of node.entries) yield* visit(childOf(entry), entry, node.level - 1);
  }

  store.forget();
  store.refresh();
  if (store.root !== 0) yield* visit(store.root);
  const stored = store.pages.countInUse();
  if (stored !== reached) report(`${stored} pages are stored, but the tree has ${reached}`);
}

/** Reads only the inner nodes. */
export function shapeOf<Entry>(store: NodeStore<Entry>, childOf: (entry: Entry) => number): Shape {
  const leavesUnder = (page: number): number => {
    const { level, entries } = store.read(page);
    if (level <= 1) return level === 0 ? 1 : entries.length;
    return entries.reduce((sum, entry) => sum + leavesUnder(childOf(entry)), 0);
  };
  store.refresh();
  if (store.root === 0) return { levels: 1, leaves: 0 };
  return { levels: store.read(store.root).level + 1, leaves: leavesUnder(store.root) };
}
