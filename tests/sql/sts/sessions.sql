-- A session remembers definitions and keys between questions, but never past a change to them.
-- @include fleet.sql
INSERT INTO st_units_of_measure (unit_name, unit_type, conversion_factor) VALUES ('pace', 'linear', 0.1);
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 2,
  '{"SRID": 32632, "live": true, "transactionControl": -1, "unitOfMeasure": "pace"}');
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));
-- @connection other
UPDATE vans SET plate = 'Z' WHERE plate = 'A';
INSERT INTO fixes VALUES ('D', '2025-03-01 08:00:00', 600, 0);
-- @connection main
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));
BEGIN WORK;
UPDATE vans SET plate = 'Y' WHERE plate = 'B';
DELETE FROM vans WHERE plate = 'D';
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));
ROLLBACK WORK;
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));

-- Half a meter is within a pace only once the pace is longer, so the rebuild finds one more stop.
SELECT COUNT(*) FROM legs WHERE state = 1;
UPDATE st_units_of_measure SET conversion_factor = 0.75 WHERE unit_name = 'pace';
EXECUTE FUNCTION STS_SubtrackBuild('legs', 2);
SELECT COUNT(*) FROM legs WHERE state = 1;

-- @connection other
EXECUTE FUNCTION STS_SubtrackAlterFirstTimeStamp('legs', '2025-03-01 08:05:00');
-- @connection main
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));
-- @connection other
RENAME COLUMN vans.plate TO licence;
-- @connection main
SELECT licence FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));

-- Whoever may read the series but not the keys gets no keys that were read before.
GRANT CONNECT TO bob;
REVOKE ALL ON vans FROM PUBLIC;
GRANT SELECT (track) ON vans TO bob;
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));
SET SESSION AUTHORIZATION TO 'bob';
-- @error -272
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));
SET SESSION AUTHORIZATION TO 'informix';
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));

-- @connection other
EXECUTE FUNCTION STS_SubtrackDestroy('legs');
-- @connection main
-- @error -937
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(600 0)'));
