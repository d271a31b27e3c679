-- What ../files/everything.sql lacks: enough data for every stored structure, and the server's own objects.
SET ENVIRONMENT DELIMIDENT OFF;
CREATE TABLE numbers (n INT);
INSERT INTO numbers WITH RECURSIVE up (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 1500) SELECT n FROM up;

CREATE DISTINCT TYPE magnitude AS INT;
CREATE FUNCTION compare(magnitude, magnitude) RETURNS INT WITH (NOT VARIANT)
  EXTERNAL NAME 'magnitude(compare)' LANGUAGE JAVASCRIPT;

-- Several pages, leaves and levels, of which the DELETE frees some; and a row that overflows.
CREATE TABLE buoys (id INT PRIMARY KEY, drift magnitude, spot ST_Point, note LVARCHAR(9000));
INSERT INTO buoys SELECT n, (n * (1 - 2 * MOD(n, 2)))::magnitude, ST_Point(MOD(n, 40), TRUNC(n / 40), 0), 'buoy ' || n FROM numbers;
CREATE INDEX by_drift ON buoys (drift);
CREATE INDEX by_note ON buoys (note DESC);
CREATE INDEX by_place ON buoys (spot ST_Geometry_ops) USING rtree;
DELETE FROM buoys WHERE id BETWEEN 300 AND 1100;
CREATE TABLE essays (body LVARCHAR(9000));
INSERT INTO essays VALUES (RPAD('long', 9000, 'ish'));
UPDATE STATISTICS HIGH FOR TABLE buoys;

-- The sort key of each type that has one.
CREATE INDEX by_number ON kinds (big, i8 DESC, d, fd DESC, m, f, sf DESC);
CREATE INDEX by_other ON kinds (c, v DESC, b, day, dt DESC, hm, iv, k);
CREATE INDEX by_document ON kinds (BSON_GET(bs, 'x')) USING BSON;

-- An object of several pieces with a hole, one that two rows share, and a free slot.
CREATE EXTENSION lo;
CREATE TABLE papers (id INT, body CLOB);
INSERT INTO papers VALUES (1, 'head'), (2, 'gone');
SELECT lo_write(lo_open(body::BLOB, 'write'), 100000, 'tail') FROM papers WHERE id = 1;
INSERT INTO papers SELECT 3, body FROM papers WHERE id = 1;
DELETE FROM papers WHERE id = 2;

-- A series of several chunks.
INSERT INTO fixes SELECT 'C', DATETIME(2025-03-02 00:00:00) YEAR TO SECOND + n UNITS MINUTE, n / 1000, MOD(n, 7) / 1000 FROM numbers;
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackBuild('pieces');
COMMIT WORK;

INSERT INTO sysadmin:ph_task (tk_name, tk_type, tk_dbs, tk_execute, tk_enable) VALUES ('sweep', 'TASK', 'main', 'DELETE FROM log', 'f');

CREATE USER ada WITH PASSWORD 'only-a-fixture';
CREATE ROLE crew;
GRANT CONNECT TO ada;
REVOKE ALL ON buoys FROM PUBLIC;
GRANT SELECT (id) ON buoys TO crew;
GRANT DEFAULT ROLE crew TO ada;

SET ENVIRONMENT DELIMIDENT ON;
CREATE DATABASE "Søndre havn";
CREATE TABLE berths (n SERIAL);
INSERT INTO berths VALUES (0);
