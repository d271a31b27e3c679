/** Writes a connection's buffers to their series. */
import { atomically, execute, isSqlError, type SqlFailure } from '../../../udr-api/index.ts';
import type { Element } from '../chunks/chunk.ts';
import { refuse } from '../refuse.ts';
import { isWatched, requestIndexing, type IndexRequest } from '../series/changes.ts';
import { readBits } from '../series/flags.ts';
import { placeOf, putElements, type Duplicates } from '../series/putting.ts';
import type { SeriesRow } from '../series/series-table.ts';
import { recordText } from './intake.ts';
import { Rejects } from './rejects.ts';
import { FlushInfo, type Buffered, type Loader } from './sessions.ts';

const WRITE_BITS = { write: 1, overwrite: 4, reducedLogging: 256, extend: 512, rebuild: 1024 };
/**
 * The SQLSTATEs of bad data, a broken constraint, and a refusal by this package or a trigger. Any
 * other failure, such as a lock that is held, may pass, and so must not cost the records.
 */
const RECORD_FAULT = /^(22|23|U|P0001)/;

export class Flush {
  private readonly info = new FlushInfo();
  private readonly containers = new Set<string>();
  private readonly rejects: Rejects;
  private readonly duplicates: Duplicates;
  private readonly request: IndexRequest;

  constructor(
    private readonly loader: Loader,
    writeFlag: number | null,
  ) {
    const { write, overwrite, extend, rebuild } = readBits(
      writeFlag ?? 1,
      WRITE_BITS,
      'The writeflag',
    );
    if (!write || (extend && rebuild)) {
      refuse(
        `A writeflag is 1 or 5, perhaps plus 256, perhaps plus 512 or 1024; ${writeFlag} is not.`,
      );
    }
    this.duplicates = overwrite ? 'overwrite' : 'keep';
    this.request = extend ? 'extend' : rebuild ? 'rebuild' : 'none';
    this.rejects = new Rejects(loader);
    const { column } = loader.table;
    if (this.request !== 'none' && !isWatched(column)) {
      refuse(
        `The writeflag asks to index ${column.table}.${column.column}, which has no subtrack table. Create one with STS_SubtrackCreate.`,
      );
    }
  }

  /** The series of one container or of all, in one step. Gives how many elements were written. */
  all(container?: string): number {
    this.forget(this.step([...this.loader.session.buffers], container));
    return this.finish();
  }

  /** Commits whenever `interval` elements have been written, between one series and the next. */
  committing(interval: number): number {
    const { buffers } = this.loader.session;
    while (buffers.size > 0) {
      const group: [string, Buffered][] = [];
      let count = 0;
      for (const entry of buffers) {
        group.push(entry);
        if ((count += entry[1].backlog.count) >= interval) break;
      }
      this.forget(this.inOwnTransaction(() => this.step(group)));
    }
    return this.finish();
  }

  /** Within the caller's transaction or query, the action is part of that instead. */
  private inOwnTransaction<T>(action: () => T): T {
    if (attempt(() => execute('BEGIN WORK')) instanceof Error) return action();
    let result: T;
    try {
      result = action();
    } catch (error) {
      execute('ROLLBACK WORK');
      this.loader.session.lastFlush = Object.assign(this.info, { rollbacks: 1 });
      throw error;
    }
    execute('COMMIT WORK');
    this.info.commits++;
    return result;
  }

  /** Gives the buffers that it has dealt with. If it fails, nothing is written. */
  private step(entries: readonly [string, Buffered][], container?: string): string[] {
    return atomically(() => {
      requestIndexing(this.request);
      return entries.flatMap(([identity, buffered]) =>
        this.write(buffered, container) ? identity : [],
      );
    });
  }

  private forget(identities: readonly string[]): void {
    for (const identity of identities) this.loader.session.buffers.delete(identity);
  }

  /** False if the series is in another container. */
  private write({ key, backlog }: Buffered, container: string | undefined): boolean {
    const { table } = this.loader;
    const row = attempt(() => this.rowFor(key));
    if (row instanceof Error && !RECORD_FAULT.test(row.sqlstate)) throw row;
    const reject = (element: Element, { message }: Error): void =>
      this.rejects.add(recordText(key, element, table.column.subtype), message);
    if (row instanceof Error) {
      for (const element of backlog) reject(element, row);
      return true;
    }
    const { series } = row;
    if (container !== undefined && series.header.container !== container) return false;

    const { info } = this;
    function* fitting(): Generator<Element> {
      for (const element of backlog) {
        const place = attempt(() => placeOf(series, element.time));
        if (place instanceof Error) reject(element, place);
        else {
          info.elements++;
          yield element;
        }
      }
    }
    info.duplicates += putElements(series, fitting(), this.duplicates);
    table.save(row);
    info.instanceIds++;
    if (series.instance) this.containers.add(series.header.container!);
    return true;
  }

  private rowFor(key: readonly string[]): SeriesRow {
    const { table, session, context } = this.loader;
    return table.open(key, {
      template: session.template === undefined ? context.template : (session.template ?? undefined),
      remedy: 'Insert one first, or call TSL_SetNewTS.',
      values: table.columns.map((_, position) => key[table.key.indexOf(position)] ?? null),
    });
  }

  private finish(): number {
    const { info, loader, rejects } = this;
    info.containers = this.containers.size;
    info.exceptions = rejects.count;
    info.errors = loader.session.unreadable;
    loader.session.unreadable = 0;
    loader.session.lastFlush = info;
    rejects.close();
    return info.elements;
  }
}

/** Gives the failure of a statement instead of throwing it. */
function attempt<T>(action: () => T): T | SqlFailure {
  try {
    return action();
  } catch (error) {
    if (isSqlError(error)) return error;
    throw error;
  }
}
