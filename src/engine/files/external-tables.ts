import type { Column } from '../../catalog/objects.ts';
import type { CreateExternalTable } from '../../parser/ast/files.ts';
import { notSupported } from '../../types/sql-error.ts';
import { findRelation } from '../bind/lookup.ts';
import { defineColumn } from '../ddl/columns.ts';
import { mayCreateRelation } from '../ddl/relations.ts';
import { addTable, alterTableEntry } from '../ddl/tables.ts';
import type { Context } from '../session/context.ts';
import { checkOptions } from './file-format.ts';

export function createExternalTable(statement: CreateExternalTable, context: Context): void {
  const { name, shape, source } = statement;
  checkOptions(source.options);
  if (!mayCreateRelation(context, statement, false)) return;
  const constraints = 'sameAs' in shape ? [] : shape.constraints;
  if (constraints.some(({ kind }) => kind !== 'notNull')) {
    throw notSupported('A constraint other than NOT NULL on an external table', name.offset);
  }
  const clauses = { name, storage: {}, temporary: false, constraints };
  const table = addTable(context, clauses, columnsOf(shape, context));
  alterTableEntry(context, table, { external: source });
}

/** A file has no counter, so a serial column is one of plain integers. */
function columnsOf(shape: CreateExternalTable['shape'], context: Context): Column[] {
  if ('sameAs' in shape) {
    return findRelation(context, shape.sameAs).columns.map(({ name, type }) => ({ name, type }));
  }
  return shape.columns.map((definition) => {
    const { counter, ...column } = defineColumn(context, definition, false);
    if (counter !== undefined) context.transaction.shared.defineCounter(counter, undefined);
    return column;
  });
}
