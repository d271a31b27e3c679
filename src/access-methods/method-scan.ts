import type { Value } from '../types/value.ts';
import { MI_NO_MORE_RESULTS, MI_ROWS } from '../udr-api/constants.ts';
import { ref } from '../udr-api/handles.ts';
import type { DescribedRow } from '../udr-api/internal/descriptors.ts';
import type {
  BatchEntry,
  Qualification,
  QualificationOutput,
  ScanDescriptor,
  SuppliedOutputs,
} from '../udr-api/internal/method-descriptors.ts';
import type { ObjectDescriptor } from './descriptors.ts';
import type { PurposeCaller } from './purpose-caller.ts';

/** One place in a plan that reads through a method: once, or once for each row of a join. */
export abstract class MethodScan<Descriptor extends ScanDescriptor & { table: ObjectDescriptor }> {
  /** Is shown each batch, unchecked, before its entries are given. */
  onBatch: ((entries: readonly BatchEntry[]) => void) | undefined;

  private begun = false;
  /** What is left of the last batch, from the last entry to the first. */
  private waiting: BatchEntry[] = [];
  private exhausted = false;
  private outputs: readonly QualificationOutput[] = [];

  protected constructor(
    protected readonly descriptor: Descriptor,
    protected readonly purposes: PurposeCaller,
  ) {}

  /** Whether the method has promised that the rows of this pass meet its qualification. */
  get exact(): boolean {
    return this.descriptor.exact;
  }

  end(): void {
    if (!this.begun) return;
    this.begun = false;
    this.purposes.run('am_endscan', this.descriptor);
  }

  /** The last argument of am_getnext, holding no rowid yet. */
  protected abstract blankAddress(): unknown;

  /** The rowid that am_getnext has put there. */
  protected abstract addressedRowid(): number;

  protected startPass(qualification: Qualification | null): void {
    const { descriptor, purposes } = this;
    const rescans = this.begun && purposes.has('am_rescan');
    if (!rescans) this.end();
    descriptor.qualification = qualification;
    descriptor.exact = false;
    this.outputs = qualification ? outputsOf(qualification) : [];
    this.waiting = [];
    this.exhausted = false;
    purposes.run(rescans ? 'am_rescan' : 'am_beginscan', descriptor);
    this.begun = true;
  }

  /** As the method gave it, unchecked; `undefined` at the end of the pass. */
  protected nextEntry(): BatchEntry | undefined {
    return this.waiting.pop() ?? this.fetch();
  }

  /** Calls am_getnext, which answers through its arguments or with a batch. */
  private fetch(): BatchEntry | undefined {
    if (this.exhausted) return undefined;
    const { descriptor, purposes } = this;
    const { table } = descriptor;
    table.binding.checkCancelled();
    const row = ref<DescribedRow | null>(null);
    const capacity = table.batchSize;
    let result: unknown;
    if (capacity > 0) {
      const takeOutputs = (): SuppliedOutputs | undefined => this.takeOutputs();
      table.batch = {
        direction: 'fromMethod',
        capacity,
        entries: this.waiting,
        taken: 0,
        takeOutputs,
      };
    }
    try {
      result = purposes.call('am_getnext', descriptor, row, this.blankAddress());
    } finally {
      table.batch = undefined;
    }

    if (result !== MI_ROWS && result !== MI_NO_MORE_RESULTS) {
      throw purposes.badResult('am_getnext', result, 'MI_ROWS or MI_NO_MORE_RESULTS');
    }
    // A last, short batch may come together with MI_NO_MORE_RESULTS.
    this.exhausted = result === MI_NO_MORE_RESULTS;
    if (this.waiting.length > 1) this.onBatch?.(this.waiting);
    if (this.exhausted || this.waiting.length > 0) return this.waiting.reverse().pop();
    return { row: row.value, rowid: this.addressedRowid(), outputs: this.takeOutputs() };
  }

  private takeOutputs(): SuppliedOutputs | undefined {
    if (this.outputs.length === 0) return undefined;
    const supplied = new Map<number, Value>();
    for (const output of this.outputs) {
      if (output.value !== undefined) supplied.set(output.variable, output.value);
      output.value = undefined;
    }
    return supplied;
  }
}

function outputsOf(node: Qualification): QualificationOutput[] {
  if (node.kind !== 'leaf') return node.children.flatMap(outputsOf);
  return node.output ? [node.output] : [];
}
