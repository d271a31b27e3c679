-- mi_exec and prepared statements. A number in brackets is an exception that a callback handled.
CREATE FUNCTION exec(LVARCHAR, INTEGER) RETURNS LVARCHAR EXTERNAL NAME 'statements' LANGUAGE C;
SELECT exec('CREATE TABLE t (id INTEGER PRIMARY KEY, day DATE, price DECIMAL(6,2))', 0);
SELECT exec('INSERT INTO t VALUES (1, "2020-01-02", 1.5), (2, NULL, 2), (3, NULL, 3)', 0);
SELECT exec('UPDATE t SET price = 0 WHERE id = 9', 0);
SELECT exec('SELECT * FROM t WHERE id = 9', 0);

-- Text, then binary.
SELECT exec('SELECT *, ROW(id, 2e0), SET{id} FROM t WHERE id < 3', control)
  FROM TABLE(LIST{0, 1}) AS c(control);

CREATE FUNCTION two() RETURNING INTEGER; RETURN 1 WITH RESUME; RETURN 2; END FUNCTION;
CREATE PROCEDURE idle() END PROCEDURE;
SELECT exec('EXECUTE FUNCTION two()', 1) AS function, exec('EXECUTE PROCEDURE idle()', 1) AS procedure;

-- Several statements in one text.
SELECT exec('DELETE FROM t WHERE id = 9; SELECT MAX(id) FROM t; EXECUTE PROCEDURE idle();', 1);
SELECT exec('SELECT 1; SELECT * FROM nowhere; DELETE FROM t', 1);

-- Failures: at once, in the rows, and with no callback.
SELECT exec('SELECT * FROM nowhere', 0) AS a, exec('SELECT ?', 0) AS b, exec('SELECT 1 / (id - 1) FROM t', 0) AS c;
CREATE FUNCTION exec_unguarded(LVARCHAR) RETURNS INTEGER EXTERNAL NAME 'statements' LANGUAGE C;
-- @error -268
SELECT exec_unguarded('INSERT INTO t (id) VALUES (1)');

-- Parameters: in binary, as text with named types, and NULL by flag. Then result types.
CREATE FUNCTION prepared(LVARCHAR, LVARCHAR) RETURNS LVARCHAR
  EXTERNAL NAME 'statements' LANGUAGE C;
SELECT prepared('INSERT INTO t VALUES (?, ?, ?)', '[1, 3, [4, 1, 4.25]]');
SELECT prepared('INSERT INTO t VALUES (?, ?, ?)',
  '[0, 3, ["5", "junk", "1234.56"], [0, 0, 0], [0, 1, 0], ["integer", "date", "char"]]');
SELECT * FROM t WHERE id > 3;
SELECT prepared('SELECT id, price FROM t WHERE id = ?', '[1, 1, [4], null, null, null, 2, ["lvarchar", "float"]]');
SELECT prepared('SELECT id FROM t WHERE id = ?', '[1, 0]') AS few,
  prepared('SELECT id FROM t WHERE id = ?', '[1, 1, ["x"]]') AS bad, prepared('SELEC', '[]') AS syntax;
CREATE FUNCTION described(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'statements' LANGUAGE C;
SELECT described('SELECT id, price AS p FROM t WHERE day = ? AND id > ?') AS query,
  described('DELETE FROM t WHERE id = ?') AS change;

-- Cursors over ids 1 to 5: forward only, with MI_SEND_SCROLL (8), and with MI_SEND_HOLD (32).
CREATE FUNCTION scrolled(INTEGER, LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'statements' LANGUAGE C;
SELECT scrolled(0, 'NEXT 0 2, PRIOR 0 1, NEXT 0 0, NEXT 0 1, close, NEXT 0 1');
SELECT scrolled(8, 'LAST 0 1, PRIOR 0 1, ABSOLUTE 2 2, CURRENT 0 1, RELATIVE -2 1, PRIOR 0 1, NEXT 0 1');
SELECT scrolled(8, 'ABSOLUTE 9 1, PRIOR 0 1, FIRST 0 0, NEXT 0 1');
EXECUTE FUNCTION scrolled(0, 'BEGIN WORK, NEXT 0 1, COMMIT WORK, NEXT 0 1');
EXECUTE FUNCTION scrolled(32, 'BEGIN WORK, NEXT 0 1, COMMIT WORK, NEXT 0 1');
