/** The INFO statements of DB-Access, each of which stands for a query on the catalog. */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { columnsOf, FIRST_PACKAGE_ID, FIRST_TABLE_ID } from '../catalog/listings.ts';
import { indexesWhere, isTable, storedName } from '../catalog/listings.ts';
import { failureOf, WARNINGS_ONLY, type Outcome, type ResultListener } from './result.ts';

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_$]*|"(?:[^"]|"")+"`;
const ABOUT_TABLE = new RegExp(`^INFO (\\w+) FOR (?:(?:${NAME}|'[^']*') ?\\. ?)?(${NAME})$`, 'iu');
const STRING_OR_GAP = /("[^"]*"|'[^']*')|(?:\s|--.*|\/\*[^]*?\*\/|\{[^}]*\})+/g;

const TABLES = `SELECT tabname AS "Table name" FROM systables
  WHERE tabid >= ${FIRST_TABLE_ID} AND tabid < ${FIRST_PACKAGE_ID} ORDER BY 1`;

/** By their places in `systabauth.tabauth`. */
const PRIVILEGES = { Select: 1, Update: 2, Insert: 4, Delete: 5, Index: 6, Alter: 7 };

function privileges(table: string, places: Readonly<Record<string, number>>): string {
  const items = Object.entries(places).map(
    ([name, place]) => `TRIM(DECODE(SUBSTR(tabauth, ${place}, 1), '-', 'No', 'Yes')) AS "${name}"`,
  );
  return `SELECT TRIM(grantee) AS "User", ${items.join(', ')} FROM systabauth a, systables t
    WHERE a.tabid = t.tabid AND ${isTable('tabname', table)} ORDER BY 1`;
}

const QUERIES: Readonly<Record<string, (table: string) => string>> = {
  COLUMNS: (table) =>
    columnsOf(
      table,
      `column_name AS "Column name", LOWER(declared_data_type) AS "Type", LOWER(is_nullable) AS "Nulls"`,
    ),
  INDEXES: (
    table,
  ) => `SELECT name AS "Index name", type AS "Type", definition AS "Method and columns"
    FROM (${indexesWhere(isTable('t.relname', table))}) ORDER BY 1`,
  STATUS: (table) => `SELECT tabname AS "Table name", TRIM(owner) AS "Owner", rowsize AS "Row size",
      nrows::BIGINT AS "Rows", ncols AS "Columns", created AS "Created"
    FROM systables WHERE ${isTable('tabname', table)} AND tabtype NOT IN ('S', 'P')`,
  PRIVILEGES: (table) => privileges(table, PRIVILEGES),
  ACCESS: (table) => privileges(table, PRIVILEGES),
  REFERENCES: (table) => privileges(table, { References: 8 }),
  FRAGMENTS: (table) => `SELECT NVL(indexname, tabname) AS "Name", dbspace AS "Dbspace",
      strategy AS "Type", exprtext AS "Expression"
    FROM sysfragments f, systables t WHERE f.tabid = t.tabid AND ${isTable('tabname', table)}
    ORDER BY fragtype DESC, indexname, evalpos`,
};

export function isInfoStatement(sql: string): boolean {
  return /^INFO\b/i.test(sql);
}

export async function runInfo(
  sql: string,
  listener: ResultListener,
  run: (query: string, listener: ResultListener) => Promise<Outcome>,
): Promise<Outcome> {
  const text = sql.replace(STRING_OR_GAP, (_, quoted?: string) => quoted ?? ' ');
  const show = async (query: string): Promise<Outcome> => {
    const outcome = await run(query, listener);
    return outcome.kind === 'failure' ? { ...outcome, position: undefined } : outcome;
  };
  if (/^INFO TABLES$/i.test(text)) return show(TABLES);

  const [, topic = '', written = ''] = ABOUT_TABLE.exec(text) ?? [];
  const query = QUERIES[topic.toUpperCase()];
  if (!query) {
    const topics = Object.keys(QUERIES).join(', ');
    const message = `Write INFO TABLES, or INFO ... FOR a table with one of ${topics}.`;
    return failureOf(new SqlError(Errors.syntax, message));
  }
  const table = storedName(written);
  const lookUp = await run(columnsOf(table, 'column_name'), WARNINGS_ONLY);
  if (lookUp.kind === 'failure') return { ...lookUp, position: undefined };
  if (lookUp.rowCount !== 0) return show(query(table));
  const message = `There is no table ${table}. INFO TABLES lists those that there are.`;
  return failureOf(new SqlError(Errors.tableNotFound, message));
}
