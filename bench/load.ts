/**
 * Loads a generated file with `scabbard sql` and its embedded server, and reports the time and the
 * process's peak memory, for LOAD and for COPY.
 *
 *     node --import tsx bench/load.ts [MEGABYTES] [load|csv|copy]...
 */
import { measureLoad, type LoadKind } from '../tests/files/big-load.ts';

const [megabytes = '100', ...chosen] = process.argv.slice(2);
for (const kind of chosen.length > 0 ? chosen : ['load', 'csv', 'copy']) {
  const { rowCount, seconds, cpuSeconds, peakMegabytes } = await measureLoad(
    kind as LoadKind,
    Number(megabytes),
  );
  console.log(
    `${kind}: ${megabytes} MB, ${rowCount} rows, ${seconds.toFixed(1)} s, ` +
      `${cpuSeconds.toFixed(1)} s of CPU, peak ${peakMegabytes.toFixed(0)} MB`,
  );
}
