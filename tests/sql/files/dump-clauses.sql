-- What dbexport writes beyond the plain forms.
CREATE TABLE ports (id INT PRIMARY KEY, fee MONEY(8,2) DEFAULT $1.50, debt MONEY DEFAULT -$.25);
INSERT INTO ports (id) VALUES (1);
SELECT * FROM ports;

-- Statistics of Informix's catalog, whether or not we have the table or the column.
UPDATE STATISTICS MEDIUM FOR TABLE "informix".sysblobs (colno) RESOLUTION 2.00000 0.95000;
UPDATE STATISTICS MEDIUM FOR TABLE systables (audpath, owner) RESOLUTION 2.50000 0.95000;
-- @error -206
UPDATE STATISTICS FOR TABLE sysnothing;

-- What is on another server can be named, but not read.
CREATE SYNONYM far FOR stores@ol_hq:"informix".customer;
-- @error -999
SELECT * FROM far;
CREATE PROCEDURE purge() DELETE FROM stores@ol_hq:customer; END PROCEDURE;
-- @error -999
EXECUTE PROCEDURE purge();

-- NOVALIDATE spares the rows that are there, and no later ones.
CREATE TABLE calls (port INT);
INSERT INTO calls VALUES (9);
ALTER TABLE calls ADD CONSTRAINT (FOREIGN KEY (port) REFERENCES ports CONSTRAINT known NOVALIDATE);
ALTER TABLE calls ADD CONSTRAINT (CHECK (port < 9) CONSTRAINT small ENABLED NOVALIDATE);
-- @error -691
INSERT INTO calls VALUES (8);
INSERT INTO calls VALUES (1);
SET CONSTRAINTS known DISABLED;
-- @error -525
SET CONSTRAINTS known ENABLED;
SET CONSTRAINTS known ENABLED NOVALIDATE;
-- @error -692
DELETE FROM ports;
-- @error -201
ALTER TABLE calls ADD CONSTRAINT (UNIQUE (port) NOVALIDATE);
-- @error -201
SET CONSTRAINTS known DISABLED NOVALIDATE;

-- A quoted name where no string can stand makes names of all the statement's quotes.
UPDATE "calls" SET "port" = 1 WHERE "port" = 9;
SELECT "port" FROM "calls";
SELECT "port" FROM ports;

-- A range in a data file's name stands for several files, which share the rows.
CREATE EXTERNAL TABLE parts (n INT) USING (DATAFILES ('DISK:part%r(1..2).unl'));
INSERT INTO parts VALUES (5), (6), (7);
CREATE EXTERNAL TABLE second (n INT) USING (DATAFILES ('DISK:part2.unl'));
SELECT * FROM second;
-- @error -201
CREATE EXTERNAL TABLE backwards (n INT) USING (DATAFILES ('DISK:part%r(2..1).unl'));
