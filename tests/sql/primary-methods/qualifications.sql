-- @include register.sql
ALTER ACCESS_METHOD shelf DROP am_scancost, DROP am_open, DROP am_close, DROP am_endscan;
CREATE TABLE t (id INT, at DATETIME YEAR TO FRACTION(5), name VARCHAR(9)) USING shelf (exact);
INSERT INTO t VALUES (1, '2024-01-01 10:00:00', 'ab'), (2, '2024-01-02 10:00:00', 'cd'), (3, NULL, NULL);
CREATE FUNCTION divides(a INT, b INT) RETURNS BOOLEAN WITH (NOT VARIANT); RETURN MOD(b, a) = 0; END FUNCTION;
EXECUTE PROCEDURE forget();

SELECT id FROM t WHERE id IN (1, 2) AND at BETWEEN '2024-01-02 00:00:00' AND DATETIME(2024-01-03) YEAR TO DAY;
SELECT calls();
SELECT id FROM t WHERE 2 < id OR name LIKE 'a%';
SELECT calls();
SELECT id FROM t WHERE NOT divides(2, id) AND name <> 'x';
SELECT calls();
-- A constant of a wider type is rounded, and the server decides the rest.
SELECT id FROM t WHERE id > 1.5;
SELECT calls();
-- What is no function of one column and a constant stays with the server.
EXPLAIN SELECT id FROM t WHERE id >= 2 AND id + 1 = 4 AND name IS NULL;
SELECT id FROM t WHERE id >= 2 AND id + 1 = 4 AND name IS NULL;
SELECT id FROM t WHERE id = (SELECT MAX(id) FROM t);
SELECT id FROM t x WHERE EXISTS (SELECT * FROM t WHERE id > x.id);
EXECUTE PROCEDURE forget();
SELECT id FROM t WHERE id = NULL::INT;
SELECT calls();

-- Rows are tested again, unless the method claims to be exact.
CREATE TABLE loose USING shelf AS SELECT id FROM t;
CREATE TABLE liar USING shelf (exact, lies) AS SELECT id FROM t;
SELECT id FROM loose WHERE id = 2;
SELECT id FROM liar WHERE id = 2;

-- A method that refuses a condition is asked for every row.
ALTER ACCESS_METHOD shelf ADD am_scancost = shelf_scancost;
CREATE TABLE picky USING shelf (refuses) AS SELECT id FROM t;
EXECUTE PROCEDURE forget();
SELECT id FROM picky WHERE id = 2;
SELECT calls();

-- An update that moves each row ahead of the scan changes it once.
CREATE TABLE moving USING shelf (moves) AS SELECT id FROM t;
UPDATE moving SET id = id + 10;
INSERT INTO moving SELECT id + 10 FROM moving;
SELECT id FROM moving;
