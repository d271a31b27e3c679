/** CREATE TABLE and ALTER TABLE, with their columns and constraints. */
import { notSupported } from '../../types/sql-error.ts';
import type { Expression } from '../ast/expressions.ts';
import type { Sourced } from '../ast/names.ts';
import type {
  AlterAction,
  AlterTable,
  ColumnDefinition,
  ConstraintDefinition,
  CreateTable,
  StorageClauses,
} from '../ast/schema.ts';
import {
  choice,
  flag,
  labelled,
  list,
  many,
  map,
  maybe,
  means,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  refuse,
  refuseIfPresent,
  repeated,
  seq,
  skip,
  unlisted,
  when,
  words,
  type Lookahead,
  type Part,
  type Syntax,
} from '../notation/syntax.ts';
import { precedesName } from './context.ts';
import { expression, value } from './expressions.ts';
import { columnList, identifier, ifNotExists, objectName, ownedName, sourced } from './names.ts';
import { query } from './queries.ts';
import {
  extentSize,
  keptAsText,
  lockMode,
  mergeStorage,
  methodClause,
  putClause,
  tableStorage,
} from './storage.ts';
import { typeName } from './types.ts';

/** A column with the constraints written on it. */
interface Column {
  readonly column: ColumnDefinition;
  readonly constraints: readonly ConstraintDefinition[];
}

type TableElement = Partial<Column> & Pick<Column, 'constraints'>;
type TableShape = Pick<CreateTable, 'columns' | 'constraints' | 'ofType'> & {
  /** The bare column names before AS SELECT. */
  readonly queryColumns?: readonly string[];
};

/** A constraint without its name and mode. */
type Requirement<C = ConstraintDefinition> = C extends unknown
  ? Omit<C, 'name' | 'disabled'>
  : never;

export function createTable(): Syntax<CreateTable> {
  const option = choice<Partial<CreateTable>>(
    seq(tableStorage).map((storage) => ({ storage })),
    seq(methodClause).map((using) => ({ using })),
    refuse('UNDER', 'A table hierarchy (UNDER)'),
  );
  return seq(
    words('CREATE [TEMP|TEMPORARY|SCRATCH|RAW|STANDARD] TABLE'),
    ifNotExists,
    objectName,
    optional(tableShape),
    many(option),
    optional('AS', query),
  ).map(([, tableKind = ''], ifNotExists, name, shape, options, query, span) => {
    const { queryColumns, ...definition } = shape ?? { columns: [], constraints: [] };
    const isDefined = shape !== undefined && !queryColumns;
    if (isDefined && query) {
      throw notSupported('CREATE TABLE AS with column types or constraints', span.offset);
    }
    if (!isDefined && !query) {
      throw span.error('a table needs columns with types, OF TYPE or AS SELECT');
    }
    if (options.filter(({ using }) => using).length > 1) throw span.error('USING is given twice');
    const storage = mergeStorage(options.map(({ storage }) => storage ?? {}));
    return {
      kind: 'createTable',
      name,
      ifNotExists,
      temporary: ['TEMP', 'TEMPORARY', 'SCRATCH'].includes(tableKind),
      ...definition,
      asQuery: query && { columns: queryColumns, query },
      storage: tableKind === 'RAW' ? { ...storage, raw: true } : storage,
      using: options.find(({ using }) => using)?.using,
    };
  });
}

function tableShape(): Syntax<TableShape> {
  const atBareNames = (ahead: Lookahead): boolean =>
    [',', ')'].includes(ahead.peek(3)) && !['EOF', ';'].includes(ahead.peek(ahead.closer(1) + 1));
  return choice<TableShape>(
    seq(when(atBareNames, columnList)).map((queryColumns) => ({
      columns: [],
      constraints: [],
      queryColumns,
    })),
    seq(parens(list(tableElement))).map((elements) => ({
      columns: elements.flatMap(({ column }) => column ?? []),
      constraints: elements.flatMap(({ constraints }) => constraints),
    })),
    seq('OF TYPE', objectName, orElse(parens(list(tableConstraint)), [])).map(
      (ofType, constraints) => ({ columns: [], constraints, ofType }),
    ),
  );
}

