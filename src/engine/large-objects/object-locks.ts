import type { ByteRange, LockMode, LockOptions, LockOutcome } from '../../storage/locks.ts';
import { LargeObjectErrors, type ObjectId } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { ServerCalls } from '../services.ts';
import type { Settings } from '../session/settings.ts';
import { cancellation, DEADLOCK_ADVICE } from '../session/transaction.ts';

/** Why a session needs an object to stay: it made it, has it in a temporary table, or has it open. */
type PinReason = 'creator' | 'temporary table' | number;

/**
 * A session's locks on the large objects of one database, which last for a transaction at most, and
 * its pins. A pin is a shared lock that nobody waits for. It keeps an object with a reference count
 * of 0 from being removed, and vanishes with its session however that ends.
 */
export class ObjectLocks {
  /** For each object locked in this transaction, the modes in which all of it is known to be. */
  private readonly locked = new Map<ObjectId, Set<LockMode>>();
  private readonly pins = new Map<ObjectId, Set<PinReason>>();

  constructor(
    private readonly databaseName: string,
    private readonly server: ServerCalls,
    private readonly settings: Settings,
  ) {}

  acquire(id: ObjectId, mode: LockMode, options: LockOptions = {}): void {
    const wholly = this.locked.get(id) ?? new Set();
    if (wholly.has(mode) || wholly.has('exclusive')) return;
    const { lockWaitMs } = this.settings;
    const outcome = this.server.ask.locks.acquire(
      this.resource('object', id),
      mode,
      lockWaitMs,
      options,
    );
    if (outcome !== 'granted') throw this.failure(id, options.range, outcome);
    if (!options.range) wholly.add(mode);
    this.locked.set(id, wholly);
  }

  /** Returns whether nothing of the range is still held. */
  releaseUnlessExclusive(id: ObjectId, range: ByteRange): boolean {
    const wholly = this.locked.get(id);
    if (!wholly) return true;
    wholly.delete('shared');
    wholly.delete('update');
    return this.server.ask.locks.releaseUnlessExclusive(this.resource('object', id), range);
  }

  releaseAll(): void {
    for (const id of this.locked.keys())
      this.server.tell.locks.release(this.resource('object', id));
    this.locked.clear();
  }

  pin(id: ObjectId, reason: PinReason): void {
    const reasons = this.pins.get(id) ?? new Set();
    if (reasons.size === 0) this.server.ask.locks.acquire(this.resource('pin', id), 'shared', 0);
    this.pins.set(id, reasons.add(reason));
  }

  unpin(id: ObjectId, reason: PinReason): void {
    const reasons = this.pins.get(id);
    if (!reasons?.delete(reason) || reasons.size > 0) return;
    this.pins.delete(id);
    this.server.tell.locks.release(this.resource('pin', id));
  }

  unpinAll(): void {
    for (const id of this.pins.keys()) this.server.tell.locks.release(this.resource('pin', id));
    this.pins.clear();
  }

  /** By this session. */
  isOpen(id: ObjectId): boolean {
    return [...(this.pins.get(id) ?? [])].some((reason) => typeof reason === 'number');
  }

  /** By any session. */
  isPinned(id: ObjectId): boolean {
    return this.pins.has(id) || this.server.ask.locks.isHeld(this.resource('pin', id));
  }

  private resource(kind: 'object' | 'pin', id: ObjectId): string {
    return `${kind}:${id}:${this.databaseName}`;
  }

  private failure(id: ObjectId, range: ByteRange | undefined, outcome: LockOutcome): SqlError {
    if (outcome === 'cancelled') return cancellation();
    const last = range?.end === Infinity ? 'the end' : range && range.end - 1;
    const part = range ? `some of bytes ${range.start} to ${last} of ` : '';
    const busy = `Another transaction has locked ${part}large object ${id}`;
    if (outcome === 'deadlock')
      return new SqlError(LargeObjectErrors.deadlock, `${busy}, ${DEADLOCK_ADVICE}`);
    const seconds = this.settings.lockWaitMs / 1000;
    return seconds === 0
      ? new SqlError(LargeObjectErrors.lockRefused, `${busy}. Try again, or SET LOCK MODE TO WAIT.`)
      : new SqlError(
          LargeObjectErrors.lockTimeout,
          `${busy} and kept it for ${seconds} s. Try again, or wait longer with SET LOCK MODE.`,
        );
  }
}
