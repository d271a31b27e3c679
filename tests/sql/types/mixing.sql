-- Beside a number, a quoted number is a number.
CREATE TABLE t (n INT, d DATE);
INSERT INTO t VALUES (10, '2024-01-25'), (20, NULL), (NULL, NULL);
SELECT MAX(NVL(n, '9')) AS nvl, MAX(CASE WHEN n > 0 THEN n ELSE '9' END) AS cased,
  MIN(DECODE(n, 10, '-1.5', 20, '-10', 0)) AS decoded FROM t;
SELECT '9' AS n UNION SELECT '100' UNION SELECT n FROM t WHERE n > 0 UNION SELECT '10' ORDER BY 1;
SELECT NVL(n, 'none') AS n, NVL(d, 0) AS d FROM t;

-- A blank number, date or time is NULL.
SELECT ''::INT IS NULL AS i, ' '::MONEY IS NULL AS m, ''::FLOAT IS NULL AS f, ''::DATE IS NULL AS d,
  ''::DATETIME YEAR TO DAY IS NULL AS dt, ''::INTERVAL DAY TO DAY IS NULL AS iv;
CREATE FUNCTION is_missing(p INT) RETURNING BOOLEAN;
  DEFINE d DATE;
  LET d = '';
  IF p = '' OR p IS NULL THEN RETURN d IS NULL; END IF
  RETURN 'f';
END FUNCTION;
SELECT is_missing('') AS blank, is_missing(0) AS zero;
CREATE INDEX t_n ON t (n);
INSERT INTO t VALUES ('', ' ');
SELECT {+INDEX(t t_n)} COUNT(*) FROM t WHERE n = '' OR n > ' ' OR n IN ('', '10');
SELECT COUNT(*) FROM t WHERE rowid = '' OR n NOT IN ('', '10');
COPY t (n) FROM STDIN;

\.
SELECT COUNT(*), COUNT(n) FROM t;

-- Constraints see the NULL.
CREATE TABLE strict (n INT NOT NULL, c CHAR(2) NOT NULL, l LIST(INT NOT NULL));
-- @error -391
INSERT INTO strict VALUES ('', '', NULL);
-- @error -9978
INSERT INTO strict VALUES (1, '', LIST{''});
INSERT INTO strict VALUES (1, '', NULL);
-- @error -391
ALTER TABLE strict MODIFY (c INT NOT NULL);

-- An interval gives up its leading blanks before anything else, and never a leading digit.
SELECT ((EXTEND(DATETIME(2024-01-25) YEAR TO DAY, DAY TO DAY)
  - EXTEND(DATETIME(2024-01-03) YEAR TO DAY, DAY TO DAY))::CHAR(8))::INT AS days;
SELECT INTERVAL(-12 04) DAY(9) TO HOUR::CHAR(6) AS whole, INTERVAL(12 04) DAY(9) TO HOUR::CHAR(2) AS cut;
-- @error -1207
SELECT INTERVAL(123) DAY(3) TO DAY::CHAR(2);
