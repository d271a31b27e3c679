/** Compiles the actions of a trigger. They run in a frame of two variables, OLD and NEW. */
import type { Relation, Trigger } from '../../catalog/objects.ts';
import type { TriggerAction } from '../../parser/ast/schema.ts';
import type { ExecuteRoutine } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Variables } from '../bind/binder.ts';
import { fieldOf } from '../bind/composites.ts';
import { bindCondition } from '../bind/expressions.ts';
import { columnPosition, requireDistinctNames } from '../bind/lookup.ts';
import type { Scalar } from '../bind/scalar.ts';
import { requireNoSerial } from '../dml/assignments.ts';
import { onlyRow } from '../routines/routine-instance.ts';
import type { Context } from '../session/context.ts';
import { PreparedStatement } from '../session/prepared-statement.ts';
import { compileScalar } from '../spl/binding.ts';
import { Frame } from '../spl/frame.ts';
import type { Program } from '../spl/program.ts';
import { compileArguments, compileCall } from '../spl/row-sources.ts';
import { SplRoutine } from '../spl/spl-routine.ts';
import { nestedClient } from '../spl/sql-statements.ts';
import { converter, requireValueCount } from '../spl/targets.ts';
import { TriggerErrors } from './conditions.ts';
import { hasNewRow, hasOldRow, referenceType, type TriggerReferences } from './references.ts';
import type { Timing } from './syntax.ts';

/** What an action runs for. */
export interface Occasion extends TriggerReferences {
  /** Gives columns of the triggering row the values that they have in `row`. */
  assign(positions: readonly number[], row: Row): void;
}

export type CompiledAction = (occasion: Occasion) => void;

type TriggeredStatement = TriggerAction['statements'][number];

const OLD_AND_NEW: Program = { instructions: [], slotCount: 2, returns: [] };

/** Binds everything at once, so that it also serves to find the faults of a definition. */
export class ActionCompiler {
  private readonly relation: Relation;
  private readonly variables: Variables = { lookup: (path) => this.lookup(path) };

  constructor(
    private readonly context: Context,
    private readonly trigger: Trigger,
    private readonly timing: Timing,
  ) {
    this.relation = context.catalog.relations.get(trigger.tableId);
  }

  compile({ when, statements }: TriggerAction): CompiledAction {
    const condition =
      when && compileScalar(this.frame(), this.variables, (scope) => bindCondition(scope, when));
    const steps = statements.map((statement) => this.compileStatement(statement));
    return (occasion) => {
      if (condition && condition.evaluate(this.frame(occasion)) !== true) return;
      for (const step of steps) step(occasion);
    };
  }

  private compileStatement(statement: TriggeredStatement): CompiledAction {
    if (statement.kind === 'execute') return this.compileExecute(statement);
    const { context, variables } = this;
    const prepared = new PreparedStatement(statement, this.trigger.actions, { variables });
    prepared.compilation(context);
    const client = nestedClient(context);
    return (occasion) =>
      context.runner.runAsPart(prepared, () => [occasion.old, occasion.new], client);
  }

  private compileExecute(statement: ExecuteRoutine): CompiledAction {
    const { context, relation } = this;
    const positions = this.targetsOf(statement);
    const call = statement.withTriggerReferences
      ? this.compileTriggerCall(statement)
      : this.compilePlainCall(statement);
    requireValueCount(call.types.length, positions.length);
    const converters = positions.map((position, at) =>
      converter(context, call.types[at]!, relation.columns[position]!.type),
    );
    return (occasion) => {
      const results = call.run(occasion);
      if (positions.length === 0) return;
      const row = [...occasion.new];
      positions.forEach((position, at) => (row[position] = converters[at]!(results?.[at] ?? null)));
      occasion.assign(positions, row);
    };
  }

  private compilePlainCall(statement: ExecuteRoutine): Call {
    const { name, types, rows } = compileCall(this.frame(), this.variables, statement);
    return { types, run: (occasion) => onlyRow(name, rows(this.frame(occasion))) };
  }

  private compileTriggerCall(statement: ExecuteRoutine): Call {
    const { context, relation } = this;
    const { target, evaluate } = compileArguments(this.frame(), this.variables, statement);
    const routine = 'kind' in target ? undefined : target.routine;
    if (routine?.referencing?.table !== relation.name || this.timing !== 'forEachRow') {
      throw new SqlError(
        TriggerErrors.misplacedRowName,
        `WITH TRIGGER REFERENCES belongs under FOR EACH ROW, and needs ${statement.call.name.name} ` +
          `to be declared with REFERENCING ... FOR ${relation.name}.`,
      );
    }
    const run: Call['run'] = (occasion) => {
      const references = { event: occasion.event, old: occasion.old, new: occasion.new };
      const args = evaluate(this.frame(occasion));
      const rows = new SplRoutine(context, routine).rows(args, undefined, references);
      const results = onlyRow(routine.name, rows);
      const changed = [...relation.columns.keys()].filter(
        (at) => references.new[at] !== occasion.new[at],
      );
      if (changed.length > 0) occasion.assign(changed, references.new);
      return results;
    };
    return { types: routine.results.map(({ type }) => type), run };
  }

  /** The positions of the columns after INTO. */
  private targetsOf({ into }: ExecuteRoutine): number[] {
    if (!into) return [];
    const { relation, trigger } = this;
    if (this.timing !== 'forEachRow' || !hasNewRow(trigger.event) || relation.kind !== 'table') {
      const message =
        "INTO needs a row to write to. It belongs under FOR EACH ROW, for a table's INSERT or UPDATE.";
      throw new SqlError(TriggerErrors.misplacedColumn, message);
    }
    requireDistinctNames(into.map((path) => path.at(-1)!));
    return into.map((path) => {
      const qualifier = path.at(-2) ?? relation.name;
      if (qualifier !== relation.name && qualifier !== trigger.newName) {
        const message = `INTO takes columns of ${relation.name}, and ${path.join('.')} is not one.`;
        throw new SqlError(Errors.columnNotFound, message);
      }
      const position = columnPosition(relation, path.at(-1)!);
      requireNoSerial(relation.columns[position]!);
      return position;
    });
  }

  /** Only `name.column` means a row, so that a column may have the name that a row has. */
  private lookup([name, column]: readonly string[]): ReturnType<Variables['lookup']> {
    const { oldName, newName, event } = this.trigger;
    const index = [oldName, newName].indexOf(name);
    if (index < 0 || column === undefined) return undefined;
    const exists = index === 0 ? hasOldRow(event) : hasNewRow(event);
    if (!exists || this.timing !== 'forEachRow') {
      const reason = exists
        ? 'it stands outside FOR EACH ROW'
        : `${event.toUpperCase()} has no ${index === 0 ? 'old' : 'new'} row`;
      throw new SqlError(
        TriggerErrors.misplacedRowName,
        `${name}.${column} has no value, as ${reason}.`,
      );
    }
    if (column !== 'rowid') columnPosition(this.relation, column);
    const type = referenceType(this.relation);
    const row: Scalar = { kind: 'parameter', index, variable: name, type, args: [] };
    return { value: fieldOf(row, column), length: 2 };
  }

  private frame(occasion?: Occasion): Frame {
    const frame = new Frame(this.context, OLD_AND_NEW, true);
    frame.values[0] = occasion?.old;
    frame.values[1] = occasion?.new;
    return frame;
  }
}

interface Call {
  readonly types: readonly SqlType[];
  run(occasion: Occasion): Row | undefined;
}
