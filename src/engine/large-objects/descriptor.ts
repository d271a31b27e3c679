import { WHOLE, type LockMode } from '../../storage/locks.ts';
import { LargeObjectErrors, type ObjectId, type ObjectStatus } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { OpenMode, OpenObject } from '../../udr-api/internal/large-object-host.ts';
import { MI_LO_ATTR_KEEP_LASTACCESS_TIME } from '../../udr-api/large-objects/constants.ts';
import type { Settings } from '../session/settings.ts';
import type { ObjectLocks } from './object-locks.ts';
import type { Moment, Workspace } from './workspace.ts';

const CHUNK_BYTES = 256 * 1024;

export interface DescriptorOwner {
  readonly workspace: Workspace;
  readonly locks: ObjectLocks;
  readonly settings: Settings;
  checkCancelled(): void;
  forget(fd: number): void;
}

/** An open large object. It outlasts transactions, and so makes sure of its locks at every use. */
export class Descriptor implements OpenObject {
  position = 0;

  constructor(
    readonly fd: number,
    private readonly id: ObjectId,
    private readonly mode: OpenMode,
    private readonly owner: DescriptorOwner,
  ) {}

  status(): ObjectStatus {
    this.lockAsOpened();
    return this.owner.workspace.status(this.id, this.moment);
  }

  read(target: Uint8Array): number {
    const { id, mode, position, owner } = this;
    if (!mode.reads) {
      const message = `Large object ${id} is open for writing only. Open it with MI_LO_RDWR.`;
      throw new SqlError(LargeObjectErrors.notReadable, message);
    }
    owner.checkCancelled();
    this.lockAsOpened();
    if (mode.locksRanges && !mode.isDirty) {
      const range = { start: position, end: position + target.length };
      owner.locks.acquire(id, 'shared', { range, momentary: !this.keepsReadLocks });
    }
    const [count, { spec }] = owner.workspace.look(id, this.moment, (view) => {
      return [view.read(position, target), view.requireStatus()] as const;
    });
    if (spec.flags & MI_LO_ATTR_KEEP_LASTACCESS_TIME && !mode.isDirty)
      owner.workspace.noteAccess(id);
    this.position += count;
    return count;
  }

  chunks(): Iterable<Uint8Array> {
    return inChunks(this.status().size - this.position, (target) => this.read(target));
  }

  write(bytes: Uint8Array): void {
    this.requireWritable();
    if (bytes.length === 0) return;
    if (this.mode.appends) this.position = this.lockEnd((size) => [size, size + bytes.length]);
    else this.lockToWrite(this.position, this.position + bytes.length);
    this.owner.workspace.write(this.id, this.position, bytes);
    this.position += bytes.length;
  }

  truncate(size: number): void {
    this.requireWritable();
    this.lockEnd((current) => [Math.min(size, current), Infinity]);
    this.owner.workspace.truncate(this.id, size);
  }

  lock(start: number, end: number, mode: LockMode): void {
    this.requireRangeLocks();
    this.owner.locks.acquire(this.id, mode, { range: { start, end } });
  }

  unlock(start: number, end: number): void {
    this.requireRangeLocks();
    if (this.owner.locks.releaseUnlessExclusive(this.id, { start, end })) return;
    const message = `An exclusive lock on large object ${this.id} lasts until COMMIT or ROLLBACK.`;
    throw new SqlError(LargeObjectErrors.inUse, message);
  }

  close(): void {
    const { id, fd, owner } = this;
    owner.forget(fd);
    owner.locks.unpin(id, fd);
    // The descriptors of one session share its locks.
    if (!owner.locks.isOpen(id) && !this.keepsReadLocks)
      owner.locks.releaseUnlessExclusive(id, WHOLE);
  }

  private get moment(): Moment {
    return this.mode.isDirty ? 'snapshot' : 'latest';
  }

  private get keepsReadLocks(): boolean {
    return this.owner.settings.isolation === 'repeatable read';
  }

  private lockAsOpened(): void {
    const { writes, appends, isDirty, locksRanges } = this.mode;
    if (!isDirty && !locksRanges)
      this.owner.locks.acquire(this.id, writes || appends ? 'update' : 'shared');
  }

  private lockToWrite(start: number, end: number): void {
    this.lockAsOpened();
    this.owner.locks.acquire(
      this.id,
      'exclusive',
      this.mode.locksRanges ? { range: { start, end } } : {},
    );
  }

  /** Locks a range that depends on the size, which a wait can change. Returns the size. */
  private lockEnd(rangeAt: (size: number) => [start: number, end: number]): number {
    for (;;) {
      const { size } = this.status();
      this.lockToWrite(...rangeAt(size));
      if (this.status().size === size) return size;
    }
  }

  private requireWritable(): void {
    this.owner.checkCancelled();
    if (this.mode.writes) return;
    const message = `Large object ${this.id} is open for reading only. Open it with MI_LO_RDWR.`;
    throw new SqlError(LargeObjectErrors.notWritable, message);
  }

  private requireRangeLocks(): void {
    // This fails if the object has gone, or its creation was rolled back.
    if (this.mode.locksRanges) return void this.status();
    const message = `Large object ${this.id} is not open for byte-range locks. Open it with MI_LO_LOCKRANGE.`;
    throw new SqlError(LargeObjectErrors.noRangeLocks, message);
  }
}

/** Up to `length` bytes from something that fills buffers, each time from where it stopped. */
export function* inChunks(
  length: number,
  fill: (target: Uint8Array) => number,
): Generator<Uint8Array> {
  for (let rest = length; rest > 0; rest -= CHUNK_BYTES) {
    const chunk = new Uint8Array(Math.min(rest, CHUNK_BYTES));
    yield chunk.subarray(0, fill(chunk));
  }
}
