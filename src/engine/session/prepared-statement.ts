import type { Relation } from '../../catalog/objects.ts';
import type { Statement } from '../../parser/ast/statements.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { Binder, type BindOptions } from '../bind/binder.ts';
import type { CompiledStatement } from './compiled-statement.ts';
import type { Context, Generation } from './context.ts';
import { compileStatement } from './dispatch.ts';

export interface Compilation<Compiled = CompiledStatement> {
  readonly compiled: Compiled;
  readonly parameterTypes: readonly SqlType[];
  readonly relations: readonly Relation[];
  readonly warnings: readonly string[];
  readonly needsWriterLock: boolean;
}

/** A table that has grown or shrunk by this factor gets a new plan. */
const REPLAN_FACTOR = 2;

/** A parsed statement, with what it compiles to for as long as that stays right. */
export class Prepared<Compiled> {
  private cached:
    | {
        generation: Generation;
        lender: string | undefined;
        binder: Binder;
        compilation: Compilation<Compiled>;
      }
    | undefined;

  constructor(
    readonly statement: Statement,
    private readonly options: BindOptions,
    private readonly compile: (binder: Binder) => Compiled,
  ) {}

  compilation(context: Context): Compilation<Compiled> {
    const { generation } = context;
    const { lender } = context.authority;
    if (
      this.cached?.generation === generation &&
      this.cached.lender === lender &&
      sizesHold(this.cached.binder)
    ) {
      return this.cached.compilation;
    }
    const binder = new Binder(context, this.options);
    const compilation = {
      compiled: this.compile(binder),
      parameterTypes: binder.parameterTypes(),
      relations: [...binder.relations],
      warnings: binder.warnings,
      needsWriterLock: binder.needsWriterLock,
    };
    this.cached = { generation, lender, binder, compilation };
    return compilation;
  }
}

/** The usual case: the statement's own handler compiles it. */
export class PreparedStatement extends Prepared<CompiledStatement> {
  constructor(
    statement: Statement,
    readonly text: string,
    options: BindOptions,
  ) {
    super(statement, { ...options, text }, (binder) => compileStatement(statement, binder));
  }
}

function sizesHold(binder: Binder): boolean {
  for (const [table, planned] of binder.planner.plannedSizes) {
    const ratio = binder.planner.currentSize(table) / planned;
    if (ratio > REPLAN_FACTOR || ratio < 1 / REPLAN_FACTOR) return false;
  }
  return true;
}
