CREATE TABLE p (id INT PRIMARY KEY);
CREATE TABLE c (p INT REFERENCES p);
INSERT INTO p VALUES (1), (2);
-- @error -255
LOCK TABLE p IN SHARE MODE;

-- A table lock keeps out writers, but not readers or work on temporary tables.
BEGIN WORK;
LOCK TABLE p IN EXCLUSIVE MODE;
-- @connection other
SET LOCK MODE TO NOT WAIT;
-- @error -271
INSERT INTO p VALUES (3);
SELECT * FROM p INTO TEMP copy;

-- A writer that has waited sees what the other did: here the parent has gone.
SET LOCK MODE TO WAIT;
-- @blocks
INSERT INTO c VALUES (1);
-- @connection main
DELETE FROM p WHERE id = 1;
COMMIT WORK;
-- @error -691
-- @await other

-- And here the table has another shape.
-- @connection main
BEGIN WORK;
ALTER TABLE c ADD (note CHAR(3) DEFAULT 'new' BEFORE p);
-- @connection other
-- @blocks
INSERT INTO c (p) VALUES (2);
-- @connection main
COMMIT WORK;
-- @await other
SELECT * FROM c;

-- FOR UPDATE holds what it read until the end, so no update is lost.
-- @connection main
BEGIN WORK;
SELECT id FROM p FOR UPDATE;
-- @connection other
-- @blocks
DELETE FROM c;
-- @connection main
ROLLBACK WORK;
-- @await other
