import { INTEGER, SMALLFLOAT } from '../../types/sql-type.ts';
import type { Catalog } from '../catalog.ts';
import {
  PURPOSE_FLAGS,
  PURPOSE_FUNCTIONS,
  type AccessMethod,
  type OpclassFunction,
  type Purpose,
  type Table,
} from '../objects.ts';
import { char, LETTER, LVARCHAR, NAME, OWNER, systemTable } from './system-table.ts';
import type { SystemColumn } from './system-table.ts';

const SCAN_PURPOSES: readonly Purpose[] = [
  'am_open',
  'am_close',
  'am_beginscan',
  'am_endscan',
  'am_getnext',
  'am_rescan',
  'am_getbyid',
];

/** Bit 1 for scans, and on top of it 2 for deletes, 4 for updates and 8 for inserts. */
function parallelBits({ functions }: AccessMethod, catalog: Catalog): number {
  const isParallel = (purpose: Purpose): boolean => {
    const id = functions[purpose];
    return id !== undefined && catalog.routines.get(id).modifiers.parallelizable === true;
  };
  if (!SCAN_PURPOSES.filter((purpose) => purpose in functions).every(isParallel)) return 0;
  const bit = (purpose: Purpose, value: number): number => (isParallel(purpose) ? value : 0);
  return 1 | bit('am_delete', 2) | bit('am_update', 4) | bit('am_insert', 8);
}

function integerColumns<Name extends string>(
  names: readonly Name[],
  read: (method: AccessMethod, name: Name) => number,
): Record<string, SystemColumn<AccessMethod>> {
  return Object.fromEntries(names.map((name) => [name, [INTEGER, (method) => read(method, name)]]));
}

const sysams = systemTable(40, 'sysams', (catalog) => catalog.methods.all(), {
  am_name: [NAME, (method) => method.name],
  am_owner: [OWNER, (method) => method.owner],
  am_id: [INTEGER, (method) => method.id],
  am_type: [LETTER, (method) => (method.kind === 'primary' ? 'P' : 'S')],
  am_sptype: [char(3), (method) => method.spaceType],
  am_defopclass: [INTEGER, (method) => method.defaultOpclassId ?? 0],
  ...integerColumns(PURPOSE_FLAGS, (method, flag) => Number(method.flags.includes(flag))),
  am_parallel: [INTEGER, parallelBits],
  am_costfactor: [SMALLFLOAT, (method) => Math.fround(method.costFactor)],
  ...integerColumns(PURPOSE_FUNCTIONS, (method, purpose) => method.functions[purpose] ?? 0),
});

function nameList(functions: readonly OpclassFunction[]): string {
  return functions.map(({ name }) => `${name};`).join('');
}

const sysopclasses = systemTable(42, 'sysopclasses', (catalog) => catalog.opclasses.all(), {
  opclassname: [NAME, (opclass) => opclass.name],
  owner: [OWNER, (opclass) => opclass.owner],
  amid: [INTEGER, (opclass) => opclass.methodId],
  opclassid: [INTEGER, (opclass) => opclass.id],
  ops: [LVARCHAR, (opclass) => nameList(opclass.strategies)],
  support: [LVARCHAR, (opclass) => nameList(opclass.support)],
});

function virtualTables(catalog: Catalog): Table[] {
  return catalog.relations
    .all()
    .filter((each) => each.kind === 'table')
    .filter(({ using }) => using);
}

const systabamdata = systemTable(41, 'systabamdata', virtualTables, {
  tabid: [INTEGER, (table) => table.id],
  am_param: [LVARCHAR, (table) => table.using!.parameters],
  am_space: [NAME, (table) => table.storage.space ?? null],
});

export const METHOD_TABLES = [sysams, systabamdata, sysopclasses];
