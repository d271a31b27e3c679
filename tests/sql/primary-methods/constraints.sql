-- @include register.sql
CREATE TABLE ships (id SERIAL PRIMARY KEY, name VARCHAR(9) DEFAULT 'none' NOT NULL, tons INT,
  CHECK (tons > 0) CONSTRAINT heavy) USING shelf;
CREATE TABLE calls (ship INT REFERENCES ships ON DELETE CASCADE, port VARCHAR(9)) USING shelf;
CREATE INDEX by_tons ON ships (tons);
INSERT INTO ships (tons) VALUES (10), (20), (30);
INSERT INTO calls VALUES (1, 'Oslo'), (2, 'Riga'), (1, 'Cork');

-- The method hears of no row that breaks a check, and learns in am_close that its changes failed.
EXECUTE PROCEDURE forget();
-- @error -530
INSERT INTO ships (tons) VALUES (40), (0);
SELECT calls();
-- @error -268
INSERT INTO ships VALUES (1, 'twin', 5);
-- @error -691
INSERT INTO calls VALUES (9, 'Nowhere');
-- @error -692
TRUNCATE ships;

-- A row is found through an index by am_getbyid.
EXPLAIN SELECT name FROM ships WHERE tons = 10;
EXECUTE PROCEDURE forget();
SELECT name FROM ships WHERE tons = 10;
SELECT calls();
UPDATE ships SET tons = tons + 15 WHERE tons > 5;
DELETE FROM ships WHERE id = 1;
SELECT * FROM calls;

-- The storage follows the transaction, and so stays in step with the indexes.
BEGIN WORK;
TRUNCATE calls;
DELETE FROM ships;
-- @connection other
SELECT * FROM ships;
-- @connection main
ROLLBACK WORK;
BEGIN WORK;
SET CONSTRAINTS heavy DEFERRED;
UPDATE ships SET tons = -1;
-- @error -530
COMMIT WORK;
-- @restart
SELECT * FROM ships, calls WHERE ship = id;
CHECK TABLE ships;
