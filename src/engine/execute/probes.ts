/** The ways in which an index scan finds its rows. */
import type { IndexScan } from '../../access-methods/index-scan.ts';
import type { RowidSet } from '../../storage/rowid-set.ts';
import type { Row } from '../../types/value.ts';
import type { BatchEntry } from '../../udr-api/internal/method-descriptors.ts';
import type { Binder } from '../bind/binder.ts';
import { keyPartOf } from '../bind/index-keys.ts';
import { localOutputsOf, logic } from '../bind/scalar.ts';
import type { PlanOf } from '../plan/plan.ts';
import type { IndexProbe, Probe, RowidProbe } from '../plan/scan-plans.ts';
import { rowsOf, type RowFetcher } from '../rows/table-rows.ts';
import { NO_ROW, type Execution } from './execution.ts';
import { compileQualification } from './qualifications.ts';
import { compileScalar } from './scalars.ts';

/** One pass. It leaves out the rows in `seen`, and adds its own. */
type Pass = (execution: Execution, seen?: RowidSet) => Iterable<Row>;

export function compileProbe(
  binder: Binder,
  plan: PlanOf<'indexScan'>,
  probe: Probe,
  read: RowFetcher,
): Pass {
  return probe.kind === 'rowid'
    ? compileRowidProbe(binder, probe, read)
    : compileIndexProbe(binder, plan, probe, read);
}

function compileRowidProbe(binder: Binder, { value, toRowid }: RowidProbe, read: RowFetcher): Pass {
  const evaluate = compileScalar(binder, value, []);
  return (execution, seen) => {
    const given = evaluate(NO_ROW, execution);
    const rowid = given === null ? undefined : toRowid(given);
    const row = typeof rowid === 'number' && seen?.add(rowid) !== false && read(rowid, execution);
    return row ? [row] : [];
  };
}

function compileIndexProbe(
  binder: Binder,
  { source, columns, recheck }: PlanOf<'indexScan'>,
  { index, condition, order, keysOnly }: IndexProbe,
  read: RowFetcher,
): Pass {
  const { database } = index;
  const rows = rowsOf(binder.context, source.table);
  const qualify = compileQualification(binder, index.keys, condition);
  const holds = compileScalar(binder, logic('and', recheck), columns);
  const nearest = order?.nearest;
  const evaluateOrigin = nearest && compileScalar(binder, nearest.origin, []);
  const locals = localOutputsOf(recheck);
  const stored = columns.slice(0, columns.length - locals.length);
  const keyParts = stored.map((each) => keyPartOf(index.index, source.columns.indexOf(each)));
  const options = {
    reverse: order?.reverse,
    projection: keyParts.filter((part) => part >= 0).sort((a, b) => a - b),
    forUpdate: source.isTarget,
  };

  function open(execution: Execution): IndexScan {
    const scan = execution.open(index).scan(options);
    if (!keysOnly) scan.onBatch = (entries): void => rows.prefetch?.(entries);
    execution.defer(() => scan.end());
    return scan;
  }

  /** The one column that a key-only scan gives besides key parts is the rowid. */
  function rowOfKeys(scan: IndexScan, entry: BatchEntry): Row {
    const key = scan.keyOf(entry);
    return keyParts.map((part) => (part < 0 ? entry.rowid : key[part]!));
  }

  /** What the method has supplied counts; the recheck calls the function for the rest. */
  function withLocals(
    row: Row,
    { outputs }: BatchEntry,
    isExact: boolean,
    execution: Execution,
  ): Row | undefined {
    const whole = [...row, ...locals.map(() => null)];
    const supplied = locals.map(({ attribute }) => outputs?.get(attribute.id));
    const needsRecheck = !isExact || supplied.includes(undefined);
    if (needsRecheck && holds(whole, execution) !== true) return undefined;
    supplied.forEach((value, at) => {
      if (value !== undefined) whole[row.length + at] = locals[at]!.convert(value);
    });
    return whole;
  }

  return function* (execution, seen) {
    const qualification = qualify(execution);
    if (qualification === 'never') return;
    // From a NULL origin every distance is NULL, so any order is right.
    const origin = evaluateOrigin?.(NO_ROW, execution) ?? null;
    const scan = execution.memo(open, () => open(execution));
    const { changes } = database;
    scan.start(qualification, nearest && origin !== null ? { ...nearest, origin } : undefined);

    for (let entry = scan.next(); entry; entry = scan.next()) {
      if (seen?.add(entry.rowid) === false) continue;
      const row = keysOnly ? rowOfKeys(scan, entry) : read(entry.rowid, execution);
      // A method that reads ahead may hold a row that has changed or gone since the pass began.
      const isCurrent = database.changes === changes;
      if (!row && isCurrent) throw scan.noSuchRow(entry.rowid);
      if (!row) continue;
      const isExact = scan.exact && isCurrent;
      if (locals.length > 0) {
        const whole = withLocals(row, entry, isExact, execution);
        if (whole) yield whole;
      } else if (isExact || holds(row, execution) === true) yield row;
    }
  };
}
