/** The statements that make tables, with their indexes and constraints, and sequences. */
import type { Catalog } from '../../catalog/catalog.ts';
import type { Column, Constraint, Index, IndexKey } from '../../catalog/objects.ts';
import type { Sequence, Table } from '../../catalog/objects.ts';
import { sequenceValue } from '../../catalog/objects/sequence-values.ts';
import type { ExternalSource } from '../../parser/ast/files.ts';
import { quote } from '../../types/families/quoting.ts';
import { isAlteration, list, options, owned, spell, spellType } from './spelling.ts';
import { storageClauses, usingClause, words } from './spelling.ts';

const SERIALS: Readonly<Record<string, string>> = {
  integer: 'serial',
  int8: 'serial8',
  bigint: 'bigserial',
};
/** Such a name is made of ids, which may be others in another database. */
const GENERATED_NAME = /^[nucr]\d+_\d+$/;

export function tableStatement(catalog: Catalog, table: Table): string {
  const { storage, using, external, rowTypeId } = table;
  const columns = table.columns.map((column, at) => columnDefinition(catalog, table, column, at));
  return words(
    'create',
    external ? 'external' : storage.raw && 'raw',
    `table ${owned(table)}`,
    rowTypeId === undefined
      ? `(\n  ${columns.join(',\n  ')}\n)`
      : `of type ${spell(catalog.types.get(rowTypeId).name)}`,
    storageClauses(storage),
    using && usingClause(catalog.methods.get(using.methodId), using.parameters),
    external && externalClause(external),
  );
}

export function storageAlterations(table: Table): string[] {
  const clauses = table.storage.other?.filter(isAlteration) ?? [];
  return clauses.map((clause) => `alter table ${owned(table)} ${clause}`);
}

/** A serial column starts where its counter stands, and loading lower values leaves it there. */
function columnDefinition(catalog: Catalog, table: Table, column: Column, at: number): string {
  const { name, type, counter } = column;
  const notNull = catalog
    .constraintsOf(table)
    .filter(({ kind, columns }) => kind === 'notNull' && columns[0] === at);
  return words(
    spell(name),
    counter === undefined
      ? spellType(type)
      : `${SERIALS[type.kind]}(${catalog.databaseOf(table).counter(counter)})`,
    column.default !== undefined && `default ${column.default}`,
    ...notNull.map((constraint) => words('not null', nameAndMode(constraint))),
  );
}

function externalClause({ paths, options: given }: ExternalSource): string {
  const text = (keyword: string, value: string | undefined): string | false =>
    value !== undefined && `${keyword} ${quote(value)}`;
  const count = (keyword: string, value: number | undefined): string | false =>
    value !== undefined && `${keyword} ${value}`;
  return `using ${options(
    `datafiles ${options(...paths.map((path) => quote(`DISK:${path}`)))}`,
    text('format', given.format === 'unl' ? 'delimited' : given.format),
    text('delimiter', given.delimiter),
    given.header !== undefined && (given.header ? 'header' : 'no header'),
    given.escape !== undefined && (given.escape ? 'escape on' : 'escape off'),
    text('encoding', given.encoding),
    text('dbdate', given.dbdate),
    text('dbmoney', given.dbmoney),
    text('null', given.null),
    count('skip', given.skip),
    text('rejectfile', given.rejectFile),
    count('maxerrors', given.maxErrors),
    count('maxrecord', given.maxRecord),
    count('numrows', given.rowCount),
  )}`;
}

function nameAndMode(constraint: Constraint): string {
  const isNamed = !GENERATED_NAME.test(constraint.name);
  const mode = constraint.disabled ? 'disabled' : constraint.unvalidated && 'novalidate';
  return words(isNamed && `constraint ${owned(constraint)}`, mode);
}

/** NOT NULL is written with its column. */
export function constraintStatements(catalog: Catalog, constraint: Constraint): string[] {
  if (constraint.kind === 'notNull') return [];
  const table = owned(catalog.table(constraint.tableId));
  const clause = words(requirement(catalog, constraint), nameAndMode(constraint));
  return [`alter table ${table} add constraint (${clause})`];
}

function requirement(catalog: Catalog, constraint: Constraint): string {
  if (constraint.kind === 'check') return `check (${constraint.condition})`;
  const columnsOf = (tableId: number, positions: readonly number[]): string =>
    list(positions.map((at) => catalog.table(tableId).columns[at]!.name));
  const own = columnsOf(constraint.tableId, constraint.columns);
  if (constraint.kind !== 'foreign')
    return `${constraint.kind === 'primary' ? 'primary key' : 'unique'} ${own}`;
  const key = catalog.parentKeyOf(constraint);
  const referred = constraint.keyParts.map((part) => key.columns[part]!);
  return words(
    `foreign key ${own} references ${owned(catalog.table(key.tableId))}`,
    columnsOf(key.tableId, referred),
    constraint.cascade && 'on delete cascade',
  );
}

export function indexStatements(catalog: Catalog, index: Index, mayExist: boolean): string[] {
  if (index.implicit) return [];
  const table = catalog.table(index.tableId);
  const method = catalog.methods.get(index.methodId);
  const keys = index.keys.map((key) =>
    words(
      keyExpression(catalog, table, key),
      key.opclassId !== method.defaultOpclassId && spell(catalog.opclasses.get(key.opclassId).name),
      key.descending && 'desc',
    ),
  );
  const creation = words(
    'create',
    index.unique && 'unique',
    index.cluster && 'cluster',
    'index',
    mayExist && 'if not exists',
    `${owned(index)} on ${owned(table)}`,
    options(...keys),
    usingClause(method, index.parameters),
    storageClauses(index.storage),
    index.disabled && 'disabled',
  );
  const settings = Object.entries(index.keys.find((key) => key.builtUnder)?.builtUnder ?? {});
  return [
    ...settings.map(([name, value]) => `set environment ${name} ${quote(value)}`),
    creation,
    ...settings.map(([name]) => `set environment ${name} default`),
  ];
}

function keyExpression({ routines }: Catalog, table: Table, key: IndexKey): string {
  const columns = key.columns.map((at) => spell(table.columns[at]!.name));
  if (key.routineId === undefined) return columns[0]!;
  return (
    spell(routines.get(key.routineId).name) + options(...columns, ...(key.strings ?? []).map(quote))
  );
}

export function sequenceStatement(sequence: Sequence): string {
  const { start, increment, min, max, cycle, cache, order } = sequence;
  // ALTER SEQUENCE may have moved a limit past the start.
  const isWithin = BigInt(start) >= BigInt(min) && BigInt(start) <= BigInt(max);
  return words(
    `create sequence ${owned(sequence)} increment by ${increment}`,
    isWithin && `start with ${start}`,
    `minvalue ${min} maxvalue ${max}`,
    cycle ? 'cycle' : 'nocycle',
    cache > 0 ? `cache ${cache}` : 'nocache',
    order ? 'order' : 'noorder',
  );
}

/** One that has run out is put on its last value, which is then drawn. */
export function sequencePosition(catalog: Catalog, sequence: Sequence): string[] {
  const drawn = catalog.databaseOf(sequence).counter(sequence.counter);
  const next = sequenceValue(sequence, drawn);
  const restart = `alter sequence ${owned(sequence)} restart with`;
  if (next !== undefined) return [`${restart} ${next}`];
  const last = drawn > 0n ? sequenceValue(sequence, drawn - 1n) : sequence.last;
  return [
    `${restart} ${last}`,
    `select ${spell(sequence.name)}.nextval from systables where tabid = 1`,
  ];
}
