import type { View } from '../../catalog/objects.ts';
import type { RowWriter } from '../dml/table-writer.ts';
import type { Context } from '../session/context.ts';
import { Firing, type TriggeringRow } from './firing.ts';
import type { Operation } from './stack.ts';

/** Hands each row that `body` writes to the view's triggers, and returns how many there were. */
export function writeInstead(
  context: Context,
  view: View,
  operation: Operation,
  body: (writer: RowWriter) => void,
): number {
  context.triggers.requireAllowed(view, [operation]);
  context.beginWrite(view);
  const firing = Firing.of(context, view, [operation])!;
  let count = 0;
  const fire = (row: Pick<TriggeringRow, 'old' | 'new'>): void => {
    firing.forRow(operation.event, { rowid: null, ...row });
    count++;
  };
  body({
    hasTriggers: true,
    insert(row) {
      fire({ new: row });
      return row;
    },
    update(_rowid, before, after) {
      fire({ old: before, new: after });
      return after;
    },
    delete: (_rowid, row) => fire({ old: row }),
  });
  return count;
}
