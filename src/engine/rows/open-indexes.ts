import type { OpenIndex } from '../../access-methods/open-index.ts';
import type { Table } from '../../catalog/objects.ts';
import type { Execution } from '../execute/execution.ts';
import { indexBindings } from '../routines/index-bindings.ts';

/** Gives a function that settles those of a table's indexes that the statement has opened by then. */
export function indexSettler(execution: Execution, table: Table): () => void {
  const bindings = indexBindings(execution.context, table);
  return () => {
    for (const { index } of bindings) {
      execution.memo<OpenIndex | undefined>(index, () => undefined)?.settle();
    }
  };
}
