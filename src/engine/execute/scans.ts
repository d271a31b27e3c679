import type { Table } from '../../catalog/objects.ts';
import type { RecordDecoder } from '../../storage/heap.ts';
import { RecordCodec } from '../../storage/record.ts';
import { RowidSet } from '../../storage/rowid-set.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { PlanOf } from '../plan/plan.ts';
import type { Context } from '../session/context.ts';
import { inBatches, type Execution, type Operator } from './execution.ts';
import { compileProbe } from './probes.ts';

export function codecOf(context: Context, table: Table): RecordCodec {
  return new RecordCodec(table.columns.map(({ type }) => context.definition(type)));
}

function decoderFor(
  context: Context,
  { source, columns }: PlanOf<'tableScan' | 'indexScan'>,
): RecordDecoder<Row> {
  const rowidPosition = source.table.columns.length;
  const positions = columns.map((attribute) => source.columns.indexOf(attribute));
  const stored = positions.filter((position) => position !== rowidPosition);
  return codecOf(context, source.table).decoder(stored, stored.length < positions.length);
}

export function compileTableScan({ context }: Binder, plan: PlanOf<'tableScan'>): Operator {
  const heap = context.catalog.heapOf(plan.source.table);
  const decode = decoderFor(context, plan);
  return function* () {
    for (const batch of heap.scan(decode)) {
      context.checkCancelled();
      yield batch;
    }
  };
}

export function compileIndexScan(binder: Binder, plan: PlanOf<'indexScan'>): Operator {
  const { context } = binder;
  const heap = context.catalog.heapOf(plan.source.table);
  const decode = decoderFor(context, plan);
  const read = (rowid: number): Row | undefined => heap.read(rowid, decode);
  const probes = plan.probes.map((probe) => compileProbe(binder, plan, probe, read));

  function* union(execution: Execution): Generator<Row> {
    const seen = new RowidSet();
    for (const probe of probes) yield* probe(execution, seen);
  }
  const rows = probes.length === 1 ? probes[0]! : union;

  if (!plan.source.isTarget) return (execution) => inBatches(rows(execution), execution);
  // A method is promised the change of each row before it is asked for the next.
  return function* (execution) {
    for (const row of rows(execution)) yield [row];
  };
}
