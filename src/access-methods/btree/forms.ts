import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { typeFamily } from '../../types/type-names.ts';
import type { IndexBinding } from '../index-binding.ts';
import { NodePages } from '../trees/node-pages.ts';
import { perBinding } from '../trees/purposes.ts';
import { ByteOrderedForm } from './byte-ordered-form.ts';
import type { BtreeForm } from './form.ts';
import { ordersOf, type PartOrder } from './key-order.ts';
import { PagedForm } from './paged-form.ts';

/** A key that no user's function orders has bytes that sort by themselves. */
export const formOf = perBinding((binding): BtreeForm => {
  const orders = ordersOf(binding);
  const label = orders.flatMap(describeFunction).join(', ');
  requireSameOrder(binding, label);
  return label === '' ? new ByteOrderedForm(binding) : new PagedForm(binding, orders, label);
});

function describeFunction({ routine }: PartOrder): string[] {
  const types = routine?.parameters.map(({ type }) => typeFamily(type)).join(', ');
  return routine ? [`${routine.name}(${types})`] : [];
}

/** A function that is created or dropped later can change which one a class's name stands for. */
function requireSameOrder(binding: IndexBinding, label: string): void {
  const { database, index } = binding;
  const stored = new NodePages(binding).label;
  if (stored === label || !database.keys(index.space).first({})) return;
  const builtin = 'the built-in order';
  throw new SqlError(
    Errors.noCompareRoutine,
    `Index ${index.name.trim()} was built with ${stored || builtin}, but its keys now have ` +
      `${label || builtin}. Drop the index and create it again.`,
  );
}
