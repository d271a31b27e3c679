-- CHECK DATABASE works out a subtrack table again from the readings.
-- @include ../sts/fleet.sql
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 2, '{"SRID": 32632}'::JSON::BSON);
EXECUTE FUNCTION STS_SubtrackBuild('legs');
-- @error -535
CHECK DATABASE;
COMMIT WORK;
SELECT * FROM TABLE(sts_find_faults());

-- A reading that waits for the next build is no fault.
INSERT INTO fixes VALUES ('C', '2025-03-01 08:06:00', 5600, 0);
SELECT * FROM TABLE(sts_find_faults());

DELETE FROM legs WHERE begin_time = '2025-03-01 08:08:00';
UPDATE legs SET instance_id = 77 WHERE begin_time = '2025-03-01 08:40:00';
SELECT * FROM TABLE(sts_find_faults());
