/** How am_stats and am_check report. */
import { format } from 'node:util';
import { MI_EXCEPTION, MI_INVALID_CALL, MI_OK } from '../constants.ts';
import type {
  MI_AM_ISTATS_DESC,
  MI_AM_TABLE_DESC,
  MI_AM_TSTATS_DESC,
  MI_DATUM,
} from '../handles.ts';
import { describeValue, unwrap } from '../internal/descriptors.ts';

/** The largest value of sysindices.levels. */
const MAX_LEVELS = 32_767;

function count(value: number, max = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= 0 && value <= max) return value;
  throw new RangeError(`Expected a whole number from 0 to ${max}, but got ${describeValue(value)}`);
}

/** `MI_US_LOW`, `MI_US_MED` or `MI_US_HIGH` during UPDATE STATISTICS, else `MI_US_NOT_RUNNING`. */
export function mi_tab_update_stat_mode(td: MI_AM_TABLE_DESC): number {
  return unwrap('MI_AM_TABLE_DESC', td).statisticsLevel;
}

/** The depth of the index, for sysindices.levels. */
export function mi_istats_setnlevels(statistics: MI_AM_ISTATS_DESC, levels: number): void {
  unwrap('MI_AM_ISTATS_DESC', statistics).levels = count(levels, MAX_LEVELS);
}

/** For sysindices.leaves. */
export function mi_istats_setnleaves(statistics: MI_AM_ISTATS_DESC, leaves: number): void {
  unwrap('MI_AM_ISTATS_DESC', statistics).leaves = count(leaves);
}

/** How many values the first key part has, for sysindices.nunique. */
export function mi_istats_setnunique(statistics: MI_AM_ISTATS_DESC, distinct: number): void {
  unwrap('MI_AM_ISTATS_DESC', statistics).distinct = count(distinct);
}

/** How many table pages a scan of the whole index would read, for sysindices.clust. */
export function mi_istats_setclust(statistics: MI_AM_ISTATS_DESC, clustering: number): void {
  unwrap('MI_AM_ISTATS_DESC', statistics).clustering = count(clustering);
}

/** The second-largest key. The server does not keep it. */
export function mi_istats_set2lval(statistics: MI_AM_ISTATS_DESC, key: MI_DATUM): void {
  unwrap('MI_AM_ISTATS_DESC', statistics).secondLargest = key;
}

/** The second-smallest key. The server does not keep it. */
export function mi_istats_set2sval(statistics: MI_AM_ISTATS_DESC, key: MI_DATUM): void {
  unwrap('MI_AM_ISTATS_DESC', statistics).secondSmallest = key;
}

/** For systables.nrows, and for the planner. */
export function mi_tstats_setnrows(statistics: MI_AM_TSTATS_DESC, rows: number): void {
  unwrap('MI_AM_TSTATS_DESC', statistics).rowCount = count(rows);
}

/** For systables.npused, and for the cost of a scan if there is no am_scancost. */
export function mi_tstats_setnpages(statistics: MI_AM_TSTATS_DESC, pages: number): void {
  unwrap('MI_AM_TSTATS_DESC', statistics).pageCount = count(pages);
}

/**
 * Gives CHECK a line to show, with `%s` and `%d` filled in from `values`. If `kind` is
 * `MI_EXCEPTION` the line reports damage, and the statement fails once am_check has returned.
 * Answers `MI_INVALID_CALL` outside am_check.
 */
export function mi_tab_check_msg(
  td: MI_AM_TABLE_DESC,
  kind: number,
  message: string,
  ...values: unknown[]
): number {
  const { findings } = unwrap('MI_AM_TABLE_DESC', td);
  if (!findings) return MI_INVALID_CALL;
  findings.push({ message: format(message, ...values), isFault: kind === MI_EXCEPTION });
  return MI_OK;
}
