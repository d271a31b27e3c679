GRANT RESOURCE TO ann, bob;
GRANT CONNECT TO cy;
SET SESSION AUTHORIZATION TO 'ann';
CREATE TABLE pay (id INT PRIMARY KEY, name VARCHAR(9), salary INT);
INSERT INTO pay VALUES (1, 'one', 100);
CREATE SEQUENCE numbers;
CREATE SYNONYM wages FOR pay;

-- PUBLIC starts with the rows, and nothing of the definition.
SET SESSION AUTHORIZATION TO 'bob';
SELECT * FROM pay;
-- @error -313
ALTER TABLE pay ADD x INT;
-- @error -313
DROP TABLE wages;
-- @error -313
TRUNCATE pay;
-- @error -313
RENAME TABLE pay TO mine;
-- @error -313
RENAME COLUMN pay.name TO x;
-- @error -313
SET CONSTRAINTS FOR pay DISABLED;
-- @error -313
CREATE TRIGGER spy INSERT ON pay AFTER (DELETE FROM pay);
-- @error -313
ALTER SEQUENCE numbers RESTART 5;
-- @error -387
CREATE TABLE child (id INT REFERENCES pay);
-- @error -389
CREATE TABLE "ann".planted (n INT);
-- @error -389
UNLOAD DATABASE TO 'x';
-- @error -389
GRANT DBA TO bob;
-- @error -389
GRANT SELECT ON pay TO cy AS ann;
-- @error -302
GRANT SELECT ON pay TO cy;
SET SESSION AUTHORIZATION TO 'cy';
-- @error -388
CREATE TABLE t (n INT);
-- @error -388
SELECT * FROM pay INTO t;
CREATE TEMP TABLE scratch (n INT);
CREATE INDEX scratch_n ON scratch (n);

SET SESSION AUTHORIZATION TO 'ann';
REVOKE ALL ON pay FROM PUBLIC;
REVOKE ALL ON numbers FROM PUBLIC;
SET SESSION AUTHORIZATION TO 'bob';
-- @error -272
SELECT * FROM pay;
-- @error -272
SELECT COUNT(*) FROM wages;
-- @error -272
EXPLAIN SELECT * FROM pay;
-- @error -272
COPY pay TO STDOUT;
-- @error -272
UNLOAD TO 'pay.unl' SELECT * FROM pay;
-- @error -272
SELECT 1 FROM systables WHERE EXISTS (SELECT 1 FROM pay);
-- @error -272
SELECT numbers.NEXTVAL;
-- @error -272
CHECK TABLE pay;
-- @error -272
SELECT * FROM syslargeobjects;
-- @error -275
INSERT INTO pay VALUES (2, 'two', 0);
-- @error -275
LOAD FROM 'pay.unl' INSERT INTO pay;
-- @error -273
UPDATE pay SET salary = 0;
-- @error -274
DELETE FROM pay;
-- @error -274
MERGE INTO pay USING (SELECT 1 AS n) s ON 1 = 1 WHEN MATCHED THEN DELETE;
-- @error -315
CREATE INDEX by_salary ON pay (salary);

-- Columns
SET SESSION AUTHORIZATION TO 'ann';
GRANT SELECT (id, name), UPDATE (name), INSERT, DELETE, REFERENCES (id) ON pay TO bob;
SET SESSION AUTHORIZATION TO 'bob';
UPDATE pay SET name = 'uno' WHERE id = 1;
SELECT id, name FROM pay;
CREATE TABLE child (id INT REFERENCES pay, salary INT);
-- @error -272
SELECT * FROM pay;
-- @error -272
SELECT p.* FROM pay p;
-- @error -272
SELECT id FROM pay ORDER BY salary;
-- @error -272
SELECT c FROM pay p (a, b, c);
-- @error -272
SELECT 1 FROM pay NATURAL JOIN child;
-- @error -272
SELECT 1 FROM child WHERE EXISTS (SELECT 1 FROM pay WHERE salary > 0);
-- @error -272
UPDATE pay SET name = salary;
-- @error -272
DELETE FROM pay WHERE salary > 50;
-- @error -272
DELETE FROM pay RETURNING salary;
-- @error -273
UPDATE pay SET salary = 0;
-- @error -273
MERGE INTO pay USING child c ON pay.id = c.id WHEN MATCHED THEN UPDATE SET salary = 1;

-- A view has its owner's rights, as far as the owner could grant them.
SET SESSION AUTHORIZATION TO 'ann';
CREATE VIEW low AS SELECT id, salary FROM pay WHERE salary < 500;
SET SESSION AUTHORIZATION TO 'cy';
-- @error -272
SELECT * FROM low;
-- @error -272
CREATE VIEW peek AS SELECT id FROM pay;
SET SESSION AUTHORIZATION TO 'ann';
GRANT SELECT, UPDATE (salary) ON low TO cy;
SET SESSION AUTHORIZATION TO 'cy';
UPDATE low SET salary = salary + 1;
SELECT * FROM low;
-- @error -273
UPDATE low SET id = 2;
-- @error -274
DELETE FROM low;
CREATE VIEW mine AS SELECT * FROM low;
-- @error -274
DELETE FROM mine;
-- @error -302
GRANT SELECT ON mine TO bob;

-- REVOKE cascades, also through grants that support each other.
SET SESSION AUTHORIZATION TO 'ann';
GRANT SELECT ON pay TO bob WITH GRANT OPTION;
SET SESSION AUTHORIZATION TO 'bob';
GRANT SELECT ON pay TO cy WITH GRANT OPTION;
SET SESSION AUTHORIZATION TO 'cy';
GRANT SELECT ON pay TO bob WITH GRANT OPTION;
-- @error -580
REVOKE INSERT ON pay FROM bob;
SET SESSION AUTHORIZATION TO 'ann';
-- @error -580
REVOKE SELECT ON pay FROM bob RESTRICT;
REVOKE SELECT ON pay FROM bob;
SELECT grantor, grantee, tabauth FROM systabauth WHERE tabid = 100;

-- A cached plan notices a REVOKE by another connection.
GRANT SELECT ON pay TO cy;
-- @connection other
SET SESSION AUTHORIZATION TO 'cy';
SELECT salary FROM pay;
-- @connection main
REVOKE SELECT ON pay FROM cy;
-- @connection other
-- @error -272
SELECT salary FROM pay;
