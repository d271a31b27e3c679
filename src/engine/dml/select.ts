/** The statements that return rows. */
import type { Call } from '../../parser/ast/expressions.ts';
import type {
  CopyOptions,
  CopyTo,
  ExecuteRoutine,
  SelectStatement,
  Statement,
} from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { VOID } from '../../types/postgres-types.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { STRING, type SqlType } from '../../types/sql-type.ts';
import type { ResultColumn } from '../api.ts';
import type { Binder } from '../bind/binder.ts';
import { bindCallTarget, isBuiltinProcedure } from '../bind/calls.ts';
import { columnPosition } from '../bind/lookup.ts';
import { bindQuery } from '../bind/query.ts';
import { ONE_EMPTY_ROW, type Relation } from '../bind/relation.ts';
import { column } from '../bind/scalar.ts';
import { rootScope, type Scope } from '../bind/scope.ts';
import { resultsOf } from '../bind/sources.ts';
import { allRows } from '../execute/execution.ts';
import { compileQuery } from '../execute/operators.ts';
import { describePlan } from '../plan/explain.ts';
import { withWrittenForms } from '../postgres/select-list.ts';
import { binaryWriter, exporter } from '../routines/transfer-forms.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { compileStatement } from '../session/dispatch.ts';
import { referencesOutsideTrigger } from '../spl/trigger-routines.ts';
import { compileFiringQuery } from '../triggers/select-triggers.ts';
import { compileSelectInto } from './select-into.ts';

const MAX_COLUMNS = 32767;

export function compileSelect(statement: SelectStatement, binder: Binder): CompiledStatement {
  const { query, into, intoTable, forUpdate } = statement;
  if (into) throw new SqlError(Errors.syntax, 'SELECT ... INTO a variable belongs in a routine.');
  const relation = bindQuery(rootScope(binder), query);
  if (intoTable) return compileSelectInto(binder, 'SELECT', relation, intoTable);

  const compiled = returningRows(binder, 'SELECT', withWrittenForms(binder, relation));
  if (!forUpdate) return compiled;
  for (const name of statement.forUpdateOf ?? []) {
    const [first] = binder.relations;
    if (first) columnPosition(first, name);
  }
  return {
    ...compiled,
    run(execution, client) {
      // The writer lock keeps the rows as they are until the transaction ends.
      for (const table of binder.relations) binder.context.beginWrite(table);
      return compiled.run(execution, client);
    },
  };
}

export function compileCopyTo({ query, options }: CopyTo, binder: Binder): CompiledStatement {
  const relation = withWrittenForms(binder, bindQuery(rootScope(binder), query));
  return returningRows(binder, 'COPY', relation, options);
}

export function compileExecute(statement: ExecuteRoutine, binder: Binder): CompiledStatement {
  const { call, routineKind, into, withTriggerReferences } = statement;
  if (into) throw new SqlError(Errors.syntax, 'EXECUTE ... INTO a variable belongs in a routine.');
  if (withTriggerReferences) throw referencesOutsideTrigger();
  const args = call.args.filter(
    (each) => each.kind !== 'parameter' || binder.parameter(each.index).type !== VOID,
  );
  const relation = bindExecute(rootScope(binder), { ...call, args }, routineKind);
  if (relation.columns.length > 0) return returningRows(binder, 'SELECT', relation);
  const run = compileQuery(binder, relation);
  return { command: 'CALL', run: (execution) => void allRows(run(execution)) };
}

/** The results of a routine call, as rows. */
export function bindExecute(
  scope: Scope,
  call: Call,
  kind: ExecuteRoutine['routineKind'],
): Relation {
  const { binder } = scope;
  const target = bindCallTarget(scope, call, kind);
  if ('kind' in target && isBuiltinProcedure(target)) {
    const label = `Call of ${call.name.name}`;
    return { kind: 'producer', label, args: [target], columns: [], produce: () => [] };
  }
  if ('kind' in target)
    return binder.project(ONE_EMPTY_ROW, [{ name: '(expression)', value: target }]);
  const results = resultsOf(scope, target);
  const outputs = results.columns.map((attribute, at) => ({
    name: target.routine.results[at]!.label ?? '(expression)',
    value: column(attribute),
  }));
  return binder.project(results, outputs);
}

export function compileExplain(
  { statement }: { statement: Statement },
  binder: Binder,
): CompiledStatement {
  const explained = compileStatement(statement, binder);
  binder.needsWriterLock = false;
  if (!explained.describe) throw notSupported(`EXPLAIN of ${explained.command}`);
  const rows = explained.describe().lines.map((line) => [line]);
  const columns = [{ name: 'plan', type: STRING, print: String }];
  return {
    command: 'EXPLAIN',
    columns,
    run(_, client) {
      client.columns(columns);
      client.rows(rows);
    },
  };
}

function returningRows(
  binder: Binder,
  command: string,
  relation: Relation,
  copy?: CopyOptions,
): CompiledStatement {
  if (relation.columns.length > MAX_COLUMNS) {
    throw new SqlError(Errors.limitExceeded, `A result can have at most ${MAX_COLUMNS} columns.`);
  }
  const query = compileFiringQuery(binder, relation);
  const columns = relation.columns.map(({ name, type }) => resultColumn(binder, name, type, copy));
  return {
    command,
    columns,
    copy,
    describe: () => describePlan(binder, binder.planner.planWhole(relation)),
    run(execution, client) {
      client.columns(columns, copy);
      let count = 0;
      for (const batch of query(execution)) {
        client.rows(batch);
        count += batch.length;
      }
      return count;
    },
  };
}

export function resultColumn(
  { context }: Binder,
  name: string,
  type: SqlType,
  copy?: CopyOptions,
): ResultColumn {
  return {
    name,
    type,
    print: copy ? exporter(context, type) : context.definition(type).print,
    binaryWriter: () => binaryWriter(context, type, copy ? 'bulk' : 'wire'),
  };
}
