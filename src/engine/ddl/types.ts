import type { Cast, UserType } from '../../catalog/objects.ts';
import type {
  CreateDistinctType,
  CreateOpaqueType,
  CreateRowType,
} from '../../parser/ast/extension.ts';
import type { Drop } from '../../parser/ast/schema.ts';
import { parseSignature } from '../../parser/index.ts';
import { condition, Errors, type Condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, userTypeId, type SqlType } from '../../types/sql-type.ts';
import { resolveFields, resolveType } from '../bind/lookup.ts';
import { signatureOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { addCast } from './casts.ts';
import {
  findObject,
  findToDrop,
  identity,
  mayCreate,
  requireNoUsers,
  type ObjectKind,
} from './objects.ts';
import { OptionReader, requireDistinctOptions } from './options.ts';

const SOURCE_OF_DISTINCT_TYPE = condition(-9640, '2BP01');

const MAX_FIXED_LENGTH = 32760;
const MAX_VARYING_LENGTH = 32740;
const DEFAULT_MAXLEN = 2048;
const DEFAULT_LAYOUT = { alignment: 4, byValue: false, cannotHash: false };
const OPAQUE_MODIFIERS = [
  'internallength',
  'maxlen',
  'alignment',
  'passedbyvalue',
  'cannothash',
  'parameterized',
];

function types(exists: Condition = Errors.opaqueTypeExists): ObjectKind<UserType> {
  return {
    noun: 'type',
    exists,
    missing: Errors.typeNotFound,
    set: ({ catalog }) => catalog.types,
  };
}

/** A type that had the name of a built-in one could never be named again. */
function mayCreateType(
  context: Context,
  exists: Condition,
  statement: Pick<CreateOpaqueType, 'name' | 'ifNotExists'>,
): boolean {
  const { name, ifNotExists } = statement;
  if (!mayCreate(context, types(exists), statement)) return false;
  if (!isBuiltinTypeName(name.name)) return true;
  if (ifNotExists) return false;
  throw new SqlError(exists, `${name.name} is a built-in type. Choose another name.`, name);
}

function isBuiltinTypeName(name: string): boolean {
  try {
    return parseSignature(`(${name})`)[0]?.kind === 'builtin';
  } catch (error) {
    if (error instanceof SqlError) return false;
    throw error;
  }
}

export function createOpaqueType(statement: CreateOpaqueType, context: Context): void {
  if (!mayCreateType(context, Errors.opaqueTypeExists, statement)) return;
  const { options } = statement;
  requireDistinctOptions(options, Errors.syntax);
  const unknown = options.find(({ name }) => !OPAQUE_MODIFIERS.includes(name));
  if (unknown) {
    const known = OPAQUE_MODIFIERS.join(', ').toUpperCase();
    throw new SqlError(
      Errors.syntax,
      `An opaque type has no ${unknown.name.toUpperCase()}. It has ${known}.`,
      unknown,
    );
  }
  const modifier = (name: string): OptionReader | undefined => {
    const option = options.find((each) => each.name === name);
    return option && new OptionReader(option, Errors.badTypeSize);
  };

  const says = (option: string, word: string): boolean =>
    options.some(({ name, value }) => name === option && value?.text === word);
  const varying = says('internallength', 'variable');
  const unlimited = says('maxlen', 'unlimited') || undefined;
  const parameterized = modifier('parameterized')?.flag();
  const maxLength = (): number | undefined =>
    unlimited ? MAX_VARYING_LENGTH : modifier('maxlen')?.integer(1, MAX_VARYING_LENGTH);
  const length = varying
    ? (maxLength() ?? DEFAULT_MAXLEN)
    : modifier('internallength')?.integer(1, MAX_FIXED_LENGTH);
  if (length === undefined) {
    throw new SqlError(Errors.syntax, 'An opaque type needs INTERNALLENGTH = bytes or VARIABLE.');
  }
  if (!varying && modifier('maxlen')) {
    throw new SqlError(Errors.maxlenOnFixedType, 'MAXLEN is only for INTERNALLENGTH = VARIABLE.');
  }
  const byValue = modifier('passedbyvalue')?.flag() ?? false;
  if (byValue && (varying || ![1, 2, 4].includes(length))) {
    throw new SqlError(
      Errors.badPassedByValue,
      'PASSEDBYVALUE needs an INTERNALLENGTH of 1, 2 or 4.',
    );
  }
  const alignment = modifier('alignment')?.number('1, 2, 4 or 8', (bytes) =>
    [1, 2, 4, 8].includes(bytes),
  );

  const object = identity(context, context.catalog.types, statement.name);
  context.catalog.types.put({
    ...object,
    type: {
      kind: 'opaque',
      id: object.id,
      name: object.name,
      length,
      varying,
      unlimited,
      parameterized,
    },
    alignment: alignment ?? DEFAULT_LAYOUT.alignment,
    byValue,
    cannotHash: modifier('cannothash')?.flag() ?? false,
  });
}

export function createDistinctType(statement: CreateDistinctType, context: Context): void {
  const { catalog } = context;
  if (!mayCreateType(context, Errors.distinctTypeExists, statement)) return;
  if (statement.source.kind === 'builtin' && statement.source.serialStart !== undefined) {
    throw new SqlError(
      Errors.serialSourceType,
      'A distinct type cannot be based on a serial type.',
    );
  }
  const source = resolveType(context, statement.source);
  const { alignment, byValue, cannotHash } =
    catalog.types.find(userTypeId(source) ?? 0) ?? DEFAULT_LAYOUT;
  const object = identity(context, catalog.types, statement.name);
  const type: SqlType = { kind: 'distinct', id: object.id, name: object.name, source };
  catalog.types.put({ ...object, type, alignment, byValue, cannotHash });
  addCast(context, { source, target: type, implicit: false });
  addCast(context, { source: type, target: source, implicit: false });
}

export function createRowType(statement: CreateRowType, context: Context): void {
  const { catalog } = context;
  if (!mayCreateType(context, Errors.rowTypeExists, statement)) return;
  const supertype = statement.under && findObject(context, types(), statement.under);
  if (supertype && supertype.type.kind !== 'row') {
    throw new SqlError(
      Errors.wrongKindOfObject,
      `${supertype.name} is not a row type.`,
      statement.under,
    );
  }
  const inherited = supertype?.type.kind === 'row' ? supertype.type.fields : [];
  const fields = resolveFields(context, statement.fields, inherited);
  const object = identity(context, catalog.types, statement.name);
  const type: SqlType = { kind: 'row', id: object.id, name: object.name, fields };
  catalog.types.put({ ...object, ...DEFAULT_LAYOUT, type, supertypeId: supertype?.id });
}

export function dropType(statement: Drop<'dropType' | 'dropRowType'>, context: Context): void {
  const { catalog } = context;
  const found = findToDrop(context, types(), statement);
  if (!found) return;
  const isRow = found.type.kind === 'row';
  if (isRow !== (statement.kind === 'dropRowType')) {
    const message = `Type ${found.name} is dropped with DROP ${isRow ? 'ROW ' : ''}TYPE.`;
    throw new SqlError(Errors.wrongKindOfObject, message, statement.name);
  }
  // A distinct type takes the casts to and from its source with it.
  if (found.type.kind === 'distinct') {
    const { type } = found;
    const casts = [catalog.cast(type, type.source), catalog.cast(type.source, type)];
    for (const cast of casts) if (cast) catalog.casts.remove(cast);
  }
  const derived = catalog.types
    .all()
    .filter(({ type }) => type.kind === 'distinct' && userTypeId(type.source) === found.id)
    .map(({ name }) => `type ${name}`);
  requireNoUsers(SOURCE_OF_DISTINCT_TYPE, `Type ${found.name}`, derived);
  requireNoUsers(
    isRow ? Errors.rowTypeInUse : Errors.typeInUse,
    `Type ${found.name}`,
    usersOf(context, found),
  );
  catalog.types.remove(found);
}

function usersOf({ catalog }: Context, { id }: UserType): string[] {
  const uses = ({ type }: { type: SqlType }): boolean => contains(type, id);
  const inCast = ({ source, target }: Cast): boolean =>
    contains(source, id) || contains(target, id);
  const relations = catalog.relations
    .all()
    .filter((each) => each.columns.some(uses) || (each.kind === 'table' && each.rowTypeId === id));
  const others = catalog.types
    .all()
    .filter((each) => each.id !== id && (uses(each) || each.supertypeId === id));
  const routines = catalog.routines
    .all()
    .filter((each) => [...each.parameters, ...each.results].some(uses));
  const opclasses = catalog.opclasses
    .all()
    .filter(({ strategies, support }) =>
      [...strategies, ...support].some(({ signature }) =>
        signature?.some((type) => contains(type, id)),
      ),
    );
  return [
    ...relations.map(({ kind, name }) => `${kind} ${name}`),
    ...others.map(({ name }) => `type ${name}`),
    ...catalog.casts
      .all()
      .filter(inCast)
      .map(({ name }) => `the cast of ${name}`),
    ...routines.map((routine) => `${routine.kind} ${signatureOf(routine)}`),
    ...opclasses.map(({ name }) => `operator class ${name}`),
  ];
}

function contains(type: SqlType, id: number): boolean {
  if (userTypeId(type) === id) return true;
  if (type.kind === 'row') return type.fields.some((field) => contains(field.type, id));
  if (type.kind === 'opaque') return type.argument?.id === id;
  if (type.kind === 'distinct') return contains(type.source, id);
  return isCollection(type) && contains(type.element, id);
}
