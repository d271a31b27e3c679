/** Who may define routines, types, casts, access methods and extensions. */
import type { CatalogObject } from '../../catalog/objects.ts';
import { securedLanguage, securedType } from '../../catalog/privileges.ts';
import type { CreateCast, DropCast, Option } from '../../parser/ast/extension.ts';
import type { Drop } from '../../parser/ast/schema.ts';
import { SqlError } from '../../types/sql-error.ts';
import { userTypeId, type SqlType } from '../../types/sql-type.ts';
import { representation } from '../bind/casts.ts';
import { findRelation, resolveType } from '../bind/lookup.ts';
import { routinesMeantBy } from '../ddl/routines.ts';
import type { Context } from '../session/context.ts';
import { requireExecute, requireLevel, requireOn, requireOwnership } from './checks.ts';
import { requirePrivilege } from './checks.ts';
import { PrivilegeErrors } from './conditions.ts';
import { mayCreate, mayUseType } from './schema-rules.ts';
import type { Rules } from './statements.ts';

/** These modifiers name a routine that the planner may call instead of this one, or beside it. */
const COMPANIONS = ['negator', 'commutator', 'nearest', 'costfunc', 'selfunc'];

export const EXTENSION_RULES: Rules = {
  createRoutine({ name, dba, body, parameters, results, modifiers }, context) {
    mayCreate(context, name, 'a routine');
    if (dba) requireLevel(context, 'dba', 'create a DBA routine');
    if (body.kind === 'external') mayExtend(context);
    const language = body.kind === 'spl' ? 'spl' : body.language.toLowerCase();
    const secured = securedLanguage(context.catalog, language);
    requirePrivilege(context, secured, 'usage', `language ${language}`);
    for (const { type } of [...parameters, ...results]) mayUseType(context, type);
    for (const modifier of modifiers) mayPairWith(context, modifier);
  },
  alterRoutine(statement, context) {
    for (const routine of routinesMeantBy({ ...statement, ifExists: true }, context)) {
      requireOwnership(context, routine.kind, routine);
      if (routine.dba) requireLevel(context, 'dba', 'alter a DBA routine');
      if (routine.body.language !== 'spl') mayExtend(context);
    }
    for (const change of statement.changes) {
      if ('modifier' in change) mayPairWith(context, change.modifier);
    }
  },
  // Removing a routine checks its owner, since CREATE OR REPLACE does that too.
  dropRoutine: () => undefined,
  createAggregate({ name, options }, context) {
    mayCreate(context, name, 'an aggregate');
    for (const { value } of options) mayCallAll(context, value?.text);
  },
  dropAggregate: owning('aggregate', 'aggregates'),

  createOpaqueType: ({ name }, context) => mayCreate(context, name, 'a type'),
  createDistinctType({ name, source }, context) {
    mayCreate(context, name, 'a type');
    mayUseType(context, source);
  },
  createRowType({ name, fields, under }, context) {
    const { catalog } = context;
    mayCreate(context, name, 'a type');
    mayUseType(context, { kind: 'row', fields });
    const parent = under && catalog.types.named(under.name);
    if (parent)
      requirePrivilege(context, securedType(catalog, parent), 'under', `type ${parent.name}`);
  },
  dropType: owning('type', 'types'),
  dropRowType: owning('type', 'types'),
  createCast: mayChangeCast,
  dropCast: mayChangeCast,

  // The statements that alter or drop a method or a class check its owner themselves.
  createAccessMethod({ name, purposes }, context) {
    mayCreate(context, name, 'an access method');
    for (const { value } of purposes) mayCallAll(context, value?.text);
  },
  alterAccessMethod({ changes }, context) {
    for (const { purpose } of changes) mayCallAll(context, purpose.value?.text);
  },
  createOpclass({ name, strategies, support }, context) {
    mayCreate(context, name, 'an operator class');
    for (const entry of [...strategies, ...support]) mayCallAll(context, entry.name);
  },
  dropAccessMethod: () => undefined,
  dropOpclass: () => undefined,

  createExtension({ name }, context) {
    // Naming any part of a built-in package registers it just the same.
    if (context.packages.named(name.name)) return;
    mayCreate(context, name, 'an extension');
    mayExtend(context);
  },
  dropExtension: owning('extension', 'extensions'),

  check({ object, name }, context) {
    const { catalog } = context;
    if (object !== 'index' && object !== 'table') return requireLevel(context, 'dba', 'check it');
    const table =
      object === 'index'
        ? catalog.table(catalog.indexes.named(name.name)!.tableId)
        : findRelation(context, name);
    requireOn(context, table, 'select');
  },
};

function mayExtend(context: Context): void {
  if (context.authority.rights.mayExtend) return;
  throw new SqlError(
    PrivilegeErrors.noExtend,
    `User ${context.user} needs the role EXTEND to register a module's code. A DBA can grant it.`,
  );
}

function mayPairWith(context: Context, { name, value }: Option): void {
  if (COMPANIONS.includes(name)) mayCallAll(context, value?.text);
}

/** For a routine that is known by name alone, and that the server will call on the user's behalf. */
function mayCallAll(context: Context, name = ''): void {
  const { routines } = context.catalog;
  for (const spelling of [name, name.toLowerCase()]) {
    for (const routine of routines.allNamed(spelling)) requireExecute(context, routine);
  }
}

/**
 * A cast changes what everybody's statements mean, so one of its types must be the user's. Without
 * a function it takes any bytes for a value, so then no opaque type in it may be another's.
 */
function mayChangeCast(statement: CreateCast | DropCast, context: Context): void {
  const { catalog, authority } = context;
  requireLevel(context, 'resource', 'create or drop a cast');
  const written = [statement.source, statement.target];
  for (const type of written) mayUseType(context, type);
  const types = written.map((type) => resolveType(context, type));
  const isOwn = (type: SqlType): boolean => {
    const id = userTypeId(type);
    return id !== undefined && authority.rights.actsFor(catalog.types.get(id).owner);
  };
  if (!types.some(isOwn)) requireLevel(context, 'dba', "change a cast between others' types");
  if (statement.kind === 'dropCast') return;
  if (statement.routine) return mayCallAll(context, statement.routine.name);
  const [from, to] = types.map(representation);
  const isForeign = to!.kind === 'opaque' && !isOwn(to!) && userTypeId(from!) !== to!.id;
  if (isForeign) requireLevel(context, 'dba', "cast to another's type without a function");
}

function owning(noun: string, set: 'aggregates' | 'types' | 'extensions') {
  return ({ name }: Drop<string>, context: Context): void => {
    const object: CatalogObject | undefined = context.catalog[set].named(name.name);
    if (object) requireOwnership(context, noun, object);
  };
}
