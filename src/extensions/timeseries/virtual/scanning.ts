/** The rows of a virtual table: for each base row, one for each element, oldest first. */
import {
  checkCancelled,
  datetimeFromTicks,
  mi_eval_am_qual,
  mi_row_create,
  mi_scan_forupdate,
  mi_scan_projs,
  mi_scan_quals,
  mi_scan_table,
  mi_tab_rowdesc,
  setScanExact,
  type MI_AM_SCAN_DESC,
  type MI_DATUM,
  type MI_ROW,
} from '../../../udr-api/index.ts';
import type { Element } from '../chunks/chunk.ts';
import type { Series } from '../series/series.ts';
import { decodeSeries } from '../series/value.ts';
import type { Time } from '../time.ts';
import type { VirtualTable } from './definition.ts';
import { searchFor } from './search.ts';

export interface ScannedRow {
  readonly row: MI_ROW;
  readonly baseRowid: number;
  readonly element: Element;
}

export function scanRows(table: VirtualTable, sd: MI_AM_SCAN_DESC): Generator<ScannedRow, void> {
  const { base, sources, stamp, mode } = table;
  const qualification = mi_scan_quals(sd);
  const { condition, parameters, from, to, asksForStart } = searchFor(table, qualification);
  const wantsInForce =
    asksForStart && !mode.scan_discreet && !mode.scan_discrete && !mi_scan_forupdate(sd);
  // The element of a regular series keeps its earlier time stamp, for which the server would drop it.
  setScanExact(sd, wantsInForce);

  const descriptor = mi_tab_rowdesc(mi_scan_table(sd));
  const projected = mi_scan_projs(sd);
  const fromBase = projected.filter((at) => sources[at] !== undefined);
  const fields = projected.filter((at) => sources[at] === undefined && at !== stamp);
  const hasStamp = projected.includes(stamp);
  const { data } = base.column.subtype;
  const values: MI_DATUM[] = sources.map(() => null);
  const rowOf = ({ time, cells }: Element): MI_ROW => {
    if (hasStamp) values[stamp] = datetimeFromTicks(time);
    for (const at of fields)
      values[at] = data[at - stamp - 1]!.toDatum(cells[at - stamp - 1] ?? null);
    return mi_row_create(null, descriptor, values);
  };

  function* rows(): Generator<ScannedRow, void> {
    if (from > to) return;
    for (const [rowid, value, ...others] of base.rows(
      fromBase.map((at) => sources[at]!),
      condition,
      parameters,
    )) {
      checkCancelled();
      if (value === null) continue;
      const [baseRowid, series] = [rowid as number, decodeSeries(value as Uint8Array)];
      fromBase.forEach((at, next) => (values[at] = others[next]!));
      const earlier = wantsInForce ? inForce(series, from, mode.scan_hidden) : undefined;
      const restamped = earlier && { ...earlier, time: from };
      if (restamped && mi_eval_am_qual(rowOf(restamped), qualification!)) {
        const element = series.header.regular ? earlier : restamped;
        yield { row: rowOf(element), baseRowid, element };
      }
      for (const element of series.scan(from, to, mode.scan_hidden, mode.show_nulls)) {
        const row = rowOf(element);
        if (!wantsInForce || mi_eval_am_qual(row, qualification!))
          yield { row, baseRowid, element };
      }
    }
  }
  return rows();
}

/** The element whose values hold at a time, unless it is at that very time. */
function inForce(series: Series, time: Time, withHidden: boolean): Element | undefined {
  const element = series.last(
    series.header.regular ? series.stampFor(time) : -Infinity,
    time,
    true,
  );
  return element && element.time < time && (withHidden || !element.hidden) ? element : undefined;
}
