/**
 * An open index of a defined method. The first byte of a storage key says whose entry it is:
 *
 *     0, u32 rowid    one for each row, so that every row can be listed whatever the method keeps
 *     1               in a UNIQUE index, present while a row has the NULL key
 *     16 + column     the method's own entries for that column
 *     32 + column     the same, made from keys without their trailing blanks
 */
import { plainCopy } from '../../types/bytes.ts';
import {
  indexStorage,
  mi_tab_amparam,
  mi_tab_name,
  mi_tab_rowdesc,
  mi_tab_unique,
  refuseDuplicateKey,
  tableRowCount,
  type IndexStorage,
  type StorageEntry,
} from '../access-methods/index.ts';
import { MI_NULL_VALUE } from '../constants.ts';
import { ref, type MI_AM_TABLE_DESC, type MI_ROW } from '../handles.ts';
import { describeValue } from '../internal/descriptors.ts';
import { mi_column_count, mi_column_typedesc, mi_column_name, mi_value } from '../rows.ts';
import { mi_type_typename } from '../type-descriptors.ts';
import type { Index } from './access-method.ts';
import { formsOf, inForm, type KeyForm } from './key-forms.ts';
import type { Method } from './method.ts';
import { readParameters } from './parameters.ts';
import { readsAs } from './value-types.ts';

const ROWS = 0;
const NULL_KEY = Uint8Array.of(1);
const FIRST_COLUMN: Readonly<Record<KeyForm, number>> = { given: 16, trimmed: 32 };

/** One form of one key column, which to the method is an index of its own. */
export interface Part {
  readonly column: number;
  readonly form: KeyForm;
  readonly index: Index;
}

export class DefinedIndex {
  readonly parts: readonly Part[];
  private readonly columnCount: number;
  private readonly storage: IndexStorage;
  private readonly isUnique: boolean;

  constructor(
    readonly method: Method,
    private readonly descriptor: MI_AM_TABLE_DESC,
  ) {
    const storage = (this.storage = indexStorage(descriptor));
    const parameters = readParameters(mi_tab_amparam(descriptor), method.parameters ?? {});
    this.columnCount = mi_column_count(mi_tab_rowdesc(descriptor));
    this.isUnique = Boolean(mi_tab_unique(descriptor));
    const indexAt = (tag: number): Index => ({
      name: mi_tab_name(descriptor),
      storage: section(storage, tag),
      parameters,
      rowCount: () => tableRowCount(descriptor),
      allRows: () => this.allRows(),
    });
    this.parts = formsOf(method).flatMap((form) =>
      Array.from({ length: this.columnCount }, (_, column) => ({
        column,
        form,
        index: indexAt(FIRST_COLUMN[form] + column),
      })),
    );
  }

  part(column: number, form: KeyForm): Part | undefined {
    return this.parts.find((part) => part.column === column && part.form === form);
  }

  create(): void {
    const { method, parts } = this;
    const row = mi_tab_rowdesc(this.descriptor);
    if (this.isUnique && this.columnCount > 1) {
      throw new RangeError('A UNIQUE index of this method has one column');
    }
    for (const { index, column } of parts) {
      const type = mi_type_typename(mi_column_typedesc(row, column)!);
      if (!readsAs(type, method.key)) {
        const name = mi_column_name(row, column);
        throw new TypeError(`The method takes ${method.key.name} keys, but ${name} is ${type}`);
      }
      method.create?.(index);
    }
  }

  insert(row: MI_ROW, rowid: number): void {
    const keys = this.keysOf(row);
    if (this.isUnique && !this.claim(keys[0])) refuseDuplicateKey(this.descriptor, row);
    this.storage.put(rowKey(rowid));
    for (const { index, column, form } of this.parts) {
      if (keys[column] !== null) this.method.insert(index, inForm(form, keys[column]), rowid);
    }
  }

  delete(row: MI_ROW, rowid: number): void {
    const keys = this.keysOf(row);
    if (this.isUnique && keys[0] === null) this.storage.delete(NULL_KEY);
    this.storage.delete(rowKey(rowid));
    for (const { index, column, form } of this.parts) {
      if (keys[column] !== null) this.method.delete(index, inForm(form, keys[column]), rowid);
    }
  }

  *allRows(): Generator<number> {
    for (const { key } of this.storage.scan({ prefix: Uint8Array.of(ROWS) })) {
      yield Buffer.from(key).readUInt32BE(1);
    }
  }

  *faults(): Generator<string> {
    let listed = 0;
    for (const rowids = this.allRows(); !rowids.next().done;) listed++;
    const rows = tableRowCount(this.descriptor);
    if (listed !== rows) yield `It lists ${listed} rows, but its table has ${rows}`;
    for (const { index } of this.parts) yield* this.method.check?.(index) ?? [];
  }

  /** Whether a UNIQUE index has room for the key. As in btree, one row may have NULL. */
  private claim(key: unknown): boolean {
    const { index, form } = this.part(0, 'trimmed') ?? this.parts[0]!;
    if (key !== null) return !this.method.hasKey!(index, inForm(form, key));
    if (this.storage.get(NULL_KEY)) return false;
    this.storage.put(NULL_KEY);
    return true;
  }

  private keysOf(row: MI_ROW): unknown[] {
    const datum = ref();
    return Array.from({ length: this.columnCount }, (_, column) =>
      mi_value(row, column, datum) === MI_NULL_VALUE
        ? null
        : this.method.key.fromDatum(datum.value),
    );
  }
}

function rowKey(rowid: number): Uint8Array {
  const key = Buffer.alloc(5, ROWS);
  key.writeUInt32BE(rowid, 1);
  return key;
}

/** The keys that start with one byte, as a storage of their own. */
function section(storage: IndexStorage, tag: number): IndexStorage {
  const start = Uint8Array.of(tag);
  const tagged = (key: Uint8Array): Uint8Array => {
    if (key instanceof Uint8Array) return Buffer.concat([start, key]);
    throw new TypeError(`A storage key must be bytes, as from packKey, not ${describeValue(key)}`);
  };
  const bound = (key?: Uint8Array): Uint8Array | undefined =>
    key === undefined ? undefined : tagged(key);

  return {
    get: (key) => storage.get(tagged(key)),
    put: (key, value) => storage.put(tagged(key), value),
    delete: (key) => storage.delete(tagged(key)),
    scan(range = {}) {
      if (range instanceof Uint8Array || Array.isArray(range)) {
        throw new TypeError('scan takes { from, to, prefix, reverse, limit }');
      }
      const [from, to, prefix = start] = [range.from, range.to, range.prefix].map(bound);
      return untagged(storage.scan({ ...range, from, to, prefix }));
    },
  };
}

function* untagged(entries: Iterable<StorageEntry>): Generator<StorageEntry> {
  for (const { key, value } of entries) yield { key: plainCopy(key, 1, key.length), value };
}
