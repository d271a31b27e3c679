/** PostgreSQL's COPY, in the forms that psql's \copy and drivers send. */
import { notSupported } from '../../types/sql-error.ts';
import type { ObjectName } from '../ast/names.ts';
import type { Query, SelectItem } from '../ast/queries.ts';
import type { CopyFrom, CopyOptions, CopyTo } from '../ast/statements.ts';
import {
  choice,
  labelled,
  list,
  many,
  oneOf,
  optional,
  parens,
  pick,
  refuse,
  refuseIfPresent,
  seq,
  skip,
  unlisted,
  type Nothing,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { columnList, identifier, objectName, signedNumber, text } from './names.ts';
import { escapeString } from './postgres/operands.ts';
import { subquery } from './queries.ts';

interface Setting {
  readonly name: string;
  readonly value?: string;
  readonly span: Span;
}

const SETTING_NAMES = ['format', 'header', 'delimiter', 'null', 'quote', 'escape'];
const TRUE_WORDS = ['true', 'on', '1'];
const FALSE_WORDS = ['false', 'off', '0'];
export function copy(): Syntax<CopyFrom | CopyTo> {
  const direction = choice(
    pick(oneOf('FROM'), client('STDIN')),
    pick(oneOf('TO'), client('STDOUT')),
  );
  return pick(
    'COPY',
    choice<CopyFrom | CopyTo>(
      seq(subquery, 'TO', client('STDOUT'), copyOptions).map((query, options) => ({
        kind: 'copyTo',
        query,
        options,
      })),
      seq(objectName, optional(columnList), direction, copyOptions).map(
        (table, columns, direction, options) =>
          direction === 'from'
            ? { kind: 'copyFrom', table, columns, options }
            : { kind: 'copyTo', query: queryOver(table, columns), options },
      ),
    ),
    refuseIfPresent('WHERE', 'COPY with WHERE'),
  );
}

function client(stream: string): Syntax<Nothing> {
  const file = seq(text).map((_path, { offset }) => {
    throw notSupported('COPY with a file on the server', offset);
  });
  return choice(skip(stream), refuse('PROGRAM', 'COPY with PROGRAM'), unlisted(file));
}

function queryOver(table: ObjectName, columns: readonly string[] | undefined): Query {
  const { offset } = table;
  const items = columns?.map((column): SelectItem => ({
    kind: 'expression',
    expression: { kind: 'name', path: [column], offset },
  }));
  return {
    with: [],
    body: {
      kind: 'select',
      directives: [],
      distinct: false,
      items: items ?? [{ kind: 'star', path: [], offset }],
      from: [{ kind: 'table', name: table }],
      groupBy: [],
    },
    orderBy: [],
  };
}

function copyOptions(): Syntax<CopyOptions> {
  return seq('[WITH]', choice(parens(list(listedSetting)), many(bareSetting))).map(optionsOf);
}

/** `FORMAT csv` in `WITH (...)`. */
function listedSetting(): Syntax<Setting> {
  const name = seq(identifier).map((name, { offset }) => {
    if (SETTING_NAMES.includes(name)) return name;
    throw notSupported(`The COPY option ${name.toUpperCase()}`, offset);
  });
  const value = labelled('a value', choice(string, identifier, signedNumber));
  return seq(labelled('an option', name), optional(value)).map((name, value, span) => ({
    name,
    value,
    span,
  }));
}

/** The older syntax: `CSV HEADER DELIMITER AS ';'`. */
function bareSetting(): Syntax<Setting> {
  return choice<Setting>(
    seq(oneOf('CSV', 'BINARY')).map((value, span) => ({ name: 'format', value, span })),
    seq('HEADER').map((span) => ({ name: 'header', span })),
    seq(oneOf('DELIMITER', 'NULL', 'QUOTE', 'ESCAPE'), '[AS]', string).map((name, value, span) => ({
      name,
      value,
      span,
    })),
    ...['FORCE', 'FREEZE', 'ENCODING', 'OIDS'].map((name) =>
      refuse(name, `The COPY option ${name}`),
    ),
  );
}

function string(): Syntax<string> {
  return choice(text, escapeString);
}

function optionsOf(settings: readonly Setting[], span: Span): CopyOptions {
  const given = new Map<string, Setting>();
  for (const setting of settings) {
    if (given.has(setting.name)) {
      throw setting.span.error(`${setting.name.toUpperCase()} is given twice`);
    }
    given.set(setting.name, setting);
  }
  const format = formatOf(given.get('format'));
  const isCsv = format === 'csv';
  const other = settings.find(({ name }) => name !== 'format');
  if (format === 'binary' && other) {
    throw other.span.error(`${other.name.toUpperCase()} does not apply to the binary format`);
  }
  if (!isCsv && (given.has('quote') || given.has('escape'))) {
    throw span.error('QUOTE and ESCAPE apply only to the CSV format');
  }
  const delimiter = characterOf(given.get('delimiter')) ?? (isCsv ? ',' : '\t');
  const quote = characterOf(given.get('quote')) ?? '"';
  if (delimiter === (isCsv ? quote : '\\')) {
    throw span.error(`${delimiter} cannot be the delimiter, as the ${format} format needs it`);
  }
  return {
    format,
    header: headerOf(given.get('header')),
    delimiter,
    null: valueOf(given.get('null')) ?? (isCsv ? '' : '\\N'),
    quote,
    escape: characterOf(given.get('escape')) ?? quote,
  };
}

function valueOf(setting: Setting | undefined): string | undefined {
  if (setting && setting.value === undefined) {
    throw setting.span.error(`${setting.name.toUpperCase()} needs a value`);
  }
  return setting?.value;
}

function formatOf(setting: Setting | undefined): CopyOptions['format'] {
  const format = valueOf(setting)?.toLowerCase() ?? 'text';
  if (format === 'text' || format === 'csv' || format === 'binary') return format;
  throw notSupported(`The COPY format ${format.toUpperCase()}`, setting?.span.offset);
}

function headerOf(setting: Setting | undefined): boolean {
  if (!setting) return false;
  const value = setting.value?.toLowerCase() ?? 'true';
  if (TRUE_WORDS.includes(value)) return true;
  if (FALSE_WORDS.includes(value)) return false;
  throw notSupported(`The COPY option HEADER ${value.toUpperCase()}`, setting.span.offset);
}

function characterOf(setting: Setting | undefined): string | undefined {
  const value = valueOf(setting);
  if (setting && value !== undefined && !isSeparator(value)) {
    const name = setting.name.toUpperCase();
    throw setting.span.error(`${name} must be one ASCII character other than a line end`);
  }
  return value;
}

function isSeparator(value: string): boolean {
  return Buffer.byteLength(value) === 1 && value !== '\n' && value !== '\r';
}
