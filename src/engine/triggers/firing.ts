/** Which triggers a statement fires, and in what order. */
import type { Relation, Trigger, TriggerEvent } from '../../catalog/objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';
import { requireNoSerial } from '../dml/assignments.ts';
import type { Context } from '../session/context.ts';
import { ActionCompiler, type CompiledAction, type Occasion } from './actions.ts';
import { hasNewRow } from './references.ts';
import type { Activation, Operation } from './stack.ts';
import { actionsOf, type Timing } from './syntax.ts';

/** An error names the innermost triggers that it passed through, not a whole cascade. */
const MAX_CONTEXT_LINES = 8;

export interface TriggeringRow {
  /** NULL in a view. */
  readonly rowid: number | null;
  readonly old?: Row;
  readonly new?: Row;
  /** Present if the new row is in a table, where an action can change it. */
  readonly stored?: StoredRow;
}

export interface StoredRow {
  read(): Row;
  /** Returns the row as it has been stored. */
  write(before: Row, after: Row, columns: readonly number[]): Row;
}

/** The enabled triggers of a table or view, in the order in which they fire. */
export function triggersOn(context: Context, relation: Relation): readonly Trigger[] {
  return context.derived(`triggers ${relation.id}`, () => {
    const firstColumn = ({ columns }: Trigger): number => (columns ? Math.min(...columns) : 0);
    return context.catalog
      .triggersOf(relation)
      .filter(({ disabled }) => !disabled)
      .sort((a, b) => firstColumn(a) - firstColumn(b));
  });
}

export function hasTrigger(context: Context, relation: Relation, event: TriggerEvent): boolean {
  return triggersOn(context, relation).some((trigger) => trigger.event === event);
}

/** The triggers that one statement fires on one table or view. */
export class Firing {
  private constructor(
    private readonly context: Context,
    private readonly relation: Relation,
    private readonly activations: readonly Activation[],
  ) {}

  /** `undefined` if there are none. */
  static of(
    context: Context,
    relation: Relation,
    operations: readonly Operation[],
    triggers = triggersOn(context, relation),
  ): Firing | undefined {
    if (triggers.length === 0) return undefined;
    const activations = operations.flatMap((cause) =>
      triggers
        .filter((trigger) => isFiredBy(trigger, cause))
        .map((trigger) => ({ trigger, cause })),
    );
    return activations.length > 0 ? new Firing(context, relation, activations) : undefined;
  }

  before(): void {
    for (const each of this.activations) this.run(each, 'before', withoutRow(each));
  }

  after(): void {
    for (const each of this.activations) this.run(each, 'after', withoutRow(each));
  }

  /** Comes after the row has been written. */
  forRow(event: TriggerEvent, row: TriggeringRow): void {
    const { columns } = this.relation;
    const reference = (values: Row | undefined): Row =>
      values ? [...values, row.rowid] : new Array<Value>(columns.length + 1).fill(null);
    const occasion: Occasion = {
      event,
      old: reference(row.old),
      new: reference(row.new),
      assign: (positions, values) => {
        if (!hasNewRow(event)) return;
        occasion.new = row.stored ? reference(this.rewrite(row, positions, values)) : values;
      },
    };
    for (const each of this.activations) {
      if (each.cause.event === event) this.run(each, 'forEachRow', occasion);
    }
  }

  /**
   * Changing the triggering row is an update, but it fires only the triggers on columns that the
   * cascade has not written yet. So it always ends. Returns the row as it is afterwards.
   */
  private rewrite(row: TriggeringRow, columns: readonly number[], values: Row): Row {
    const { context, relation } = this;
    const stored = row.stored!;
    for (const position of columns) requireNoSerial(relation.columns[position]!);
    const written = context.triggers.columnsWritten(relation);
    const fresh = triggersOn(context, relation).filter((trigger) =>
      trigger.columns?.every((position) => !written.includes(position)),
    );
    const further = Firing.of(context, relation, [{ event: 'update', columns }], fresh);

    further?.before();
    const before = stored.read();
    const wanted = before.map((value, at) => (columns.includes(at) ? values[at]! : value));
    const after = stored.write(before, wanted, columns);
    if (!further) return after;
    further.forRow('update', { ...row, old: before, new: after });
    further.after();
    return stored.read();
  }

  private run(activation: Activation, timing: Timing, occasion: Occasion): void {
    const { context } = this;
    const { trigger } = activation;
    if (actionsOf(trigger)[timing].length === 0) return;
    const runActions = (): void => {
      for (const action of compiledActions(context, trigger, timing)) action(occasion);
    };
    // DBINFO speaks of the triggering statement, not of what that set off.
    const diagnostics = { ...context.diagnostics };
    try {
      context.authority.within(trigger, () =>
        context.triggers.during(activation, () => context.runner.triggering(runActions)),
      );
    } catch (error) {
      if (error instanceof SqlError) {
        // It counts within the trigger's text, which is not the statement that the client sent.
        error.offset = undefined;
        if (error.context.length < MAX_CONTEXT_LINES) error.context.push(`trigger ${trigger.name}`);
      }
      throw error;
    } finally {
      Object.assign(context.diagnostics, diagnostics);
    }
  }
}

function isFiredBy({ event, columns }: Trigger, cause: Operation): boolean {
  return event === cause.event && (columns?.some((at) => cause.columns.includes(at)) ?? true);
}

/** Compiling has made sure that BEFORE and AFTER neither read a row nor assign to one. */
function withoutRow({ cause }: Activation): Occasion {
  return { event: cause.event, old: [], new: [], assign: () => undefined };
}

function compiledActions(context: Context, trigger: Trigger, timing: Timing): CompiledAction[] {
  return context.derived(`trigger ${trigger.id} ${timing}`, () => {
    const compiler = new ActionCompiler(context, trigger, timing);
    return actionsOf(trigger)[timing].map((action) => compiler.compile(action));
  });
}
