/** `sysfragments` shows the IN and FRAGMENT BY clauses, which are kept but place no data. */
import type { StorageClauses } from '../../parser/ast/schema.ts';
import { INTEGER } from '../../types/sql-type.ts';
import type { Catalog } from '../catalog.ts';
import { fixed, LETTER, LVARCHAR, NAME, permanent, systemTable } from './system-table.ts';

interface Fragment {
  readonly strategy: string;
  readonly evalpos: number;
  readonly expression?: string;
  readonly dbspace?: string;
  readonly partition?: string;
}

/** The `evalpos` of the rows that describe a strategy instead of a fragment. */
const POSITIONS = { key: -3, interval: -2, spaces: -1 };
const STRATEGIES: Readonly<Record<string, string>> = {
  round: 'R',
  expression: 'E',
  list: 'L',
  range: 'N',
};

const STRING_OR_COMMENT = /('[^']*'|"[^"]*")|--.*|\/\*[^]*?\*\/|(?<!set|list)\{[^}]*\}/gi;
const HEADING = /^(?:fragment|partition)\s+by\s+(round|expression|list|range)(?:\s+robin)?/i;
const FRAGMENT = /^(?:partition\s+(\S+)\s)?(.*?)\s*(?:\bin\s+)?(\S+)$/is;

function fragmentsOf({ space, other = [] }: StorageClauses): Fragment[] {
  for (const clause of other) {
    const text = clause.replace(STRING_OR_COMMENT, (_, quoted?: string) => quoted ?? ' ');
    const [heading, word] = HEADING.exec(text) ?? [];
    if (heading) return listed(STRATEGIES[word!.toLowerCase()]!, text.slice(heading.length));
  }
  return space === undefined ? [] : [{ strategy: 'I', evalpos: 0, dbspace: space }];
}

/** `text` follows the name of the strategy. */
function listed(strategy: string, text: string): Fragment[] {
  const settings: Fragment[] = [];
  let rest = text;
  const takeSetting = (opening: RegExp, evalpos: number): void => {
    if (!opening.test(rest)) return;
    const [inside, ...after] = splitOutsideBrackets(rest.replace(opening, ''), ')');
    settings.push({ strategy, evalpos, expression: inside!.trim() });
    rest = after.join(')');
  };
  if (strategy === 'L' || strategy === 'N') {
    takeSetting(/^\s*\(/, POSITIONS.key);
    takeSetting(/^\s*interval\s*\(/i, POSITIONS.interval);
    takeSetting(/^\s*store\s+in\s*\(/i, POSITIONS.spaces);
  }
  const fragments = splitOutsideBrackets(rest, ',').map((written, evalpos): Fragment => {
    const [, name, expression, space] = FRAGMENT.exec(written.trim()) ?? [];
    const dbspace = space?.toLowerCase();
    const partition = name?.toLowerCase();
    return { strategy, evalpos, expression: expression?.trim() || undefined, dbspace, partition };
  });
  return [...settings, ...fragments];
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [piece] of text.matchAll(/'[^']*'|"[^"]*"|./gs)) {
    if (depth === 0 && piece === separator) {
      parts.push('');
      continue;
    }
    if ('([{'.includes(piece)) depth++;
    if (')]}'.includes(piece)) depth--;
    parts[parts.length - 1] += piece;
  }
  return parts;
}

interface PlacedFragment extends Fragment {
  readonly tabid: number;
  readonly partn: number;
  readonly indexname?: string;
}

function allFragments(catalog: Catalog): PlacedFragment[] {
  const tables = permanent(catalog.relations.all()).filter((each) => each.kind === 'table');
  return [...tables, ...permanent(catalog.indexes.all())].flatMap((object) => {
    const place =
      'tableId' in object
        ? { tabid: object.tableId, indexname: object.name }
        : { tabid: object.id };
    return fragmentsOf(object.storage).map((each) => ({ ...each, ...place, partn: object.space }));
  });
}

export const SYSFRAGMENTS = systemTable(25, 'sysfragments', allFragments, {
  fragtype: [LETTER, ({ indexname }) => (indexname === undefined ? 'T' : 'I')],
  tabid: [INTEGER, (fragment) => fragment.tabid],
  indexname: [NAME, (fragment) => fragment.indexname],
  colno: fixed(INTEGER, 0),
  partn: [INTEGER, (fragment) => fragment.partn],
  strategy: [LETTER, (fragment) => fragment.strategy],
  location: fixed(LETTER, 'L'),
  servername: fixed(NAME),
  evalpos: [INTEGER, (fragment) => fragment.evalpos],
  exprtext: [LVARCHAR, (fragment) => fragment.expression],
  flags: fixed(INTEGER, 0),
  dbspace: [NAME, (fragment) => fragment.dbspace],
  partition: [NAME, ({ partition, dbspace }) => partition ?? dbspace],
});
