/** The engine's side of what modules ask about privileges. */
import { isTemporary, type Relation } from '../../catalog/objects.ts';
import type { RightsHost } from '../../udr-api/internal/rights-host.ts';
import { columnPosition, findRelation } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { requireOn } from './checks.ts';

export function rightsHost(context: Context): RightsHost {
  /** Anybody can make a temporary table of any name, and would own it. */
  const tableNamed = (name: string): Relation =>
    context.catalog.relations
      .allNamed(name)
      .find((each) => !isTemporary(each) && each.kind !== 'synonym') ??
    findRelation(context, { name, offset: 0 });
  return {
    require(name, privilege, column) {
      const table = tableNamed(name);
      requireOn(
        context,
        table,
        privilege,
        column === undefined ? column : columnPosition(table, column),
      );
    },
    asOwnerOf: (name, action) => context.authority.borrowing(tableNamed(name).owner, action),
  };
}
