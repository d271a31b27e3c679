CREATE TABLE ship (id SERIAL, name VARCHAR(10), tons INT, flag CHAR(2) DEFAULT 'no');
CREATE INDEX by_name ON ship (name);
CREATE VIEW big (weight, title, kilos) AS SELECT tons, name, tons * 1000 FROM ship WHERE tons > 100;

-- Columns that the view lacks get their defaults. Without CHECK OPTION a row may fall outside it.
INSERT INTO big (title, weight) VALUES ('Ada', 500), ('Bo', 200), ('Cy', 5);
-- UPDATE and DELETE reach only the rows that it shows, and can read a computed column.
UPDATE big SET weight = weight + 1;
DELETE FROM big b WHERE b.kilos < 300000;
SELECT * FROM ship;
EXPLAIN UPDATE big SET weight = 0 WHERE title = 'Ada';
-- @error -511
UPDATE big SET kilos = 1;
-- @error -511
INSERT INTO big VALUES (1, 'Di', 1000);
-- @error -217
UPDATE big SET flag = 'se';
-- The source does not see its own rows.
INSERT INTO big (title, weight) SELECT 'Di', weight FROM big;

-- CHECK OPTION covers the views beneath, and holds through a view above. NULL fails it.
CREATE VIEW early AS SELECT title, weight FROM big WHERE title < 'M' WITH CHECK OPTION;
CREATE VIEW above AS SELECT * FROM early WHERE weight < 1000;
-- @error -385
INSERT INTO early VALUES ('Ed', 200), ('Zed', 200);
-- @error -385
INSERT INTO early VALUES ('Ed', 1);
-- @error -385
UPDATE early SET weight = NULL;
-- @error -385
UPDATE above SET title = 'Zed';
INSERT INTO above VALUES ('Ed', 5000);
-- @error -385
COPY early FROM STDIN;
Fay	300
Zoe	300
\.

-- A correlated subquery in the view, and a table that has changed since.
CREATE TABLE flags (code CHAR(2));
INSERT INTO flags VALUES ('no'), ('se');
CREATE VIEW flagged AS SELECT name, flag FROM ship s
  WHERE EXISTS (SELECT 1 FROM flags WHERE code = s.flag) WITH CHECK OPTION;
ALTER TABLE ship ADD (crew INT BEFORE name);
RENAME COLUMN ship.flag TO country;
UPDATE flagged SET * = ('Cyd', 'se') WHERE name = 'Cy';
-- @error -385
UPDATE flagged SET flag = 'xx';
SELECT * FROM ship ORDER BY id;

CREATE VIEW total (tons) AS SELECT SUM(tons) FROM ship;
CREATE VIEW names AS SELECT DISTINCT name FROM ship;
CREATE VIEW tabs AS SELECT tabname FROM systables;
CREATE VIEW twice (a, b) AS SELECT tons, tons FROM ship;
-- @error -511
DELETE FROM total;
-- @error -511
UPDATE names SET name = 'x';
-- @error -511
DELETE FROM tabs;
-- @error -511
UPDATE twice SET a = 1, b = 2;
