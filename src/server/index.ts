/**
 * The server's public entry.
 *
 * A connection begins on the main thread (`connection.ts`), which authenticates it (`handshake.ts`)
 * and lends it a worker thread (`processors/`). From then on the main thread only carries bytes and
 * grants locks. The worker decodes the messages (`wire/`), runs them on a session of the engine
 * (`backend/`), and encodes the answers (`values/`, `copy/`).
 */
export { Clock } from '../engine/session/clock.ts';
export { makeFolder, syncPath } from '../storage/sync.ts';
export { backUp } from './backup.ts';
export { DataDirectory, DirectoryInUseError, type Address } from './data-directory.ts';
export { DEFAULT_DATABASE, DEFAULT_HOST, DEFAULT_PORT, DEFAULT_USER } from './defaults.ts';
export { StartError } from './errors.ts';
export { DEFAULT_LIMITS, type ServerLimits } from './limits.ts';
export { ProcessorPool } from './processors/pool.ts';
export { Server, type ServerOptions } from './server.ts';
