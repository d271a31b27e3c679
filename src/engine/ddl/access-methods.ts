import { POINTER } from '../../catalog/builtins.ts';
import {
  hasAddresses,
  PURPOSE_FLAGS,
  PURPOSE_FUNCTIONS,
  type AccessMethod,
  type Routine,
  type Table,
} from '../../catalog/objects.ts';
import type { AlterAccessMethod, CreateAccessMethod, Option } from '../../parser/ast/extension.ts';
import type { Drop } from '../../parser/ast/schema.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { userTypeId } from '../../types/sql-type.ts';
import { requireOwnership } from '../privileges/checks.ts';
import type { Context } from '../session/context.ts';
import {
  findObject,
  findToDrop,
  identity,
  mayCreate,
  requireNoUsers,
  requireUserObject,
  type ObjectKind,
} from './objects.ts';
import { OPCLASSES } from './opclasses.ts';
import { OptionReader, requireDistinctOptions } from './options.ts';

export const METHODS: ObjectKind<AccessMethod> = {
  noun: 'access method',
  exists: Errors.methodExists,
  missing: Errors.methodNotFound,
  set: ({ catalog }) => catalog.methods,
};

const NOT_INDEXABLE = condition(-9856, '0A000');

const SPACE_TYPES = ['A', 'S', 'X'];
const SECONDARY_ONLY = ['am_keyscan', 'am_unique', 'am_defopclass'];

export function createAccessMethod(statement: CreateAccessMethod, context: Context): void {
  if (!mayCreate(context, METHODS, statement)) return;
  requireDistinctOptions(statement.purposes, Errors.repeatedPurpose);
  let method: AccessMethod = {
    ...identity(context, context.catalog.methods, statement.name),
    kind: statement.primary ? 'primary' : 'secondary',
    functions: {},
    flags: [],
    spaceType: 'A',
    costFactor: 1,
  };
  for (const option of statement.purposes) method = withPurpose(context, method, option);
  save(context, method);
}

export function alterAccessMethod({ name, changes }: AlterAccessMethod, context: Context): void {
  let method = requireUserObject(context, METHODS, findObject(context, METHODS, name));
  requireOwnership(context, METHODS.noun, method, Errors.methodNotOwned);
  requireDistinctOptions(
    changes.map(({ purpose }) => purpose),
    Errors.repeatedPurpose,
  );
  for (const { action, purpose } of changes) {
    if (purpose.name === 'am_sptype') {
      throw new SqlError(
        Errors.unknownPurpose,
        'am_sptype is fixed when the access method is created.',
        purpose,
      );
    }
    method =
      action === 'drop' ? withoutPurpose(method, purpose) : withPurpose(context, method, purpose);
  }
  if (!hasAddresses(method)) {
    const indexes = tablesOf(context, method).flatMap((table) => context.catalog.indexesOf(table));
    const users = indexes.map(({ name }) => `index ${name.trim()}`);
    requireNoUsers(NOT_INDEXABLE, `The am_rowids or am_getbyid of ${method.name}`, users);
  }
  save(context, method);
}

export function dropAccessMethod(statement: Drop<'dropAccessMethod'>, context: Context): void {
  const { catalog } = context;
  const method = findToDrop(context, METHODS, statement);
  if (!method) return;
  requireOwnership(context, METHODS.noun, method, Errors.methodNotOwned);
  const isOfMethod = ({ methodId }: { methodId: number }): boolean => methodId === method.id;
  const indexes = catalog.indexes.all().filter(isOfMethod);
  requireNoUsers(Errors.methodInUse, `Access method ${method.name}`, [
    ...tablesOf(context, method).map(({ name }) => `table ${name}`),
    ...indexes.map(({ name }) => `index ${name}`),
  ]);
  for (const opclass of catalog.opclasses.all().filter(isOfMethod))
    catalog.opclasses.remove(opclass);
  catalog.methods.remove(method);
}

function tablesOf({ catalog }: Context, { id }: AccessMethod): Table[] {
  return catalog.relations
    .all()
    .filter((each) => each.kind === 'table')
    .filter(({ using }) => using?.methodId === id);
}

