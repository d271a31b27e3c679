/** What CHECK DATABASE asks of the package: whether each subtrack table follows from its readings. */
import { query } from '../../../udr-api/index.ts';
import { instancesOf, readInstance, timeText } from '../../timeseries/index.ts';
import { requireUse } from '../subtracks/access.ts';
import { hasReadingsOutside } from '../subtracks/indexer.ts';
import { piecesOf } from '../subtracks/piece-table.ts';
import { NOTHING, progressOf } from '../subtracks/progress.ts';
import { subtracksWhere, type Subtrack } from '../subtracks/subtrack.ts';
import { isEmptyRange, type Range } from '../times.ts';
import { Cutter } from '../track/cutter.ts';
import { Track } from '../track/track.ts';
import { iterator } from './entries.ts';

const ALL_TIME: Range = { from: -Infinity, to: Infinity };

export const findFaults = iterator(() => subtracksWhere('1 = 1').flatMap(faultsOf));

function faultsOf(subtrack: Subtrack): string[] {
  requireUse(subtrack, 'query');
  const instances = new Set(instancesOf(subtrack.baseTable, subtrack.column));
  const faults = [...instances].flatMap((id) => seriesFault(subtrack, id) ?? []);
  for (const [id] of query<[bigint]>(`SELECT DISTINCT instance_id FROM ${subtrack.table}`)) {
    if (!instances.has(Number(id))) faults.push(`has pieces of series ${id}, which is gone`);
  }
  return faults.map((fault) => `subtrack table ${subtrack.name} ${fault}`);
}

/** A series that is known to have changed since its last build is not expected to agree. */
function seriesFault(subtrack: Subtrack, id: number): string | undefined {
  const { indexed, behind } = progressOf(subtrack);
  const series = readInstance(id);
  if (!series || behind.get(id)) return undefined;
  const range = indexed.get(id) ?? NOTHING;
  if (hasReadingsOutside(subtrack, series, range, ALL_TIME)) {
    return `does not know that series ${id} has new readings`;
  }

  const expected: (Range & { state: number })[] = [];
  if (!isEmptyRange(range)) {
    const { rules } = subtrack;
    const cutter = new Cutter(rules, ({ begin, end, state }) =>
      expected.push({ from: begin, to: end, state }),
    );
    for (const fix of new Track(series, rules).fixes(range.from, range.to)) cutter.add(fix);
    cutter.finish();
  }
  const differs = (time: number): string =>
    `differs from the readings of series ${id} at ${timeText(time)}`;
  let count = 0;
  for (const { from, to, state } of piecesOf(subtrack, id, ALL_TIME)) {
    const piece = expected[count++];
    if (piece?.from !== from || piece.to !== to || piece.state !== state) return differs(from);
  }
  const missing = expected[count];
  return missing && differs(missing.from);
}
