import { EventEmitter, once } from 'node:events';
import { accessSync, constants, statfsSync } from 'node:fs';
import type { FilePolicy } from '../../files/file-area.ts';
import { Clock, type Server } from '../../server/index.ts';
import { connectAsOwner, startEmbedded } from '../client/embedded.ts';
import type { SqlClient } from '../client/sql-client.ts';
import { makeTemporaryDirectory, removeTemporaryDirectory } from '../temporary-directory.ts';
import type { Crew } from './crew.ts';

const SHARED_MEMORY = '/dev/shm';
/** A container often has only a few megabytes there. */
const LEAST_FREE_BYTES = 2 * 1024 ** 3;

/** What one test script runs on: a throw-away data directory, its server, and named connections. */
export class Stage {
  private readonly dataDirectory = makeTemporaryDirectory(folderInMemory());
  /** Where a script's own files go. It may also read those of its module directories. */
  private readonly scratch = makeTemporaryDirectory();
  private readonly files: FilePolicy;
  private readonly clients = new Map<string, SqlClient>();
  /** Emits the id of each connection that comes to wait for a lock. */
  private readonly lockWaits = new EventEmitter();
  private readonly clock = new Clock();
  private restarts = 0;
  private server: Server | undefined;

  constructor(
    private readonly moduleDirectories: readonly string[],
    private readonly crew: Crew,
    fileDirectories: readonly string[] = [],
  ) {
    this.files = { writable: [this.scratch, ...fileDirectories], readOnly: moduleDirectories };
  }

  async start(): Promise<void> {
    this.server = await startEmbedded(
      this.dataDirectory,
      this.moduleDirectories,
      this.crew.poolAfter(this.restarts),
      this.files,
      this.clock,
    );
    this.server.on('lockWait', ({ owner }) => this.lockWaits.emit(String(owner)));
  }

  /** Opens the connection on first use, and again if it has been lost. */
  async client(name: string): Promise<SqlClient> {
    const known = this.clients.get(name);
    if (known && !known.isLost) return known;
    await known?.close();
    const client = await connectAsOwner(this.server!, { policy: this.files, unnamed: 'all' });
    this.clients.set(name, client);
    return client;
  }

  /** Resolves when the lock manager next puts this connection in a queue. */
  async nextLockWait(client: SqlClient): Promise<void> {
    await once(this.lockWaits, String(client.id));
  }

  async restart(): Promise<void> {
    await this.stop();
    this.restarts++;
    await this.start();
    await this.server!.scheduler.start();
  }

  /** Stops the clock at a time, and runs the tasks that are due by then. */
  async setClock(time: Date): Promise<void> {
    this.clock.set(time);
    await this.server!.scheduler.runDue();
  }

  async dispose(): Promise<void> {
    await this.stop();
    removeTemporaryDirectory(this.dataDirectory);
    removeTemporaryDirectory(this.scratch);
  }

  private async stop(): Promise<void> {
    await Promise.all([...this.clients.values()].map((client) => client.close()));
    this.clients.clear();
    await this.server?.close();
  }
}

/** On a disk, a short script spends most of its time waiting for syncs that it has no use for. */
function folderInMemory(): string | undefined {
  if (process.env.TMPDIR) return undefined;
  try {
    accessSync(SHARED_MEMORY, constants.W_OK);
    const { bavail, bsize } = statfsSync(SHARED_MEMORY);
    return bavail * bsize >= LEAST_FREE_BYTES ? SHARED_MEMORY : undefined;
  } catch {
    return undefined;
  }
}
