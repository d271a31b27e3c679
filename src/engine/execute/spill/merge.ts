import type { Row } from '../../../types/value.ts';
import { rowsIn } from '../execution.ts';
import type { RowFile, Workspace } from './workspace.ts';

/** Each run that is being merged holds a block of rows in memory. */
const MAX_RUNS_AT_ONCE = 64;

type Comparator = (a: Row, b: Row) => number;

/** Merges sorted runs into one. Equal rows come in the order of their runs. */
export function mergeRuns(
  runs: readonly RowFile[],
  compare: Comparator,
  workspace: Workspace,
): Iterable<Row> {
  if (runs.length <= MAX_RUNS_AT_ONCE) return mergeAll(runs, compare);
  const longer: RowFile[] = [];
  for (let first = 0; first < runs.length; first += MAX_RUNS_AT_ONCE) {
    const group = runs.slice(first, first + MAX_RUNS_AT_ONCE);
    longer.push(workspace.fileOf(mergeAll(group, compare)));
  }
  return mergeRuns(longer, compare, workspace);
}

function mergeAll(runs: readonly RowFile[], compare: Comparator): Generator<Row> {
  if (runs.length === 1) return rowsIn(runs[0]!);
  const half = runs.length >> 1;
  const [earlier, later] = [runs.slice(0, half), runs.slice(half)];
  return mergeTwo(mergeAll(earlier, compare), mergeAll(later, compare), compare);
}

function* mergeTwo(
  earlier: Iterable<Row>,
  later: Generator<Row>,
  compare: Comparator,
): Generator<Row> {
  let next = later.next();
  for (const row of earlier) {
    for (; !next.done && compare(next.value, row) < 0; next = later.next()) yield next.value;
    yield row;
  }
  for (; !next.done; next = later.next()) yield next.value;
}
