/**
 * A B+tree for keys that a user's function orders. Its nodes are those of trees/node-pages.ts, and
 * an entry is:
 *
 *     varint size, and the key as a record of storage/record.ts
 *     u32 rowid
 *     u32 child page, in inner nodes only
 *
 * Entries are ordered by key, then by rowid, so no two are equal. An inner entry is no greater than
 * any entry under its child, and greater than all under earlier children. The first entry of an
 * inner node is never compared: it stands for all that lies below the second.
 */
import { RecordCodec } from '../../storage/record.ts';
import { ByteReader } from '../../types/bytes.ts';
import type { IndexBinding } from '../index-binding.ts';
import { NodeStore, type Node } from '../trees/node-store.ts';
import { PageChanges, type Key, type TreeStatistics } from '../trees/purposes.ts';
import { shapeOf, survey, type Report } from '../trees/survey.ts';
import type { BtreeForm } from './form.ts';
import { compareKeys, operandsOf, type PartOrder } from './key-order.ts';
import { prefixedBy, type Cut, type Range } from './ranges.ts';

interface Place {
  readonly key: Key;
  readonly rowid: number;
}

interface Entry extends Place {
  /** The key as it is stored. */
  readonly record: Buffer;
  readonly child: number;
}

/** Holds for all entries up to some place in the order, and for none after it. */
type IsBefore = (entry: Entry) => boolean;

const MAX_ENTRIES = 64;
/** Long keys make a node split sooner, but not before each half can have two entries. */
const MAX_KEY_BYTES = 4096;
const MIN_ENTRIES_TO_SPLIT = 4;

const childOf = (entry: Entry): number => entry.child;

export class PagedForm implements BtreeForm {
  private readonly records: RecordCodec;
  private readonly store: NodeStore<Entry>;

  constructor(
    binding: IndexBinding,
    private readonly orders: readonly PartOrder[],
    label: string,
  ) {
    this.records = new RecordCodec(orders.map(({ definition }) => definition));
    const decode = this.records.decoder([...orders.keys()]);
    this.store = new NodeStore(binding, {
      label,
      write({ record, rowid, child }, level, out) {
        out.bytes(record);
        out.int32(rowid);
        if (level > 0) out.int32(child);
      },
      read(input, level) {
        const record = input.bytes();
        const key = decode(new ByteReader(record), 0);
        return { key, record, rowid: input.int32(), child: level > 0 ? input.int32() : 0 };
      },
    });
  }

  insert(values: Key, rowid: number): void {
    const { store } = this;
    const key = operandsOf(this.orders, values);
    const entry = { key, record: this.records.encode(key), rowid, child: 0 };
    store.change(() => {
      store.root ||= store.add({ level: 0, entries: [] });
      const sibling = this.insertUnder(store.root, entry);
      if (!sibling) return;
      const { level, entries } = store.read(store.root);
      const first = { ...entries[0]!, child: store.root };
      store.root = store.add({ level: level + 1, entries: [first, sibling] });
    });
  }

  delete(values: Key, rowid: number): boolean {
    const { store } = this;
    const place = { key: operandsOf(this.orders, values), rowid };
    return store.change(() => {
      const outcome = store.root === 0 ? 'absent' : this.deleteUnder(store.root, place);
      if (outcome === 'emptied') store.root = 0;
      store.trimRoot(childOf);
      return outcome !== 'absent';
    });
  }

  has(values: Key, rowid: number): boolean {
    const place = { key: operandsOf(this.orders, values), rowid };
    const [found] = this.between(this.below(place), this.upTo(place), false);
    return found !== undefined;
  }

  *rowids(range: Range, reverse: boolean): Generator<number> {
    for (const { rowid } of this.entriesIn(range, reverse)) yield rowid;
  }

  count(range: Range, limit: number): number {
    const entries = this.entriesIn(range, false);
    let count = 0;
    while (count < limit && !entries.next().done) count++;
    return count;
  }

  startLoad(): void {
    this.store.hold();
  }

  finishLoad(): void {
    this.store.release();
  }

  audit(report: Report): number {
    let count = 0;
    let previous: Entry | undefined;
    const firstEntries = new Set<Entry>();
    let floors: Entry[] = [];
    for (const { page, node, parent } of survey(this.store, childOf, report)) {
      if (parent && !firstEntries.delete(parent)) floors.push(parent);
      if (node.level > 0) {
        firstEntries.add(node.entries[0]!);
        continue;
      }
      for (const entry of node.entries) {
        const isMisplaced = (floor: Entry): boolean =>
          this.compare(floor, entry) > 0 || (!!previous && this.compare(previous, floor) >= 0);
        if ((previous && this.compare(previous, entry) >= 0) || floors.some(isMisplaced)) {
          report(`the entry for rowid ${entry.rowid} on page ${page} is out of order`);
        }
        floors = [];
        previous = entry;
        count++;
      }
    }
    return count;
  }

