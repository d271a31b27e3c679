import { Catalog } from '../catalog/catalog.ts';
import { areTwins, type Index, type Routine, type Table } from '../catalog/objects.ts';
import { tableSize } from '../catalog/table-size.ts';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Value } from '../types/value.ts';
import { MI_US_NOT_RUNNING } from '../udr-api/constants.ts';
import type { DescribedRow } from '../udr-api/internal/descriptors.ts';
import type {
  RowidDescriptor,
  ScanDescriptor,
  TableDescriptor,
} from '../udr-api/internal/method-descriptors.ts';
import type { IndexBinding } from './index-binding.ts';
import type { MethodBinding, TableBinding } from './method-binding.ts';
import { ModuleStorage } from './module-storage.ts';
import { spaceTypeOf } from './spaces.ts';

/** A table descriptor as the driver holds it. */
export interface ObjectDescriptor extends TableDescriptor {
  readonly binding: MethodBinding;
  readonly storage: ModuleStorage;
}

/** A table descriptor with what built-in methods need beyond the public accessors. */
export interface IndexDescriptor extends ObjectDescriptor {
  readonly binding: IndexBinding;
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

type Particulars =
  'unique' | 'cluster' | 'parameters' | 'row' | 'key' | 'twinParameters' | 'refuseDuplicate';

function commonParts(
  binding: MethodBinding,
  object: Table | Index,
): Omit<ObjectDescriptor, Particulars> {
  const { table, method, database } = binding;
  const entries = database.packedKeys(object.space);
  return {
    handle: 'MI_AM_TABLE_DESC',
    binding,
    name: object.name,
    owner: object.owner,
    tableId: table.id,
    partition: object.space,
    created: object.created,
    space: { type: spaceTypeOf(method, object.storage.space), name: object.storage.space ?? null },
    storage: new ModuleStorage(entries, binding.checkCancelled),
    writable: database.isWriting,
    rowCount: () => tableSize(database, table).rowCount,
    isolation: binding.isolation(),
    statisticsLevel: MI_US_NOT_RUNNING,
    batchSize: 0,
    batch: undefined,
    findings: undefined,
    hasUnsettledChanges: false,
    userData: null,
  };
}

export function tableDescriptor(binding: TableBinding): ObjectDescriptor {
  const { table, row } = binding;
  return Object.assign(commonParts(binding, table), {
    unique: false,
    cluster: false,
    parameters: table.using!.parameters,
    row,
    key: null,
    twinParameters: () => [],
    refuseDuplicate(): never {
      throw new SqlError(
        Errors.duplicateKey,
        `Table ${table.name} already has a row with this key.`,
      );
    },
  });
}

export function indexDescriptor(binding: IndexBinding): IndexDescriptor {
  const { index, table, keys } = binding;
  const particulars: Pick<IndexDescriptor, Particulars | 'binding' | 'onDuplicate'> = {
    binding,
    unique: index.unique,
    cluster: index.cluster,
    parameters: index.parameters,
    row: { handle: 'MI_ROW_DESC', columns: keys },
    key: { handle: 'MI_AM_KEY_DESC', parts: keys },
    twinParameters: () => twinParameters(binding),
    refuseDuplicate(key) {
      this.onDuplicate?.(key);
      // A module cannot be asked later whether the duplicate is still there, so nothing is put off.
      const message = `Table ${table.name} already has a row with this key, and unique index ${index.name} allows only one.`;
      throw new SqlError(Errors.duplicateKey, message);
    },
  };
  return Object.assign(commonParts(binding, index), particulars);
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

/** What an address holds until a method sets it. */
export const NO_ROWID = -1;

export function rowidDescriptor(rowid: number): RowidDescriptor {
  return { handle: 'MI_AM_ROWID_DESC', rowid, fragment: 0 };
}
