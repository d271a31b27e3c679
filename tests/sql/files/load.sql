CREATE TABLE people (id INT PRIMARY KEY, name VARCHAR(10), pay MONEY(8,2), born DATE, fit BOOLEAN);

-- NULL, the empty string and a blank differ. Escapes, a row of two lines, no last delimiter.
LOAD FROM 'people.unl' INSERT INTO people;
SELECT id, '[' || name || ']' AS name, pay, born, fit FROM people ORDER BY id;
DELETE FROM people;

-- A bad row is named, and nothing is left of the load.
-- @error -1213
LOAD FROM 'bad-rows.unl' INSERT INTO people;
-- @error -846
LOAD FROM 'bad-rows.unl' SKIP 2 INSERT INTO people;
SELECT COUNT(*) FROM people;

-- With a reject file the good rows go in, and the bad ones are kept as they were written.
LOAD FROM 'bad-rows.unl' REJECTFILE 'bad.rej' INSERT INTO people;
SELECT id, name FROM people ORDER BY id;
CREATE TABLE lines (line LVARCHAR);
LOAD FROM 'bad.rej' DELIMITER '~' INSERT INTO lines;
SELECT * FROM lines;
DELETE FROM people;
-- @error -847
LOAD FROM 'bad-rows.unl' MAXERRORS 2 INSERT INTO people;
SELECT COUNT(*) FROM people;

-- A missing parent is found at the end, but is still traced to its line.
CREATE TABLE children (id INT REFERENCES people, name CHAR(9), pay MONEY, born DATE, fit BOOLEAN);
INSERT INTO people (id) VALUES (1), (2), (4), (5);
-- @error -691
LOAD FROM 'people.unl' INSERT INTO children;
LOAD FROM 'people.unl' REJECTFILE 'orphans.rej' INSERT INTO children;

-- Listed columns leave the rest to their defaults, and a load is part of its transaction.
CREATE TABLE notes (n SERIAL, a INT, b CHAR(2), c CHAR(9), d CHAR(10), e CHAR(1), f INT DEFAULT 9);
BEGIN WORK;
LOAD FROM 'people.unl' INSERT INTO notes (a, b, c, d, e);
SELECT n, a, f FROM notes WHERE a <= 2;
ROLLBACK WORK;
SELECT COUNT(*) FROM notes;

-- @error -805
LOAD FROM 'missing.unl' INSERT INTO people;
-- @error -805
LOAD FROM '../files/../../../package.json' INSERT INTO lines;
-- @error -26041
LOAD FROM 'people.unl' DELIMITER 'a' INSERT INTO people;
-- @error -26041
LOAD FROM 'people.unl' REJECTFILE './people.unl' INSERT INTO people;

-- A default that queries the table finds the rows of the earlier lines.
CREATE TABLE counted (n INT);
CREATE FUNCTION so_far() RETURNING INT;
  RETURN (SELECT COUNT(*) FROM counted);
END FUNCTION;
ALTER TABLE counted ADD (earlier INT DEFAULT so_far());
LOAD FROM 'numbers.unl' INSERT INTO counted (n);
SELECT * FROM counted ORDER BY n;
