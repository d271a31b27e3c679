-- @include ../../clients/schema.sql
SELECT table_name, table_type FROM information_schema.tables WHERE table_schema = 'public' ORDER BY 1;
SELECT column_name, data_type, udt_name, is_nullable, numeric_precision
  FROM information_schema.columns WHERE table_name = 'ships' ORDER BY ordinal_position;
SELECT c.constraint_name, c.constraint_type, k.column_name, r.unique_constraint_name, r.delete_rule
  FROM information_schema.table_constraints c
  JOIN information_schema.key_column_usage k USING (constraint_name)
  LEFT JOIN information_schema.referential_constraints r USING (constraint_name) ORDER BY 1;
SELECT indexrelid::regclass AS "Index", indkey FROM pg_index WHERE indrelid = 'calls'::regclass ORDER BY 1;

-- They follow the catalog, also through a view, and systables does not list them.
CREATE VIEW mine AS SELECT tablename FROM pg_tables WHERE schemaname = 'public';
BEGIN;
CREATE TABLE later (n INT);
SELECT string_agg(tablename, ', ') AS tables FROM mine;
ROLLBACK;
SELECT array_agg(tablename) AS tables FROM mine;
SELECT count(*) FROM systables WHERE tabname ~ '^pg_';
SELECT count(*) FROM sysdepend d, systables t WHERE d.dtabid = t.tabid AND t.tabname = 'cheap';
DROP VIEW mine;
-- @error -511
DELETE FROM pg_class;

-- A script's own names come first.
CREATE TABLE pg_class (array CHAR(3), returning INT, ilike INT);
INSERT INTO pg_class VALUES ("abc", 1, 2);
SELECT array[2,3], returning ilike, "x" FROM pg_class returning;
SELECT relname FROM pg_catalog.pg_class WHERE relname ILIKE 'SHIP_';
CREATE FUNCTION version() RETURNING INT; RETURN 7; END FUNCTION;
SELECT version(), pg_catalog.version() LIKE 'PostgreSQL 15%' AS theirs;
