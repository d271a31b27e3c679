import { requireFlag } from '../../access-methods/open-table.ts';
import { isTemporary, type Relation, type Trigger } from '../../catalog/objects.ts';
import type { CreateTrigger, Drop } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { columnPositions, findOwnRelation, findRelation, kindName } from '../bind/lookup.ts';
import { bindPrimaryMethod } from '../routines/method-bindings.ts';
import type { Context } from '../session/context.ts';
import { ActionCompiler } from '../triggers/actions.ts';
import { TriggerErrors } from '../triggers/conditions.ts';
import { requireApart } from '../triggers/stack.ts';
import { actionsOf, TIMINGS, type Actions } from '../triggers/syntax.ts';
import { findToDrop, identity, mayCreate, type ObjectKind } from './objects.ts';
import { actionsText, renamedActions } from './trigger-text.ts';

export const TRIGGERS: ObjectKind<Trigger> = {
  noun: 'trigger',
  exists: Errors.triggerExists,
  missing: Errors.triggerNotFound,
  set: ({ catalog }) => catalog.triggers,
};

export function createTrigger(statement: CreateTrigger, context: Context): void {
  const { event, columns, oldName, newName, disabled } = statement;
  if (!mayCreate(context, TRIGGERS, statement)) return;
  const relation = findOwnRelation(context, statement.table);
  const fault = faultOfSubject(statement, relation);
  if (fault) throw new SqlError(Errors.wrongKindOfObject, fault, statement.table);
  requireUsableRowNames(statement);
  const method = relation.kind === 'table' && bindPrimaryMethod(context, relation);
  if (method && event === 'select') requireFlag(method, 'am_rowids', 'have a SELECT trigger');

  const delimitedIdentifiers = context.settings.environment.delimident;
  const trigger: Trigger = {
    ...identity(context, context.catalog.triggers, statement.name),
    tableId: relation.id,
    event,
    columns: columns && columnPositions(relation, columns),
    oldName,
    newName,
    actions: actionsText(statement, { delimitedIdentifiers }),
    delimitedIdentifiers,
    disabled,
  };
  saveTrigger(context, trigger);
  bindActions(context, trigger, statement);
  requireNoCertainClash(context, trigger, statement);
}

function faultOfSubject(statement: CreateTrigger, relation: Relation): string | undefined {
  const { insteadOf, event, columns, before, after } = statement;
  const { name } = relation;
  if (isTemporary(relation)) return `The temporary table ${name} cannot have a trigger.`;
  if (relation.kind === 'table') {
    return insteadOf ? `INSTEAD OF is for views, and ${name} is a table.` : undefined;
  }
  if (relation.kind !== 'view') return `The ${kindName(relation)} ${name} cannot have a trigger.`;
  if (!insteadOf) return `${name} is a view, so its trigger needs INSTEAD OF.`;
  if (relation.checkOption)
    return `View ${name} has WITH CHECK OPTION, which a trigger would bypass.`;
  if (event === 'select' || columns || before.length + after.length > 0) {
    return 'INSTEAD OF takes INSERT, DELETE, or UPDATE without OF, and only FOR EACH ROW.';
  }
  return undefined;
}

function requireUsableRowNames({ oldName, newName, forEachRow }: CreateTrigger): void {
  if ((oldName ?? newName) === undefined) return;
  if (forEachRow.length === 0) {
    const message = 'REFERENCING needs FOR EACH ROW, as BEFORE and AFTER have no row.';
    throw new SqlError(TriggerErrors.referencingWithoutRows, message);
  }
  if (oldName !== newName) return;
  const message = `OLD and NEW cannot both be named ${oldName}.`;
  throw new SqlError(TriggerErrors.misplacedRowName, message);
}

