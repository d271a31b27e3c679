-- @include tables.sql
-- Under AVOID_EXECUTE, statements are planned but not run.
SET EXPLAIN ON AVOID_EXECUTE;
SELECT * FROM small;
DELETE FROM small;
SET EXPLAIN OFF;
SELECT COUNT(*) FROM small;

-- Plans stay in the folders that the server may write in.
SET EXPLAIN FILE TO 'plans.out';
-- @error -534
SET EXPLAIN FILE TO '../plans.out';
-- @error -534
SET EXPLAIN FILE TO 'missing/plans.out';
