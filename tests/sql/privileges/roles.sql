GRANT RESOURCE TO ann, bob;
GRANT CONNECT TO cy;
CREATE TABLE log (n INT);
REVOKE ALL ON log FROM PUBLIC;
CREATE ROLE reader;
CREATE ROLE clerk;
GRANT SELECT ON log TO reader;
GRANT reader TO clerk;
GRANT clerk TO ann;
GRANT DEFAULT ROLE reader TO bob;
SET SESSION AUTHORIZATION TO 'ann';
-- @error -272
SELECT * FROM log;
SET ROLE clerk;
SELECT * FROM log;
SET ROLE NONE;
-- @error -272
SELECT * FROM log;
-- @error -389
CREATE ROLE mine;
-- @error -302
GRANT clerk TO cy;
SET SESSION AUTHORIZATION TO 'cy';
-- @error -19805
SET ROLE clerk;
SET SESSION AUTHORIZATION TO 'bob';
SELECT * FROM log;
-- @connection other
REVOKE reader FROM bob;
-- @connection main
-- @error -272
SELECT * FROM log;

-- Databases
CREATE DATABASE bobs;
SELECT username, usertype, priority FROM sysusers ORDER BY 1;
DATABASE main;
SET SESSION AUTHORIZATION TO 'ann';
-- @error -387
DATABASE bobs;
-- @error -389
DROP DATABASE bobs;
-- @error -387
DATABASE sysadmin;
SELECT USER, DBINFO('dbname');
-- @error -387
SET SESSION AUTHORIZATION TO 'stranger';
SET SESSION AUTHORIZATION TO 'bob';
DROP DATABASE bobs;

-- Tasks belong to whoever wrote them, and no other user sees them.
SET SESSION AUTHORIZATION TO 'ann';
INSERT INTO sysadmin:ph_task (tk_name, tk_type, tk_dbs, tk_execute, tk_owner, tk_start_time, tk_stop_time, tk_next_execution)
  VALUES ('peek', 'TASK', 'main', 'DELETE FROM log', 'informix', NULL, NULL, '2100-01-01 00:00:00');
-- @clock 2100-01-01 00:00:01
SELECT tk_owner, run_retcode FROM sysadmin:ph_task, sysadmin:ph_run;
-- @error -389
DELETE FROM sysadmin:ph_run;
CREATE PROCEDURE plant() INSERT INTO sysadmin:ph_task (tk_name, tk_execute) VALUES ('x', 'x'); END PROCEDURE;
SET SESSION AUTHORIZATION TO 'bob';
DELETE FROM sysadmin:ph_task;
SELECT COUNT(*) FROM sysadmin:ph_run;
SELECT DISTINCT owner = DBINFO('sessionid') AS is_own FROM syslocks;
SET SESSION AUTHORIZATION TO 'informix';
-- @error -387
EXECUTE PROCEDURE plant();
