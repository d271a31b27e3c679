/**
 * An R-tree in the space of its index. The nodes are those of trees/node-pages.ts, and an
 * entry is a bound and a u32: a rowid in a leaf, a page in an inner node. The bound is
 *
 *     in the box form      u8 number of axes, and for each an f64 low and an f64 high end
 *     in the generic form  a value of the key's type, as that type stores it
 *
 * Rows that have no place in the tree are keys of their own, without a value:
 *
 *     'z' rowid  the key is NULL
 *     'u' rowid  the key has no bound
 *
 * All leaves are at level 0, no node is empty, and an inner entry covers every entry of its child.
 */
import { prefixRange, taggedKey, type KeySpace } from '../../storage/key-space.ts';
import type { KeyRange } from '../../storage/store.ts';
import type { Value } from '../../types/value.ts';
import type { IndexBinding } from '../index-binding.ts';
import { NodeStore } from '../trees/node-store.ts';
import { PageChanges, type Key, type Tree, type TreeStatistics } from '../trees/purposes.ts';
import { shapeOf, survey, type Report } from '../trees/survey.ts';
import { buildOptions } from './build-options.ts';
import { bestEntry, enclosing, split } from './placement.ts';
import type { Entry, Packer, Space } from './space.ts';

const LIST_TAGS = { nulls: 'z', unbounded: 'u' } as const;
export type SideList = keyof typeof LIST_TAGS;

/** A split leaves each half at least this full, and a delete dissolves a node that is less so. */
const MIN_FILL = 0.35;

/** The position that was followed in a node, on the way from the root to a leaf entry. */
interface Step {
  readonly page: number;
  readonly at: number;
}

const childOf = (entry: Entry<unknown>): number => entry.target;

export class Rtree<Bound> implements Tree {
  readonly store: NodeStore<Entry<Bound>>;
  private readonly lists: KeySpace;
  private readonly minimum: number;
  private packer: Packer<Bound> | undefined;

  constructor(
    readonly binding: IndexBinding,
    readonly space: Space<Bound>,
  ) {
    this.lists = binding.database.keys(binding.index.space);
    this.minimum = Math.floor(space.capacity * MIN_FILL);
    this.store = new NodeStore(binding, {
      label: '',
      write({ bound, target }, _level, out) {
        space.write(bound, out);
        out.int32(target);
      },
      read: (input) => ({ bound: space.read(input), target: input.int32() }),
    });
  }

  insert([key = null]: Key, rowid: number): void {
    const bound = this.boundOf(key);
    if (bound === undefined) this.lists.put(listKey(key, rowid));
    else if (this.packer) this.packer.add({ bound, target: rowid });
    else this.store.change(() => this.place({ bound, target: rowid }, 0));
  }

  delete([key = null]: Key, rowid: number): boolean {
    const bound = this.boundOf(key);
    if (bound === undefined) return this.lists.delete(listKey(key, rowid));
    return this.store.change(() => {
      // The second search lets a row be deleted even if the class's functions contradict each other.
      const path = this.pathTo(rowid, bound) ?? this.pathTo(rowid, undefined);
      if (path) this.condense(path);
      return path !== undefined;
    });
  }

  has([key = null]: Key, rowid: number): boolean {
    const { space, store } = this;
    const bound = this.boundOf(key);
    if (bound === undefined) return this.lists.get(listKey(key, rowid)) !== undefined;
    store.refresh();
    const last = this.pathTo(rowid, bound)?.at(-1);
    return last !== undefined && space.same(store.read(last.page).entries[last.at]!.bound, bound);
  }

  *listed(list: SideList): Generator<number> {
    for (const { key } of this.lists.scan(listRange(list))) yield key.readInt32BE(1);
  }

  countListed(list: SideList, limit = Number.MAX_SAFE_INTEGER): number {
    return this.lists.count(listRange(list), limit);
  }

  startLoad(): void {
    const { binding, space } = this;
    const { bottomUp, fill, memoryBytes } = buildOptions(binding.index);
    this.store.hold();
    if (!bottomUp) return;
    const nodeSize = Math.max(Math.round(space.capacity * fill), 4);
    this.packer = space.packer?.({ nodeSize, memoryBytes, checkCancelled: binding.checkCancelled });
  }

  finishLoad(): void {
    const { packer, space, store } = this;
    this.packer = undefined;
    try {
      const add = (level: number, entries: Entry<Bound>[]): Entry<Bound> => ({
        bound: enclosing(space, entries),
        target: store.addFinished({ level, entries }),
      });
      if (packer) store.root = packer.finish(add);
    } finally {
      store.release();
    }
  }

