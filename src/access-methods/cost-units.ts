/** Costs are in the unit that am_scancost answers in: one page read. */
export const PAGE_COST = 1;
/** Handling one row in memory. */
export const ROW_COST = 0.15;
/** Finding the place in an index where a scan starts. */
export const INDEX_START_COST = 0.5;
/** Reading an index entry and fetching its row. */
export const INDEX_ROW_COST = 0.6;

/** A nearly empty table is usually about to be filled, so it is planned as a small one. */
export function plannedRowCount(rowCount: number): number {
  return Math.max(rowCount, 20);
}

/** A method may refuse a query by answering Infinity, which the planner could not multiply. */
export const MAX_COST = 1e38;
