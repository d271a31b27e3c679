import type { CopyOptions } from '../../parser/ast/statements.ts';
import type { Client, ResultColumn } from '../api.ts';
import type { Execution } from '../execute/execution.ts';
import type { PlanDescription } from '../plan/explain.ts';

/** A statement that is bound and planned, and can be run any number of times. */
export interface CompiledStatement {
  readonly command: string;
  /** Present if it returns rows. */
  readonly columns?: readonly ResultColumn[];
  readonly copy?: CopyOptions;
  describe?(): PlanDescription;
  /** Returns the number of rows that it returned or changed, if it counts them. */
  run(execution: Execution, client: Client): number | void;
}
