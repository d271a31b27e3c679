import type { Routine, RoutineBody, RoutineParameter } from '../../catalog/objects.ts';
import type {
  CreateRoutine,
  DropRoutine,
  ParameterDefinition,
} from '../../parser/ast/extension.ts';
import type { TypeName } from '../../parser/ast/names.ts';
import { Errors } from '../../types/conditions.ts';
import { messageOf, notSupported, SqlError } from '../../types/sql-error.ts';
import { STRING, type SqlType } from '../../types/sql-type.ts';
import { unbounded } from '../../types/type-names.ts';
import { findRelation, localName, resolveType } from '../bind/lookup.ts';
import { builtinAggregate } from '../builtins/index.ts';
import { requireOwnership } from '../privileges/checks.ts';
import { AggregateErrors } from '../routines/aggregate-conditions.ts';
import { parseExternalName } from '../routines/external-routine.ts';
import {
  describeCall,
  findExactRoutine,
  signatureOf,
  withoutHidden,
} from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { compileProgram } from '../spl/compiler.ts';
import { SplErrors } from '../spl/conditions.ts';
import { genericResultType } from '../spl/generic-results.ts';
import { EMPTY_GENERICS, genericOf } from '../spl/variables.ts';
import { identity, requireNoUsers } from './objects.ts';
import { readModifiers } from './routine-modifiers.ts';
import { indexesUsing, usersOf } from './routine-users.ts';

export function createRoutine(statement: CreateRoutine, context: Context): void {
  const { routines } = context.catalog;
  const { routineKind: kind, specificName } = statement;
  const name = localName(context, statement.name);
  if (kind === 'function') requireNoAggregate(context, name);
  const parameters = statement.parameters.map((parameter) =>
    defineParameter(context, statement, parameter),
  );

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
    type: resultType(context, statement, type),
    label,
  }));
  if (kind === 'function' && results.length === 0) {
    throw new SqlError(Errors.functionWithoutResult, `Function ${name} needs a RETURNS clause.`);
  }
  const routine = routines.put({
    ...identity(context, routines, statement.name),
    // The defaults would open it to PUBLIC again. A new DBA routine starts closed.
    grants: statement.dba && !existing?.dba ? undefined : existing?.grants,
    kind,
    parameters,
    results,
    specificName,
    dba: statement.dba,
    modifiers: readModifiers(statement.modifiers, { kind, isSpl: statement.body.kind === 'spl' }),
    referencing: defineReferencing(context, statement),
    body: defineBody(context, statement),
    document: statement.document,
  });
  if (statement.body.kind === 'spl') checkSpl(context, statement, routine);

  const [index] = indexesUsing(context, routine);
  if (index !== undefined) {
    const message = `The key function of ${index} calls ${name}, so a new ${signatureOf(routine)} could change its keys. Drop the index first.`;
    throw new SqlError(Errors.routineInUse, message, statement.name);
  }
  if (statement.listing !== undefined) {
    context.warn(
      '01000',
      `No listing is written to ${statement.listing}. Warnings go to the client.`,
    );
  }
}

/** A call of an aggregate's name never reaches a routine. */
function requireNoAggregate({ catalog }: Context, name: string): void {
  const isBuiltin = builtinAggregate(name) !== undefined;
  if (!isBuiltin && !catalog.aggregates.named(name)) return;
  throw new SqlError(
    isBuiltin ? AggregateErrors.builtinOverloaded : AggregateErrors.nameTaken,
    `${name} is the name of an aggregate. Give the function another name.`,
  );
}

/** Compiling finds the faults of a body, and tells what a bare ROW or COLLECTION result is. */
function checkSpl(context: Context, statement: CreateRoutine, routine: Routine): void {
  compileProgram(context, routine);
  const results = routine.results.map((result, at) =>
    genericOf(statement.results[at]!.type)
      ? { ...result, type: genericResultType(context, routine, at) }
      : result,
  );
  context.catalog.routines.put({ ...routine, results });
}