export function tableElement(): Syntax<TableElement> {
  return choice<TableElement>(
    seq(labelled('a constraint', tableConstraint)).map((constraint) => ({
      constraints: [constraint],
    })),
    seq(column).map((element, span) => {
      if (element.column.before) throw span.error('BEFORE places a column only in ALTER TABLE');
      return element;
    }),
  );
}

function column(): Syntax<Column> {
  const placement = unlisted(maybe('IN', identifier));
  return seq(
    identifier,
    typeName,
    placement,
    many(columnOption),
    unlisted(optional('BEFORE', identifier)),
  ).map((name, type, options, before, span) => {
    const [initial, ...more] = options.flatMap((option) => option.default ?? []);
    if (more.length > 0) throw span.error(`the column ${name} has two defaults`);
    return {
      column: { name, type, default: initial, before },
      constraints: options.flatMap(({ constraint }) =>
        constraint ? onColumn(name, constraint) : [],
      ),
    };
  });
}

interface ColumnOption {
  readonly default?: Sourced<Expression>;
  /** Its `columns` are still empty. */
  readonly constraint?: ConstraintDefinition;
}

function columnOption(): Syntax<ColumnOption> {
  return choice<ColumnOption>(
    seq('DEFAULT', sourced(value)).map((initial) => ({ default: initial })),
    seq(labelled('a constraint', named(columnRequirement))).map((constraint) => ({ constraint })),
    unlisted(means('NULL', {})),
    refuse('[COLUMN] SECURED WITH'),
  );
}

function onColumn(name: string, constraint: ConstraintDefinition): ConstraintDefinition {
  return constraint.kind === 'check' ? constraint : { ...constraint, columns: [name] };
}

function columnRequirement(): Syntax<Requirement> {
  return choice<Requirement>(
    means('NOT NULL', { kind: 'notNull', columns: [] }),
    means('PRIMARY KEY', { kind: 'primary', columns: [] }),
    means('UNIQUE|DISTINCT', { kind: 'unique', columns: [] }),
    seq(references).map((parent) => ({ ...parent, columns: [] })),
    check,
  );
}

function tableConstraint(): Syntax<ConstraintDefinition> {
  return named(tableRequirement);
}

function tableRequirement(): Syntax<Requirement> {
  return choice<Requirement>(
    seq('PRIMARY KEY', columnList).map((columns) => ({ kind: 'primary', columns })),
    seq('UNIQUE|DISTINCT (', list(identifier), ')').map((columns) => ({ kind: 'unique', columns })),
    seq('FOREIGN KEY', columnList, references).map((columns, parent) => ({ ...parent, columns })),
    check,
  );
}

function check(): Syntax<Requirement> {
  return seq('CHECK (', sourced(expression), ')').map((condition) => ({
    kind: 'check',
    condition,
  }));
}

function references(): Syntax<Omit<Requirement & { kind: 'foreign' }, 'columns'>> {
  const otherActions = skip(
    refuseIfPresent('ON DELETE SET|RESTRICT|NO', 'An ON DELETE action other than CASCADE'),
    refuseIfPresent('ON UPDATE'),
  );
  return seq(
    'REFERENCES',
    objectName,
    optional(columnList),
    flag('ON DELETE CASCADE'),
    otherActions,
  ).map((parent, parentColumns, cascade) => ({ kind: 'foreign', parent, parentColumns, cascade }));
}

/** Informix puts a constraint's name last. The standard puts it first, and that is taken too. */
function named(requirement: Part<Requirement>): Syntax<ConstraintDefinition> {
  const nameFirst = optional(when(atLeadingConstraintName, 'CONSTRAINT', identifier));
  const nameLast = optional('CONSTRAINT', ownedName);
  const mode = unlisted(orElse(isDisabled, false));
  return seq(nameFirst, requirement, nameLast, mode, novalidate).map(
    (first, requirement, last, disabled, unvalidated, span) => {
      if (first && last) throw span.error('this constraint has two names');
      if (unvalidated && requirement.kind !== 'foreign' && requirement.kind !== 'check') {
        throw span.error('NOVALIDATE applies only to foreign keys and check constraints');
      }
      return { ...requirement, name: first ?? last, disabled, ...(unvalidated && { unvalidated }) };
    },
  );
}

