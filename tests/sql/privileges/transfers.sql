-- The ways in and out of a table, other than plain queries and changes.
GRANT RESOURCE TO ann, bob;
GRANT CONNECT TO cy;
SET SESSION AUTHORIZATION TO 'ann';
CREATE TABLE pay (id INT PRIMARY KEY, name VARCHAR(4), salary INT);
INSERT INTO pay VALUES (1, 'one', 100);
CREATE EXTERNAL TABLE outside SAMEAS pay USING (DATAFILES ('DISK:outside.unl'));
INSERT INTO outside SELECT * FROM pay;
REVOKE ALL ON pay FROM PUBLIC;
REVOKE ALL ON outside FROM PUBLIC;
GRANT SELECT (id, name), INSERT, UPDATE (name), DELETE ON pay TO bob;
GRANT SELECT ON outside TO bob;

-- Without any privilege.
SET SESSION AUTHORIZATION TO 'cy';
UNLOAD TO 'new.unl' SELECT 3, 'new', 300 FROM sysmaster:sysdual;
-- @error -272
COPY pay TO STDOUT;
-- @error -272
COPY (SELECT COUNT(*) FROM pay) TO STDOUT;
-- @error -275
COPY pay FROM STDIN;
2	two	200
\.
-- @error -272
UNLOAD TO 'pay.unl' SELECT id FROM pay;
-- @error -275
LOAD FROM 'new.unl' INSERT INTO pay;
-- @error -272
SELECT * FROM outside;
-- @error -275
INSERT INTO outside VALUES (9, 'nine', 9);
-- @error -388
CREATE EXTERNAL TABLE mine (id INT) USING (DATAFILES ('DISK:new.unl'));
-- @error -272
EXPLAIN SELECT id FROM pay;
-- @error -272
CHECK TABLE pay;
-- @error -389
CHECK DATABASE;

-- The catalogs describe the table all the same.
SELECT column_name FROM information_schema.columns WHERE table_name = 'pay' ORDER BY ordinal_position;
SELECT relname FROM pg_catalog.pg_class WHERE relname = 'pay';
-- @error -272
SELECT * FROM public.pay;

-- With some columns.
SET SESSION AUTHORIZATION TO 'bob';
COPY pay FROM STDIN;
2	two	200
\.
LOAD FROM 'new.unl' INSERT INTO pay;
COPY pay (id, name) TO STDOUT;
-- @error -272
COPY pay TO STDOUT;
-- @error -272
COPY pay (salary) TO STDOUT;
UNLOAD TO 'pay.unl' SELECT id, name FROM pay;
-- @error -272
UNLOAD TO 'pay.unl' SELECT * FROM pay;
-- @error -272
CHECK TABLE pay;
SELECT * FROM outside;
-- @error -275
LOAD FROM 'new.unl' INSERT INTO outside;
-- @error -313
DROP TABLE outside;
CREATE EXTERNAL TABLE mine (id INT, name VARCHAR(4)) USING (DATAFILES ('DISK:mine.unl'));
INSERT INTO mine SELECT id, name FROM pay;

-- RETURNING reads what it names.
INSERT INTO pay VALUES (4, 'four', 400) RETURNING id;
UPDATE pay SET name = 'uno' WHERE id = 1 RETURNING name;
-- @error -272
INSERT INTO pay VALUES (5, 'five', 500) RETURNING *;
-- @error -272
UPDATE pay SET name = 'x' RETURNING salary + 0;
-- @error -272
DELETE FROM pay RETURNING pay.*;
-- @error -273
UPDATE pay SET salary = 0 RETURNING id;

-- Other ways to name a column.
-- @error -272
SELECT c FROM pay p (a, b, c);
-- @error -272
SELECT id FROM pay JOIN outside USING (salary);
-- @error -272
SELECT COUNT(*) FROM pay NATURAL JOIN outside;
-- @error -272
SELECT (SELECT MAX(salary) FROM pay) FROM outside;
-- @error -272
MERGE INTO pay USING mine ON pay.id = mine.id WHEN MATCHED THEN UPDATE SET name = pay.salary;
-- @error -273
MERGE INTO pay USING mine ON pay.id = mine.id WHEN MATCHED THEN UPDATE SET salary = 0;

SET SESSION AUTHORIZATION TO 'ann';
CHECK TABLE pay;
SELECT * FROM pay ORDER BY id;
SELECT * FROM outside;
