/** The schema statements; those for tables and triggers have files of their own. */
import type {
  CreateIndex,
  Drop,
  IndexKeyDefinition,
  SchemaStatement,
  SequenceOptions,
  SetObjectMode,
} from '../ast/schema.ts';
import {
  choice,
  flag,
  labelled,
  list,
  many,
  means,
  oneOf,
  optional,
  parens,
  pick,
  refuseIfPresent,
  repeated,
  seq,
  unlisted,
  when,
  words,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { atCall, routineCall } from './calls.ts';
import { followedBy, notAt } from './context.ts';
import {
  bigInteger,
  columnList,
  count,
  identifier,
  ifExists,
  ifNotExists,
  objectName,
  ownedName,
  sourced,
  tableColumn,
} from './names.ts';
import { query } from './queries.ts';
import { updateStatistics } from './statistics.ts';
import { indexStorage, mergeStorage, methodClause } from './storage.ts';
import { alterTable, createTable, isDisabled, novalidate } from './tables.ts';
import { createTrigger } from './triggers.ts';

export function schemaStatement(): Syntax<SchemaStatement> {
  return choice<SchemaStatement>(
    createTable,
    alterTable,
    dropRelation('DROP TABLE', 'dropTable'),
    truncate,
    createIndex,
    pick(drop('DROP INDEX', 'dropIndex'), '[ONLINE]'),
    createView,
    dropRelation('DROP VIEW', 'dropView'),
    createSynonym,
    drop('DROP SYNONYM', 'dropSynonym'),
    createSequence,
    alterSequence,
    drop('DROP SEQUENCE', 'dropSequence'),
    createTrigger,
    drop('DROP TRIGGER', 'dropTrigger'),
    rename,
    setMode,
    updateStatistics,
  );
}

export function drop<Kind extends string>(phrase: string, kind: Kind): Syntax<Drop<Kind>> {
  return seq(phrase, ifExists, objectName).map((ifExists, name) => ({ kind, name, ifExists }));
}

function dropRelation(phrase: string, kind: 'dropTable' | 'dropView'): Syntax<SchemaStatement> {
  return seq(drop(phrase, kind), optional(oneOf('CASCADE', 'RESTRICT'))).map((statement, mode) => ({
    ...statement,
    restrict: mode === 'restrict',
  }));
}

function truncate(): Syntax<SchemaStatement> {
  return seq(
    'TRUNCATE [TABLE]',
    objectName,
    '[DROP STORAGE|REUSE STORAGE]',
    refuseIfPresent('KEEP STATISTICS'),
  ).map((table) => ({ kind: 'truncate', table }));
}

function createIndex(): Syntax<CreateIndex> {
  const option = choice<Partial<CreateIndex>>(
    seq(methodClause).map((using) => ({ using })),
    seq(indexStorage).map((storage) => ({ storage })),
    seq(isDisabled).map((disabled) => ({ disabled })),
    means('ONLINE', { online: true }),
  );
  return seq(
    words('CREATE [UNIQUE|DISTINCT] [CLUSTER] INDEX'),
    ifNotExists,
    objectName,
    'ON',
    objectName,
    parens(list(indexKey)),
    many(option),
  ).map((opening, ifNotExists, name, table, keys, options, span) => {
    if (options.filter(({ using }) => using).length > 1) throw span.error('USING is given twice');
    return {
      kind: 'createIndex',
      name,
      ifNotExists,
      table,
      unique: opening.includes('UNIQUE') || opening.includes('DISTINCT'),
      cluster: opening.includes('CLUSTER'),
      online: options.some(({ online }) => online),
      disabled: options.some(({ disabled }) => disabled),
      keys,
      using: options.find(({ using }) => using)?.using,
      storage: mergeStorage(options.map(({ storage }) => storage ?? {})),
    };
  });
}

function indexKey(): Syntax<IndexKeyDefinition> {
  const key = choice<IndexKeyDefinition['expression']>(
    when(atCall, routineCall),
    seq(identifier).map((column, { offset }) => ({ kind: 'name', path: [column], offset })),
  );
  const opclass = optional(labelled('an operator class', when(notAt('ASC DESC'), objectName)));
  const direction = optional(oneOf('ASC', 'DESC'));
  return seq(key, opclass, direction, unlisted(opclass)).map(
    (expression, before, direction, after, span) => {
      if (before && after) throw span.error('a key has only one operator class');
      return { expression, opclass: before ?? after, direction };
    },
  );
}

function createView(): Syntax<SchemaStatement> {
  return seq(
    'CREATE VIEW',
    ifNotExists,
    objectName,
    refuseIfPresent('OF TYPE', 'A typed view (OF TYPE)'),
    optional(columnList),
    'AS',
    sourced(query),
    flag('WITH CHECK OPTION'),
  ).map((ifNotExists, name, columns, query, checkOption) => ({
    kind: 'createView',
    name,
    ifNotExists,
    columns,
    query,
    checkOption,
  }));
}

function createSynonym(): Syntax<SchemaStatement> {
  return seq(
    words('CREATE [PUBLIC|PRIVATE] SYNONYM'),
    ifNotExists,
    objectName,
    'FOR',
    objectName,
  ).map((opening, ifNotExists, name, target) => ({
    kind: 'createSynonym',
    name,
    ifNotExists,
    private: opening.includes('PRIVATE'),
    target,
  }));
}

function createSequence(): Syntax<SchemaStatement> {
  const start = seq('START [WITH]', bigInteger).map((start) => ({ start }));
  const options = seq(many(choice<SequenceOptions>(start, sequenceOption))).map(
    mergeSequenceOptions,
  );
  return seq('CREATE SEQUENCE', ifNotExists, objectName, options).map(
    (ifNotExists, name, options) => ({ kind: 'createSequence', name, ifNotExists, options }),
  );
}

function alterSequence(): Syntax<SchemaStatement> {
  const restart = seq('RESTART [WITH]', bigInteger).map((restart) => ({ restart }));
  const options = seq(repeated(choice<SequenceOptions>(restart, sequenceOption))).map(
    mergeSequenceOptions,
  );
  return seq('ALTER SEQUENCE', objectName, options).map((name, options) => ({
    kind: 'alterSequence',
    name,
    options,
  }));
}

function sequenceOption(): Syntax<SequenceOptions> {
  return choice<SequenceOptions>(
    seq('INCREMENT [BY]', bigInteger).map((increment) => ({ increment })),
    seq('MAXVALUE', bigInteger).map((max) => ({ max })),
    means('NOMAXVALUE', { max: null }),
    seq('MINVALUE', bigInteger).map((min) => ({ min })),
    means('NOMINVALUE', { min: null }),
    means('CYCLE', { cycle: true }),
    means('NOCYCLE', { cycle: false }),
    seq('CACHE', count).map((cache) => ({ cache })),
    means('NOCACHE', { cache: null }),
    means('ORDER', { order: true }),
    means('NOORDER', { order: false }),
  );
}

function mergeSequenceOptions(options: readonly SequenceOptions[], span: Span): SequenceOptions {
  const merged = options.reduce((all, option) => ({ ...all, ...option }), {});
  if (Object.keys(merged).length < options.length) {
    throw span.error('an option of the sequence is given twice');
  }
  return merged;
}

function rename(): Syntax<SchemaStatement> {
  const object = choice<'table' | 'index' | 'sequence'>(
    means('RENAME TABLE', 'table'),
    means('RENAME INDEX', 'index'),
    means('RENAME SEQUENCE', 'sequence'),
  );
  return choice<SchemaStatement>(
    seq(object, objectName, 'TO', ownedName).map((object, name, to) => ({
      kind: 'rename',
      object,
      name,
      to,
    })),
    seq('RENAME COLUMN', tableColumn, 'TO', identifier).map((column, to) => ({
      kind: 'renameColumn',
      ...column,
      to,
    })),
  );
}

/** SET CONSTRAINTS, INDEXES and TRIGGERS. Only the last word tells a mode from a timing. */
function setMode(): Syntax<SchemaStatement> {
  const objects = when(
    followedBy('CONSTRAINTS INDEXES TRIGGERS'),
    'SET',
    list(oneOf('CONSTRAINTS', 'INDEXES', 'TRIGGERS')),
  );
  const target = choice<SetObjectMode['target'] | 'all'>(
    when(followedBy('DEFERRED IMMEDIATE'), means('ALL', 'all')),
    seq('FOR', objectName).map((table) => ({ table })),
    seq(list(ownedName)).map((names) => ({ names })),
  );
  const mode = choice<boolean | 'deferred' | 'immediate'>(
    isDisabled,
    oneOf('DEFERRED', 'IMMEDIATE'),
  );
  return seq(objects, target, mode, novalidate, refuseIfPresent('CASCADE')).map(
    (objects, target, mode, unvalidated, span) => {
      if (unvalidated && (mode !== false || !objects.includes('constraints'))) {
        throw span.error('NOVALIDATE applies only to constraints that are being ENABLED');
      }
      if (typeof mode === 'boolean' && target !== 'all') {
        const enabled = !mode;
        return {
          kind: 'setObjectMode',
          objects,
          target,
          enabled,
          ...(unvalidated && { unvalidated }),
        };
      }
      if (objects.join() !== 'constraints' || (target !== 'all' && 'table' in target)) {
        throw span.error('DEFERRED and IMMEDIATE apply to ALL constraints or to named ones');
      }
      const names = target === 'all' ? target : target.names;
      return { kind: 'setConstraintTiming', names, deferred: mode === 'deferred' };
    },
  );
}
