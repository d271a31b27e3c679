CREATE TABLE lines (line LVARCHAR);
CREATE PROCEDURE show(path VARCHAR(40)) RETURNING LVARCHAR AS line;
  DEFINE found LVARCHAR;
  DELETE FROM lines;
  EXECUTE IMMEDIATE "LOAD FROM '" || path || "' FORMAT UNL DELIMITER '~' ESCAPE OFF INSERT INTO lines";
  FOREACH SELECT line INTO found FROM lines RETURN found WITH RESUME; END FOREACH;
END PROCEDURE;

CREATE TABLE numbers (i INT, b BIGINT, d DECIMAL(6,2), w DECIMAL(6,0), v DECIMAL, m MONEY, f FLOAT);
INSERT INTO numbers VALUES (-1, 9223372036854775807, 10, 10, 10, 20.4, 10), (0, NULL, 0.25, 0, 1.5, -1, 1e300);
UNLOAD TO 'numbers.unl' SELECT * FROM numbers;
EXECUTE FUNCTION show('numbers.unl');

CREATE TABLE texts (c CHAR(4), v VARCHAR(9), t TEXT, y BYTE, s SET(VARCHAR(3) NOT NULL), r ROW(a INT, b CHAR(1)));
COPY texts FROM STDIN;
ab	x  	a|b\\c\nd	00ff	SET{'|'}	ROW(1,NULL)
 				SET{}	\N
\.
UNLOAD TO 'texts.unl' SELECT * FROM texts;
EXECUTE FUNCTION show('texts.unl');
LOAD FROM 'texts.unl' INSERT INTO texts;
SELECT c, '[' || v || ']' AS v, t, y, s, r FROM texts;

-- The session's settings apply, unless the statement has its own.
CREATE TABLE times (d DATE, t DATETIME YEAR TO FRACTION(2), i INTERVAL DAY TO MINUTE, m MONEY);
INSERT INTO times VALUES ('2024-03-09', '2024-03-09 01:02:03.4', '-1 02:03', 1234.5);
UNLOAD TO 'times.unl' SELECT * FROM times;
EXECUTE FUNCTION show('times.unl');
SET ENVIRONMENT DBDATE 'DMY4.';
SET ENVIRONMENT DBMONEY ',EUR';
SET ENVIRONMENT DBDELIMITER ';';
UNLOAD TO 'times.unl' SELECT * FROM times;
EXECUTE FUNCTION show('times.unl');
LOAD FROM 'times.unl' INSERT INTO times;
SELECT * FROM times;
UNLOAD TO 'times.unl' DELIMITER ':' DBDATE 'Y2MD0' DBMONEY '.' SELECT DISTINCT * FROM times;
EXECUTE FUNCTION show('times.unl');

-- A query that fails leaves the old file as it was.
-- @error -1202
UNLOAD TO 'times.unl' SELECT 1 / i FROM numbers;
EXECUTE FUNCTION show('times.unl');

UNLOAD TO 'times.csv' CSV SELECT DISTINCT d, m, 'say "hi"' AS greeting FROM times;
EXECUTE FUNCTION show('times.csv');
OUTPUT TO report.txt SELECT i, d FROM numbers;
EXECUTE FUNCTION show('report.txt');
OUTPUT TO 'report.txt' WITHOUT HEADINGS SELECT i FROM numbers;
EXECUTE FUNCTION show('report.txt');

-- @error -806
UNLOAD TO '../outside.unl' SELECT * FROM times;
