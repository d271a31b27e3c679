import { POINTER } from '../../catalog/builtins.ts';
import {
  PURPOSE_FLAGS,
  PURPOSE_FUNCTIONS,
  type AccessMethod,
  type Routine,
} from '../../catalog/objects.ts';
import type { AlterAccessMethod, CreateAccessMethod, Option } from '../../parser/ast/extension.ts';
import type { Drop } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { userTypeId } from '../../types/sql-type.ts';
import type { Context } from '../session/context.ts';
import {
  findObject,
  findToDrop,
  identity,
  mayCreate,
  requireNoUsers,
  requireOwner,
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

const SPACE_TYPES = ['A', 'S', 'X'];

export function createAccessMethod(statement: CreateAccessMethod, context: Context): void {
  if (!mayCreate(context, METHODS, statement)) return;
  if (statement.primary) throw notSupported('A primary access method');
  requireDistinctOptions(statement.purposes, Errors.repeatedPurpose);
  let method: AccessMethod = {
    ...identity(context, context.catalog.methods, statement.name),
    kind: 'secondary',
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
  requireOwner(context, METHODS, method, Errors.methodNotOwned);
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
  save(context, method);
}

export function dropAccessMethod(statement: Drop<'dropAccessMethod'>, context: Context): void {
  const { catalog } = context;
  const method = findToDrop(context, METHODS, statement);
  if (!method) return;
  requireOwner(context, METHODS, method, Errors.methodNotOwned);
  const isOfMethod = ({ methodId }: { methodId: number }): boolean => methodId === method.id;
  const indexes = catalog.indexes.all().filter(isOfMethod);
  requireNoUsers(
    Errors.methodInUse,
    `Access method ${method.name}`,
    indexes.map(({ name }) => `index ${name}`),
  );
  for (const opclass of catalog.opclasses.all().filter(isOfMethod))
    catalog.opclasses.remove(opclass);
  catalog.methods.remove(method);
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
