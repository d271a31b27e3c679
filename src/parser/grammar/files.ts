/** LOAD, UNLOAD and external tables. */
import { notSupported } from '../../types/sql-error.ts';
import type { CreateExternalTable, ExternalSource, FileOptions } from '../ast/files.ts';
import type { FileStatement, Load, Unload } from '../ast/files.ts';
import {
  choice,
  flag,
  labelled,
  list,
  many,
  maybe,
  means,
  oneOf,
  optional,
  parens,
  pick,
  refuse,
  refuseIfPresent,
  seq,
  unlisted,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { count, identifier, ifNotExists, objectName, text } from './names.ts';
import { query } from './queries.ts';
import { tableElement } from './tables.ts';

const FORMATS = new Map<string, FileOptions['format']>([
  ['delimited', 'unl'],
  ['unl', 'unl'],
  ['csv', 'csv'],
]);
const LINE_FEEDS = ['\n', '\\n', '\\012'];
const ONLY_FOR_READING = ['skip', 'rejectFile', 'maxErrors', 'maxRecord'] as const;

export function fileStatement(): Syntax<FileStatement> {
  return choice<FileStatement>(
    load,
    unload,
    createExternalTable,
    seq('UNLOAD DATABASE TO', text).map((folder) => ({ kind: 'unloadDatabase', folder })),
    seq('LOAD STORAGE', text, 'FROM', text).map((name, path) => ({
      kind: 'loadStorage',
      name,
      path,
    })),
  );
}

function load(): Syntax<Load> {
  const column = seq(identifier, optional('FROM', text)).map((name, heading) => ({
    name,
    heading,
  }));
  return seq(
    'LOAD FROM',
    text,
    fileOptions,
    unlisted(flag('WIDEN')),
    'INSERT INTO',
    objectName,
    optional(parens(list(column))),
  ).map((path, options, widen, table, columns) => ({
    kind: 'load',
    path,
    options,
    widen,
    table,
    columns,
  }));
}

function unload(): Syntax<Unload> {
  return seq('UNLOAD TO', text, fileOptions, query).map((path, options, query, span) => {
    const misplaced = ONLY_FOR_READING.find((name) => name in options);
    if (misplaced) throw span.error(`${misplaced.toUpperCase()} is an option of LOAD`);
    return { kind: 'unload', path, options, query };
  });
}

function fileOptions(): Syntax<FileOptions> {
  return seq(many(fileOption)).map(merged);
}

function merged(options: readonly FileOptions[], span: Span): FileOptions {
  const names = options.flatMap((option) => Object.keys(option));
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated) throw span.error(`${repeated.toUpperCase()} is given twice`);
  return options.reduce((all, option) => ({ ...all, ...option }), {});
}

function fileOption(): Syntax<FileOptions> {
  const format = seq('FORMAT', choice(text, identifier)).map((name, { offset }) => {
    const format = FORMATS.get(name.toLowerCase());
    if (!format) throw notSupported(`The file format ${name.toUpperCase()}`, offset);
    return { format };
  });
  const delimiter = seq('DELIMITER', text).map((given, span) => {
    const delimiter = ['\\t', '\\011'].includes(given) ? '\t' : given;
    if (delimiter.length !== 1) throw span.error('a delimiter is one character');
    return { delimiter };
  });
  return labelled(
    'an option',
    choice<FileOptions>(
      format,
      delimiter,
      means('CSV', { format: 'csv' }),
      means('HEADER', { header: true }),
      means('NO HEADER', { header: false }),
      means('ESCAPE OFF', { escape: false }),
      means('ESCAPE [ON]', { escape: true }),
      seq('ENCODING', text).map((encoding) => ({ encoding })),
      seq('DBDATE', text).map((dbdate) => ({ dbdate })),
      seq('DBMONEY', text).map((dbmoney) => ({ dbmoney })),
      seq('NULL', text).map((word) => ({ null: word })),
      seq('SKIP', count).map((skip) => ({ skip })),
      seq('REJECTFILE', text).map((rejectFile) => ({ rejectFile })),
      seq('MAXRECORD', count).map((maxRecord) => ({ maxRecord })),
      seq('MAXERRORS', count).map((maxErrors) => ({ maxErrors })),
    ),
  );
}

function createExternalTable(): Syntax<CreateExternalTable> {
  const element = pick(tableElement, refuseIfPresent('EXTERNAL', 'A column of fixed width'));
  const shape = choice<CreateExternalTable['shape']>(
    seq('SAMEAS', objectName).map((sameAs) => ({ sameAs })),
    seq(parens(list(element))).map((elements) => ({
      columns: elements.flatMap(({ column }) => column ?? []),
      constraints: elements.flatMap(({ constraints }) => constraints),
    })),
  );
  return seq('CREATE EXTERNAL TABLE', ifNotExists, objectName, shape, externalSource).map(
    (ifNotExists, name, shape, source) => ({
      kind: 'createExternalTable',
      ifNotExists,
      name,
      shape,
      source,
    }),
  );
}

function externalSource(): Syntax<ExternalSource> {
  const recordEnd = seq('RECORDEND', text).map((end, { offset }) => {
    if (!LINE_FEEDS.includes(end)) throw notSupported('A RECORDEND other than a line end', offset);
    return {};
  });
  const option = choice<FileOptions>(
    fileOption,
    recordEnd,
    seq('NUMROWS|SIZE', count).map((rowCount) => ({ rowCount })),
    // These choose between two ways to load that give the same rows.
    seq(oneOf('EXPRESS', 'DELUXE')).map(() => ({})),
    refuse('DEFAULT', 'The option DEFAULT of an external table'),
  );
  const item = choice<Partial<ExternalSource>>(
    seq('DATAFILES', parens(list(dataFile))).map((paths) => ({ paths: paths.flat() })),
    seq(option).map((options) => ({ options })),
  );
  return seq('USING (', many(item, maybe(',')), ')').map((items, span) => {
    const paths = items.flatMap(({ paths }) => paths ?? []);
    if (paths.length === 0) throw span.error("an external table needs DATAFILES ('DISK:path')");
    const options = items.map(({ options }) => options ?? {});
    return { paths, options: merged(options, span) };
  });
}

const FILE_RANGE = /%r\((\d{1,3})\.\.(\d{1,3})\)/;

/** `part%r(1..3).unl` stands for three files. */
function dataFile(): Syntax<string[]> {
  return seq(text).map((given, span) => {
    if (/^\s*pipe:/i.test(given)) throw notSupported('A PIPE as a data file', span.offset);
    if (/;\s*[bc]lobdir:/i.test(given)) throw notSupported('BLOBDIR or CLOBDIR', span.offset);
    const [, path] = /^\s*disk:\s*(.*\S)/i.exec(given) ?? [];
    if (path === undefined) throw span.error("a data file is written as 'DISK:path'");
    if (!path.includes('%r(')) return [path];
    const [range, first, last] = FILE_RANGE.exec(path) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length > 0) || path.replace(range!, '').includes('%r(')) {
      throw span.error('a data file may have one range such as %r(1..3), of numbers up to 999');
    }
    return Array.from({ length }, (_, at) => path.replace(range!, String(Number(first) + at)));
  });
}
