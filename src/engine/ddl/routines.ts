import type { Routine, RoutineBody, RoutineParameter } from '../../catalog/objects.ts';
import type {
  CreateRoutine,
  DropRoutine,
  ParameterDefinition,
} from '../../parser/ast/extension.ts';
import { Errors } from '../../types/conditions.ts';
import { messageOf, notSupported, SqlError } from '../../types/sql-error.ts';
import { STRING, type SqlType } from '../../types/sql-type.ts';
import { unbounded } from '../../types/type-names.ts';
import { localName, resolveType } from '../bind/lookup.ts';
import { parseExternalName } from '../routines/external-routine.ts';
import { describeCall, findExactRoutine, signatureOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { identity, requireNoUsers } from './objects.ts';
import { readModifiers } from './routine-modifiers.ts';

export function createRoutine(statement: CreateRoutine, context: Context): void {
  const { routines } = context.catalog;
  const { routineKind: kind, specificName } = statement;
  const name = localName(context, statement.name);
  const parameters = statement.parameters.map((parameter) => defineParameter(context, parameter));

  const types = parameters.map(({ type }) => type);
  const existing = findExactRoutine(context, name, types, kind);
  if (existing && statement.ifNotExists) return;
  if (existing && !statement.orReplace) {
    throw new SqlError(
      Errors.routineExists,
      `The ${kind} ${signatureOf(existing)} already exists.`,
      statement.name,
    );
  }
  if (existing) removeRoutine(context, existing);
  if (
    specificName !== undefined &&
    routines.all().some((each) => each.specificName === specificName)
  ) {
    throw new SqlError(
      Errors.specificNameTaken,
      `A routine already has the specific name ${specificName}.`,
    );
  }

  const results = statement.results.map(({ type, label }) => ({
    type: resultType(resolveType(context, type)),
    label,
  }));
  if (kind === 'function' && results.length === 0) {
    throw new SqlError(Errors.functionWithoutResult, `Function ${name} needs a RETURNS clause.`);
  }
  routines.put({
    ...identity(context, routines, statement.name),
    kind,
    parameters,
    results,
    specificName,
    dba: statement.dba,
    modifiers: readModifiers(statement.modifiers),
    body: defineBody(context, statement),
    document: statement.document,
  });
}

/** A module is given the whole of a string or number, whatever size the signature names. */
function defineParameter(context: Context, definition: ParameterDefinition): RoutineParameter {
  const { name, mode } = definition;
  return {
    name,
    mode,
    type: unbounded(resolveType(context, definition.type)),
    default: definition.default?.text,
  };
}

/** An LVARCHAR result carries the text of opaque values, which must never be cut. */
function resultType(type: SqlType): SqlType {
  return type.kind === 'lvarchar' ? STRING : type;
}

function defineBody(context: Context, statement: CreateRoutine): RoutineBody {
  const { body, results, routineKind } = statement;
  if (body.kind === 'spl') throw notSupported('A routine in SPL');
  if (statement.referencing) throw notSupported('REFERENCING on an external routine');
  const language = body.language.toLowerCase();
  if (language !== 'c' && language !== 'javascript')
    throw notSupported(`LANGUAGE ${language.toUpperCase()}`);
  if (routineKind === 'procedure' && results.length > 0) {
    throw new SqlError(
      Errors.procedureWithResult,
      'An external procedure cannot return a value. Make it a function.',
    );
  }
  if (results.length > 1)
    throw new SqlError(Errors.tooManyResults, 'An external function returns one value.');

  const { module } = parseExternalName(body.externalName, statement.name.name);
  try {
    context.modules.fileOf(module);
  } catch (error) {
    // As in Informix, the library need not be there until the routine is called.
    context.warn('01000', messageOf(error));
  }
  return { language, externalName: body.externalName };
}

export function dropRoutine(statement: DropRoutine, context: Context): void {
  const { routineKind, specific, ifExists } = statement;
  const name = localName(context, statement.name);
  const types = statement.parameters?.map((type) => resolveType(context, type));
  const wanted = types ? describeCall(name, types) : name;
  const matches = context.catalog.routines.all().filter((routine) => {
    const known = specific ? routine.specificName : types ? signatureOf(routine) : routine.name;
    return known === wanted && routine.kind === (routineKind ?? routine.kind);
  });

  const [routine, another] = matches;
  if (another) {
    const message = `Several routines are named ${name}. Say which: ${matches.map(signatureOf).join(', ')}.`;
    throw new SqlError(Errors.ambiguousRoutine, message, statement.name);
  }
  if (routine) return removeRoutine(context, routine);
  if (ifExists) return;
  throw new SqlError(
    Errors.routineNotFound,
    `There is no ${routineKind ?? 'routine'} ${wanted}.`,
    statement.name,
  );
}

function removeRoutine({ catalog }: Context, routine: Routine): void {
  const { id } = routine;
  const indexes = catalog.indexes
    .all()
    .filter(({ keys }) => keys.some((key) => key.routineId === id));
  const methods = catalog.methods
    .all()
    .filter(({ functions }) => Object.values(functions).includes(id));
  requireNoUsers(Errors.routineInUse, `The ${routine.kind} ${signatureOf(routine)}`, [
    ...indexes.map(({ name }) => `index ${name}`),
    ...methods.map(({ name }) => `access method ${name}`),
  ]);
  catalog.routines.remove(routine);
}
