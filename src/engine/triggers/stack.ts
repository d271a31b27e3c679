import type { Relation, Trigger, TriggerEvent } from '../../catalog/objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { TriggerErrors } from './conditions.ts';

const MAX_DEPTH = 61;

/** One thing that a statement does to a table. MERGE does two. */
export interface Operation {
  readonly event: TriggerEvent;
  /** The positions of the columns that it supplies, sets or selects. */
  readonly columns: readonly number[];
}

export const DELETION: Operation = { event: 'delete', columns: [] };

/** A trigger, and what fires it. */
export interface Activation {
  readonly trigger: Trigger;
  readonly cause: Operation;
}

/** The triggers that a session is running, outermost first. */
export class TriggerStack {
  private readonly running: Activation[] = [];

  get isEmpty(): boolean {
    return this.running.length === 0;
  }

  get hasSelectTrigger(): boolean {
    return this.running.some(({ cause }) => cause.event === 'select');
  }

  during(activation: Activation, action: () => void): void {
    if (this.running.length === MAX_DEPTH) {
      const message = `Trigger ${activation.trigger.name} would make a cascade of more than ${MAX_DEPTH} triggers.`;
      throw new SqlError(TriggerErrors.tooDeep, message);
    }
    this.running.push(activation);
    try {
      action();
    } finally {
      this.running.pop();
    }
  }

  /** The columns of a table that the cascade has written so far. */
  columnsWritten({ id }: Relation): number[] {
    return this.running.flatMap(({ trigger, cause }) =>
      trigger.tableId === id ? cause.columns : [],
    );
  }

  /** Must come before a statement changes a table or view. */
  requireAllowed(relation: Relation, operations: readonly Operation[]): void {
    for (const activation of this.running) {
      for (const operation of operations) requireApart(activation, relation, operation);
    }
  }

  requireNoneRunning(statement: string): void {
    const innermost = this.running.at(-1);
    if (!innermost) return;
    const message = `${statement} cannot run as part of trigger ${innermost.trigger.name}.`;
    throw new SqlError(TriggerErrors.illegalStatement, message);
  }
}

/** All that a trigger may do to its own table is update columns that its cause did not write. */
export function requireApart(
  { trigger, cause }: Activation,
  relation: Relation,
  { event, columns }: Operation,
): void {
  if (trigger.tableId !== relation.id) return;
  if (event !== 'update' || cause.event === 'delete' || cause.event === 'select') {
    const message = `Trigger ${trigger.name} cannot lead to ${event.toUpperCase()} on ${relation.name}, whose ${cause.event.toUpperCase()} fires it.`;
    throw new SqlError(TriggerErrors.touchesItsCause, message);
  }
  const shared = columns.find((position) => cause.columns.includes(position));
  if (shared === undefined) return;
  throw new SqlError(
    TriggerErrors.touchesItsCause,
    `Trigger ${trigger.name} cannot lead to UPDATE of ${relation.name}.${relation.columns[shared]!.name}, ` +
      'which the statement that fires it writes. Set the column with EXECUTE FUNCTION ... INTO.',
  );
}