  statistics(): TreeStatistics {
    const pageChanges = new PageChanges();
    let distinctKeys = 0;
    let previous: Key | undefined;
    for (const { key, rowid } of this.entriesIn(prefixedBy([]), false)) {
      if (!previous || compareKeys(this.orders, previous, key) !== 0) distinctKeys++;
      previous = key;
      pageChanges.note(rowid);
    }
    return { ...shapeOf(this.store, childOf), distinctKeys, pageChanges: pageChanges.count };
  }

  /** Returns the entry for a new right sibling, if the node had to split. */
  private insertUnder(page: number, entry: Entry): Entry | undefined {
    const { store } = this;
    const node = store.read(page);
    const { level } = node;
    const at = countBefore(node, this.upTo(entry));
    const added = level === 0 ? entry : this.insertUnder(node.entries[at - 1]!.child, entry);
    if (!added) return undefined;

    const entries = node.entries.toSpliced(at, 0, added);
    const moved = isOverfull(entries) ? entries.splice(entries.length >> 1) : undefined;
    store.write(page, { level, entries });
    return moved && { ...moved[0]!, child: store.add({ level, entries: moved }) };
  }

  private deleteUnder(page: number, place: Place): 'absent' | 'deleted' | 'emptied' {
    const { store } = this;
    const node = store.read(page);
    const at = countBefore(node, this.upTo(place)) - 1;
    const entry = node.entries[at];
    if (node.level > 0) {
      const outcome = this.deleteUnder(entry!.child, place);
      if (outcome !== 'emptied') return outcome;
    } else if (!entry || this.compare(entry, place) !== 0) {
      return 'absent';
    }
    if (node.entries.length === 1) {
      store.free(page);
      return 'emptied';
    }
    store.write(page, { level: node.level, entries: node.entries.toSpliced(at, 1) });
    return 'deleted';
  }

  private entriesIn({ from, to }: Range, reverse: boolean): Generator<Entry> {
    return this.between(this.before(from), this.before(to), reverse);
  }

  /** If the tree changes meanwhile, the search starts again from the entry that it gave last. */
  private *between(start: IsBefore, end: IsBefore, reverse: boolean): Generator<Entry> {
    const { store } = this;
    search: for (;;) {
      const stamp = store.refresh();
      if (store.root === 0) return;
      for (const entry of this.walk(store.root, start, end, reverse)) {
        yield entry;
        if (store.refresh() === stamp) continue;
        if (reverse) end = this.below(entry);
        else start = this.upTo(entry);
        continue search;
      }
      return;
    }
  }

  private *walk(page: number, start: IsBefore, end: IsBefore, reverse: boolean): Generator<Entry> {
    const node = this.store.read(page);
    const first = countBefore(node, start) - (node.level > 0 ? 1 : 0);
    const entries = node.entries.slice(first, countBefore(node, end));
    if (reverse) entries.reverse();
    if (node.level === 0) return yield* entries;
    for (const { child } of entries) yield* this.walk(child, start, end, reverse);
  }

  private compare(a: Place, b: Place): number {
    return compareKeys(this.orders, a.key, b.key) || a.rowid - b.rowid;
  }

  private below(place: Place): IsBefore {
    return (entry) => this.compare(entry, place) < 0;
  }

  private upTo(place: Place): IsBefore {
    return (entry) => this.compare(entry, place) <= 0;
  }

  private before({ prefix, after }: Cut): IsBefore {
    return ({ key }) => {
      const order = compareKeys(this.orders, key, prefix);
      return after ? order <= 0 : order < 0;
    };
  }
}

/** The first entry of an inner node always counts. */
function countBefore({ level, entries }: Node<Entry>, isBefore: IsBefore): number {
  let low = level > 0 ? 1 : 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(entries[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function isOverfull(entries: readonly Entry[]): boolean {
  if (entries.length > MAX_ENTRIES) return true;
  const bytes = entries.reduce((sum, { record }) => sum + record.length, 0);
  return bytes > MAX_KEY_BYTES && entries.length >= MIN_ENTRIES_TO_SPLIT;
}
