/** Functions that concern the system catalog. */
import { INTEGER, SMALLINT, STRING } from '../../types/sql-type.ts';
import { fixed, signature, type BuiltinTable } from './signatures.ts';

/** One part of `sysindices.indexkeys`: a column number or a call, then its operator class. */
const KEY_PART = /(?:(-?\d+)|<\d+>\((?:'[^']*'|[^')])*\)) \[\d+\]/g;

/** As `sysindexes.part1` and so on, but counted from 0. */
function keyColumn(keys: string, position: number): number {
  return Number([...keys.matchAll(KEY_PART)][position]?.[1] ?? 0);
}

export const CATALOG_FUNCTIONS: BuiltinTable = {
  ikeyextractcolno: fixed([STRING, INTEGER], SMALLINT, keyColumn),
  sysbldprepare: (_, { packages }) => ({
    ...signature([STRING, STRING], INTEGER, (pattern: string, action: string) => {
      packages?.prepare(pattern, action);
      return 0;
    }),
    variant: true,
  }),
};
