/** The warning for a query that reaches readings which its subtrack table does not reflect. */
import { sqlWarning } from '../../../udr-api/index.ts';
import { readInstance } from '../../timeseries/index.ts';
import { hasReadingsOutside } from '../subtracks/indexer.ts';
import { NOTHING, progressOf } from '../subtracks/progress.ts';
import type { Subtrack } from '../subtracks/subtrack.ts';
import { isEmptyRange, overlap, type Range } from '../times.ts';

const STALE = '01U02';

/** Without an instance, for the whole fleet. */
export function warnIfStale(subtrack: Subtrack, asked: Range, instanceId?: number): void {
  const { behind, indexed } = progressOf(subtrack);
  const own = instanceId === undefined ? undefined : behind.get(instanceId);
  const suspects: Iterable<[number, Range]> =
    instanceId === undefined ? behind.entries() : own ? [[instanceId, own]] : [];
  const warn = (what: string, call: string): void =>
    sqlWarning(`The answer may be incomplete: ${what}. Run STS_SubtrackBuild(${call}).`, STALE);

  const { name } = subtrack;
  for (const [id, late] of suspects) {
    const done = indexed.get(id) ?? NOTHING;
    const series = readInstance(id);
    const lacks = (range: Range): boolean =>
      !!series && hasReadingsOutside(subtrack, series, done, overlap(asked, range));
    if (
      !isEmptyRange(overlap(asked, late)) ||
      (done !== NOTHING && lacks({ from: -Infinity, to: done.to }))
    ) {
      return warn(
        `${name} is stale, as older readings have changed or are not indexed`,
        `'${name}', 2`,
      );
    }
    if (lacks(asked))
      return warn(`${name} is stale, as newer readings are not yet indexed`, `'${name}'`);
  }
}
