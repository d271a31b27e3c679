/** The key list of CREATE INDEX. */
import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import { BTREE_ID, SYSTEM_OWNER } from '../../catalog/builtins.ts';
import {
  isTemporary,
  type AccessMethod,
  type IndexKey,
  type Opclass,
  type Routine,
  type Table,
} from '../../catalog/objects.ts';
import type { Call } from '../../parser/ast/expressions.ts';
import type { IndexKeyDefinition } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { isSmartLargeObject } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { BSON, isCollection, isString, STRING, type SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { Binder } from '../bind/binder.ts';
import { bindCallTarget, routineScalar } from '../bind/calls.ts';
import { findCast, representation } from '../bind/casts.ts';
import { columnPosition, requireDistinctNames } from '../bind/lookup.ts';
import type { Scalar } from '../bind/scalar.ts';
import { childScope, isolatedScope } from '../bind/scope.ts';
import { bindTable } from '../bind/sources.ts';
import { builtinAggregate } from '../builtins/index.ts';
import type { Context } from '../session/context.ts';
import { requirePureFunction } from './key-functions.ts';
import { findObject } from './objects.ts';
import { OPCLASSES } from './opclasses.ts';

const MAX_KEY_PARTS = 16;

export function defineKeys(
  context: Context,
  table: Table,
  method: AccessMethod,
  definitions: readonly IndexKeyDefinition[],
): IndexKey[] {
  if (definitions.length > MAX_KEY_PARTS) {
    throw new SqlError(Errors.badIndexKey, `An index has at most ${MAX_KEY_PARTS} key parts.`);
  }
  requireDistinctNames(
    definitions.flatMap(({ expression: key }) => (key.kind === 'name' ? key.path : [])),
  );
  return definitions.map((definition) => {
    const { expression, direction } = definition;
    if (direction && method.id !== BTREE_ID) {
      const message = `${direction.toUpperCase()} is for btree indexes only, not for ${method.name}.`;
      throw new SqlError(Errors.directionNotAllowed, message);
    }
    const { type, ...source } =
      expression.kind === 'call'
        ? functionalKey(context, table, expression)
        : columnKey(table, definition);
    const opclass = opclassFor(context, method, definition, type);
    return { ...source, opclassId: opclass.id, descending: direction === 'desc' };
  });
}

type KeySource = Pick<IndexKey, 'columns' | 'routineId' | 'strings'> & { type: SqlType };

function columnKey(
  table: Table,
  { expression }: Pick<IndexKeyDefinition, 'expression'>,
): KeySource {
  if (expression.kind !== 'name' || expression.path.length !== 1) {
    throw new SqlError(Errors.badIndexKey, 'An index key is a column, or a function of columns.');
  }
  const position = columnPosition(table, expression.path[0]!, expression.offset);
  return { columns: [position], type: table.columns[position]!.type };
}

function functionalKey(context: Context, table: Table, call: Call): KeySource {
  const { name } = call.name;
  if (call.args.length < 1 || call.args.length > MAX_KEY_PARTS) {
    const message = `The function of an index key takes 1 to ${MAX_KEY_PARTS} columns.`;
    throw new SqlError(Errors.keyFunctionArguments, message, call.name);
  }
  if (call.over || (builtinAggregate(name) && !context.catalog.routines.named(name))) {
    throw unusable(call, 'it is an aggregate');
  }
  const binder = new Binder(context);
  const scope = childScope(isolatedScope(binder), bindTable(binder, table, table.name).names);
  const target = bindCallTarget(scope, call, 'function');
  if ('kind' in target) return bsonKey(context, table, call, target);

  const { routine } = target;
  const args = call.args.map((expression) => columnKey(table, { expression }));
  if (args.some(({ type }) => isCollection(representation(type)))) {
    throw unusable(call, 'it takes a collection');
  }
  if (target.args.length !== args.length) {
    throw unusable(call, 'every parameter must be given a column');
  }
  if (routine.modifiers.variant) {
    const message = `${name} is VARIANT, so it cannot be an index key. Create it WITH (NOT VARIANT).`;
    throw new SqlError(Errors.variantKeyFunction, message, call.name);
  }
  if (routine.results.length !== 1 || routine.modifiers.iterator) {
    throw unusable(call, 'it does not return exactly one value');
  }
  const { type } = routineScalar(target);
  if (isLargeObject(type)) throw unusable(call, `it returns ${typeName(type)}, a large object`);
  if (target.args.some(dependsOnSession)) {
    throw unusable(call, "the cast of an argument depends on the session's settings");
  }
  requirePureFunction(context, routine);
  return { columns: args.flatMap(({ columns }) => columns), routineId: routine.id, type };
}

/** BSON_GET and the BSON value functions are the only built-in ones that can be keys. */
function bsonKey(context: Context, table: Table, call: Call, { type }: Scalar): KeySource {
  const { name } = call.name;
  if (name !== 'bson_get' && !name.startsWith('bson_value_')) {
    throw unusable(call, 'it is built in. Call it from a function of your own');
  }
  const [document, ...rest] = call.args;
  const { columns } = columnKey(table, { expression: document! });
  const strings = rest.map((arg) => {
    if (arg.kind === 'string') return arg.value;
    throw unusable(call, 'the name of its field must be a quoted string');
  });
  return { columns, routineId: routineFor(context, table, name, type).id, strings, type };
}

/** Every functional key has a procid, so a BSON function enters the catalog when first indexed. */
function routineFor({ catalog }: Context, table: Table, name: string, type: SqlType): Routine {
  const temporary = isTemporary(table);
  const known = catalog.routines
    .allNamed(name)
    .find((each) => each.body.language === 'builtin' && isTemporary(each) === temporary);
  if (known) return known;
  return catalog.routines.put({
    id: catalog.routines.nextId(temporary),
    name,
    owner: SYSTEM_OWNER,
    kind: 'function',
    parameters: [BSON, STRING].map((each) => ({ type: each, mode: 'in' })),
    results: [{ type }],
    dba: false,
    modifiers: { variant: false, internal: true },
    body: { language: 'builtin' },
    document: [],
  });
}

function unusable({ name }: Call, reason: string): SqlError {
  const message = `${name.name} cannot be an index key: ${reason}.`;
  return new SqlError(Errors.unusableKeyFunction, message, name);
}

/** The text of a DATE follows DBDATE. */
function dependsOnSession(argument: Scalar): boolean {
  if (argument.kind !== 'call') return false;
  const types = [argument.type, argument.args[0]!.type].map(representation);
  const isDateText = types.some(({ kind }) => kind === 'date') && types.some(isString);
  return isDateText || argument.volatility !== 'immutable';
}

function isLargeObject(type: SqlType): boolean {
  return ['TEXT', 'BYTE', 'BLOB', 'CLOB'].includes(typeName(representation(type)).toUpperCase());
}

function opclassFor(
  context: Context,
  method: AccessMethod,
  { opclass: name }: IndexKeyDefinition,
  type: SqlType,
): Opclass {
  const unsuitable = (message: string): SqlError =>
    new SqlError(Errors.unsuitableOpclass, message, name);
  if (!name && method.defaultOpclassId === undefined) {
    throw unsuitable(
      `Access method ${method.name} has no default operator class. Name one after the key, ` +
        `or run ALTER ACCESS_METHOD ${method.name} ADD am_defopclass = name.`,
    );
  }
  const opclass = name
    ? findObject(context, OPCLASSES, name)
    : context.catalog.opclasses.get(method.defaultOpclassId!);
  if (opclass.methodId !== method.id) {
    throw unsuitable(
      `Operator class ${opclass.name} does not belong to access method ${method.name}.`,
    );
  }
  const takesKey = (parameter: SqlType): boolean =>
    !!findCast(context, type, parameter, 'implicit');
  if (!opclass.strategies.some(({ signature }) => signature?.slice(0, 2).some(takesKey) ?? true)) {
    throw unsuitable(
      `No strategy of operator class ${opclass.name} takes a key of type ${typeName(type)}.`,
    );
  }
  return opclass;
}

export function requireIndexable(index: IndexBinding): void {
  for (const { name, type } of index.keys) {
    const base = representation(type);
    const isLarge =
      base.kind === 'byte' || (isSmartLargeObject(base) && !!builtinMethod(index.method));
    if (isLarge || base.kind === 'row' || isCollection(base)) {
      const condition = isLarge ? Errors.badIndexKey : Errors.complexKey;
      throw new SqlError(
        condition,
        `${name} has the type ${typeName(type)}, which cannot be indexed.`,
      );
    }
  }
  builtinMethod(index.method)?.validate(index);
}
