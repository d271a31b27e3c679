import type { Table } from '../../catalog/objects.ts';
import type { RecordDecoder } from '../../storage/heap.ts';
import { RecordCodec } from '../../storage/record.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { PlanOf } from '../plan/plan.ts';
import type { Context } from '../session/context.ts';
import { inBatches, type Execution, type Operator } from './execution.ts';
import { compileQualification } from './qualifications.ts';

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
  const { index, source, reverse } = plan;
  const heap = binder.context.catalog.heapOf(source.table);
  const decode = decoderFor(binder.context, plan);
  const qualify = compileQualification(binder, index, plan.condition);

  function* rows(execution: Execution): Generator<Row> {
    const qualification = qualify(execution);
    if (qualification === 'never') return;
    const scan = execution.memo(rows, () => {
      const opened = execution.open(index).scan({ reverse });
      execution.defer(() => opened.end());
      return opened;
    });
    const { changes } = index.database;
    scan.start(qualification);
    for (let entry = scan.next(); entry; entry = scan.next()) {
      const { rowid } = entry;
      const row = heap.read(rowid, decode);
      if (row) yield row;
      // A method that reads ahead may still hold a row that has been deleted since the pass began.
      else if (index.database.changes === changes) throw scan.noSuchRow(rowid);
    }
  }

  if (!source.isTarget) return (execution) => inBatches(rows(execution), execution);
  // A method is promised the change of each row before it is asked for the next.
  return function* (execution) {
    for (const row of rows(execution)) yield [row];
  };
}
