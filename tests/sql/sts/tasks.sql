-- Indexing by the scheduler.
-- @include fleet.sql
-- @clock 2025-03-01 08:10:00
EXECUTE FUNCTION STS_SetDefaultParameters('{"SRID": 32632}');
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs');
ROLLBACK WORK;
SELECT COUNT(*) FROM sysadmin:ph_task;

-- From 08:01, four minutes behind the clock, in two tasks, every 10 minutes from 08:12, five minutes of data a run.
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 1, NULL, '2025-03-01 08:01:00', '0 00:04:00', 2, '0 00:10:00', '08:12:00', '0 00:05:00');
COMMIT WORK;
CREATE VIEW spans (plate, since, until) AS
  SELECT plate, MIN(begin_time), MAX(end_time) FROM legs, vans WHERE instance_id = InstanceId(track) GROUP BY 1;
SELECT tk_name, tk_dbs, tk_frequency, tk_next_execution FROM sysadmin:ph_task;
SELECT * FROM spans ORDER BY 1;
-- The first run goes up to 08:08.
-- @clock 2025-03-01 08:12:00
SELECT * FROM spans ORDER BY 1;
SELECT plate FROM TABLE(STS_GetLocIntersect('legs', NULL, '2025-03-01 08:08:00', '32632 point(600 700)'));
SELECT plate FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 3000)'));
-- The second goes to 08:13, although the lag would allow 08:28.
-- @restart
-- @clock 2025-03-01 08:32:00
SELECT * FROM spans ORDER BY 1;
SELECT run_task_id, run_task_seq, run_retcode, run_time FROM sysadmin:ph_run;

-- A new task without a start time runs at once.
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackAlterProcessing('legs', 1, 1, '0 01:00:00', NULL, NULL);
COMMIT WORK;
SELECT * FROM spans ORDER BY 1;
EXECUTE FUNCTION STS_SubtrackAlterLagToCurrent('legs');
EXECUTE FUNCTION STS_SubtrackAlterFirstTimeStamp('legs', '2025-03-01 08:06:00');
SELECT * FROM spans ORDER BY 1;
SELECT subtrack_name, flags, ts_data_first_timestamp, ts_data_lag_to_current, task_nschsessions, task_frequency FROM STS_SubtrackTable;
SELECT COUNT(*) FROM STS_InstanceTable;
-- By default, these need a transaction.
-- @error -937
EXECUTE FUNCTION STS_SubtrackAlterProcessing('legs', 2);
-- @error -937
SELECT STS_SubtrackUpdate(track) FROM vans;
-- @error -937
EXECUTE FUNCTION STS_SubtrackDestroy('legs');
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackAlterProcessing('legs', 2);
SELECT COUNT(*) FROM sysadmin:ph_task;
-- @error -937
EXECUTE FUNCTION STS_SubtrackAlterProcessing('legs', 1, 0);
-- @error -937
EXECUTE FUNCTION STS_SubtrackAlterProcessing('legs', 3);
EXECUTE FUNCTION STS_SubtrackDestroy('legs');
COMMIT WORK;
-- @error -937
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs');

-- B's jump of 2300 meters fails the task. With one series to a transaction, A's rows stay.
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 1, '{"fenceDistance": 2000, "transactionControl": 1}');
SELECT run_retcode, run_message FROM sysadmin:ph_run WHERE run_retcode < 0;
SELECT DISTINCT plate FROM legs, vans WHERE instance_id = InstanceId(track);
EXECUTE FUNCTION STS_SubtrackDestroy('legs');
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 2, '{"fenceDistance": 2000, "transactionControl": -1}');
-- @error -937
EXECUTE FUNCTION STS_SubtrackBuild('legs');
SELECT COUNT(*) FROM legs;
