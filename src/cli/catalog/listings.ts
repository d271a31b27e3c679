/** Queries that list a database's objects: those that match a pattern, or else the user's own. */
import { quote } from '../../types/families/quoting.ts';

/** Built-in packages number their objects from here up. */
export const FIRST_PACKAGE_ID = 100_000_000;
export const FIRST_TABLE_ID = 100;
const FIRST_ROUTINE_ID = 1000;
const FIRST_TYPE_ID = 2048;

/** Names are kept in lower case, unless they were written in double quotes. */
export function storedName(written: string): string {
  return /^"(.*)"$/s.exec(written)?.[1]?.replaceAll('""', '"') ?? written.toLowerCase();
}

function matching(column: string, pattern = '*'): string {
  return `${column} MATCHES ${quote(storedName(pattern).replace(/[\\[]/g, '\\$&'))}`;
}

function chosen(name: string, id: string, firstId: number, pattern: string | undefined): string {
  if (pattern !== undefined) return matching(name, pattern);
  return `${id} >= ${firstId} AND ${id} < ${FIRST_PACKAGE_ID}`;
}

export function tables(pattern?: string): string {
  return `SELECT tabname AS name,
      TRIM(DECODE(tabtype, 'T', 'table', 'V', 'view', 'Q', 'sequence', 'E', 'external table', 'synonym'))
        || NVL(' using ' || am_name, '') AS kind,
      TRIM(owner) AS owner,
      CASE WHEN tabtype = 'T' AND am_name IS NULL AND tabid >= ${FIRST_TABLE_ID} THEN nrows::BIGINT END AS nrows
    FROM systables t LEFT JOIN sysams a ON a.am_id = t.am_id
    WHERE ${chosen('tabname', 'tabid', FIRST_TABLE_ID, pattern)}
    UNION ALL
    SELECT table_name, 'temporary table', NULL::LVARCHAR, NULL::BIGINT FROM information_schema.tables
    WHERE table_type = 'LOCAL TEMPORARY' AND ${matching('table_name', pattern)}
    ORDER BY 1`;
}

/** The pattern is for the index or for its table. */
export function indexes(pattern?: string): string {
  if (pattern !== undefined) {
    return indexesWhere(`${matching('c.relname', pattern)} OR ${matching('t.relname', pattern)}`);
  }
  return indexesWhere(
    `t.relname NOT IN (SELECT tabname FROM systables WHERE tabid >= ${FIRST_PACKAGE_ID})`,
  );
}

/** `c` is the index and `t` its table. */
export function indexesWhere(condition: string): string {
  const definition = 'pg_catalog.pg_get_indexdef(c.oid)';
  return `SELECT c.relname AS name, t.relname AS on_table,
      TRIM(CASE WHEN i.indisunique THEN 'unique' ELSE 'dupls' END)
        || TRIM(TRAILING FROM CASE WHEN i.indisclustered THEN ', cluster' ELSE '' END)
        || TRIM(TRAILING FROM CASE WHEN i.indisvalid THEN '' ELSE ', disabled' END) AS type,
      SUBSTR(${definition}, INSTR(${definition}, ' USING ') + 7) AS definition
    FROM pg_catalog.pg_index i
      JOIN pg_catalog.pg_class c ON c.oid = i.indexrelid
      JOIN pg_catalog.pg_class t ON t.oid = i.indrelid
    WHERE ${condition} ORDER BY 2, 1`;
}

export function types(pattern?: string): string {
  return `SELECT t.name, TRIM(DECODE(t.mode, 'R', 'row', 'D', 'distinct', 'opaque'))
        || NVL(' of ' || LOWER(declared_data_type), '') AS kind,
      TRIM(t.owner) AS owner,
      CASE WHEN t.maxlen > 0 THEN 'up to ' || t.maxlen WHEN t.length > 0 THEN t.length::LVARCHAR
        ELSE 'varying' END AS bytes
    FROM sysxtdtypes t LEFT JOIN information_schema.user_defined_types ON user_defined_type_name = t.name
    WHERE ${chosen('t.name', 't.extended_id', FIRST_TYPE_ID, pattern)} ORDER BY 1`;
}

export function routines(pattern?: string): string {
  const names = `SELECT procname FROM sysprocedures
    WHERE ${chosen('procname', 'procid', FIRST_ROUTINE_ID, pattern)}`;
  return `SELECT proname AS name, pg_catalog.pg_get_function_arguments(oid) AS arguments,
      NVL(pg_catalog.pg_get_function_result(oid), '') AS returns
    FROM pg_catalog.pg_proc WHERE proname IN (${names})
    UNION ALL
    SELECT name, '(aggregate of ' || iter_func || ')', '' FROM sysaggregates
    WHERE ${chosen('name', 'aggid', 0, pattern)}
    ORDER BY 1, 2`;
}

export function methods(pattern?: string): string {
  return `SELECT am_name AS name, TRIM(DECODE(am_type, 'P', 'primary', 'secondary')) AS kind,
      TRIM(am_owner) AS owner, opclassname AS default_class
    FROM sysams LEFT JOIN sysopclasses ON opclassid = am_defopclass
    WHERE ${matching('am_name', pattern)} ORDER BY 1`;
}

export function extensions(pattern?: string): string {
  return `SELECT name, version, nobjects AS objects FROM sysextensions
    WHERE ${matching('name', pattern)} ORDER BY 1`;
}

export function databases(pattern?: string): string {
  return `SELECT datname AS name FROM pg_catalog.pg_database
    WHERE ${matching('datname', pattern)} ORDER BY 1`;
}

/** A condition that `column` names this table, or the one that it is a synonym of. */
export function isTable(column: string, name: string): string {
  return `(${column} = ${quote(name)} OR ${column} IN (
    SELECT b.tabname FROM systables s, syssyntable y, systables b
    WHERE s.tabname = ${quote(name)} AND y.tabid = s.tabid AND b.tabid = y.btabid))`;
}

/** Selects from the columns of a table, in their order. */
export function columnsOf(name: string, items: string): string {
  return `SELECT ${items} FROM information_schema.columns
    WHERE ${isTable('table_name', name)} AND table_schema <> 'information_schema'
    ORDER BY ordinal_position`;
}
