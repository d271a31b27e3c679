CREATE TABLE fleet (id INT PRIMARY KEY);
CREATE TABLE ship (id INT PRIMARY KEY, fleet INT REFERENCES fleet ON DELETE CASCADE);
CREATE TABLE log (ship INT REFERENCES ship ON DELETE CASCADE);
CREATE TABLE debt (ship INT REFERENCES ship CONSTRAINT debt_ship);
INSERT INTO fleet VALUES (1), (2);
INSERT INTO ship VALUES (10, 1), (11, 1), (20, 2);
INSERT INTO log VALUES (10), (10), (11), (20);
INSERT INTO debt VALUES (20);

-- The count is that of the rows that the statement chose itself.
DELETE FROM fleet WHERE id = 1;
-- A cascade that meets a plain foreign key undoes all of it.
-- @error -692
DELETE FROM fleet;
-- Updates do not cascade.
-- @error -692
UPDATE fleet SET id = 3;
SELECT * FROM ship, log;

-- A chain of 10,000 rows, each the child of the one before.
CREATE TABLE digit (d INT);
INSERT INTO digit VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
CREATE TABLE link (id INT PRIMARY KEY, up INT REFERENCES link ON DELETE CASCADE);
INSERT INTO link SELECT n, NULLIF(n - 1, -1)
  FROM (SELECT a.d * 1000 + b.d * 100 + c.d * 10 + e.d AS n FROM digit a, digit b, digit c, digit e);
-- The cascade from 9000 covers rows that the statement has yet to reach.
DELETE FROM link WHERE id IN (9000, 9001, 9999);
DELETE {+FULL(link)} FROM link WHERE id >= 8000;
DELETE FROM link WHERE id = 2;
SELECT * FROM link ORDER BY id;

-- A ring.
UPDATE link SET up = 1 WHERE id = 0;
DELETE FROM link WHERE id = 1;
SELECT COUNT(*) FROM link;
