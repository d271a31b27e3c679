SET application_name = 'first';
BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
SET LOCAL application_name TO second;
SELECT current_setting('application_name'), current_setting('transaction_isolation') AS level;
COMMIT;
SHOW application_name;
RESET ALL;
SHOW application_name;
-- @error -26041
SET nonsense = 1;
-- @error -26041
SET standard_conforming_strings = off;

CREATE TABLE t (id SERIAL, n INT);
INSERT INTO t (n) VALUES (10), (20), (30) RETURNING id;
UPDATE t SET n = n + 1 WHERE id = 2 RETURNING id, n * 2 AS doubled;
-- @error -255
DECLARE c CURSOR FOR SELECT n FROM t;
DECLARE c CURSOR WITH HOLD FOR SELECT n FROM t ORDER BY n;
DELETE FROM t RETURNING *;
MOVE c;
FETCH ALL FROM c;
CLOSE c;
-- @error -404
FETCH c;

SELECT E'a\\b;\'' AS e, '2020-06-30T01:02:03.5+02:00'::timestamptz AS at, 12::text AS t;
SELECT INTERVAL '1 day 90 minutes' AS a, '14 months'::interval AS b, '-1 days 1.5 seconds'::interval AS c;
-- @error -1266
SELECT INTERVAL '1 month 1 day';
-- @error -1262
SELECT 'soon'::interval;
SELECT 3 > ALL (ARRAY[1, 2]) AS a, 3 = ANY ('{1,2}') AS b, NULL IS NOT TRUE AS c, unnest('{a,"b c"}'::text[]);
