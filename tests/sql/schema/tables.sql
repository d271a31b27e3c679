-- Typed tables.
CREATE ROW TYPE person (name VARCHAR(9) NOT NULL, age INT);
CREATE TABLE people OF TYPE person (PRIMARY KEY (name)) IN space1 EXTENT SIZE 32 LOCK MODE ROW;
INSERT INTO people VALUES ('ada', 36);
-- @error -391
INSERT INTO people VALUES (NULL, 1);
-- @error -9983
ALTER TABLE people ADD (more INT);
SELECT type_xid, fextsize, locklevel FROM systables WHERE tabname = 'people';
CREATE FUNCTION greeting(p person) RETURNING LVARCHAR; RETURN p.name || ' is ' || p.age; END FUNCTION;
SELECT p, (SELECT greeting(p)) AS greeting FROM people p;
DROP FUNCTION greeting;
-- @error -9990
DROP ROW TYPE person RESTRICT;

-- TRUNCATE empties the indexes too, and can be rolled back.
BEGIN WORK;
TRUNCATE TABLE people;
INSERT INTO people VALUES ('ada', 1);
SELECT * FROM people WHERE name = 'ada';
ROLLBACK WORK;
SELECT * FROM people WHERE name = 'ada';

-- A temporary table is private, hides a permanent one, and ends with the session.
CREATE TEMP TABLE people (id SERIAL PRIMARY KEY) WITH NO LOG;
INSERT INTO people VALUES (0), (0);
ALTER TABLE people ADD (n INT DEFAULT 7);
SELECT * FROM people;
-- @error -958
SELECT 1 AS n FROM people INTO TEMP people;
-- @error -394
CREATE VIEW v AS SELECT * FROM people;
-- @connection other
SELECT * FROM people;
-- @connection main
DROP TABLE people;
SELECT age + 1 AS next FROM people INTO TEMP ages;
SELECT * FROM ages;
-- @restart
-- @error -206
SELECT * FROM ages;

-- @error -310
CREATE TABLE people (n INT);
CREATE TABLE IF NOT EXISTS people (n INT);
-- @error -328
CREATE TABLE twice (n INT, n INT);
-- @error -387
DROP TABLE systables;

-- The usual way to list foreign keys, and the columns of checks.
CREATE TABLE pet (
  owner VARCHAR(9) REFERENCES people ON DELETE CASCADE CONSTRAINT pet_owner,
  legs INT, wings INT,
  CHECK (legs + wings BETWEEN 0 AND 1000 OR wings IS NULL) CONSTRAINT limbs
);
SELECT c.constrname, p.tabname, k.constrtype, r.delrule
  FROM sysconstraints c, sysreferences r, systables p, sysconstraints k
  WHERE r.constrid = c.constrid AND p.tabid = r.ptabid AND k.constrid = r.primary;
SELECT constrname, colno FROM sysconstraints JOIN syscoldepend USING (constrid) ORDER BY 1, 2;
SELECT type, seqno, checktext FROM syschecks ORDER BY seqno;

-- A routine may delete rows that its caller has read but not yet changed.
CREATE TABLE queue (n INT PRIMARY KEY);
INSERT INTO queue VALUES (1), (2), (3);
CREATE FUNCTION drop_next(m INT) RETURNING INT;
  DELETE FROM queue WHERE n = m + 1;
  RETURN 1;
END FUNCTION;
DELETE FROM queue WHERE drop_next(n) = 1;
SELECT COUNT(*) FROM queue WHERE n > 0;