/** Tells `CONSTRAINT pk PRIMARY KEY` from a column named `constraint`. */
function atLeadingConstraintName(ahead: Lookahead): boolean {
  const requirement = ['PRIMARY', 'FOREIGN', 'UNIQUE', 'CHECK', 'REFERENCES', 'NOT'];
  const startsElement = ahead.peek(0) === '(' || ahead.peek(0) === ',';
  const listsColumns = ahead.peek(4) === '(' || ahead.peek(5) === '(';
  return requirement.includes(ahead.peek(3)) && (listsColumns || !startsElement);
}

/** The mode of a constraint, index or trigger. */
export function isDisabled(): Syntax<boolean> {
  return choice<boolean>(means('ENABLED', false), means('DISABLED', true), refuse('FILTERING'));
}

export function novalidate(): Syntax<boolean> {
  return unlisted(flag('NOVALIDATE'));
}

export function alterTable(): Syntax<AlterTable> {
  return seq('ALTER TABLE', objectName, repeated(alterClause, '[,]')).map((table, clauses) => ({
    kind: 'alterTable',
    table,
    actions: clauses.flat(),
  }));
}

function alterClause(): Syntax<AlterAction[]> {
  const addConstraint = seq(tableConstraint).map((constraint): AlterAction => ({
    kind: 'addConstraint',
    constraint,
  }));
  const dropConstraint = seq(ownedName).map((name): AlterAction => ({
    kind: 'dropConstraint',
    name,
  }));
  const dropColumn = seq(identifier).map((name): AlterAction => ({ kind: 'dropColumn', name }));
  const addColumn = seq(column).map((column): AlterAction => ({ kind: 'addColumn', ...column }));
  const modifyColumn = seq(column).map((column): AlterAction => ({
    kind: 'modifyColumn',
    ...column,
  }));
  const columnWord = unlisted(maybe(when(precedesName, 'COLUMN')));
  return choice<AlterAction[]>(
    seq(storageChange).map((storage) => [{ kind: 'storage', storage }]),
    when(addsRowType, refuse('ADD TYPE', 'ALTER TABLE ... ADD TYPE')),
    refuse('ADD|DROP SECURITY POLICY'),
    when(addsUnnamedConstraint, 'ADD CONSTRAINT', oneOrList(addConstraint)),
    pick('ADD', columnWord, oneOrList(choice<AlterAction>(addConstraint, addColumn))),
    pick('MODIFY', oneOrList(modifyColumn)),
    pick('DROP CONSTRAINT', oneOrList(dropConstraint)),
    pick('DROP', columnWord, oneOrList(dropColumn)),
  );
}

/** `ADD type CHAR(2)` adds a column: the name of a row type is never a keyword. */
function addsRowType(ahead: Lookahead): boolean {
  return ahead.peek(3) === 'word' && ['EOF', ';'].includes(ahead.peek(4));
}

/** False for the standard's `ADD CONSTRAINT name ...`, where CONSTRAINT is part of the constraint. */
function addsUnnamedConstraint(ahead: Lookahead): boolean {
  return (
    !['PRIMARY', 'FOREIGN', 'UNIQUE', 'CHECK'].includes(ahead.peek(4)) || ahead.peek(3) === '('
  );
}

function oneOrList<T>(item: Part<T>): Syntax<T[]> {
  return choice(
    parens(list(item)),
    map(item, (only) => [only]),
  );
}

function storageChange(): Syntax<StorageClauses> {
  return choice<StorageClauses>(
    lockMode,
    seq(when((ahead) => ahead.peek(3) === 'SIZE', 'MODIFY', repeated(extentSize))).map(
      mergeStorage,
    ),
    keptAsText(putClause),
    keptAsText(skip('ADD|DROP CRCOLS|VERCOLS|ROWIDS|ERKEY|REPLCHECK')),
    seq('TYPE', parens(oneOf('RAW', 'STANDARD'))).map((type) => ({ raw: type === 'raw' })),
  );
}
