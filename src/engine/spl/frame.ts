import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { Execution } from '../execute/execution.ts';
import type { Context } from '../session/context.ts';
import type { Declared } from './dynamic-sql.ts';
import type { Program, Span } from './program.ts';
import type { Global } from './session-state.ts';

/** Rows that a routine is part way through. */
export interface RowSource {
  readonly types: readonly SqlType[];
  next(): Row | undefined;
  close(): void;
}

/** One call of a routine. The compiled program holds no state, so it can be re-entered. */
export class Frame {
  /** The instruction that runs next. */
  position = 0;
  /** What the last RETURN gave. */
  returned: Row | undefined;
  /** By slot. `undefined` until a variable is given a value. */
  readonly values: (Value | undefined)[];
  /** By slot: the type of what each bare ROW or COLLECTION variable holds now. */
  readonly types: (SqlType | undefined)[] = [];
  /** What PREPARE and DECLARE have named. */
  declared: Declared | undefined;

  private execution: Execution | undefined;
  private globals: Map<number, Global> | undefined;
  private sources: Map<number, RowSource> | undefined;
  private locals: unknown[] | undefined;

  constructor(
    readonly context: Context,
    private readonly program: Program,
    /** Whether an expression made the call, and not EXECUTE, CALL or FOREACH. */
    private readonly isInExpression: boolean,
  ) {
    this.values = new Array<Value | undefined>(program.slotCount);
  }

  /** Whether an error at this point is sure to reach the caller's statement. */
  get passesErrorsOn(): boolean {
    // The planner tries out expressions, and overlooks their errors.
    return !this.isInExpression && !this.program.instructions[this.position]?.handler;
  }

  /** The variables, as statements and expressions take them. */
  get parameters(): Value[] {
    if (this.globals) this.readGlobals(this.globals);
    return this.values as Value[];
  }

  /** What an expression without a subquery is evaluated in. */
  startExpression(): Execution {
    const { parameters } = this;
    return (this.execution ??= Execution.detached(this.context, parameters)).restart();
  }

  /** Any routine may have changed a global since this one last looked. */
  private readGlobals(globals: Map<number, Global>): void {
    for (const [slot, global] of globals) this.values[slot] = global.value;
  }

  linkGlobal(slot: number, global: Global): void {
    (this.globals ??= new Map()).set(slot, global);
  }

  setGlobal(slot: number, value: Value): void {
    const global = this.globals?.get(slot);
    if (global) global.value = value;
  }

  /** What an instruction has left for a later one, under a key that they share. */
  local<T>(key: Local<T>): T | undefined {
    return this.locals?.[key.index] as T | undefined;
  }

  setLocal<T>(key: Local<T>, value: T): void {
    (this.locals ??= [])[key.index] = value;
  }

  /** `owner` is the position of the FOREACH, or a negative number for a declared cursor. */
  source(owner: number): RowSource | undefined {
    return this.sources?.get(owner);
  }

  openSource(owner: number, source: RowSource): void {
    (this.sources ??= new Map()).set(owner, source);
  }

  closeSource(owner: number): void {
    this.closeSources({ start: owner, end: owner + 1 });
  }

  /** Closes the sources whose owners lie in a span, innermost first. */
  closeSources({ start, end }: Span): void {
    if (!this.sources?.size) return;
    for (const [owner, source] of [...this.sources].reverse()) {
      if (owner < start || owner >= end) continue;
      this.sources.delete(owner);
      source.close();
    }
  }

  close(): void {
    if (!this.sources) return;
    try {
      this.closeSources({ start: -Infinity, end: Infinity });
    } finally {
      if (this.sources.size > 0) this.close();
    }
  }
}

/** A typed key for `Frame.local`. */
export class Local<T> {
  declare readonly value: T;

  constructor(readonly index: number) {}
}
