CREATE TABLE p (id INT PRIMARY KEY CONSTRAINT pk, CHECK (id > 0) CONSTRAINT ck);
CREATE TABLE c (p INT NOT NULL REFERENCES p CONSTRAINT fk);
-- @error -255
SET CONSTRAINTS ALL DEFERRED;

-- What is mended before COMMIT does no harm. NOT NULL is never deferred.
BEGIN WORK;
SET CONSTRAINTS ALL DEFERRED;
INSERT INTO c VALUES (1);
INSERT INTO p VALUES (2), (2), (-1);
-- @error -391
INSERT INTO c VALUES (NULL);
UPDATE p SET id = 1 WHERE id = -1;
DELETE FROM p WHERE rowid = (SELECT MAX(rowid) FROM p WHERE id = 2);
COMMIT WORK;

-- Otherwise COMMIT fails, and the transaction is gone along with its deferral.
BEGIN WORK;
SET CONSTRAINTS fk DEFERRED;
-- @error -268
INSERT INTO p VALUES (1);
DELETE FROM p;
-- @error -692
COMMIT WORK;
-- @error -255
ROLLBACK WORK;
BEGIN WORK;
-- @error -691
INSERT INTO c VALUES (3);

-- IMMEDIATE checks at once. If that fails, the constraint stays deferred.
SET CONSTRAINTS ck DEFERRED;
INSERT INTO p VALUES (0);
-- @error -530
SET CONSTRAINTS ALL IMMEDIATE;
INSERT INTO p VALUES (-1);
-- @error -530
COMMIT WORK;

-- Rolling back a repair brings back the need for it, even after IMMEDIATE has seen it done.
BEGIN WORK;
SET CONSTRAINTS ALL DEFERRED;
INSERT INTO c VALUES (3);
SAVEPOINT broken;
INSERT INTO p VALUES (3);
SET CONSTRAINTS ALL IMMEDIATE;
ROLLBACK TO SAVEPOINT broken;
-- So does a statement that fails after it has made the repair.
-- @error -703
INSERT INTO p VALUES (3), (NULL);
-- @error -691
ALTER TABLE c ADD (n INT BEFORE p);
-- @error -691
COMMIT WORK;

-- Clustering would move the bad row, so it checks first.
BEGIN WORK;
SET CONSTRAINTS ck DEFERRED;
ALTER TABLE p ADD (n INT);
INSERT INTO p VALUES (-1, 0);
UPDATE p SET n = 5 WHERE id > 0;
-- @error -530
CREATE CLUSTER INDEX by_n ON p (n);
ROLLBACK WORK;

-- Rolling back the damage leaves nothing to complain of.
BEGIN WORK;
SET CONSTRAINTS ALL DEFERRED;
SAVEPOINT sound;
INSERT INTO p VALUES (1);
ROLLBACK TO SAVEPOINT sound;
INSERT INTO c VALUES (4);
DROP TABLE c;
COMMIT WORK;
SELECT * FROM p ORDER BY id;
