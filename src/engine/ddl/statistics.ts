/** UPDATE STATISTICS. */
import { OpenIndex } from '../../access-methods/open-index.ts';
import type { ColumnStatistics, Table, TableStatistics } from '../../catalog/objects.ts';
import { INFORMIX_CATALOG } from '../../catalog/system/informix-catalog.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import type { UpdateStatistics } from '../../parser/ast/schema.ts';
import type { HashKey, TypeDefinition } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import { MI_US_HIGH, MI_US_LOW, MI_US_MED } from '../../udr-api/constants.ts';
import { representation } from '../bind/casts.ts';
import { columnPosition, findOwnRelation, relationNamed } from '../bind/lookup.ts';
import { indexBindings } from '../routines/index-bindings.ts';
import { countRows } from '../rows/count-rows.ts';
import { rowsOf, scanTable } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { routinesMeantBy } from './routines.ts';

const LEVELS = {
  low: { code: MI_US_LOW, sampleSize: 30_000 },
  medium: { code: MI_US_MED, sampleSize: 100_000 },
  high: { code: MI_US_HIGH, sampleSize: 300_000 },
};

const DEFAULT_CONFIDENCE = 0.95;

/** Values of these kinds are long, and no plan depends on how many different ones there are. */
const UNMEASURED = [
  'text',
  'byte',
  'blob',
  'clob',
  'bson',
  'json',
  'row',
  'set',
  'multiset',
  'list',
];

export function updateStatistics(statement: UpdateStatistics, context: Context): void {
  const { level, target, distributions } = statement;
  if (target.kind === 'routines') {
    // A routine's statements are planned anew whenever statistics change, so it need only exist.
    const { routine: name, specific = false, parameters } = target;
    if (name) routinesMeantBy({ name, specific, parameters, ifExists: false }, context);
    return;
  }
  if (target.table && namesCatalogTable(context, target.table)) return;
  const { catalog } = context;
  const relations = target.table
    ? [findOwnRelation(context, target.table)]
    : catalog.relations.all();
  const positions = target.columns?.map((name) => columnPosition(relations[0]!, name));
  const tables = relations.filter((relation) => relation.kind === 'table');
  for (const table of tables) context.beginWrite(table);

  for (const table of tables) {
    const drops = distributions === 'drop' || distributions === 'dropOnly';
    const measured =
      distributions === 'dropOnly'
        ? undefined
        : measureTable(context, table, drops ? [] : positions, statement);
    const latest = measured ?? table.statistics;
    const statistics = drops && latest ? withoutColumns(table, latest, positions) : measured;
    const skipsIndexes = distributions === 'only' || distributions === 'dropOnly';
    for (const binding of skipsIndexes ? [] : indexBindings(context, table)) {
      const statistics = OpenIndex.statistics(binding, LEVELS[level].code);
      if (statistics) catalog.indexes.put({ ...binding.index, statistics });
    }
    if (statistics) catalog.relations.put({ ...table, statistics });
  }
}

/** Dumps end by measuring Informix's catalog. Ours has fewer tables, and needs no statistics. */
function namesCatalogTable(context: Context, name: ObjectName): boolean {
  const relation = relationNamed(context, name);
  return relation ? relation.kind === 'system' : INFORMIX_CATALOG.has(name.name);
}

function measureTable(
  context: Context,
  table: Table,
  positions: readonly number[] | undefined,
  statement: UpdateStatistics,
): TableStatistics | undefined {
  const { level } = statement;
  if (table.external) return undefined;
  // Reading a primary method's table may cost anything, so the lowest level asks only am_stats.
  const mayScan = level !== 'low' || !table.using;
  const size = rowsOf(context, table).measure(LEVELS[level].code);
  if (!size && !mayScan) return undefined;
  const rowCount = size?.rowCount ?? countRows(scanTable(context, table, []));
  const columns = {
    ...keptColumns(table, rowCount),
    ...(mayScan &&
      measureColumns(context, table, positions, sampleSizeFor(statement, rowCount), rowCount)),
  };
  return { takenAt: context.now().getTime(), rowCount, pageCount: size?.pageCount, columns };
}

