/** LOAD. The client serves the file's bytes, and they are read here, where the types are. */
import type { FileRecord } from '../../files/record.ts';
import type { Load } from '../../parser/ast/files.ts';
import { isFaultOfRow, type SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import { Binder } from '../bind/binder.ts';
import { column } from '../bind/scalar.ts';
import { rootScope } from '../bind/scope.ts';
import { rowCompleter } from '../dml/assignments.ts';
import { Loader, type RowSource } from '../dml/loader.ts';
import { hasOnlookers } from '../dml/onlookers.ts';
import { Target } from '../dml/target.ts';
import { evaluateAll, Execution, type Evaluator } from '../execute/execution.ts';
import { compileScalars } from '../execute/scalars.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { openDataFile, type DataFile, type FileSource } from './data-file.ts';
import { checkOptions } from './file-format.ts';
import { Rejects } from './rejects.ts';
import { RowReader } from './row-reader.ts';
import { widenForFile } from './widening.ts';

const BATCH_ROWS = 500;
const BATCH_LENGTH = 1024 * 1024;

export function compileLoad(statement: Load, binder: Binder): CompiledStatement {
  const { context } = binder;
  checkOptions(statement.options);
  const { base, source } = bindLoad(statement, binder);
  return {
    command: 'LOAD',
    run() {
      // Waiting for the lock may start the statement again, which a pipe would not survive.
      context.beginWrite(base);
      if (statement.widen) widenForFile(context, base, source);
      const rejects = Rejects.of(context, statement.options, 'client', [statement.path]);
      const load = new RunningLoad(context, statement);
      try {
        return rejects ? load.insertGoodRows(rejects) : load.insert(load.file.records);
      } finally {
        load.file.close();
      }
    },
  };
}

interface BoundLoad {
  readonly target: Target;
  readonly base: Target['base'];
  /** For each column of the source, its position in the base. */
  readonly positions: readonly number[];
  readonly source: FileSource;
}

function bindLoad({ table, columns: listed, path, options }: Load, binder: Binder): BoundLoad {
  const target = new Target(binder, table, ['insert']);
  const { base, named } = target;
  const positions = target.positionsOf(listed?.map(({ name }) => name));
  const columns = positions.map((position, at) => ({
    ...(listed?.[at] ?? { name: named.columns[at]!.name }),
    type: base.columns[position]!.type,
  }));
  const isListed = listed !== undefined;
  return { target, base, positions, source: { path, side: 'client', options, columns, isListed } };
}

/** Bound anew for each run, as only the file's header says which columns are left to defaults. */
class RunningLoad {
  readonly file: DataFile;
  private readonly target: Target;
  private readonly filled: readonly number[];
  private readonly reader: RowReader;
  private readonly complete: readonly Evaluator[];
  private readonly rowSource: RowSource;

  constructor(
    private readonly context: Context,
    statement: Load,
  ) {
    const binder = new Binder(context, {});
    const { target, base, positions, source } = bindLoad(statement, binder);
    const file = openDataFile(context, source);
    const present = [...positions.keys()].filter((at) => file.positions[at]! >= 0);
    const given = present.map((at) =>
      binder.attribute(source.columns[at]!.name, source.columns[at]!.type),
    );
    this.file = file;
    this.target = target;
    this.filled = present.map((at) => positions[at]!);
    this.reader = new RowReader(context, file, present);
    const values = rowCompleter(rootScope(binder), base, this.filled)(given.map(column));
    this.complete = compileScalars(binder, values, given);
    this.rowSource = {
      hasOnlookers: hasOnlookers(context, values),
      blame: (error, line) => this.reader.placed(error, { line }),
    };
  }

  /** Inserts all the records or, by failing, none. */
  insert(
    records: Iterable<FileRecord>,
    read: (record: FileRecord) => Row | undefined = (record) => this.reader.read(record),
  ): number {
    const { context, reader } = this;
    return Execution.run(context, [], (execution) =>
      this.target.write(execution, [{ event: 'insert', columns: this.filled }], (writer) => {
        Loader.run(writer, this.rowSource, (loader) => {
          execution.rowOrigin = () => reader.place(loader);
          for (const record of records) {
            context.checkCancelled();
            const given = read(record);
            if (!given) continue;
            loader.add(this.completed(given, record, execution), record.line, record.text.length);
          }
        });
        execution.rowOrigin = undefined;
      }),
    );
  }

  /** Each batch is a statement of its own. One that breaks a rule is done again row by row. */
  insertGoodRows(rejects: Rejects): number {
    let count = 0;
    for (const batch of batchesOf(this.file.records)) {
      const faults = new Map<FileRecord, SqlError>();
      const together = this.attempt(batch, faults);
      if (typeof together === 'number') count += together;
      for (const record of batch) {
        if (typeof together !== 'number' && !faults.has(record)) {
          const alone = this.attempt([record], faults);
          if (typeof alone === 'number') count += alone;
          else faults.set(record, alone);
        }
        const fault = faults.get(record);
        if (fault) rejects.add(record, fault, this.file.header?.text);
      }
    }
    rejects.finish();
    return count;
  }

  private completed(given: Row, record: FileRecord, execution: Execution): Row {
    try {
      return evaluateAll(this.complete, given, execution);
    } catch (error) {
      throw this.reader.placed(error, record);
    }
  }

  /** Notes the records that cannot be read, and inserts the others or says why that failed. */
  private attempt(records: FileRecord[], faults: Map<FileRecord, SqlError>): number | SqlError {
    const read = (record: FileRecord): Row | undefined => {
      try {
        return this.reader.read(record);
      } catch (error) {
        if (!isFaultOfRow(error)) throw error;
        faults.set(record, error);
        return undefined;
      }
    };
    try {
      return this.context.transaction.statement(() => this.insert(records, read));
    } catch (error) {
      if (isFaultOfRow(error)) return error;
      throw error;
    }
  }
}

function* batchesOf(records: Iterable<FileRecord>): Generator<FileRecord[]> {
  let batch: FileRecord[] = [];
  let length = 0;
  for (const record of records) {
    length += record.text.length;
    if (batch.push(record) < BATCH_ROWS && length < BATCH_LENGTH) continue;
    yield batch;
    batch = [];
    length = 0;
  }
  if (batch.length > 0) yield batch;
}
