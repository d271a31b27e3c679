import type { CopyFrom } from '../../parser/ast/statements.ts';
import { asciiReader } from '../../types/ascii-readers.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Client, CopyRecord, FieldReader } from '../api.ts';
import type { Binder } from '../bind/binder.ts';
import { column } from '../bind/scalar.ts';
import { rootScope } from '../bind/scope.ts';
import { evaluateAll, type Execution } from '../execute/execution.ts';
import { compileScalars } from '../execute/scalars.ts';
import { lazy } from '../lazy.ts';
import { binaryReader, importer } from '../routines/transfer-forms.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { rowCompleter } from './assignments.ts';
import { Loader } from './loader.ts';
import { hasOnlookers } from './onlookers.ts';
import { Target } from './target.ts';

export function compileCopyFrom(statement: CopyFrom, binder: Binder): CompiledStatement {
  const { context } = binder;
  const target = new Target(binder, statement.table, ['insert']);
  const table = target.base;
  const positions = target.positionsOf(statement.columns);
  const loaded = positions.map((at) =>
    binder.attribute(table.columns[at]!.name, table.columns[at]!.type),
  );
  const readers = loaded.map(({ type }) => fieldReader(context, type));
  const values = rowCompleter(rootScope(binder), table, positions)(loaded.map(column));
  const complete = compileScalars(binder, values, loaded);
  const isComplete = values.every(
    (each, at) => each.kind === 'column' && each.attribute === loaded[at],
  );

  function parse(record: CopyRecord): Row {
    if (record.fieldCount !== loaded.length) {
      const message = `The line has ${record.fieldCount} fields, but ${loaded.length} columns are being loaded.`;
      throw new SqlError(Errors.fieldCountMismatch, message);
    }
    const row = new Array<Value>(readers.length);
    let at = 0;
    try {
      for (; at < readers.length; at++) row[at] = record.read(at, readers[at]!);
    } catch (error) {
      if (error instanceof SqlError) error.context.push(`column ${loaded[at]!.name}`);
      throw error;
    }
    return row;
  }

  function blame(error: unknown, line: number): unknown {
    if (error instanceof SqlError) error.context.push(`COPY ${target.named.name}, line ${line}`);
    return error;
  }

  function rowOf(record: CopyRecord, execution: Execution): Row {
    try {
      const row = parse(record);
      return isComplete ? row : evaluateAll(complete, row, execution);
    } catch (error) {
      throw blame(error, record.line);
    }
  }

  function feed(loader: Loader, execution: Execution, client: Client): void {
    const types = loaded.map(({ type }) => type);
    context.files.isClientSending = true;
    client.copyIn(types, statement.options, (record) => {
      context.checkCancelled();
      loader.add(rowOf(record, execution), record.line, record.size);
    });
  }

  const source = { blame, hasOnlookers: hasOnlookers(context, values) };
  return {
    command: 'COPY',
    run: (execution, client) =>
      target.write(execution, [{ event: 'insert', columns: positions }], (writer) =>
        Loader.run(writer, source, (loader) => feed(loader, execution, client)),
      ),
  };
}

function fieldReader(context: Context, type: SqlType): FieldReader {
  const binary = lazy(() => binaryReader(context, type, 'bulk'));
  return {
    text: importer(context, type),
    ascii: asciiReader(type),
    binary: (bytes) => binary()(bytes),
  };
}
