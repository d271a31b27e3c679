CREATE EXTENSION kit;
CREATE TABLE releases (v version, c colour);
INSERT INTO releases VALUES ('1.10', '#ff0000'), ('1.9', '#FF0000'), ('2', '#00ff00'), ('2.0', NULL), ('0.1', NULL);

-- compare gives order, operators and grouping.
SELECT v FROM releases WHERE v < '2' ORDER BY v DESC;
SELECT COUNT(*) AS twos FROM releases WHERE v = '2.0.0';
SELECT COUNT(*) AS others FROM releases WHERE v <> '2';
SELECT COUNT(DISTINCT v) AS versions FROM releases;

-- Without it, values are equal if their bytes are, and have no order.
SELECT c, COUNT(*) AS n FROM releases WHERE c = '#Ff0000' GROUP BY c;
-- @error -9832
SELECT c FROM releases ORDER BY c;

-- What a module gives is held to the type.
-- @error -9791
INSERT INTO releases (v) VALUES ('one');
-- @error -9636
INSERT INTO releases (v) VALUES ('1.2.3.4.5.6.7');
-- @error -9791
INSERT INTO releases (c) VALUES ('#ff');

-- NULL in gives NULL out, but for an argument that is nullable.
SELECT major('3.1') AS three, major('0.1') AS none, major(NULL) AS nothing FROM TABLE(LIST{1});
SELECT bump('3.1', 2) AS five, bump('3.1', NULL) AS four, bump(NULL, 2) AS nothing;
SELECT clock(DATETIME(2024-05-01 08:30) YEAR TO MINUTE) AS half_past;

-- Only a variant function is called anew for each row, and only another can be an index key.
SELECT COUNT(DISTINCT ticket()) AS five FROM releases;
CREATE INDEX releases_major ON releases (major(v));
