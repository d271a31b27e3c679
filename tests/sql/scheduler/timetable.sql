-- When tasks run. 2025-03-03 is a Monday.
-- @clock 2025-03-03 07:00:00
CREATE TABLE ticks (task VARCHAR(20), at DATETIME YEAR TO SECOND DEFAULT CURRENT YEAR TO SECOND);
CREATE PROCEDURE boot(id INT, run INT) INSERT INTO ticks (task) VALUES ('boot ' || run); END PROCEDURE;
INSERT INTO sysadmin:ph_task (tk_name, tk_type, tk_dbs, tk_execute, tk_start_time, tk_stop_time, tk_frequency, tk_tuesday)
VALUES ('office', 'TASK', 'main', "INSERT INTO ticks (task) VALUES ('office')", '08:00:00', '10:00:00', '0 01:00:00', 'f'),
       ('night', 'TASK', 'main', "INSERT INTO ticks (task) VALUES ('night')", '23:00:00', '01:00:00', '0 01:30:00', 't'),
       ('once', 'TASK', 'main', "INSERT INTO ticks (task) VALUES ('once')", NULL, NULL, NULL, 't'),
       ('boot', 'STARTUP TASK', 'main', 'boot', NULL, NULL, NULL, 't');
SELECT tk_name, tk_sequence, tk_next_execution FROM sysadmin:ph_task;
-- @clock 2025-03-03 08:00:00
-- A late run does not shift the later ones, and the stop time is included.
-- @clock 2025-03-03 09:20:00
-- @clock 2025-03-03 10:00:00
-- @clock 2025-03-03 23:00:00
-- @restart
-- @clock 2025-03-04 00:30:00
-- @clock 2025-03-04 08:00:00
SELECT tk_name, tk_sequence, tk_next_execution FROM sysadmin:ph_task;
-- What fell due long ago waits for its hours, and a disabled task does not run.
UPDATE sysadmin:ph_task SET tk_enable = 'f' WHERE tk_name = 'office';
-- @clock 2025-03-07 09:00:00
SELECT tk_name, tk_sequence, tk_next_execution FROM sysadmin:ph_task;
UPDATE sysadmin:ph_task SET tk_enable = 't' WHERE tk_name = 'office';
SELECT * FROM ticks;
