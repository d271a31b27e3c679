-- All or nothing: here one of the functions is in the way.
CREATE FUNCTION multiple_of(INTEGER, INTEGER) RETURNS BOOLEAN EXTERNAL NAME 'kit(multipleOf)' LANGUAGE JAVASCRIPT;
SELECT multiple_of(4, 2) AS yes;
-- @error -673
CREATE EXTENSION kit;
SELECT COUNT(*) AS none FROM sysxtdtypes WHERE extended_id >= 2048;
DROP FUNCTION multiple_of;

BEGIN WORK;
CREATE EXTENSION kit;
ROLLBACK WORK;
SELECT COUNT(*) AS none FROM sysextensions;

-- Its objects are ordinary ones.
CREATE EXTENSION kit;
-- @error -310
CREATE EXTENSION kit;
CREATE EXTENSION IF NOT EXISTS kit;
SELECT name, owner, nobjects FROM sysextensions;
SELECT name, length, maxlen, cannothash FROM sysxtdtypes WHERE extended_id >= 2048 ORDER BY name;
SELECT procname, externalname FROM sysprocedures WHERE procname IN ('equal', 'bump', 'by_call_am_insert') ORDER BY 2;
SELECT am_name, am_unique, opclassname, ops FROM sysams, sysopclasses
  WHERE opclassid = am_defopclass AND am_name LIKE 'by%' ORDER BY 1;

-- It cannot go while anything uses it, and a refusal leaves it whole.
CREATE TABLE t (n INTEGER, v version);
CREATE INDEX i ON t (n) USING by_tree;
CREATE OPCLASS mine FOR by_call STRATEGIES (multiple_of) SUPPORT (none);
-- @restart
-- @error -9869
DROP EXTENSION kit;
DROP OPCLASS mine RESTRICT;
-- @error -9872
DROP EXTENSION kit;
DROP INDEX i;
-- @error -9630
DROP EXTENSION kit;
SELECT bump('1', 1) AS two;
DROP TABLE t;

-- A member that has been dropped already is no obstacle.
DROP FUNCTION ticket;
DROP EXTENSION kit;
SELECT (SELECT COUNT(*) FROM sysextensions) + (SELECT COUNT(*) FROM syscasts)
     + (SELECT COUNT(*) FROM sysprocedures WHERE externalname LIKE 'kit(%')
     + (SELECT COUNT(*) FROM sysxtdtypes WHERE extended_id >= 2048)
     + (SELECT COUNT(*) FROM sysams WHERE am_name LIKE 'by%') AS left_over;
-- @error -206
DROP EXTENSION kit;
DROP EXTENSION IF EXISTS kit;
CREATE EXTENSION kit;

-- @error -9794
CREATE EXTENSION absent;
