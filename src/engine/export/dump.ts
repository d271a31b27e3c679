/**
 * A directory in the layout of Informix's dbexport: `<database>.sql`, and an unload file for each
 * table, which a comment before the table's CREATE statement names.
 *
 *     { DATABASE fleet  delimiter | }
 *     { written with DBDATE = MDY4/ DBMONEY = . ENCODING = UTF8 }
 *
 *     { TABLE "informix".ships number of columns = 2 }
 *     { unload file name = ships00100.unl number of rows = 7 }
 *     create table "informix".ships (...);
 *
 * The second comment is our own. So are the LOAD statements for what extensions keep.
 */
import { join } from 'node:path';
import type { Table } from '../../catalog/objects.ts';
import type { FileOptions } from '../../parser/ast/files.ts';
import type { Row } from '../../types/value.ts';
import type { FileColumn } from '../files/data-file.ts';
import { LineWriter } from '../files/line-writer.ts';
import { RowFile } from '../files/row-file.ts';
import { scanTable } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { needsDelimident, owned, type ScriptStatement } from './spelling.ts';

const OPTIONS = { delimiter: '|', dbdate: 'MDY4/', dbmoney: '.' } as const satisfies FileOptions;

export class Dump {
  /** Of users' own tables. */
  rowCount = 0;
  private readonly script: LineWriter;
  private isDelimited = false;

  constructor(
    private readonly context: Context,
    private readonly folder: string,
  ) {
    const name = context.transaction.databaseName;
    this.script = new LineWriter(context, join(folder, `${name}.sql`), 'client');
    this.script.line(
      `{ DATABASE ${name.replace(/[{}\n]/g, '_')}  delimiter ${OPTIONS.delimiter} }`,
    );
    this.script.line(
      `{ written with DBDATE = ${OPTIONS.dbdate} DBMONEY = ${OPTIONS.dbmoney} ENCODING = UTF8 }\n`,
    );
  }

  add(statements: readonly ScriptStatement[]): void {
    for (const statement of statements) this.statement(statement, []);
  }

  /** Adds a table's CREATE statement, and the rows that are to be loaded right after it. */
  addWithRows(creation: string, table: Table): void {
    const { file, count } = this.unloadTable(table);
    this.rowCount += count;
    this.statement(creation, [
      `{ TABLE ${owned(table).replace(/[{}\n]/g, '_')} number of columns = ${table.columns.length} }`,
      `{ unload file name = ${file} number of rows = ${count} }`,
    ]);
  }

  /** Writes a table's rows, and gives the statement that loads them. */
  loadStatement(table: Table): string {
    const { file } = this.unloadTable(table);
    return `load from '${file}' delimiter '${OPTIONS.delimiter}' insert into ${owned(table)}`;
  }

  /** Returns the number of rows. */
  unload(file: string, columns: readonly FileColumn[], batches: Iterable<Row[]>): number {
    const path = join(this.folder, file);
    const destination = { path, side: 'client', options: OPTIONS, columns, isExact: true } as const;
    return RowFile.write(this.context, destination, batches);
  }

  close(): void {
    this.script.close();
  }

  private unloadTable(table: Table): { file: string; count: number } {
    const stem = table.name
      .slice(0, 5)
      .replace(/[^a-z\d]/g, '_')
      .padEnd(5, '_');
    const file = `${stem}${String(table.id).padStart(5, '0')}.unl`;
    const count = this.unload(file, table.columns, scanTable(this.context, table));
    return { file, count };
  }

  private statement(statement: ScriptStatement, comments: readonly string[]): void {
    const { sql, delimited } =
      typeof statement === 'string'
        ? { sql: statement, delimited: needsDelimident(statement) }
        : statement;
    if (delimited !== this.isDelimited) {
      this.script.line(`set environment delimident ${delimited ? 'on' : 'off'};\n`);
    }
    this.isDelimited = delimited;
    for (const comment of comments) this.script.line(comment);
    this.script.line(`${sql};\n`);
  }
}
