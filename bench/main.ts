/** `npm run bench -- [--rows N] [--once] [--no-pglite] [WORK...]`. docs/performance.md has the method. */
import { availableParallelism, cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { memoryOf, startPeer, startPglite, startScabbard } from './support/engines.ts';
import { formatFigure, HEADING } from './support/report.ts';
import { boxes } from './work/boxes.ts';
import { fleet } from './work/fleet.ts';
import { routines } from './work/routines.ts';
import { server } from './work/server.ts';
import { tables } from './work/tables.ts';

const WORK = { tables, fleet, routines, boxes, server };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string', default: '1000000' },
    'no-pglite': { type: 'boolean' },
    once: { type: 'boolean' },
  },
});
const rows = Number(options.rows);
const loadRounds = options.once ? 1 : 3;
const chosen = positionals.length > 0 ? positionals : Object.keys(WORK);
if (!Number.isInteger(rows) || rows < 1000 || chosen.some((name) => !(name in WORK))) {
  const names = Object.keys(WORK).join('|');
  console.error(
    `Usage: npm run bench -- [--rows 1000 or more] [--once] [--no-pglite] [${names}]...`,
  );
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
const machine = `${availableParallelism()} cores of ${cpus()[0].model}, ${memory}`;
console.log(`${rows.toLocaleString('en-US')} rows. ${machine}, Node ${process.version}.\n`);
console.log(HEADING);

let peak = 0;
for (const name of chosen) {
  const scabbard = await startScabbard();
  const postgres = await startPeer();
  const pglite = name === 'tables' && !options['no-pglite'] ? await startPglite() : undefined;
  try {
    for await (const figure of WORK[name]({ scabbard, postgres, pglite, rows, loadRounds })) {
      console.log(formatFigure(figure));
    }
    peak = Math.max(peak, memoryOf(scabbard.server.pid, 'VmHWM'));
  } finally {
    for (const engine of [scabbard, postgres, pglite]) await engine?.stop();
  }
}
console.log(
  formatFigure({ work: 'Peak memory of the server', unit: 'MB', ours: peak, atMost: 1000 }),
);
