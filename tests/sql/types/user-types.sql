CREATE ROW TYPE point (x INT, y INT);
CREATE TABLE t (p point, line ROW(a point, label CHAR(2)));
INSERT INTO t VALUES (ROW(1, 2)::point, ROW(ROW(3, NULL)::point, 'ab')), ('ROW(5,6)', NULL);
SELECT p, t.p.x, line.a.x AS ax, line.a.y IS NULL AS open FROM t ORDER BY p.y DESC;
SELECT p.* FROM t WHERE p = ROW(1, 2)::point;
-- @error -9991
CREATE ROW TYPE point (z INT);
-- @error -9990
DROP ROW TYPE point RESTRICT;
-- @error -9989
SELECT 'ROW(1)'::point;
-- @error -9806
CREATE ROW TYPE twice (x INT, x INT);

-- A distinct type meets its source only through a cast.
CREATE DISTINCT TYPE metres AS INT;
CREATE TABLE walk (length metres, steps INT);
INSERT INTO walk VALUES (30::metres, 40), (5::metres, 5);
SELECT length + length AS twice, length::INT = steps AS same FROM walk ORDER BY length;
SELECT SUM(length), MAX(length) FROM walk WHERE length > 1::metres;
-- @error -9634
SELECT * FROM walk WHERE length = steps;
-- @error -9996
CREATE DISTINCT TYPE metres AS FLOAT;

CREATE OPAQUE TYPE tag (INTERNALLENGTH = VARIABLE, MAXLEN = 4);
CREATE TABLE tags (t tag);
-- @error -9631
CREATE OPAQUE TYPE tag (INTERNALLENGTH = 4);
-- @error -9630
DROP TYPE tag RESTRICT;
-- @error -9626
CREATE OPAQUE TYPE fixed (INTERNALLENGTH = 4, MAXLEN = 8);
CREATE FUNCTION tag_in(LVARCHAR) RETURNS tag EXTERNAL NAME 'tag(tagIn)' LANGUAGE JAVASCRIPT;
CREATE IMPLICIT CAST (LVARCHAR AS tag WITH tag_in);
INSERT INTO tags VALUES ('b'), ('a');
-- @error -9636
INSERT INTO tags VALUES ('too long');
-- @error -9832
SELECT 1 FROM tags ORDER BY t;
-- @error -9931
CREATE TABLE texts (s SET(TEXT NOT NULL));

-- @error -9634
SELECT t::INT FROM tags;
CREATE CAST (tag AS INT WITH tag_number);
-- @error -9637
SELECT t::INT FROM tags;
-- @error -9919
CREATE CAST (tag AS INT WITH other);
-- @error -9920
CREATE CAST (INT AS FLOAT);
-- @error -9922
DROP CAST (tag AS FLOAT);
-- @error -9928
CREATE CAST (tag AS FLOAT);
