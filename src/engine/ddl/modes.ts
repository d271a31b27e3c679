/** SET CONSTRAINTS, INDEXES and TRIGGERS: deferred or immediate, enabled or disabled. */
import type { Constraint, Index, Trigger } from '../../catalog/objects.ts';
import type { SetConstraintTiming, SetObjectMode } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { findRelation, findTable } from '../bind/lookup.ts';
import { creating } from '../rows/releases.ts';
import type { Context } from '../session/context.ts';
import { findConstraint } from './constraints.ts';
import { enforce } from './enforcement.ts';
import {
  constraintsUsing,
  disableIndex,
  enableIndex,
  updateImplicitIndex,
} from './index-upkeep.ts';
import { INDEXES } from './indexes.ts';
import { findObject } from './objects.ts';
import { SchemaErrors } from './schema-errors.ts';
import { alterTableEntry } from './tables.ts';
import { saveTrigger, TRIGGERS } from './triggers.ts';

export function setConstraintTiming(statement: SetConstraintTiming, context: Context): void {
  const { names, deferred } = statement;
  const { transaction } = context;
  context.triggers.requireNoneRunning('SET CONSTRAINTS');
  transaction.requireExplicit(`SET CONSTRAINTS ... ${deferred ? 'DEFERRED' : 'IMMEDIATE'}`);
  const ids = names === 'all' ? names : names.map((name) => findConstraint(context, name).id);
  transaction.marks.deferral = transaction.marks.deferral.withTiming(ids, deferred);
}

export function setObjectMode(statement: SetObjectMode, context: Context): void {
  const { catalog } = context;
  // Taking the lock may bring a later catalog, but then the statement starts again.
  const { constraints = [], indexes = [], triggers = [] } = chosenObjects(statement, context);
  for (const trigger of triggers) {
    context.beginWrite(trigger);
    saveTrigger(context, { ...trigger, disabled: !statement.enabled });
  }
  for (const tableId of new Set([...constraints, ...indexes].map(({ tableId }) => tableId))) {
    context.beginWrite({ id: tableId });
    alterTableEntry(context, catalog.table(tableId));
  }
  // A foreign key needs the key that it refers to, and both need their indexes.
  const byNeed = constraints
    .filter(({ disabled = false }) => disabled === statement.enabled)
    .sort((a, b) => Number(a.kind === 'foreign') - Number(b.kind === 'foreign'));
  if (statement.enabled) {
    return creating(context, () => {
      for (const index of indexes) enableIndex(context, index);
      for (const each of byNeed) {
        const mayGoUnchecked = each.kind === 'foreign' || each.kind === 'check';
        const unvalidated = mayGoUnchecked ? statement.unvalidated : undefined;
        enforce(context, catalog.constraints.put({ ...each, disabled: false, unvalidated }));
      }
    });
  }
  for (const constraint of byNeed.reverse()) disableConstraint(context, constraint);
  for (const index of indexes) {
    requireNotNeeded(`Index ${index.name}`, constraintsUsing(context, index));
    disableIndex(context, index);
  }
}

function chosenObjects(
  { objects, target }: SetObjectMode,
  context: Context,
): { constraints?: Constraint[]; indexes?: Index[]; triggers?: Trigger[] } {
  const { catalog } = context;
  if ('table' in target) {
    const named = findRelation(context, target.table);
    const table = named.kind === 'view' ? named : findTable(context, target.table);
    const indexes = objects.includes('indexes') ? catalog.indexesOf(table) : [];
    return {
      constraints: objects.includes('constraints') ? catalog.constraintsOf(table) : [],
      indexes: indexes.filter(({ implicit }) => !implicit),
      triggers: objects.includes('triggers') ? catalog.triggersOf(table) : [],
    };
  }
  const names = [...new Set(target.names)];
  if (objects.length > 1) {
    const message = 'Objects that are given by name must be of one kind. Use a statement for each.';
    throw new SqlError(Errors.syntax, message);
  }
  switch (objects[0]!) {
    case 'constraints':
      return { constraints: names.map((name) => findConstraint(context, name)) };
    case 'indexes':
      return { indexes: names.map((name) => findObject(context, INDEXES, { name, offset: 0 })) };
    case 'triggers':
      return { triggers: names.map((name) => findObject(context, TRIGGERS, { name, offset: 0 })) };
  }
}

function disableConstraint(context: Context, constraint: Constraint): void {
  const { catalog } = context;
  const referring = catalog
    .foreignKeysTo(catalog.table(constraint.tableId))
    .filter(({ parentKeyId }) => parentKeyId === constraint.id);
  requireNotNeeded(`Constraint ${constraint.name}`, referring);
  settleDeferred(context, constraint.tableId);
  catalog.constraints.put({ ...constraint, disabled: true });
  if ('indexId' in constraint) updateImplicitIndex(context, constraint.indexId);
}

function requireNotNeeded(what: string, users: readonly Constraint[]): void {
  const user = users.find(({ disabled }) => !disabled);
  if (!user) return;
  const message = `${what} cannot be disabled, as constraint ${user.name} needs it. Disable that first.`;
  throw new SqlError(SchemaErrors.objectStillNeeded, message);
}

/** Checks that were put off speak of a table as it was, so they are made before it is altered. */
export function settleDeferred({ catalog, transaction }: Context, tableId: number): void {
  const table = catalog.table(tableId);
  const involved = [...catalog.constraintsOf(table), ...catalog.foreignKeysTo(table)];
  const ids = new Set(involved.map(({ id }) => id));
  transaction.marks.deferral = transaction.marks.deferral.settled((id) => ids.has(id));
}
