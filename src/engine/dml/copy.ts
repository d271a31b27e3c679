import type { CopyFrom } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';
import type { CopyRecord } from '../api.ts';
import type { Binder } from '../bind/binder.ts';
import { column } from '../bind/scalar.ts';
import { rootScope } from '../bind/scope.ts';
import { evaluateAll } from '../execute/execution.ts';
import { compileScalars } from '../execute/scalars.ts';
import { lazy } from '../lazy.ts';
import { binaryReader, importer } from '../routines/transfer-forms.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { rowCompleter } from './assignments.ts';
import { Target } from './target.ts';

export function compileCopyFrom(statement: CopyFrom, binder: Binder): CompiledStatement {
  const { context } = binder;
  const target = new Target(binder, statement.table, ['insert']);
  const table = target.base;
  const positions = target.positionsOf(statement.columns);
  const loaded = positions.map((at) =>
    binder.attribute(table.columns[at]!.name, table.columns[at]!.type),
  );
  const parsers = loaded.map(({ type }) => importer(context, type));
  const binaryParsers = loaded.map(({ type }) => lazy(() => binaryReader(context, type, 'bulk')));
  const values = rowCompleter(rootScope(binder), table, positions)(loaded.map(column));
  const complete = compileScalars(binder, values, loaded);
  const isComplete = values.every(
    (each, at) => each.kind === 'column' && each.attribute === loaded[at],
  );

  function parse({ fields }: CopyRecord): Row {
    if (fields.length !== loaded.length) {
      const message = `The line has ${fields.length} fields, but ${loaded.length} columns are being loaded.`;
      throw new SqlError(Errors.fieldCountMismatch, message);
    }
    const row = new Array<Value>(fields.length);
    let at = 0;
    try {
      for (; at < fields.length; at++) {
        const field = fields[at]!;
        if (typeof field === 'string') row[at] = parsers[at]!(field);
        else row[at] = field && binaryParsers[at]!()(field);
      }
    } catch (error) {
      if (error instanceof SqlError) error.context.push(`column ${loaded[at]!.name}`);
      throw error;
    }
    return row;
  }

  return {
    command: 'COPY',
    run: (execution, client) =>
      target.write(execution, [{ event: 'insert', columns: positions }], (writer) => {
        const types = loaded.map(({ type }) => type);
        context.files.isClientSending = true;
        for (const record of client.copyIn(types, statement.options)) {
          context.checkCancelled();
          try {
            const row = parse(record);
            writer.insert(isComplete ? row : evaluateAll(complete, row, execution));
          } catch (error) {
            if (error instanceof SqlError)
              error.context.push(`COPY ${target.named.name}, line ${record.line}`);
            throw error;
          }
        }
      }),
  };
}
