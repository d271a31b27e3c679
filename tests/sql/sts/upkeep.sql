-- What becomes of a subtrack table when readings, rows and tables change.
-- @include fleet.sql
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 1, '{"SRID": 32632, "transactionControl": -1}');
BEGIN WORK;
-- @error -937
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'arms');
-- @error -937
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'plate', 'arms');
-- @error -937
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'a (n INT); DROP TABLE vans; --');
COMMIT WORK;

-- A late reading stays unindexed. Only a query that reaches it is warned.
INSERT INTO fixes VALUES ('A', '2025-03-01 08:00:30', 300, -900);
EXECUTE FUNCTION STS_SubtrackBuild('legs');
SELECT plate FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(300 -900)'));
SELECT plate FROM TABLE(STS_GetLocIntersect('legs', '2025-03-01 08:05:00', NULL, '32632 point(300 0)'));
SELECT STS_SubtrackUpdate(track, NULL, NULL, 2) FROM vans WHERE plate = 'A';
SELECT plate FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(300 -900)'));

-- The loader extends the index with +512, and rebuilds it with +1024.
EXECUTE FUNCTION TSL_Init('vans', 'track');
EXECUTE FUNCTION TSL_Put('vans|track', 'C|2025-03-01 08:06:00|5000|100|');
EXECUTE FUNCTION TSL_Commit('vans|track', 513);
SELECT geometry FROM legs, vans WHERE instance_id = InstanceId(track) AND plate = 'C';
EXECUTE FUNCTION TSL_Put('vans|track', 'C|2025-03-01 08:04:00|4900|0|');
EXECUTE FUNCTION TSL_Commit('vans|track', 1025);
SELECT STS_GetCompactTrajectory(track) FROM vans WHERE plate = 'C';

-- A deleted row and a replaced series take their pieces with them.
DELETE FROM vans WHERE plate = 'B';
UPDATE vans SET track = 'calendar(ts_1min), origin(2025-01-01 00:00:00), irregular, [(7, 7)@2025-03-01 09:00:00]' WHERE plate = 'C';
SELECT COUNT(DISTINCT instance_id), (SELECT COUNT(*) FROM STS_InstanceTable) FROM legs;
SELECT STS_TrajectoryIntersect(track, NULL, NULL, '32632 point(7 7)') FROM vans WHERE plate = 'C';

DROP TABLE fixes;
RENAME TABLE vans TO lorries;
RENAME COLUMN lorries.track TO way;
RENAME TABLE legs TO stages;
UPDATE lorries SET plate = 'Z' WHERE plate = 'C';
SELECT subtrack_name, base_table_name, ts_column_name FROM STS_SubtrackTable;
EXECUTE FUNCTION STS_SubtrackBuild('stages');
SELECT plate FROM TABLE(STS_GetLocIntersect('stages', NULL, NULL, '32632 point(7 7)'));
CHECK TABLE stages;

CREATE VIEW leftovers (definitions, instances, tables, tasks) AS
  SELECT (SELECT COUNT(*) FROM STS_SubtrackTable), (SELECT COUNT(*) FROM STS_InstanceTable),
         (SELECT COUNT(*) FROM systables WHERE tabname = 'stages'), (SELECT COUNT(*) FROM sysadmin:ph_task);
BEGIN WORK;
DROP TABLE lorries;
SELECT * FROM leftovers;
ROLLBACK WORK;
BEGIN WORK;
ALTER TABLE lorries DROP way;
SELECT * FROM leftovers;
ROLLBACK WORK;
BEGIN WORK;
DROP TABLE stages;
DELETE FROM lorries;
SELECT * FROM leftovers;
ROLLBACK WORK;
SELECT * FROM leftovers;

EXECUTE PROCEDURE STS_Set_Trace('STSQuery 1', 'sts.trace');
SELECT COUNT(STS_GetLastPosition(way)), MAX(STS_SubtrackUpdate(way)) FROM lorries;
EXECUTE PROCEDURE STS_Set_Trace('STSQuery 0', 'sts.trace');
SELECT COUNT(STS_GetLastPosition(way)) FROM lorries;
CREATE TEMP TABLE trace (stamp LVARCHAR, class LVARCHAR, routine LVARCHAR);
LOAD FROM 'sts.trace' DELIMITER ' ' INSERT INTO trace;
SELECT class, routine FROM trace;
-- @error -937
EXECUTE PROCEDURE STS_Set_Trace('STSAll 1', 'sts.trace');
EXECUTE FUNCTION STS_Release();

DROP VIEW leftovers;
EXECUTE FUNCTION SYSBldPrepare('sts*', 'drop');
DELETE FROM lorries;
SELECT COUNT(*), (SELECT COUNT(*) FROM sysadmin:ph_task) FROM systables WHERE tabname = 'stages';
