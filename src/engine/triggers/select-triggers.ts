/**
 * A SELECT trigger fires for each row that a query returns, if a selected value comes from one of
 * its columns. So the table's rows are carried to the top of the query, beside what it selects.
 */
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { Relation } from '../bind/relation.ts';
import { attributesOf, column, type Attribute } from '../bind/scalar.ts';
import { allRows, type Execution, type Operator } from '../execute/execution.ts';
import { compileQuery } from '../execute/operators.ts';
import { Firing, hasTrigger } from './firing.ts';

/** A table whose triggers the query fires. */
interface Watched {
  readonly firing: Firing;
  /** Where its columns, and then its rowid, are to be found. */
  readonly columns: readonly Attribute[];
}

interface Carried {
  readonly relation: Relation;
  readonly watched: readonly Watched[];
}

/** Compiles the query of a SELECT statement. */
export function compileFiringQuery(binder: Binder, query: Relation): Operator {
  const { context } = binder;
  const mayFire = [...binder.relations].some((each) => hasTrigger(context, each, 'select'));
  const carried = mayFire ? carry(binder, query, query.columns) : undefined;
  if (!carried?.watched.length) return compileQuery(binder, query);

  const { relation, watched } = carried;
  // The actions must not move the query to a later snapshot when it is half done.
  binder.needsWriterLock = true;
  const source = compileQuery(binder, relation);
  const reader = (wanted: readonly Attribute[]): ((row: Row) => Row) => {
    const positions = wanted.map((each) => relation.columns.indexOf(each));
    return (row) => positions.map((at) => row[at]!);
  };
  const selected = reader(query.columns);
  const tables = watched.map(({ firing, columns }) => ({ firing, read: reader(columns) }));

  function readAndFire(execution: Execution): Row[] {
    const due = context.triggers.hasSelectTrigger ? [] : tables;
    for (const { firing } of due) firing.before();
    const rows = allRows(source(execution));
    for (const row of rows) {
      for (const { firing, read } of due) {
        const old = read(row);
        const rowid = old.pop() as number | null;
        // Without a rowid, it is the padding of an outer join.
        if (rowid !== null) firing.forRow('select', { rowid, old });
      }
    }
    for (const { firing } of due) firing.after();
    return rows.map(selected);
  }

  return function* (execution) {
    // A cursor's fetch has no savepoint of its own to undo the actions if one fails.
    const rows = context.transaction.statement(() => readAndFire(execution));
    if (rows.length > 0) yield rows;
  };
}

/** No row of a table survives grouping, DISTINCT, a window or a set operation, so those stop it. */
function carry(binder: Binder, relation: Relation, selected: readonly Attribute[]): Carried {
  switch (relation.kind) {
    case 'table': {
      const { table, columns } = relation;
      const read = [...table.columns.keys()].filter((at) => selected.includes(columns[at]!));
      const firing =
        read.length > 0 && Firing.of(binder.context, table, [{ event: 'select', columns: read }]);
      return { relation, watched: firing ? [{ firing, columns }] : [] };
    }
    case 'filter':
    case 'sort':
    case 'limit': {
      const { relation: input, watched } = carry(binder, relation.input, selected);
      return { relation: { ...relation, input, columns: input.columns }, watched };
    }
    case 'join': {
      const left = carry(binder, relation.left, selected);
      const right = carry(binder, relation.right, selected);
      const columns = [...left.relation.columns, ...right.relation.columns];
      return {
        relation: { ...relation, left: left.relation, right: right.relation, columns },
        watched: [...left.watched, ...right.watched],
      };
    }
    case 'project': {
      const read = relation.expressions
        .filter((_, at) => selected.includes(relation.columns[at]!))
        .flatMap(attributesOf);
      const below = carry(binder, relation.input, read);
      const watched = below.watched.map((each) => ({
        ...each,
        columns: each.columns.map(({ name, type }) => binder.attribute(name, type)),
      }));
      const passed = below.watched.flatMap(({ columns }) => columns.map(column));
      const expressions = [...relation.expressions, ...passed];
      const columns = [...relation.columns, ...watched.flatMap((each) => each.columns)];
      return { relation: { ...relation, input: below.relation, expressions, columns }, watched };
    }
    default:
      return { relation, watched: [] };
  }
}