/** An index holds rowids, so its table must find rows by them. */
export function requireIndexableTable({ catalog }: Context, { name, using }: Table): void {
  const method = using && catalog.methods.get(using.methodId);
  if (!method || hasAddresses(method)) return;
  throw new SqlError(
    NOT_INDEXABLE,
    `Table ${name} can have no index, and so no primary, unique or foreign key: ` +
      `its access method ${method.name} would need am_rowids and am_getbyid.`,
  );
}

function requireSuitablePurpose(method: AccessMethod, option: Option): void {
  if (method.kind === 'secondary' || !SECONDARY_ONLY.includes(option.name)) return;
  const message = `${option.name} is for indexes, but ${method.name} is a primary access method. Leave it out.`;
  throw new SqlError(Errors.unknownPurpose, message, option);
}

function save({ catalog }: Context, method: AccessMethod): void {
  if (method.functions.am_getnext === undefined) {
    throw new SqlError(
      Errors.missingPurpose,
      `Access method ${method.name} must have an am_getnext.`,
    );
  }
  catalog.methods.put(method);
}

function withPurpose(context: Context, method: AccessMethod, option: Option): AccessMethod {
  requireSuitablePurpose(method, option);
  const value = new OptionReader(option, Errors.badPurposeValue);
  const purpose = PURPOSE_FUNCTIONS.find((name) => name === option.name);
  if (purpose) {
    const { id } = purposeRoutine(context, value.name(), option);
    return { ...method, functions: { ...method.functions, [purpose]: id } };
  }
  const flag = PURPOSE_FLAGS.find((name) => name === option.name);
  if (flag && value.flag()) return { ...method, flags: [...new Set([...method.flags, flag])] };

  switch (option.name) {
    case 'am_costfactor':
      return {
        ...method,
        costFactor: value.number('a number above 0', (factor) => factor > 0 && factor < 1e38),
      };
    case 'am_sptype': {
      const spaceType = value.string().trim().toUpperCase();
      return SPACE_TYPES.includes(spaceType)
        ? { ...method, spaceType }
        : value.refuse("'A', 'S' or 'X'");
    }
    case 'am_defopclass': {
      const opclass = findObject(context, OPCLASSES, {
        name: option.value?.kind === 'string' ? value.string().trim().toLowerCase() : value.name(),
        offset: option.offset,
      });
      if (opclass.methodId === method.id) return { ...method, defaultOpclassId: opclass.id };
      return value.refuse(`an operator class of ${method.name}`);
    }
    default:
      throw unknownPurpose(option);
  }
}

function withoutPurpose(method: AccessMethod, option: Option): AccessMethod {
  requireSuitablePurpose(method, option);
  const { name } = option;
  if (option.value) {
    throw new SqlError(Errors.badPurposeValue, `Write DROP ${name} without a value.`, option);
  }
  if (name === 'am_costfactor') return { ...method, costFactor: 1 };
  if (name === 'am_defopclass') return { ...method, defaultOpclassId: undefined };
  if (![...PURPOSE_FUNCTIONS, ...PURPOSE_FLAGS].some((known) => known === name))
    throw unknownPurpose(option);
  return {
    ...method,
    flags: method.flags.filter((flag) => flag !== name),
    functions: Object.fromEntries(Object.entries(method.functions).filter(([key]) => key !== name)),
  };
}

function purposeRoutine({ catalog }: Context, name: string, option: Option): Routine {
  if (name === option.name) {
    throw new SqlError(
      Errors.badPurposeValue,
      `The function for ${name} needs a name of its own.`,
      option,
    );
  }
  const external = catalog.routines.allNamed(name).filter(({ body }) => 'externalName' in body);
  const takesPointer = ({ parameters: [first] }: Routine): boolean =>
    !!first && userTypeId(first.type) === POINTER.id;
  const routine = external.find(takesPointer) ?? external[0];
  if (routine?.results.length === 0) {
    const message = `${name} is a procedure, but ${option.name} must return a value. Register it as a function.`;
    throw new SqlError(Errors.badPurposeValue, message, option);
  }
  if (routine) return routine;
  const message = `There is no external function ${name} for ${option.name}. Register it with CREATE FUNCTION first.`;
  throw new SqlError(Errors.routineNotFound, message, option);
}

function unknownPurpose(option: Option): SqlError {
  const reason = option.name === 'am_parallel' ? 'is worked out by the server' : 'is not a purpose';
  return new SqlError(
    Errors.unknownPurpose,
    `${option.name} ${reason}, so it cannot be set.`,
    option,
  );
}
