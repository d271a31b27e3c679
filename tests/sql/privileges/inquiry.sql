GRANT RESOURCE TO ann, bob;
SET SESSION AUTHORIZATION TO 'ann';
CREATE TABLE pay (id INT, salary INT);
CREATE SYNONYM wages FOR pay;
REVOKE ALL ON pay FROM PUBLIC;
GRANT SELECT (id), INSERT ON pay TO bob;
GRANT DELETE ON pay TO bob WITH GRANT OPTION;
CREATE TABLE asked (what VARCHAR(30));
INSERT INTO asked VALUES ('SELECT'), ('INSERT'), ('update, delete'), ('TRUNCATE'),
  ('INSERT WITH GRANT OPTION'), ('DELETE WITH GRANT OPTION');

SET SESSION AUTHORIZATION TO 'bob';
SELECT what, has_table_privilege('pay', what) AS mine, has_table_privilege('wages', what) AS synonym,
    has_table_privilege('ann', 'pay', what) AS anns
  FROM asked;
SELECT relname, has_table_privilege(oid, 'SELECT') AS readable FROM pg_class
  WHERE relname IN ('pay', 'asked', 'systables', 'pg_class') ORDER BY 1;
-- @error -25700
SELECT has_table_privilege('pay', 'INSERT, FLY');
