/** regclass, regtype and regnamespace: an object's oid, which is read and written as its name. */
import { Errors, type Condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Context } from '../session/context.ts';
import { quotedName } from './catalog/definitions.ts';
import { modelOf } from './catalog/index.ts';
import { Schema, SCHEMA_NAMES } from './catalog/oids.ts';
import { REGCLASS, REGNAMESPACE, REGTYPE } from './forms.ts';

export interface Reference {
  readonly type: SqlType;
  readonly what: string;
  readonly missing: Condition;
  find(context: Context, text: string): number | undefined;
  nameOf(context: Context, oid: number): string | undefined;
}

const SEARCH_PATH: readonly number[] = [Schema.temporary, Schema.public, Schema.catalog];

/** The parts of `schema."Name"`. */
function nameParts(text: string): string[] {
  return [...text.matchAll(/"((?:[^"]|"")*)"|[^."]+/g)].map(
    ([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare.trim().toLowerCase(),
  );
}

function schemaOid(name: string | undefined): number | undefined {
  return [...SCHEMA_NAMES].find(([, known]) => known === name)?.[0];
}

export function isVisible(schema: number): boolean {
  return SEARCH_PATH.includes(schema);
}

export const CLASS_REFERENCE: Reference = {
  type: REGCLASS,
  what: 'table',
  missing: Errors.tableNotFound,
  find(context, text) {
    const parts = nameParts(text);
    const namesakes = modelOf(context).classes.filter(({ name }) => name === parts.at(-1));
    const given = schemaOid(parts.at(-2));
    const path = given === undefined ? SEARCH_PATH : [given];
    return path.flatMap((oid) => namesakes.filter(({ schema }) => schema === oid))[0]?.oid;
  },
  nameOf(context, oid) {
    const found = modelOf(context).findClass(oid);
    if (!found) return undefined;
    const name = quotedName(found.name);
    return isVisible(found.schema) ? name : `${SCHEMA_NAMES.get(found.schema)}.${name}`;
  },
};

export const TYPE_REFERENCE: Reference = {
  type: REGTYPE,
  what: 'type',
  missing: Errors.typeNotFound,
  find(context, text) {
    const wanted = nameParts(text).at(-1);
    const types = modelOf(context).types.all();
    return types.find(({ name, sqlName }) => name === wanted || sqlName === wanted)?.oid;
  },
  nameOf: (context, oid) => modelOf(context).types.find(oid)?.sqlName,
};

export const REFERENCES: ReadonlyMap<string, Reference> = new Map([
  ['regclass', CLASS_REFERENCE],
  ['regtype', TYPE_REFERENCE],
  [
    'regnamespace',
    {
      type: REGNAMESPACE,
      what: 'schema',
      missing: Errors.databaseNotFound,
      find: (_, text) => schemaOid(nameParts(text)[0]),
      nameOf: (_, oid) => SCHEMA_NAMES.get(oid),
    },
  ],
]);

/** The text is a name, or the digits of an oid. */
export function requireOid(context: Context, reference: Reference, text: string): number {
  const oid = /^\d{1,10}$/.test(text) ? Number(text) | 0 : reference.find(context, text);
  if (oid !== undefined) return oid;
  throw new SqlError(reference.missing, `There is no ${reference.what} ${text}.`);
}
