CREATE TABLE t (id SERIAL, big BIGSERIAL, s CHAR(1));
INSERT INTO t VALUES (5, 70, 'a'), (0, 0, 'b');

-- A serial stays one, and goes on after the highest value that was copied.
SELECT * FROM t ORDER BY id DESC INTO TEMP x;
INSERT INTO x (s) VALUES ('c');
SELECT * FROM x ORDER BY id;
-- An expression does not, nor does a second serial of the same size.
SELECT a.id + 0 AS sum, a.id, b.id AS other FROM t a, t b WHERE a.id < b.id INTO TEMP y;
INSERT INTO y VALUES (0, 0, 0);
SELECT * FROM y;

-- @error -958
CREATE TEMP TABLE x (n INT);
-- @error -958
SELECT * FROM t INTO TEMP x;
CREATE TEMP TABLE IF NOT EXISTS x (n INT);

-- WITH NO LOG does not keep changes from being rolled back.
CREATE TEMP TABLE z (n INT) WITH NO LOG;
BEGIN WORK;
INSERT INTO z VALUES (1);
ROLLBACK WORK;
SELECT COUNT(*) FROM z;
