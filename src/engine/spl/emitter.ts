import type { Routine } from '../../catalog/objects.ts';
import type { Expression } from '../../parser/ast/expressions.ts';
import type { Loop } from '../../parser/ast/spl.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { coerce } from '../bind/casts.ts';
import { bindCondition, bindExpression } from '../bind/expressions.ts';
import type { Context } from '../session/context.ts';
import { TriggerErrors } from '../triggers/conditions.ts';
import { Binding, compileScalar, computation, type Bind, type Computation } from './binding.ts';
import { SplErrors } from './conditions.ts';
import { Local } from './frame.ts';
import type { Action, Handler, Instruction, Return, Span, Step } from './program.ts';
import { variableNames } from './syntax.ts';
import type { Target } from './targets.ts';
import type { Variable, VariableScope } from './variables.ts';

export interface EnclosingLoop {
  readonly syntax: Loop;
  readonly whole: Span;
  readonly body: Span;
  /** The variable that a FOR counts with. */
  readonly counter?: Variable;
  /** The variable in which a FOREACH keeps its place, for WHERE CURRENT OF. */
  readonly current?: Variable;
}

/** Where in a routine a statement stands. */
export interface Site {
  readonly variables: VariableScope;
  readonly handler: Handler | undefined;
  /** Innermost first. */
  readonly loops: readonly EnclosingLoop[];
  /** The innermost loop body or handler, or else the routine. GOTO cannot enter one. */
  readonly region: Span;
  readonly line: number;
  readonly statement: Span;
}

/** What compiling one routine adds up. */
export interface Unit {
  readonly context: Context;
  readonly routine: Routine;
  readonly instructions: Instruction[];
  readonly labels: Map<string, { readonly position: number; readonly region: Span }>;
  /** Checks that must wait until the whole routine has been seen. */
  readonly finalChecks: (() => void)[];
  readonly sqlcode: Variable;
  /** The cursors that DECLARE names. */
  readonly cursorNames: string[];
  readonly returns: Return[];
  localCount: number;
}

type Traits = Partial<Pick<Instruction, 'step' | 'jumpsTo' | 'isPlain'>>;

/** Adds instructions for one site. */
export class Emitter {
  constructor(
    readonly unit: Unit,
    readonly site: Site,
  ) {}

  /** The position that the next instruction gets. */
  get position(): number {
    return this.unit.instructions.length;
  }

  get variables(): VariableScope {
    return this.site.variables;
  }

  with(changes: Partial<Site>): Emitter {
    return new Emitter(this.unit, { ...this.site, ...changes });
  }

  emit(run: Action, { step, jumpsTo, isPlain = false }: Traits = {}): void {
    const { line, statement, handler } = this.site;
    this.unit.instructions.push({
      run,
      step,
      jumpsTo,
      isPlain,
      next: this.position + 1,
      line,
      statement,
      handler,
      runs: 0,
      fused: undefined,
    });
  }

  step(bind: Bind<Step>): void {
    const step = new Binding(this.variables, bind);
    const run: Action = (frame) => {
      const { operand, use } = step.get(frame);
      return use(frame, operand.evaluate(frame));
    };
    this.emit(run, { step });
  }

  /** A step whose operand is a condition. */
  test(condition: Expression, use: Step['use']): void {
    this.requireDeclared([condition]);
    this.step((variables, frame) => ({
      operand: compileScalar(frame, variables, (scope) => bindCondition(scope, condition)),
      use,
    }));
  }

  /** Goes forwards, or back to the head of a loop, so that jumps alone never make a circle. */
  jump(target: () => number): void {
    this.emit(target, { jumpsTo: target });
  }

  newLocal<T>(): Local<T> {
    return new Local(this.unit.localCount++);
  }

  /** Covers what `fill` emits. Its end is known by the time that any instruction runs. */
  span(fill: (span: Span) => void): Span {
    const span = { start: this.position, end: Infinity };
    fill(span);
    span.end = this.position;
    return span;
  }

  /** Outside a query, a name can only be a variable. */
  requireDeclared(expressions: readonly Expression[]): void {
    for (const { path, offset } of expressions.flatMap(variableNames)) {
      this.variables.require(path[0]!, offset);
    }
  }

  value(expression: Expression, type: SqlType): Computation {
    this.requireDeclared([expression]);
    return computation(this.variables, (scope) =>
      coerce(scope, bindExpression(scope, expression), type, 'assignment'),
    );
  }

  target([name, ...fields]: readonly string[]): Target {
    const variable = this.variables.require(name!);
    if (this.site.loops.some(({ counter }) => counter === variable)) {
      const message = `Variable ${name} counts a FOR loop, and cannot be changed inside it.`;
      throw new SqlError(SplErrors.loopVariableAssigned, message);
    }
    if (variable.isReadOnly) {
      const message = `${name} tells what fired the trigger, and cannot be changed. Assign to a column of the NEW row.`;
      throw new SqlError(TriggerErrors.misplacedRowName, message);
    }
    return { variable, fields };
  }

  targets(paths: readonly (readonly string[])[]): Target[] {
    return paths.map((path) => this.target(path));
  }
}