/** The level's usual number of rows, or more if an option asks for more. */
function sampleSizeFor(statement: UpdateStatistics, rowCount: number): number {
  const { level, samplingSize = 0, resolution } = statement;
  const asked = samplingSize <= 1 ? samplingSize * rowCount : samplingSize;
  const least = Math.max(LEVELS[level].sampleSize, asked);
  if (!resolution) return least;
  // By the Dvoretzky-Kiefer-Wolfowitz bound, this many rows give the resolution.
  const { percent, confidence = DEFAULT_CONFIDENCE } = resolution;
  return Math.max(least, Math.log(2 / (1 - confidence)) / (2 * (percent / 100) ** 2));
}

function withoutColumns(
  { columns }: Table,
  statistics: TableStatistics,
  positions: readonly number[] | undefined,
): TableStatistics {
  const dropped = (positions?.map((at) => columns[at]!) ?? columns).map(({ name }) => name);
  const kept = Object.entries(statistics.columns).filter(([name]) => !dropped.includes(name));
  return { ...statistics, columns: Object.fromEntries(kept) };
}

/** Earlier figures, with their counts of NULLs scaled to the table as it is now. */
function keptColumns({ statistics }: Table, rowCount: number): Record<string, ColumnStatistics> {
  if (!statistics) return {};
  const growth = rowCount / Math.max(statistics.rowCount, 1);
  const entries = Object.entries(statistics.columns).map(
    ([name, column]) => [name, { ...column, nulls: Math.round(column.nulls * growth) }] as const,
  );
  return Object.fromEntries(entries);
}

function measureColumns(
  context: Context,
  table: Table,
  only: readonly number[] | undefined,
  sampleSize: number,
  rowCount: number,
): Record<string, ColumnStatistics> {
  const samples = table.columns.flatMap(({ name, type }, position) => {
    if (UNMEASURED.includes(representation(type).kind) || only?.includes(position) === false)
      return [];
    const { hashKey } = context.definition(type);
    return hashKey ? { name, position, sample: new ColumnSample(hashKey) } : [];
  });
  const positions = samples.map(({ position }) => position);
  const share = sampleSize / rowCount;
  const picks = (rowid: number): boolean => scattered(rowid) < share;
  for (const rows of scanTable(context, table, positions, { picks })) {
    for (const row of rows) row.forEach((value, at) => samples[at]!.sample.add(value));
  }
  return Object.fromEntries(samples.map(({ name, sample }) => [name, sample.scaledTo(rowCount)]));
}

/** A number from 0 up to 1 that looks random, so that the same table gives the same sample. */
function scattered(rowid: number): number {
  const once = Math.imul(rowid ^ (rowid >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
}

class ColumnSample {
  private readonly counts = new Map<HashKey, number>();
  private size = 0;
  private nulls = 0;

  constructor(private readonly hashKey: NonNullable<TypeDefinition['hashKey']>) {}

  add(value: Value): void {
    this.size++;
    if (value === null) return void this.nulls++;
    const key = this.hashKey(value);
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }

  /** By the Duj1 estimator of Haas and Stokes, which is exact if the sample is the whole table. */
  scaledTo(rowCount: number): ColumnStatistics {
    const { counts, size, nulls } = this;
    const values = size - nulls;
    if (values === 0) return { distinct: 0, nulls: rowCount };
    const share = Math.min(size / rowCount, 1);
    const seenOnce = [...counts.values()].filter((count) => count === 1).length;
    const distinct = (values * counts.size) / (values - seenOnce + seenOnce * share);
    return { distinct: Math.round(distinct), nulls: Math.round(nulls / share) };
  }
}
