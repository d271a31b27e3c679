/** What a query's conditions say about the base rows and the times that a scan has to read. */
import {
  MI_BOOLOP_AND,
  mi_qual_boolop,
  mi_qual_column,
  mi_qual_const_depends_outer,
  mi_qual_constant,
  mi_qual_funcid,
  mi_qual_funcname,
  mi_qual_issimple,
  mi_qual_negate,
  mi_qual_nquals,
  mi_qual_qual,
  type MI_AM_QUAL_DESC,
  type MI_DATUM,
} from '../../../udr-api/index.ts';
import { END_OF_TIME, timeOf, type Time } from '../time.ts';
import type { VirtualTable } from './definition.ts';

const OPERATORS: Readonly<Record<string, string>> = {
  equal: '=',
  notequal: '<>',
  lessthan: '<',
  lessthanorequal: '<=',
  greaterthan: '>',
  greaterthanorequal: '>=',
};

/** Every row that meets the conditions meets all of this. */
export interface Search {
  /** On the base table, as SQL; empty if there is none. */
  readonly condition: string;
  readonly parameters: readonly MI_DATUM[];
  /** The base table's columns that must equal a value. */
  readonly pinned: readonly number[];
  readonly from: Time;
  readonly to: Time;
  /** Whether the statement itself asks for `from`, by `=` or `>=`. A join's values do not count. */
  readonly asksForStart: boolean;
  /** Whether the time is limited, though perhaps by a value that is not known yet. */
  readonly hasTimeLimit: boolean;
}

const EVERYTHING: Search = {
  condition: '',
  parameters: [],
  pinned: [],
  from: -Infinity,
  to: Infinity,
  asksForStart: false,
  hasTimeLimit: false,
};

export function searchFor(table: VirtualTable, qualification: MI_AM_QUAL_DESC | null): Search {
  if (!qualification) return EVERYTHING;
  if (mi_qual_issimple(qualification)) return comparison(table, qualification);
  const parts = Array.from({ length: mi_qual_nquals(qualification) }, (_, at) =>
    searchFor(table, mi_qual_qual(qualification, at)),
  );
  return mi_qual_boolop(qualification) === MI_BOOLOP_AND ? all(parts) : any(parts);
}

function comparison({ base, sources, stamp }: VirtualTable, leaf: MI_AM_QUAL_DESC): Search {
  const operator = OPERATORS[mi_qual_funcname(leaf)];
  if (!operator || mi_qual_funcid(leaf) !== 0 || mi_qual_negate(leaf)) return EVERYTHING;
  const [position, value] = [mi_qual_column(leaf), mi_qual_constant(leaf)];
  const source = sources[position];
  if (source !== undefined) {
    const condition = `${base.nameAt(source)} ${operator} ?`;
    return {
      ...EVERYTHING,
      condition,
      parameters: [value],
      pinned: operator === '=' ? [source] : [],
    };
  }
  if (position !== stamp || operator === '<>') return EVERYTHING;
  if (value === null) return { ...EVERYTHING, hasTimeLimit: true };
  const time = timeOf(value);
  return {
    ...EVERYTHING,
    from: operator.startsWith('<') ? -Infinity : time + (operator === '>' ? 1 : 0),
    to: operator.startsWith('>') ? Infinity : time,
    asksForStart:
      time < END_OF_TIME && ['=', '>='].includes(operator) && !mi_qual_const_depends_outer(leaf),
    hasTimeLimit: true,
  };
}

function all(parts: readonly Search[]): Search {
  const from = parts.reduce((latest, part) => Math.max(latest, part.from), -Infinity);
  return {
    condition: parts.flatMap(({ condition }) => condition || []).join(' AND '),
    parameters: parts.flatMap(({ parameters }) => parameters),
    pinned: parts.flatMap(({ pinned }) => pinned),
    from,
    to: parts.reduce((earliest, { to }) => Math.min(earliest, to), Infinity),
    asksForStart: parts.some((part) => part.asksForStart && part.from === from),
    hasTimeLimit: parts.some(({ hasTimeLimit }) => hasTimeLimit),
  };
}

function any(parts: readonly Search[]): Search {
  const isNarrow = parts.every(({ condition }) => condition);
  return {
    condition: isNarrow ? `(${parts.map(({ condition }) => condition).join(' OR ')})` : '',
    parameters: isNarrow ? parts.flatMap(({ parameters }) => parameters) : [],
    pinned: [],
    from: parts.reduce((earliest, { from }) => Math.min(earliest, from), Infinity),
    to: parts.reduce((latest, { to }) => Math.max(latest, to), -Infinity),
    asksForStart: false,
    hasTimeLimit: parts.every(({ hasTimeLimit }) => hasTimeLimit),
  };
}
