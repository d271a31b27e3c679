-- @include fleet.sql
-- @error -937
EXECUTE FUNCTION TSL_Attach('cars', 'track');
EXECUTE FUNCTION TSL_Init('cars', 'track', '%Y-%m-%d %H:%M:%S', 'rejects.unl');
-- A record that cannot be read is skipped at once, and one that its series refuses at the flush.
EXECUTE FUNCTION TSL_Put('cars|track', '1|2025-03-01 08:00:00|5|50|
|2025-03-01 08:00:00|6|60|
|2025-03-01 09:00|7|70|
1|2025-03-01 09:00:00|7|
1|2024-01-01 00:00:00|8|80|
3|2025-03-01 09:00:00|9|90|');
EXECUTE FUNCTION TSL_Put('cars|track', 'FILE:records.unl');
SELECT GetNelems(track) FROM cars WHERE id = 1;
EXECUTE FUNCTION TSL_SessionClose('cars|track');
BEGIN WORK;
EXECUTE FUNCTION TSL_FlushAll('cars|track');
COMMIT WORK;
EXECUTE FUNCTION TSL_FlushInfo('cars|track');
SELECT Clip(track, '2025-03-01 08:00:00', NULL) FROM cars WHERE id = 1;
CREATE TABLE rejects (line LVARCHAR);
LOAD FROM 'rejects.unl' DELIMITER ';' INSERT INTO rejects;
SELECT * FROM rejects;

-- The settings are shared, but each connection flushes what it has put.
-- @error -937
EXECUTE FUNCTION TSL_SetNewTS('cars|track', 'calendar(ts_1min), irregular');
EXECUTE FUNCTION TSL_SetNewTS('cars|track', 'calendar(ts_1min), threshold(0), irregular');
EXECUTE FUNCTION TSL_PutRow('cars|track', '3', ROW('2025-03-01 09:00:00', 9, 90)::fix);
-- @connection other
-- @error -937
EXECUTE FUNCTION TSL_Put('cars|track', '4|2025-03-01 09:00:00|1|1|');
EXECUTE FUNCTION TSL_Attach('cars', 'track');
EXECUTE FUNCTION TSL_PutSQL('cars|track', 'SELECT id + 3, tstamp, lon, lat FROM cars, TABLE(Transpose(track)) WHERE lon < 3');
EXECUTE FUNCTION TSL_PutSQL('cars|track', 'SELECT ''4'', GetFirstElem(track) FROM cars WHERE id = 1');
EXECUTE FUNCTION TSL_Commit('cars|track', 5, 1);
EXECUTE FUNCTION TSL_FlushInfo('cars|track');
EXECUTE FUNCTION TSL_SessionClose('cars|track');
SELECT id, GetNelems(track) FROM cars;
-- @connection main
-- @error -937
EXECUTE FUNCTION TSL_FlushAll('cars|track', 4);
-- @error -937
EXECUTE FUNCTION TSL_FlushAll('cars|track', 1537);
-- @error -937
EXECUTE FUNCTION TSL_FlushAll('cars|track', 513);
EXECUTE FUNCTION TSL_Flush('cars|track', 'autopool00000000', 261);
SELECT track FROM cars WHERE id = 3;
EXECUTE FUNCTION TSL_SessionClose('cars|track');
EXECUTE PROCEDURE TSL_Shutdown('cars|track');
-- @error -937
EXECUTE FUNCTION TSL_Put('cars|track', '1|2025-03-03 08:00:00|5|50|');

-- A composite key, another format, and a condition on the rows.
CREATE TABLE buses (city VARCHAR(9), line INTEGER, track TimeSeries(fix), PRIMARY KEY (city, line));
INSERT INTO buses SELECT 'a|b', id, 'calendar(ts_1min), threshold(0), irregular' FROM cars WHERE id < 3;
EXECUTE FUNCTION TSL_Init('buses', 'track', 0, 0, NULL, '%d.%m.%Y %H:%M:%S%F3', NULL, 'line < 2');
EXECUTE FUNCTION TSL_Put('buses|track', 'a\|b|1|02.03.2025 10:00:00.25|1|2|
a\|b|2|02.03.2025 10:00:00|1|2|');
EXECUTE FUNCTION TSL_Commit('buses|track');
SELECT line, GetLastElem(track) FROM buses;
EXECUTE FUNCTION TSL_Init('cars', 'track');
EXECUTE FUNCTION TSL_Put('cars|track', FILETOCLOB('records.unl', 'server'));
EXECUTE PROCEDURE TSL_Shutdown('cars|track');

-- A flush that cannot get the lock keeps its records. One that a trigger refuses skips them.
CREATE PROCEDURE refuse_car() RAISE EXCEPTION -746, 0, 'Not this car.'; END PROCEDURE;
CREATE TRIGGER no_car_41 INSERT ON cars REFERENCING NEW AS car FOR EACH ROW WHEN (car.id = 41) (EXECUTE PROCEDURE refuse_car());
EXECUTE FUNCTION TSL_Init('cars', 'track');
EXECUTE FUNCTION TSL_SetNewTS('cars|track', 'calendar(ts_1min), threshold(0), irregular');
EXECUTE FUNCTION TSL_Put('cars|track', '40|2025-03-03 08:00:00|5|50|
41|2025-03-03 08:00:00|5|50|');
-- @connection other
BEGIN WORK;
DELETE FROM buses;
-- @connection main
SET LOCK MODE TO NOT WAIT;
-- @error -271
EXECUTE FUNCTION TSL_FlushAll('cars|track');
-- @connection other
ROLLBACK WORK;
-- @connection main
EXECUTE FUNCTION TSL_FlushAll('cars|track');
SELECT id, GetNelems(track) FROM cars WHERE id >= 40;