/** Other clashes depend on the statement that fires the trigger, and are found when that runs. */
function requireNoCertainClash(context: Context, trigger: Trigger, actions: Actions): void {
  const own = context.catalog.relations.get(trigger.tableId);
  const { event } = trigger;
  const firing = event === 'update' ? (trigger.columns ?? [...own.columns.keys()]) : [];
  const activation = { trigger, cause: { event, columns: firing } };
  const statements = TIMINGS.flatMap((timing) => actions[timing]).flatMap(
    (each) => each.statements,
  );
  for (const statement of statements) {
    if (statement.kind === 'execute' || findRelation(context, statement.table).id !== own.id)
      continue;
    const assignments = statement.kind === 'update' ? statement.assignments : [];
    const columns = assignments.flatMap(({ columns }) =>
      columnPositions(own, columns === '*' ? undefined : columns),
    );
    requireApart(activation, own, { event: statement.kind, columns });
  }
}

function bindActions(context: Context, trigger: Trigger, actions: Actions): void {
  for (const timing of TIMINGS) {
    const compiler = new ActionCompiler(context, trigger, timing);
    for (const action of actions[timing]) compiler.compile(action);
  }
}

export function dropTrigger(statement: Drop<'dropTrigger'>, context: Context): void {
  const trigger = findToDrop(context, TRIGGERS, statement);
  if (!trigger) return;
  markAltered(context, trigger);
  context.catalog.triggers.remove(trigger);
}

export function saveTrigger(context: Context, trigger: Trigger): void {
  markAltered(context, trigger);
  context.catalog.triggers.put(trigger);
}

/** A new version tells running statements that their plans are stale. */
function markAltered({ catalog, runner }: Context, { tableId }: Trigger): void {
  const relation = catalog.relations.get(tableId);
  runner.requireUnused(relation);
  catalog.relations.put({ ...relation, version: relation.version + 1 });
}

/** `moves` has the new position of each old column, or -1 if it is gone. */
export function moveTriggerColumns(
  context: Context,
  table: Relation,
  moves: readonly number[],
): void {
  const { triggers } = context.catalog;
  for (const trigger of context.catalog.triggersOf(table)) {
    const columns = trigger.columns?.map((at) => moves[at]!).filter((at) => at >= 0);
    if (!columns) continue;
    if (columns.length > 0) {
      triggers.put({ ...trigger, columns });
    } else {
      triggers.remove(trigger);
      context.warn('01000', `Trigger ${trigger.name} was dropped with the columns that fired it.`);
    }
  }
}

/** After a table, a view or a column has been renamed. */
export function renameInTriggers({ catalog }: Context, before: Relation, after: Relation): void {
  for (const trigger of catalog.triggersOf(after)) {
    catalog.triggers.put({ ...trigger, actions: renamedActions(trigger, before, after) });
  }
  for (const routine of catalog.routines.all()) {
    const { referencing } = routine;
    if (referencing?.table !== before.name || isTemporary(before)) continue;
    catalog.routines.put({ ...routine, referencing: { ...referencing, table: after.name } });
  }
}

/**
 * Alters a relation, unless that would break one of its own triggers. Breaking another's is only
 * worth a warning, as a script may be about to put a new table in its place.
 */
export function keepingTriggers(context: Context, relation: Relation, alter: () => void): void {
  const { triggers } = context.catalog;
  const mayUseIt = ({ tableId, actions }: Trigger): boolean =>
    tableId === relation.id || actions.toLowerCase().includes(relation.name.toLowerCase());
  const sound = triggers.all().filter((each) => mayUseIt(each) && !faultOf(context, each));
  alter();
  for (const trigger of sound.flatMap(({ id }) => triggers.find(id) ?? [])) {
    const cause = faultOf(context, trigger);
    if (!cause) continue;
    if (trigger.tableId === relation.id) {
      const message = `The change would break trigger ${trigger.name}. Drop that first. ${cause.message}`;
      throw new SqlError(Errors.relationInUse, message, { cause });
    }
    context.warn('01000', `Trigger ${trigger.name} will now fail when it fires. ${cause.message}`);
  }
}

function faultOf(context: Context, trigger: Trigger): SqlError | undefined {
  try {
    bindActions(context, trigger, actionsOf(trigger));
    return undefined;
  } catch (error) {
    if (error instanceof SqlError && !error.is(Errors.cancelled)) return error;
    throw error;
  }
}
