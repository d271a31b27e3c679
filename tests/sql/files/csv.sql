CREATE TABLE ships (
  mmsi INT, name VARCHAR(20), length DECIMAL(8,3), built DATE, last_seen DATETIME YEAR TO SECOND
);

-- The first row could be read in several ways. The second shows how the file writes its numbers and dates.
LOAD FROM 'fleet.csv' INSERT INTO ships (mmsi, name, length FROM 'Length (m)', built, last_seen);
SELECT * FROM ships ORDER BY mmsi;

-- Without a list, what does not match is named.
LOAD FROM 'fleet.csv' INSERT INTO ships;
-- @error -217
LOAD FROM 'fleet.csv' INSERT INTO ships (mmsi, name, length);
DELETE FROM ships;

-- Where nothing in the file tells, the statement has to.
-- @error -1218
LOAD FROM 'ambiguous-date.csv' INSERT INTO ships (mmsi, built);
LOAD FROM 'ambiguous-date.csv' DBDATE 'DMY4/' INSERT INTO ships (mmsi, built);
LOAD FROM 'ambiguous-date.csv' DBDATE 'MDY4/' INSERT INTO ships (mmsi, built);
-- @error -1213
LOAD FROM 'ambiguous-number.csv' INSERT INTO ships (mmsi, length);
LOAD FROM 'ambiguous-number.csv' DBMONEY ',' INSERT INTO ships (mmsi, length);
LOAD FROM 'ambiguous-number.csv' DBMONEY '.' INSERT INTO ships (mmsi, length);
SELECT built, length FROM ships;

-- A file without a header is read in order.
CREATE TABLE pairs (a INT, b VARCHAR(10));
-- @error -847
LOAD FROM 'ambiguous-date.csv' INSERT INTO pairs;
LOAD FROM 'ambiguous-date.csv' SKIP 1 NO HEADER INSERT INTO pairs;
LOAD FROM 'ambiguous-date.csv' SKIP 1 NO HEADER NULL '1' INSERT INTO pairs;
SELECT * FROM pairs;

-- What Informix writes and reads under such a name is still an unload file.
UNLOAD TO 'pairs.csv' DELIMITER ',' SELECT 2, '"x"' FROM systables WHERE tabid = 1;
LOAD FROM 'pairs.csv' DELIMITER ',' INSERT INTO pairs;
SELECT * FROM pairs WHERE a = 2;
