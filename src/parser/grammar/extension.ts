/** Statements that extend the server: types, casts, aggregates, access methods and modules. */
import type {
  AlterAccessMethod,
  ExtensionStatement,
  OpclassEntry,
  Option,
} from '../ast/extension.ts';
import {
  choice,
  labelled,
  list,
  means,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  repeated,
  seq,
  words,
  type Syntax,
} from '../notation/syntax.ts';
import {
  identifier,
  ifExists,
  ifNotExists,
  objectName,
  ownedName,
  signedNumber,
  text,
} from './names.ts';
import { alterRoutine, createRoutine, dropRoutine, signature } from './routines.ts';
import { drop } from './schema.ts';
import { fieldDefinition, signatureType, typeName } from './types.ts';

export function extensionStatement(): Syntax<ExtensionStatement> {
  return choice<ExtensionStatement>(
    createRoutine,
    alterRoutine,
    dropRoutine,
    createType,
    pick(drop('DROP TYPE', 'dropType'), '[RESTRICT]'),
    pick(drop('DROP ROW TYPE', 'dropRowType'), '[RESTRICT]'),
    createCast,
    dropCast,
    createAggregate,
    drop('DROP AGGREGATE', 'dropAggregate'),
    createAccessMethod,
    alterAccessMethod,
    pick(drop('DROP ACCESS_METHOD', 'dropAccessMethod'), '[RESTRICT]'),
    createOpclass,
    pick(drop('DROP OPCLASS', 'dropOpclass'), '[RESTRICT]'),
    check,
    means('CHECK DATABASE', { kind: 'checkDatabase' }),
    createExtension,
    pick(drop('DROP EXTENSION', 'dropExtension'), '[RESTRICT]'),
  );
}

export function optionList(): Syntax<Option[]> {
  return parens(list(option));
}

export function option(): Syntax<Option> {
  const name = labelled('an option', choice(oneOf('NOT VARIANT'), identifier));
  const value = choice<Option['value']>(
    seq(ownedName).map((text) => ({ kind: 'name', text })),
    seq(text).map((text) => ({ kind: 'string', text })),
    seq(signedNumber).map((text) => ({ kind: 'number', text })),
  );
  return seq(name, optional('=', value)).map((name, value, { offset }) => ({
    name,
    value,
    offset,
  }));
}

function createType(): Syntax<ExtensionStatement> {
  const fields = orElse(parens(list(fieldDefinition)), []);
  return choice<ExtensionStatement>(
    seq('CREATE OPAQUE TYPE', ifNotExists, objectName, optionList).map(
      (ifNotExists, name, options) => ({ kind: 'createOpaqueType', name, ifNotExists, options }),
    ),
    seq('CREATE DISTINCT TYPE', ifNotExists, objectName, 'AS', typeName).map(
      (ifNotExists, name, source) => ({ kind: 'createDistinctType', name, ifNotExists, source }),
    ),
    seq('CREATE ROW TYPE', ifNotExists, objectName, fields, optional('UNDER', objectName)).map(
      (ifNotExists, name, fields, under, span) => {
        if (fields.length === 0 && !under) throw span.error('a row type needs fields or UNDER');
        return { kind: 'createRowType', name, ifNotExists, fields, under };
      },
    ),
  );
}

function createCast(): Syntax<ExtensionStatement> {
  return seq(
    words('CREATE [IMPLICIT|EXPLICIT] CAST'),
    ifNotExists,
    '(',
    signatureType,
    'AS',
    signatureType,
    optional('WITH', objectName),
    ')',
  ).map((opening, ifNotExists, source, target, routine) => ({
    kind: 'createCast',
    ifNotExists,
    implicit: opening.includes('IMPLICIT'),
    source,
    target,
    routine,
  }));
}

function dropCast(): Syntax<ExtensionStatement> {
  return seq('DROP CAST', ifExists, '(', signatureType, 'AS', signatureType, ')').map(
    (ifExists, source, target) => ({ kind: 'dropCast', ifExists, source, target }),
  );
}

function createAggregate(): Syntax<ExtensionStatement> {
  return seq('CREATE AGGREGATE', ifNotExists, objectName, 'WITH', optionList).map(
    (ifNotExists, name, options) => ({ kind: 'createAggregate', name, ifNotExists, options }),
  );
}

function createAccessMethod(): Syntax<ExtensionStatement> {
  return seq(
    words('CREATE PRIMARY|SECONDARY ACCESS_METHOD'),
    ifNotExists,
    objectName,
    optionList,
  ).map((opening, ifNotExists, name, purposes) => ({
    kind: 'createAccessMethod',
    name,
    ifNotExists,
    primary: opening.includes('PRIMARY'),
    purposes,
  }));
}

function alterAccessMethod(): Syntax<AlterAccessMethod> {
  const purposes = choice(
    optionList,
    seq(option).map((purpose) => [purpose]),
  );
  const change = seq(oneOf('ADD', 'MODIFY', 'DROP'), purposes).map((action, purposes) =>
    purposes.map((purpose) => ({ action, purpose })),
  );
  return seq('ALTER ACCESS_METHOD', objectName, repeated(change, '[,]')).map((name, changes) => ({
    kind: 'alterAccessMethod',
    name,
    changes: changes.flat(),
  }));
}

function createOpclass(): Syntax<ExtensionStatement> {
  const entry = seq(ownedName, optional(signature)).map((name, signature) => ({ name, signature }));
  const entries = parens(list(entry));
  const support = choice<OpclassEntry[]>(means('( NONE )', []), entries);
  return seq(
    'CREATE OPCLASS',
    ifNotExists,
    objectName,
    'FOR',
    objectName,
    'STRATEGIES',
    entries,
    'SUPPORT',
    support,
  ).map((ifNotExists, name, method, strategies, support) => ({
    kind: 'createOpclass',
    name,
    ifNotExists,
    method,
    strategies,
    support,
  }));
}

function check(): Syntax<ExtensionStatement> {
  const kind = choice<'index' | 'table'>(
    means('CHECK INDEX', 'index'),
    means('CHECK TABLE', 'table'),
  );
  return seq(kind, objectName).map((object, name) => ({
    kind: 'check',
    object,
    name,
  }));
}

function createExtension(): Syntax<ExtensionStatement> {
  return seq('CREATE EXTENSION', ifNotExists, objectName).map((ifNotExists, name) => ({
    kind: 'createExtension',
    name,
    ifNotExists,
  }));
}
