import { Catalog } from '../catalog/catalog.ts';
import { areTwins, type Routine } from '../catalog/objects.ts';
import type { KeySpace } from '../storage/key-space.ts';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Value } from '../types/value.ts';
import { MI_ISO_READCOMMITTED, MI_US_NOT_RUNNING } from '../udr-api/constants.ts';
import type {
  DescribedRow,
  RowidDescriptor,
  ScanDescriptor,
  TableDescriptor,
} from '../udr-api/internal/descriptors.ts';
import type { IndexBinding } from './index-binding.ts';
import { ModuleStorage } from './module-storage.ts';
import { spaceTypeOf } from './spaces.ts';

/** A table descriptor with what built-in methods need beyond the public accessors. */
export interface IndexDescriptor extends TableDescriptor {
  readonly binding: IndexBinding;
  readonly entries: KeySpace;
  readonly storage: ModuleStorage;
  /** Told when a unique index is given a key that it holds already. Decides whether to throw. */
  onDuplicate?: (key: readonly Value[]) => void;
}

export interface IndexScanDescriptor extends ScanDescriptor {
  readonly table: IndexDescriptor;
  /** Asks an ordered method for its keys from the last to the first. */
  readonly reverse: boolean;
  /** Asks a method that `measures` for the rows nearest to the origin first, NULL keys before all. */
  nearest?: { readonly keyPart: number; readonly routine: Routine; readonly origin: Value };
}

export function indexDescriptor(binding: IndexBinding): IndexDescriptor {
  const { index, table, method, keys, database } = binding;
  const entries = database.keys(index.space);
  return {
    handle: 'MI_AM_TABLE_DESC',
    binding,
    entries,
    name: index.name,
    owner: index.owner,
    tableId: table.id,
    partition: index.space,
    created: index.created,
    unique: index.unique,
    cluster: index.cluster,
    parameters: index.parameters,
    space: { type: spaceTypeOf(method, index.storage.space), name: index.storage.space ?? null },
    row: { handle: 'MI_ROW_DESC', columns: keys },
    key: { handle: 'MI_AM_KEY_DESC', parts: keys },
    storage: new ModuleStorage(entries, binding.checkCancelled),
    writable: database.isWriting,
    rowCount: () => database.heap(table.space).rowCount,
    twinParameters: () => twinParameters(binding),
    refuseDuplicate(key) {
      this.onDuplicate?.(key);
      // A module cannot be asked later whether the duplicate is still there, so nothing is put off.
      const message = `Table ${table.name} already has a row with this key, and unique index ${index.name} allows only one.`;
      throw new SqlError(Errors.duplicateKey, message);
    },
    isolation: MI_ISO_READCOMMITTED,
    statisticsLevel: MI_US_NOT_RUNNING,
    batchSize: 0,
    batch: undefined,
    findings: undefined,
    userData: null,
  };
}

function twinParameters({ index, table, database }: IndexBinding): (string | null)[] {
  const catalog = new Catalog({ shared: database, temporary: undefined });
  catalog.refresh();
  const twins = catalog
    .indexesOf(table)
    .filter((each) => each.id !== index.id && areTwins(each, index));
  return twins.map(({ parameters }) => parameters);
}

export function keyRow(index: IndexDescriptor, values: readonly Value[]): DescribedRow {
  return { handle: 'MI_ROW', descriptor: index.row, values };
}

export function rowidDescriptor(rowid: number): RowidDescriptor {
  return { handle: 'MI_AM_ROWID_DESC', rowid, fragment: 0 };
}
