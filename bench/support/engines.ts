/** The databases that are compared, each behind the same few calls. */
import fs from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { PGlite } from '@electric-sql/pglite';
import { from as copyFrom } from 'pg-copy-streams';
import { ROOT, temporaryFolder } from '../../tests/support/environment.ts';
import { startServer } from '../../tests/support/server.ts';
import { startPostgres } from './postgres.ts';

export interface Engine {
  readonly name: string;
  /** The rows of one statement, each as an array. With a `name` it is prepared once. */
  query(text: string, values?: unknown[], name?: string): Promise<unknown[][]>;
  script(text: string): Promise<unknown>;
  /** Loads lines in COPY's text format. */
  copy(table: string, chunks: Buffer[]): Promise<unknown>;
  stop(): Promise<unknown>;
}

const MODULES = [join(ROOT, 'bench', 'modules'), join(ROOT, 'examples', 'boxes')];

const POSTGRES_SETTINGS = {
  fsync: 'on',
  synchronous_commit: 'on',
  max_parallel_workers_per_gather: '0',
  max_parallel_maintenance_workers: '0',
  work_mem: '64MB',
  // Neither may run in the middle of another engine's turn.
  autovacuum: 'off',
  max_wal_size: '8GB',
};

export async function startScabbard(data = undefined) {
  const server = await startServer({ data, modules: MODULES, trust: true });
  return { ...(await overTheWire('Scabbard', server)), server };
}

export async function startPeer() {
  const server = await startPostgres(POSTGRES_SETTINGS);
  return { ...(await overTheWire('PostgreSQL', server)), server };
}

async function overTheWire(name, server): Promise<Engine> {
  const client = await server.connect();
  return {
    name,
    query: async (text, values, name) =>
      (await client.query({ text, values, name, rowMode: 'array' })).rows,
    script: (text) => client.query(text),
    copy: (table, chunks) =>
      pipeline(Readable.from(chunks), client.query(copyFrom(`COPY ${table} FROM STDIN`))),
    stop: () => client.end().then(() => server.stop()),
  };
}

/** PGlite runs inside this process, so it has no socket to cross. */
export async function startPglite(): Promise<Engine> {
  const db = await PGlite.create(temporaryFolder());
  await db.exec("SET work_mem = '64MB'");
  return {
    name: 'PGlite',
    query: async (text, values) =>
      (await db.query<unknown[]>(text, values, { rowMode: 'array' })).rows,
    script: (text) => db.exec(text),
    copy: (table, chunks) =>
      db.query(`COPY ${table} FROM '/dev/blob'`, [], { blob: new Blob(chunks) }),
    stop: () => db.close(),
  };
}

/** A process's resident memory in MB: `VmRSS` now, or `VmHWM` at its peak. Linux only. */
export function memoryOf(pid: number, field: 'VmRSS' | 'VmHWM'): number {
  const status = fs.readFileSync(`/proc/${pid}/status`, 'utf8');
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)![1]) / 1024;
}
