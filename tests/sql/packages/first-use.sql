SELECT COUNT(*) AS none FROM sysextensions;

-- A reader neither waits for a writer nor needs to be allowed to write.
CREATE TABLE t (n INTEGER);
BEGIN WORK;
INSERT INTO t VALUES (1);
-- @connection reader
BEGIN WORK;
SET TRANSACTION READ ONLY, ISOLATION LEVEL REPEATABLE READ;
SELECT COUNT(*) AS none FROM t;
SELECT ST_Length('32605 linestring(0 0, 3000 4000)', 'kilometer') AS five;
-- @connection main
SELECT ST_X('0 point(1 2)') AS one;
COMMIT WORK;
-- @connection reader
SELECT COUNT(*) AS still_none FROM t;
SELECT name, owner, version FROM sysextensions;
COMMIT WORK;

-- Both sessions have registered it, and there is one of it.
CREATE TABLE places (at ST_Point);
SELECT COUNT(*) AS one FROM sysxtdtypes WHERE name = 'st_point';
SELECT tabid, tabname FROM systables WHERE tabid > 99 ORDER BY tabid;
-- @error -9630
DROP EXTENSION spatial;
DROP TABLE places;
EXECUTE FUNCTION SYSBldPrepare('spatial.*', 'drop');
SELECT (SELECT COUNT(*) FROM sysextensions) + (SELECT COUNT(*) FROM syscasts) + (SELECT COUNT(*) FROM sysprocedures WHERE procid >= 1000) AS none;

-- A rollback takes it away, and the next use brings it back.
BEGIN WORK;
CREATE TABLE places (at ST_Point);
ROLLBACK WORK;
SELECT COUNT(*) AS none FROM sysextensions;

-- What a session made before the package was shared stays right afterwards.
CREATE TEMP TABLE mine (at ST_Point);
INSERT INTO mine VALUES ('0 point(3 4)');
BEGIN WORK;
INSERT INTO st_units_of_measure VALUES ('pace', 'linear', 0.5, NULL);
ROLLBACK WORK;
INSERT INTO st_units_of_measure VALUES ('pace', 'linear', 1.25, NULL);
SELECT ST_Distance(at, '0 point(0 0)', 'pace') AS four FROM mine;
-- @restart
SELECT conversion_factor FROM st_units_of_measure WHERE unit_name = 'pace';

-- First use in a routine's body, and in a view.
DROP EXTENSION spatial;
CREATE FUNCTION apart(x FLOAT) RETURNING FLOAT;
  RETURN ST_Distance(ST_Point(x, 0, 0), '0 point(0 0)');
END FUNCTION;
EXECUTE FUNCTION apart(2);
DROP FUNCTION apart;
DROP EXTENSION spatial;
CREATE VIEW zones AS SELECT srid FROM spatial_references WHERE description LIKE '%UTM%';
SELECT COUNT(*) AS zones FROM zones;
DROP VIEW zones;
DROP EXTENSION spatial;

-- A user's own objects win, and the package still finds its own.
CREATE TABLE spatial_references (note VARCHAR(10));
CREATE FUNCTION se_geomfromgeojson(text LVARCHAR) RETURNING LVARCHAR; RETURN 'mine'; END FUNCTION;
SELECT se_geomfromgeojson('') AS mine, (SELECT COUNT(*) FROM sysextensions) AS none;
EXECUTE FUNCTION SYSBldPrepare('Spatial.8.22', 'create');
SELECT se_geomfromgeojson('') AS mine, ST_SRID('3857 point(0 0)') AS srid, (SELECT COUNT(*) FROM spatial_references) AS none;
DROP EXTENSION spatial;
SELECT COUNT(*) AS still_there FROM spatial_references;
CREATE ROW TYPE st_curve (n INTEGER);
-- @error -9631
CREATE EXTENSION spatial;
-- @error -25700
EXECUTE FUNCTION SYSBldPrepare('nothing*', 'create');

-- A reader leaves the package for others, once it can do so without waiting.
DROP ROW TYPE st_curve RESTRICT;
BEGIN WORK;
INSERT INTO t VALUES (2);
-- @connection main
SELECT ST_X('0 point(1 2)') AS one;
-- @connection reader
COMMIT WORK;
SELECT COUNT(*) AS none FROM sysextensions;
-- @connection main
SELECT COUNT(*) AS two FROM t;
-- @connection reader
SELECT name FROM sysextensions;
