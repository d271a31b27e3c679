-- ph_task and ph_run are one pair of tables, changed within the transaction of any database.
-- @clock 2025-03-03 08:00:00
SELECT COUNT(*) FROM sysadmin:ph_task;
BEGIN WORK;
INSERT INTO sysadmin:ph_task (tk_name, tk_execute) VALUES ('undone', 'SELECT 1');
SELECT tk_name FROM sysadmin:ph_task;
-- @connection admin
DATABASE sysadmin;
SELECT tk_name FROM ph_task;
-- @blocks
INSERT INTO ph_task (tk_name, tk_execute) VALUES ('broken', 'SELECT * FROM nowhere');
-- @connection main
ROLLBACK WORK;
-- @await admin

-- A sensor makes its table, and loses the rows that are older than tk_delete.
INSERT INTO sysadmin:ph_task (tk_name, tk_dbs, tk_result_table, tk_create, tk_execute, tk_frequency)
VALUES ('sensor', 'main', 'seen', 'CREATE TABLE seen (id INT, who CHAR(10))',
        'INSERT INTO seen VALUES ($DATA_SEQ_ID, USER); SELECT 7', '0 01:00:00');
-- @clock 2025-03-03 09:00:00
-- @clock 2025-03-03 10:00:00
SELECT * FROM seen;
SELECT tk_name, run_task_seq, run_retcode, run_time, run_message
  FROM sysadmin:ph_run, sysadmin:ph_task WHERE run_task_id = tk_id ORDER BY run_id;

-- @error -239
INSERT INTO sysadmin:ph_task (tk_name, tk_execute) VALUES ('sensor', 'SELECT 1');
-- @error -391
INSERT INTO sysadmin:ph_task (tk_name) VALUES ('idle');
-- @error -530
UPDATE sysadmin:ph_task SET tk_frequency = '0 00:00:00';
-- @error -530
UPDATE sysadmin:ph_task SET tk_id = 9;
-- @connection admin
-- @error -511
DROP TABLE ph_task;
-- @error -511
CREATE INDEX by_name ON ph_task (tk_name);
-- @error -511
CREATE TRIGGER noisy INSERT ON ph_task AFTER (DELETE FROM ph_run);
-- @error -310
CREATE TABLE ph_run (n INT);

-- A dropped database takes its own tasks with it, but not what it did to others.
-- @connection main
CREATE DATABASE side;
INSERT INTO sysadmin:ph_task (tk_name, tk_dbs, tk_execute) VALUES ('local', 'side', 'SELECT 1');
DELETE FROM sysadmin:ph_task WHERE tk_name = 'broken';
UPDATE sysadmin:ph_task SET tk_description = 'set from side';
DATABASE main;
DROP DATABASE side;
-- @restart
SELECT tk_id, tk_name, tk_description, tk_owner FROM sysadmin:ph_task;
-- @error -425
DROP DATABASE sysadmin;

INSERT INTO sysadmin:ph_task (tk_name, tk_dbs, tk_execute) VALUES ('astray', 'nowhere', 'SELECT 1');
SELECT run_retcode, run_message FROM sysadmin:ph_run, sysadmin:ph_task WHERE run_task_id = tk_id AND tk_name = 'astray';
