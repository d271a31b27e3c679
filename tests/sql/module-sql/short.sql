-- The short way to run SQL from a module.
CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR(10));
INSERT INTO t VALUES (1, 'one'), (2, 'two'), (3, NULL);
CREATE FUNCTION names_above(LVARCHAR, FLOAT) RETURNS LVARCHAR EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION value_of(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION run(LVARCHAR) RETURNS INTEGER EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION attempt(LVARCHAR) RETURNS INTEGER EXTERNAL NAME 'short' LANGUAGE C;

-- A parameter is not rounded to the type of its column.
SELECT names_above('t', 1) AS whole, names_above('t', 1.5) AS fraction, names_above('t', 9) AS none;
-- @error -206
SELECT names_above('t WHERE 1 = 1 --', 1);
SELECT value_of('SELECT name FROM t WHERE id = 2') AS one, value_of('SELECT 1 FROM t WHERE id = 9') AS none;
-- @error -284
SELECT value_of('SELECT id FROM t');
CREATE FUNCTION too_many() RETURNS INTEGER EXTERNAL NAME 'short' LANGUAGE C;
-- @error -254
SELECT too_many();
CREATE SEQUENCE s;
SELECT id, value_of('SELECT s.NEXTVAL') AS drawn FROM t ORDER BY id;

-- A routine that a query calls runs the same statement in turn.
CREATE FUNCTION factorial(INTEGER) RETURNS INTEGER EXTERNAL NAME 'short' LANGUAGE C;
SELECT factorial(6);

-- Names and strings stay what they are, also in a stored definition.
CREATE PROCEDURE make_table(LVARCHAR, LVARCHAR) EXTERNAL NAME 'short' LANGUAGE C;
EXECUTE PROCEDURE make_table('Odd "name"', 'it''s');
SELECT v, "a string again" AS quoted FROM made;

-- A cursor does not see what its own loop writes.
CREATE FUNCTION double_rows() RETURNS INTEGER EXTERNAL NAME 'short' LANGUAGE C;
SELECT double_rows();
SELECT run('DELETE FROM t WHERE id > 100');

-- A caught failure undoes its own statement alone, in a trigger too.
SELECT attempt('INSERT INTO t VALUES (4, NULL), (1, NULL)') AS a, attempt('INSERT INTO t VALUES (5, NULL)') AS b;
CREATE TABLE fired (n INTEGER);
CREATE PROCEDURE on_insert()
  DEFINE code INTEGER;
  LET code = attempt('INSERT INTO t VALUES (6, NULL), (1, NULL)');
END PROCEDURE;
CREATE TRIGGER firing INSERT ON fired FOR EACH ROW (EXECUTE PROCEDURE on_insert());
INSERT INTO fired VALUES (1);
SELECT id FROM t ORDER BY id;

-- A failing query takes back what its routines wrote.
-- @error -268
SELECT run('INSERT INTO t VALUES (7, NULL)') FROM t;
SELECT COUNT(*) FROM t WHERE id = 7;

-- Transactions are controlled where SPL may control them.
EXECUTE FUNCTION run('BEGIN WORK');
DELETE FROM t;
-- @error -675
SELECT run('COMMIT WORK');
EXECUTE FUNCTION run('ROLLBACK WORK');
SELECT COUNT(*) FROM t;
-- @error -675
EXECUTE FUNCTION run('CLOSE DATABASE');
-- @error -242
SELECT run('DROP TABLE t') FROM t;

-- A cursor ends with the client's statement.
CREATE FUNCTION keep_cursor() RETURNS INTEGER EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION use_cursor() RETURNS INTEGER EXTERNAL NAME 'short' LANGUAGE C;
SELECT keep_cursor(), use_cursor();
-- @error -400
SELECT use_cursor();

-- Times as exact numbers.
CREATE FUNCTION ticks(DATETIME YEAR TO FRACTION(5)) RETURNS BIGINT
  EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION ticks(INTERVAL HOUR TO SECOND) RETURNS BIGINT EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION months(INTERVAL YEAR TO MONTH) RETURNS INTEGER EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION at_tick(BIGINT) RETURNS DATETIME YEAR TO SECOND EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION of_ticks(BIGINT) RETURNS INTERVAL HOUR TO SECOND EXTERNAL NAME 'short' LANGUAGE C;
CREATE FUNCTION of_months(INTEGER) RETURNS INTERVAL YEAR TO MONTH EXTERNAL NAME 'short' LANGUAGE C;
SELECT ticks(DATETIME(1970-01-02 00:00:01.00002) YEAR TO FRACTION(5)) AS instant,
  ticks(INTERVAL(-1:00:00) HOUR TO SECOND) AS span, months(INTERVAL(2-3) YEAR TO MONTH) AS months;
SELECT at_tick(8640100002), at_tick(-1), of_ticks(366100000), of_months(-27);
-- @error -1267
SELECT at_tick(99999999999999999);
-- @error -1265
SELECT of_ticks(36000000000);

-- A module's own codes.
CREATE PROCEDURE complain(LVARCHAR) EXTERNAL NAME 'short' LANGUAGE C;
-- @error -937
EXECUTE PROCEDURE complain('USE21');
-- @error -9791
EXECUTE PROCEDURE complain('bad');

CREATE FUNCTION in_parallel(LVARCHAR) RETURNS LVARCHAR WITH (PARALLELIZABLE)
  EXTERNAL NAME 'short(value_of)' LANGUAGE C;
SELECT in_parallel('SELECT 1');
