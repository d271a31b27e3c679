/** Uses the package as another package does, and damages its storage as nothing should. */
import { createRequire } from 'node:module';
import { execute, moduleStorage, packKey } from 'scabbard-db/udr-api';
import type * as Package from '../../../src/extensions/timeseries/index.ts';

const series = createRequire(__filename)('../../../dist/extension-timeseries.js') as typeof Package;

export const watch = (table: string, column: string): void =>
  series.watchColumn(table, column, 'note');
export const unwatch = (table: string, column: string): void =>
  series.unwatchColumn(table, column, 'note');

export function note(): void {
  const { table, column, request, changes } = series.currentChanges();
  for (const { instanceId, from, to, destroyed } of changes) {
    const span = [from, to].map((time) => series.timeText(time).slice(11, 19)).join(' to ');
    const now = destroyed
      ? 'destroyed'
      : series.readInstance(instanceId)!.read(from, to, [1]).columns[0]!.join();
    execute('INSERT INTO notes VALUES (?)', [
      `${table}.${column} ${instanceId}, ${span}, ${request}: ${now}`,
    ]);
  }
}

export function describe(value: Uint8Array): string {
  const reader = series.readSeries(value);
  const times = [
    reader.firstTime(),
    reader.timeAtOrBefore(series.timeOf('2025-03-01 06:00:45')),
    reader.lastTime(),
  ];
  const [raw] = reader.rawBatches(-Infinity, Infinity, [2]);
  const { owner } = reader;
  return JSON.stringify([
    reader.instanceId,
    owner && series.instancesOf(owner.table, owner.column),
    times.map((time) => series.timeText(time!).slice(11, 19)),
    reader.read(-Infinity, Infinity, [2]).columns[0]!.join(),
    raw!.columns,
  ]);
}

export function damage(): void {
  const chunks = moduleStorage('timeseries.chunks');
  const [first] = chunks.scan();
  chunks.put(first!.key, first!.value.slice(0, -3));
  chunks.put(packKey(99, 0), first!.value);
}
