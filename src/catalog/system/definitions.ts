/** The definitions of views, synonyms, sequences and defaults. */
import { INT8, INTEGER, SMALLINT } from '../../types/sql-type.ts';
import type { Catalog } from '../catalog.ts';
import type { Relation, Synonym, View, ViewSource } from '../objects.ts';
import {
  char,
  chunks,
  fixed,
  LETTER,
  NAME,
  OWNER,
  permanent,
  systemTable,
} from './system-table.ts';

const TEXT_CHUNK = 256;

const DEFAULT_TYPES: readonly [RegExp, string][] = [
  [/^null$/i, 'N'],
  [/^today$/i, 'T'],
  [/^(current_)?user$/i, 'U'],
  [/^(dbservername|sitename)$/i, 'S'],
  [/^(current|sysdate)\b/i, 'C'],
];

function ofKind<Kind extends Relation['kind']>(
  kind: Kind,
): (catalog: Catalog) => (Relation & { kind: Kind })[] {
  return (catalog) =>
    permanent(catalog.relations.all()).filter(
      (each): each is Relation & { kind: Kind } => each.kind === kind,
    );
}

function viewText(view: View, catalog: Catalog): string {
  const columns = view.columns.map(({ name }) => name).join(',');
  const bridges = view.sources.flatMap((source) => bridge(view, source, catalog) ?? []);
  const query =
    bridges.length > 0 ? `with ${bridges.join(', ')} select * from (${view.query})` : view.query;
  const option = view.checkOption ? ' with check option' : '';
  return `create view "${view.owner}".${view.name} (${columns}) as ${query}${option};`;
}

/** A WITH table that shows a renamed or reshaped table as the view's query knows it. */
function bridge(view: View, source: ViewSource, catalog: Catalog): string | undefined {
  const now = catalog.relations.find(source.id);
  if (!now) return undefined;
  const known = source.columns.map(({ name }) => name).join(',');
  const current = source.columns.map(({ position }) => now.columns[position]!.name).join(',');
  const all = now.columns.map(({ name }) => name).join(',');
  const starHolds = all === known || !/(select|distinct|unique|[.,])\s*\*/i.test(view.query);
  if (now.name === source.name && current === known && starHolds) return undefined;
  return `${source.name} (${known}) as (select ${current} from "${now.owner}".${now.name})`;
}

const sysviews = systemTable(
  6,
  'sysviews',
  (catalog) =>
    ofKind('view')(catalog).flatMap((view) => chunks(view.id, viewText(view, catalog), TEXT_CHUNK)),
  {
    tabid: [INTEGER, (chunk) => chunk.id],
    seqno: [SMALLINT, (chunk) => chunk.seqno],
    viewtext: [char(TEXT_CHUNK), (chunk) => chunk.text],
  },
);

const sysdepend = systemTable(
  8,
  'sysdepend',
  (catalog) =>
    ofKind('view')(catalog).flatMap((view) =>
      [...new Set(view.sources.flatMap(({ id }) => catalog.relations.find(id) ?? []))].map(
        (base) => ({ base, view }),
      ),
    ),
  {
    btabid: [INTEGER, ({ base }) => base.id],
    btype: [LETTER, ({ base }) => (base.kind === 'view' ? 'V' : 'T')],
    dtabid: [INTEGER, ({ view }) => view.id],
    dtype: fixed(LETTER, 'V'),
  },
);

function remote({ target }: Synonym): Exclude<Synonym['target'], number> | undefined {
  return typeof target === 'number' ? undefined : target;
}

const syssyntable = systemTable(10, 'syssyntable', ofKind('synonym'), {
  tabid: [INTEGER, (synonym) => synonym.id],
  servername: fixed(NAME),
  dbname: [NAME, (synonym) => remote(synonym)?.database],
  owner: [OWNER, (synonym) => remote(synonym)?.owner],
  tabname: [NAME, (synonym) => remote(synonym)?.name],
  btabid: [INTEGER, ({ target }) => (typeof target === 'number' ? target : undefined)],
});

const syssequences = systemTable(47, 'syssequences', ofKind('sequence'), {
  seqid: [INTEGER, (sequence) => sequence.id],
  tabid: [INTEGER, (sequence) => sequence.id],
  start_val: [INT8, (sequence) => BigInt(sequence.start)],
  inc_val: [INT8, (sequence) => BigInt(sequence.increment)],
  max_val: [INT8, (sequence) => BigInt(sequence.max)],
  min_val: [INT8, (sequence) => BigInt(sequence.min)],
  cycle: [LETTER, (sequence) => (sequence.cycle ? '1' : '0')],
  cache: [INTEGER, (sequence) => sequence.cache],
  order: [LETTER, (sequence) => (sequence.order ? '1' : '0')],
});

function defaultType(text: string): string {
  return DEFAULT_TYPES.find(([pattern]) => pattern.test(text))?.[1] ?? 'L';
}

function literalOf(text: string): string | undefined {
  if (defaultType(text) !== 'L') return undefined;
  const value = /^'(.*)'$/s.exec(text)?.[1]?.replaceAll("''", "'") ?? text;
  return chunks(0, value, TEXT_CHUNK)[0]!.text;
}

const sysdefaults = systemTable(
  14,
  'sysdefaults',
  (catalog) =>
    ofKind('table')(catalog).flatMap(({ id, columns }) =>
      columns.flatMap((column, at) =>
        column.default === undefined ? [] : { id, colno: at + 1, text: column.default },
      ),
    ),
  {
    tabid: [INTEGER, ({ id }) => id],
    colno: [SMALLINT, ({ colno }) => colno],
    type: [LETTER, ({ text }) => defaultType(text)],
    default: [char(TEXT_CHUNK), ({ text }) => literalOf(text)],
    class: fixed(LETTER, 'T'),
  },
);

export const DEFINITION_TABLES = [sysviews, sysdepend, syssyntable, syssequences, sysdefaults];