  audit(report: Report): number {
    const { space } = this;
    let count = this.countListed('nulls') + this.countListed('unbounded');
    for (const { page, node, parent } of survey(this.store, childOf, report)) {
      if (node.level === 0) count += node.entries.length;
      if (parent && !node.entries.every(({ bound }) => space.covers(parent.bound, bound))) {
        report(`page ${page} has entries outside the bound that leads to it`);
      }
    }
    return count;
  }

  /** Equal keys are not next to each other in an R-tree, so every entry counts as distinct. */
  statistics(): TreeStatistics {
    const pageChanges = new PageChanges();
    let distinctKeys = 0;
    for (const { node } of survey(this.store, childOf, () => undefined)) {
      if (node.level > 0) continue;
      distinctKeys += node.entries.length;
      for (const { target } of node.entries) pageChanges.note(target);
    }
    return { ...shapeOf(this.store, childOf), distinctKeys, pageChanges: pageChanges.count };
  }

  private boundOf(key: Value): Bound | undefined {
    return key === null ? undefined : this.space.boundOf(key);
  }

  /** Stores a new node and returns the entry that points to it. */
  private add(level: number, entries: Entry<Bound>[]): Entry<Bound> {
    return { bound: enclosing(this.space, entries), target: this.store.add({ level, entries }) };
  }

  /** Puts an entry into a node of the given level. */
  private place(entry: Entry<Bound>, level: number): void {
    const { store } = this;
    store.root ||= store.add({ level, entries: [] });
    const halves = this.placeUnder(store.root, entry, level);
    if (halves)
      store.root = store.add({ level: store.read(store.root).level + 1, entries: halves });
  }

  /** Returns the entries for both halves, if the node had to split. */
  private placeUnder(page: number, entry: Entry<Bound>, level: number): Entry<Bound>[] | undefined {
    const { space, store } = this;
    const node = store.read(page);
    let entries: Entry<Bound>[];
    if (node.level === level) {
      entries = [...node.entries, entry];
    } else {
      const at = bestEntry(space, node.entries, entry.bound);
      const { bound, target } = node.entries[at]!;
      const halves = this.placeUnder(target, entry, level);
      const replacements = halves ?? [{ bound: space.union(bound, entry.bound), target }];
      if (!halves && space.same(replacements[0]!.bound, bound)) return undefined;
      entries = node.entries.toSpliced(at, 1, ...replacements);
    }
    if (entries.length <= space.capacity) {
      store.write(page, { level: node.level, entries });
      return undefined;
    }
    const [kept, moved] = split(space, entries, this.minimum);
    store.write(page, { level: node.level, entries: kept });
    return [{ bound: enclosing(space, kept), target: page }, this.add(node.level, moved)];
  }

  /** Without a bound, it searches the whole tree. */
  private pathTo(
    rowid: number,
    bound: Bound | undefined,
    page = this.store.root,
  ): Step[] | undefined {
    if (page === 0) return undefined;
    const { level, entries } = this.store.read(page);
    for (let at = 0; at < entries.length; at++) {
      const entry = entries[at]!;
      if (level === 0) {
        if (entry.target === rowid) return [{ page, at }];
      } else if (bound === undefined || this.space.covers(entry.bound, bound)) {
        const rest = this.pathTo(rowid, bound, entry.target);
        if (rest) return [{ page, at }, ...rest];
      }
    }
    return undefined;
  }

  /** Removes the entry at the end of the path, tightens bounds, and re-places what is left over. */
  private condense(path: readonly Step[]): void {
    const { space, store } = this;
    const orphans: { level: number; entries: Entry<Bound>[] }[] = [];
    let replacements: Entry<Bound>[] = [];
    for (const { page, at } of path.toReversed()) {
      const { level, entries: before } = store.read(page);
      if (replacements[0] && space.same(replacements[0].bound, before[at]!.bound)) break;
      const entries = before.toSpliced(at, 1, ...replacements);
      const isRoot = page === store.root;
      if (entries.length >= (isRoot ? 1 : this.minimum)) {
        store.write(page, { level, entries });
        if (!isRoot) replacements = [{ bound: enclosing(space, entries), target: page }];
      } else {
        store.free(page);
        if (isRoot) store.root = 0;
        orphans.unshift({ level, entries });
        replacements = [];
      }
    }
    // The highest first: if the root is gone, they make the new one.
    for (const { level, entries } of orphans) for (const entry of entries) this.place(entry, level);
    store.trimRoot(childOf);
  }
}

function listKey(key: Value, rowid: number): Buffer {
  return taggedKey(LIST_TAGS[key === null ? 'nulls' : 'unbounded'], rowid);
}

function listRange(list: SideList): KeyRange {
  return prefixRange(Buffer.from(LIST_TAGS[list]));
}
