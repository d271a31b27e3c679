/** What the driver does alike for an index and for a table of a primary method. */
import { MI_ERROR, MI_OK } from '../udr-api/constants.ts';
import type { MI_AM_ISTATS_DESC, MI_AM_TSTATS_DESC } from '../udr-api/handles.ts';
import type { DescribedRow } from '../udr-api/internal/descriptors.ts';
import type { BatchEntry, Finding, Qualification } from '../udr-api/internal/method-descriptors.ts';
import type { ObjectDescriptor } from './descriptors.ts';
import { PurposeCaller } from './purpose-caller.ts';

export abstract class OpenObject<Descriptor extends ObjectDescriptor> {
  protected readonly purposes: PurposeCaller;
  private runInsert: ((args: unknown[]) => void) | undefined;

  protected constructor(
    readonly descriptor: Descriptor,
    noun: 'index' | 'table',
    private readonly checkOptions: number,
  ) {
    const { binding, name } = descriptor;
    this.purposes = new PurposeCaller(binding.method, `${noun} ${name}`, binding.load);
  }

  /** What am_check has to say, or `undefined` if the method has none. */
  check(): Finding[] | undefined {
    const { descriptor, purposes } = this;
    if (!purposes.has('am_check')) return undefined;
    const findings: Finding[] = (descriptor.findings = []);
    try {
      const result = purposes.call('am_check', descriptor, this.checkOptions);
      if (result === MI_OK) return findings;
      if (result !== MI_ERROR) throw purposes.badResult('am_check', result, 'MI_OK');
      const { message } = purposes.badResult('am_check', result, 'MI_OK');
      return [...findings, { message, isFault: true }];
    } finally {
      descriptor.findings = undefined;
    }
  }

  /** Lets am_close know that the statement has made all its changes, and that they are valid. */
  settle(): void {
    this.descriptor.hasUnsettledChanges = false;
  }

  close(): void {
    this.finish('am_close');
  }

  /** Takes the place of `close`. */
  drop(): void {
    this.finish('am_drop');
    this.clear();
  }

  protected start(...purposes: ('am_create' | 'am_open')[]): this {
    try {
      for (const purpose of purposes) this.purposes.run(purpose, this.descriptor);
      return this;
    } catch (error) {
      this.descriptor.storage.close();
      throw error;
    }
  }

  /** `onCreated` is told as soon as there is something for am_drop to release. */
  protected startNew(onCreated: () => void): this {
    this.start('am_create');
    onCreated();
    return this.start('am_open');
  }

  /** For an object whose creation has failed. It may be am_open that failed, so am_drop comes anyway. */
  protected discard(): void {
    if (!this.purposes.has('am_drop')) return;
    try {
      this.purposes.run('am_open', this.descriptor);
    } catch {
      // The statement has a failure to report already.
    }
    this.finish('am_drop');
  }

  /** The answer of am_scancost, if the method has one. It is asked instead of opening the object. */
  protected askCost(qualification: Qualification | null): number | undefined {
    const { purposes, descriptor } = this;
    if (!purposes.has('am_scancost')) return undefined;
    try {
      const cost = purposes.call('am_scancost', descriptor, qualification);
      if (typeof cost === 'number' && cost >= 0) return cost;
      throw purposes.badResult('am_scancost', cost, 'a cost of 0 or more');
    } finally {
      descriptor.storage.close();
    }
  }

  /** Opens the object for am_stats at an `MI_US_*` level. False if the method has none. */
  protected measure(level: number, target: MI_AM_ISTATS_DESC | MI_AM_TSTATS_DESC): boolean {
    if (!this.purposes.has('am_stats')) return false;
    this.descriptor.statisticsLevel = level;
    this.start('am_open');
    try {
      this.purposes.run('am_stats', this.descriptor, target);
    } finally {
      this.close();
    }
    return true;
  }

  /** The row is given both as arguments and as a batch, so that either way of reading works. */
  protected insertOne(row: DescribedRow, rowid: number, address: unknown): void {
    if (this.descriptor.batchSize > 0) this.insertBatch([{ row, rowid }], address);
    else this.callInsert(row, address);
  }

  protected insertBatch(entries: BatchEntry[], address: unknown = null): void {
    const { descriptor } = this;
    const lone = entries.length === 1 ? entries[0] : undefined;
    const batch = { direction: 'toMethod' as const, capacity: entries.length, entries, taken: 0 };
    descriptor.batch = batch;
    try {
      this.callInsert(lone?.row ?? null, address);
    } finally {
      descriptor.batch = undefined;
    }
    if (!lone && batch.taken < entries.length) {
      throw this.purposes.invalid(
        'am_insert',
        `took ${batch.taken} of the ${entries.length} entries of its batch`,
      );
    }
  }

  protected clear(): void {
    const { binding, partition } = this.descriptor;
    binding.database.clearSpace(partition);
  }

  private callInsert(row: DescribedRow | null, address: unknown): void {
    this.runInsert ??= this.purposes.runner('am_insert');
    this.descriptor.hasUnsettledChanges = true;
    this.runInsert([this.descriptor, row, address]);
  }

  private finish(purpose: 'am_close' | 'am_drop'): void {
    try {
      this.purposes.run(purpose, this.descriptor);
    } finally {
      this.descriptor.storage.close();
    }
  }
}
