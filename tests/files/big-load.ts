import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../support/environment.ts';
import { CLI, start } from '../support/processes.ts';

const TABLE = `CREATE TABLE fixes (id INT PRIMARY KEY, mmsi INT, at DATETIME YEAR TO SECOND, lon FLOAT, lat FLOAT,
  speed DECIMAL(4,1), name VARCHAR(80))`;
const KINDS = {
  load: { header: '', delimiter: '|', end: '|\n', sql: "LOAD FROM 'rows' INSERT INTO fixes" },
  csv: {
    header: 'id,mmsi,at,lon,lat,speed,name\n',
    delimiter: ',',
    end: '\n',
    sql: "LOAD FROM 'rows' CSV INSERT INTO fixes",
  },
  copy: { header: '', delimiter: '\t', end: '\n', sql: 'COPY fixes FROM STDIN' },
};
const REPORT_USAGE = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

export type LoadKind = keyof typeof KINDS;

/** Loads a file of that size, with client and server in one process. */
export async function measureLoad(kind: LoadKind, megabytes: number) {
  const cwd = temporaryFolder();
  const rowCount = writeRows(join(cwd, 'rows'), kind, megabytes * 2 ** 20);
  // A scan would fill the page cache, which is no part of what a load takes.
  const count = `SELECT nrows::INT, (SELECT FIRST 1 id FROM fixes ORDER BY id DESC) FROM systables
    WHERE tabname = 'fixes'`;
  const statements = [TABLE, KINDS[kind].sql, count];
  const args = [
    'sql',
    '--data',
    'data',
    '--format',
    'unl',
    ...statements.flatMap((sql) => ['-c', sql]),
  ];

  const startedAt = performance.now();
  const { child, ended } = start(process.execPath, ['--import', REPORT_USAGE, CLI, ...args], {
    cwd,
  });
  if (kind === 'copy') fs.createReadStream(join(cwd, 'rows')).pipe(child.stdin);
  const { stdout, stderr } = await ended;
  const seconds = (performance.now() - startedAt) / 1000;
  fs.rmSync(cwd, { recursive: true });

  assert.equal(stdout, `${rowCount}|${rowCount}|\n`, stderr);
  const usage = JSON.parse(stderr.trim().split('\n').at(-1)!) as NodeJS.ResourceUsage;
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { rowCount, seconds, cpuSeconds, peakMegabytes: usage.maxRSS / 1024 };
}

function writeRows(path: string, kind: LoadKind, bytes: number): number {
  const { header, delimiter, end } = KINDS[kind];
  const file = fs.openSync(path, 'w');
  let id = 0;
  for (let size = fs.writeSync(file, header); size < bytes;) {
    const lines = Array.from({ length: 1000 }, () => fieldsOf(++id).join(delimiter) + end);
    size += fs.writeSync(file, lines.join(''));
  }
  fs.closeSync(file);
  return id;
}

function fieldsOf(id: number): (string | number)[] {
  const name = `Vessel ${id % 977} of the harbour fleet on its way from the Narrows to the East River`;
  const at = `2020-06-30 10:${10 + (id % 50)}:${10 + (id % 47)}`;
  return [
    id,
    367_000_000 + (id % 977),
    at,
    `-74.${id % 99_991}1`,
    `40.${id % 99_989}1`,
    `${id % 30}.5`,
    name,
  ];
}
