/**
 * What a virtual table stands for. All of it is in the table's USING clause, so that its CREATE
 * statement is enough to make it again:
 *
 *     USING ts_vtam (basetabname = 'vehicles', tscolname = 'track', tsvtmode = '0', newts1 = '...')
 *
 * A parameter is short, so the text for new series is cut into newts1, newts2 and so on.
 */
import {
  execute,
  isSelfContained,
  mi_tab_amparam,
  mi_tab_name,
  mi_tab_rowdesc,
  quoteName,
  quoteText,
  typeText,
  type MI_AM_TABLE_DESC,
  type MI_FPARAM,
} from '../../../udr-api/index.ts';
import { requireContainer } from '../containers.ts';
import { columnsOf, sourceOf, type Column } from '../descriptors.ts';
import { excerpt, refuse } from '../refuse.ts';
import { required } from '../routines/arguments.ts';
import { findColumn, requireColumn } from '../series/columns.ts';
import { readBits } from '../series/flags.ts';
import { SeriesTable } from '../series/series-table.ts';
import { parseSeries } from '../text/literal.ts';

/** Every insert is as fast as it can be, and logged, so 128 and 256 have no effect. */
const MODE_BITS = {
  putelem: 1,
  show_nulls: 2,
  scan_hidden: 32,
  scan_discreet: 64,
  elem_insert: 128,
  reduced_log: 256,
  scan_discrete: 512,
};
const DEFAULT_MODE_NAME = 'putelemnodups';
/** In characters, so that a piece fits a parameter's 236 bytes. */
const TEMPLATE_PIECE = /[^]{1,59}/gu;
const PARAMETERS = /^basetabname=(.*?),tscolname=(.*?),tsvtmode=(\d+)(,newts1=[^]*)?$/;

export interface VirtualTable {
  readonly name: string;
  readonly base: SeriesTable;
  readonly mode: Readonly<Record<keyof typeof MODE_BITS, boolean>>;
  readonly template: string | undefined;
  /** For each of its columns, the base table's position; `undefined` for the subtype's fields. */
  readonly sources: readonly (number | undefined)[];
  /** The position of the time stamp, which the other fields follow. */
  readonly stamp: number;
}

/** TSCreateVirtualTab. A call may leave out NewTimeSeries, which alone has parentheses. */
export function createVirtualTab(
  name: string | null,
  baseName: string | null,
  third: string | null,
  fourth: string | null,
  fifth: string | null,
  fp: MI_FPARAM,
): void {
  const isShort =
    fifth === null && (third === null ? fourth !== null && !isMode(fourth) : !third.includes('('));
  const [template, mode, column] = isShort ? [null, third, fourth] : [third, fourth, fifth];
  const base = new SeriesTable(requireColumn(required(baseName, 'base table', fp), column));
  const table = required(name, 'table name', fp).trim().toLowerCase();
  if (!/^[\p{L}_][\p{L}\w$]*$/u.test(table))
    refuse(`${excerpt(table)} cannot name a virtual table.`);
  if (template !== null) requireContainer(parseSeries(template, base.column.subtype).header);

  const parameters = [
    ['basetabname', base.column.table],
    ['tscolname', base.column.column],
    ['tsvtmode', String(modeNumber(mode ?? '0'))],
    ...(template?.match(TEMPLATE_PIECE) ?? []).map((piece, at) => [`newts${at + 1}`, piece]),
  ].map(([parameter, value]) => `${parameter} = ${quoteText(value!)}`);
  const columns = shapeOf(base).map(({ name, type }) => `${quoteName(name)} ${typeText(type)}`);
  execute(
    `CREATE TABLE ${quoteName(table)} (${columns.join(', ')}) USING ts_vtam (${parameters.join(', ')})`,
  );
}

export function definitionOf(td: MI_AM_TABLE_DESC): VirtualTable {
  const name = mi_tab_name(td);
  const [, table, column, mode, pieces] =
    PARAMETERS.exec(mi_tab_amparam(td) ?? '') ??
    refuse(`Create virtual table ${name} with TSCreateVirtualTab.`);
  const outdated = (): never =>
    refuse(
      `Table ${table} has been altered, renamed or dropped. Drop virtual table ${name} and create it again.`,
    );
  const base = new SeriesTable(findColumn(table!, column!) ?? outdated());
  const [shape, own] = [shapeOf(base), columnsOf(mi_tab_rowdesc(td))];
  const spelling = (columns: readonly Column[]): string =>
    columns.map((each) => `${each.name} ${typeText(each.type)}`).join();
  if (spelling(shape) !== spelling(own)) outdated();
  return {
    name,
    base,
    mode: readBits(Number(mode), MODE_BITS, 'TSVTMode'),
    template: pieces?.replace(/,newts\d+=/g, ''),
    sources: shape.map(({ source }) => source),
    stamp: shape.findIndex(({ source }) => source === undefined),
  };
}

/**
 * The base table's columns, with the subtype's fields for the series. Other series and large
 * objects are left out: deleting an element's row would release what the base row still holds.
 */
function shapeOf({ columns, column }: SeriesTable): (Column & { source?: number })[] {
  return columns.flatMap((each, source): (Column & { source?: number })[] => {
    if (source !== column.position) return isSelfContained(each.type) ? [{ ...each, source }] : [];
    const [stamp, ...fields] = column.subtype.columns;
    return [{ ...stamp!, type: sourceOf(stamp!.type) }, ...fields];
  });
}

function modeWords(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[\s,+|]+/)
    .filter(Boolean);
}

function bitOf(word: string): number | undefined {
  if (/^\d{1,9}$/.test(word)) return Number(word);
  const name = word.replace(/^ts_vti_/, '');
  if (name === DEFAULT_MODE_NAME) return 0;
  return Object.hasOwn(MODE_BITS, name) ? MODE_BITS[name as keyof typeof MODE_BITS] : undefined;
}

function isMode(text: string): boolean {
  return modeWords(text).every((word) => bitOf(word) !== undefined);
}

/** Takes numbers and names, between any of the separators that scripts use. */
function modeNumber(text: string): number {
  const names = [DEFAULT_MODE_NAME, ...Object.keys(MODE_BITS)].join(', ');
  const bits = modeWords(text).map(
    (word) => bitOf(word) ?? refuse(`There is no TSVTMode ${excerpt(word)}. Use some of ${names}.`),
  );
  const sum = bits.reduce((all, bit) => all | bit, 0);
  readBits(sum, MODE_BITS, 'TSVTMode');
  return sum;
}
