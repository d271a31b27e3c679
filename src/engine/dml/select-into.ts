/** SELECT ... INTO TEMP and CREATE TABLE ... AS SELECT. */
import type { ObjectName } from '../../parser/ast/names.ts';
import type { CreateTable } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { STRING } from '../../types/sql-type.ts';
import type { Binder } from '../bind/binder.ts';
import { storedColumnOf } from '../bind/origins.ts';
import type { Relation } from '../bind/relation.ts';
import type { Attribute } from '../bind/scalar.ts';
import { mayCreateRelation } from '../ddl/relations.ts';
import { addTable } from '../ddl/tables.ts';
import { describePlan } from '../plan/explain.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { compileFiringQuery } from '../triggers/select-triggers.ts';
import { BatchInserter } from './batch-inserter.ts';
import { TableWriter } from './table-writer.ts';

type Destination = { name: ObjectName; temporary: boolean } & Partial<
  Pick<CreateTable, 'storage' | 'using' | 'ifNotExists'>
>;

export function compileSelectInto(
  binder: Binder,
  command: string,
  relation: Relation,
  { name, temporary, storage = {}, using, ifNotExists = false }: Destination,
): CompiledStatement {
  const { context } = binder;
  requireNames(relation.columns);
  const columns = relation.columns.map(({ name, type }) => ({
    name,
    type: type.kind === 'null' ? STRING : type,
  }));
  const serials = serialsOf(relation);
  const query = compileFiringQuery(binder, relation);
  return {
    command,
    describe: () =>
      describePlan(binder, binder.planner.planWhole(relation), `Insert into ${name.name}`),
    run(execution) {
      context.runner.beginWrite(temporary);
      if (!mayCreateRelation(context, { name, ifNotExists }, temporary)) return 0;
      const defined = columns.map((column, at) =>
        serials.includes(at)
          ? { ...column, counter: context.catalog.newCounter(temporary, 1n) }
          : column,
      );
      const table = addTable(context, { name, storage, using, temporary }, defined);
      return TableWriter.run(execution, table, (writer) => {
        const inserter = new BatchInserter(writer);
        for (const batch of query(execution)) inserter.insert(batch);
      });
    },
  };
}

/** The columns that stay serials. A table can have one of each size, so the first counts. */
function serialsOf(relation: Relation): number[] {
  const firstOfSize = (isWide: boolean): number =>
    relation.columns.findIndex(
      (each) =>
        (each.type.kind !== 'integer') === isWide &&
        storedColumnOf(relation, each)?.counter !== undefined,
    );
  return [firstOfSize(false), firstOfSize(true)].filter((at) => at >= 0);
}

/** For the columns of a query that become those of a table or view. */
export function requireNames(columns: readonly Attribute[]): void {
  const unnamed = columns.findIndex(({ name }) => name.startsWith('('));
  if (unnamed < 0) return;
  const message = `Column ${unnamed + 1} of the query has no name. Give it one with AS.`;
  throw new SqlError(Errors.unnamedColumn, message);
}