function defineParameter(
  context: Context,
  { name: routine, body }: CreateRoutine,
  definition: ParameterDefinition,
): RoutineParameter {
  const { name, mode } = definition;
  const generic = genericOf(definition.type);
  const parameter = { name, mode, default: definition.default?.text, generic };
  // A module is given the whole of a string or number, whatever size the signature names.
  if (body.kind === 'external') {
    return { ...parameter, type: unbounded(parameterType(context, definition.type)) };
  }
  if (name === undefined) {
    const message = `${routine.name} is written in SPL, so each of its parameters needs a name.`;
    throw new SqlError(SplErrors.unnamedParameter, message);
  }
  return { ...parameter, type: parameterType(context, definition.type) };
}

function parameterType(context: Context, written: TypeName): SqlType {
  const generic = genericOf(written);
  return generic ? EMPTY_GENERICS[generic] : resolveType(context, written);
}

function resultType(context: Context, { body }: CreateRoutine, written: TypeName): SqlType {
  if (body.kind === 'spl') return genericOf(written) ? STRING : resolveType(context, written);
  if (genericOf(written) === 'row') return EMPTY_GENERICS.row;
  // A module's LVARCHAR result carries the text of opaque values, which must never be cut.
  const type = resolveType(context, written);
  return type.kind === 'lvarchar' ? STRING : type;
}

function defineReferencing(
  context: Context,
  { referencing, body }: CreateRoutine,
): Routine['referencing'] {
  if (!referencing) return undefined;
  if (body.kind !== 'spl') throw notSupported('REFERENCING ... FOR in an external routine');
  return { ...referencing, table: findRelation(context, referencing.table).name };
}

function defineBody(context: Context, statement: CreateRoutine): RoutineBody {
  const { body, results, routineKind } = statement;
  if (body.kind === 'spl') {
    const delimitedIdentifiers = context.settings.environment.delimident;
    return { language: 'spl', source: statement.text, delimitedIdentifiers };
  }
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
  const routine = routineMeantBy(statement, context);
  if (routine) removeRoutine(context, routine);
}

/** For a statement that must mean no more than one. */
export function routineMeantBy(
  statement: Omit<DropRoutine, 'kind'>,
  context: Context,
): Routine | undefined {
  const matches = routinesMeantBy(statement, context);
  const [routine, another] = matches;
  if (another) {
    const message = `Several routines are named ${another.name}. Say which: ${matches.map(signatureOf).join(', ')}.`;
    throw new SqlError(Errors.ambiguousRoutine, message, statement.name);
  }
  return routine;
}

/** By name, signature or specific name. Finding none is an error, except with `ifExists`. */
export function routinesMeantBy(statement: Omit<DropRoutine, 'kind'>, context: Context): Routine[] {
  const { routineKind, specific, ifExists } = statement;
  const name = localName(context, statement.name);
  const types = statement.parameters?.map((type) => parameterType(context, type));
  const wanted = types ? describeCall(name, types) : name;
  const { routines } = context.catalog;
  const matches = (specific ? routines.all() : withoutHidden(routines.allNamed(name))).filter(
    (routine) => {
      const known = specific ? routine.specificName : types ? signatureOf(routine) : routine.name;
      return known === wanted && routine.kind === (routineKind ?? routine.kind);
    },
  );
  if (matches.length > 0 || ifExists) return matches;
  throw new SqlError(
    Errors.routineNotFound,
    `There is no ${routineKind ?? 'routine'} ${wanted}.`,
    statement.name,
  );
}

function removeRoutine(context: Context, routine: Routine): void {
  requireOwnership(context, routine.kind, routine);
  const what = `The ${routine.kind} ${signatureOf(routine)}`;
  requireNoUsers(Errors.routineInUse, what, usersOf(context, routine));
  context.catalog.routines.remove(routine);
}
