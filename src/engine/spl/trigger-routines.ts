/** The variables that a routine declared with REFERENCING ... FOR has without defining them. */
import type { Routine, TriggerEvent } from '../../catalog/objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { BOOLEAN, type SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { findRelation } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { TriggerErrors } from '../triggers/conditions.ts';
import { referenceType, type TriggerReferences } from '../triggers/references.ts';
import type { Frame } from './frame.ts';
import type { VariableScope } from './variables.ts';

const EVENT_TESTS: Readonly<Record<string, TriggerEvent>> = {
  inserting: 'insert',
  updating: 'update',
  deleting: 'delete',
  selecting: 'select',
};

export interface TriggerVariables {
  /** Throws without references, as then no trigger has made the call. */
  load(frame: Frame, references: TriggerReferences | undefined): void;
  /** Hands back what the routine has made of NEW. */
  unload(frame: Frame, references: TriggerReferences): void;
}

export function declareTriggerVariables(
  context: Context,
  { name: routine, referencing }: Routine,
  scope: VariableScope,
): TriggerVariables | undefined {
  if (!referencing) return undefined;
  // A row that REFERENCING leaves out gets a name that no identifier has.
  const { table, oldName = 'OLD row', newName = 'NEW row' } = referencing;
  const resolve = (): SqlType => referenceType(findRelation(context, { name: table, offset: 0 }));
  const oldSlot = scope.declare({ name: oldName, resolve, isReadOnly: true }).slot;
  const newSlot = scope.declare({ name: newName, resolve }).slot;
  const tests = Object.entries(EVENT_TESTS).map(([name, event]) => ({
    event,
    slot: scope.declare({ name, resolve: () => BOOLEAN, isReadOnly: true }).slot,
  }));
  return {
    load({ values }, references) {
      if (!references) {
        const message = `${routine} is a trigger routine. Call it from a trigger on ${table}, WITH TRIGGER REFERENCES.`;
        throw new SqlError(TriggerErrors.misplacedRowName, message);
      }
      values[oldSlot] = references.old;
      values[newSlot] = references.new;
      for (const { event, slot } of tests) values[slot] = event === references.event;
    },
    unload({ values }, references) {
      references.new = (values[newSlot] as Row | null) ?? references.new.map(() => null);
    },
  };
}

export function referencesOutsideTrigger(): SqlError {
  const message = 'WITH TRIGGER REFERENCES belongs in the FOR EACH ROW actions of a trigger.';
  return new SqlError(TriggerErrors.misplacedRowName, message);
}
