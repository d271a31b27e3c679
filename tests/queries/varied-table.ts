import { inspect } from 'node:util';
import { LocalSession } from '../support/session.ts';

/** A session with a table t of 3,000 rows that has NULLs, repeats and a column of each kind. */
export function sessionWithVariedTable() {
  const session = new LocalSession();
  session.run(`CREATE TABLE t (id INT, few INT, many BIGINT, amount DECIMAL(12, 2), ratio FLOAT,
  name VARCHAR(40), at DATETIME YEAR TO SECOND, flag BOOLEAN, pair ROW(a INT, b CHAR(3)), doc BSON)`);
  session.run(`INSERT INTO t
  WITH counted(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n < 3000)
  SELECT n, NULLIF(MOD(n, 3), 2), NULLIF(MOD(n * 7919, 1700), 5), MOD(n * 31, 1300) / 4, n / 7e0,
    'näme ' || MOD(n * 13, 2100), DATETIME(2020-01-01 00:00:00) YEAR TO SECOND + MOD(n, 1500) UNITS HOUR,
    MOD(n, 2) = 0, ROW(MOD(n, 1900), 'x')::ROW(a INT, b CHAR(3)), ('{"n": ' || n || '}')::JSON::BSON
  FROM counted`);

  // A type with an order of its own cannot be hashed.
  session.run('CREATE DISTINCT TYPE backwards AS INT');
  session.run(`CREATE FUNCTION compare(a backwards, b backwards) RETURNING INT WITH (NOT VARIANT);
  RETURN b::INT - a::INT; END FUNCTION`);

  return session;
}

/** A query's rows as text, sorted unless it orders them itself. */
export function comparableRows(session, sql) {
  const rows = session.run(sql).rows.map((row) => inspect(row, { depth: 4 }));
  return /ORDER BY [^)]*$/.test(sql) ? rows : rows.sort();
}
