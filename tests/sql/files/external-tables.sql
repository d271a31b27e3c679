CREATE TABLE people (id SERIAL, name VARCHAR(10), pay MONEY(8,2), born DATE, fit BOOLEAN);
CREATE EXTERNAL TABLE source SAMEAS people USING (DATAFILES ("DISK:people.unl"), EXPRESS);
SELECT tabtype FROM systables WHERE tabname = 'source';
SELECT COUNT(*), SUM(pay) FROM source;
SELECT a.id, b.id FROM source a, source b WHERE a.id = b.id + 3 ORDER BY 1;
INSERT INTO people SELECT * FROM source;

-- Each INSERT replaces what the files held, and spreads its rows over them.
CREATE EXTERNAL TABLE copy (id INT NOT NULL, born DATE)
  USING (DATAFILES ('DISK:one.unl', 'DISK:two.unl'), FORMAT 'DELIMITED', DELIMITER ';', DBDATE 'DMY4-');
-- @error -805
SELECT * FROM copy;
INSERT INTO copy SELECT id, born FROM people;
INSERT INTO copy SELECT id, born FROM people WHERE id <= 3;
-- @error -391
INSERT INTO copy VALUES (9, NULL), (NULL, NULL);
-- @restart
SELECT * FROM copy;

CREATE EXTERNAL TABLE fleet (mmsi INT, name VARCHAR(20)) USING (DATAFILES ('DISK:fleet.csv'), FORMAT 'CSV');
SELECT * FROM fleet;

CREATE EXTERNAL TABLE strict SAMEAS people USING (DATAFILES ('DISK:bad-rows.unl'));
-- @error -1213
SELECT id FROM strict;
CREATE EXTERNAL TABLE lenient SAMEAS people USING (DATAFILES ('DISK:bad-rows.unl'), REJECTFILE 'bad.rej');
SELECT id FROM lenient;

-- @error -26190
UPDATE source SET name = 'x';
-- @error -26190
DELETE FROM source;
-- @error -26190
TRUNCATE source;
-- @error -26190
CREATE INDEX by_id ON source (id);
-- @error -26190
ALTER TABLE source ADD extra INT;
-- @error -999
CREATE EXTERNAL TABLE fixed SAMEAS people USING (DATAFILES ('DISK:x'), FORMAT 'FIXED');
-- @error -999
CREATE EXTERNAL TABLE piped SAMEAS people USING (DATAFILES ('PIPE:x'));
CREATE EXTERNAL TABLE secret (line LVARCHAR) USING (DATAFILES ('DISK:/etc/hostname'));
-- @error -805
SELECT * FROM secret;
UPDATE STATISTICS HIGH;
DROP TABLE source;
