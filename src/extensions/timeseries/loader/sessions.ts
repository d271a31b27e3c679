/** What one connection has of a loader: the records that it has put and not yet flushed. */
import {
  requirePrivilege,
  mi_named_alloc,
  mi_named_free,
  mi_named_get,
  PER_SESSION,
  ref,
} from '../../../udr-api/index.ts';
import { refuse } from '../refuse.ts';
import type { Backlog } from '../series/backlog.ts';
import { requireColumn } from '../series/columns.ts';
import { SeriesTable } from '../series/series-table.ts';
import { findContext, qualified, type LoaderContext } from './contexts.ts';

export interface Buffered {
  /** As text, which outlasts the statement that put it. */
  readonly key: readonly string[];
  readonly backlog: Backlog;
}

/** In the order of the fields of TSL_FlushInfo_r. */
export class FlushInfo {
  containers = 0;
  elements = 0;
  duplicates = 0;
  instanceIds = 0;
  commits = 0;
  rollbacks = 0;
  /** Elements that their series did not take. */
  exceptions = 0;
  /** Records that could not be read. */
  errors = 0;
}

export class LoaderSession {
  readonly buffers = new Map<string, Buffered>();
  /** The fields that the buffered elements have. */
  shape: string | undefined;
  /** Set if it is this connection's own; `null` then creates no series. */
  template: string | null | undefined;
  unreadable = 0;
  lastFlush = new FlushInfo();

  constructor(public rejectFile: string | undefined) {}
}

/** A loader as one call sees it. */
export interface Loader {
  readonly handle: string;
  readonly context: LoaderContext;
  readonly session: LoaderSession;
  readonly table: SeriesTable;
}

/** A block of named memory lasts as long as its connection, and so does what it is the key of. */
const sessions = new WeakMap<Uint8Array, LoaderSession>();

export function findSession(name: string): LoaderSession | undefined {
  const block = ref<Uint8Array | null>();
  mi_named_get(name, PER_SESSION, block);
  return block.value ? sessions.get(block.value) : undefined;
}

/** A connection that is attached already keeps what it has put. */
export function openSession(name: string, rejectFile: string | undefined): void {
  const present = findSession(name);
  if (present) return void (present.rejectFile = rejectFile);
  const block = ref<Uint8Array | null>();
  mi_named_alloc(1, name, PER_SESSION, block);
  sessions.set(block.value!, new LoaderSession(rejectFile));
}

export function closeSession(name: string): void {
  mi_named_free(name, PER_SESSION);
}

export function loaderFor(handle: string): Loader {
  const name = qualified(handle);
  const context =
    findContext(name) ?? refuse(`There is no loader '${handle}'. Start it with TSL_Init.`);
  const session =
    findSession(name) ??
    refuse(`This connection has not joined loader '${handle}'. Call TSL_Attach.`);
  const table = new SeriesTable(requireColumn(context.table, context.column), context.where);
  requirePrivilege(table.column.table, 'update', table.column.column);
  const shape = table.column.subtype.fields.map(({ type }) => type).join();
  if (session.buffers.size > 0 && shape !== session.shape) {
    refuse(
      `The fields of ${context.column} have changed under loader '${handle}'. End it with TSL_Shutdown.`,
    );
  }
  session.shape = shape;
  return { handle, context, session, table };
}
