-- A defined method's comparisons ignore trailing blanks, while its functions see them.
CREATE EXTENSION words;
CREATE TABLE t (id INT, c CHAR(5), v LVARCHAR);
CREATE INDEX i ON t (c, v) USING words;
INSERT INTO t VALUES (1, 'a', 'a'), (2, 'b', 'a '), (3, 'c', 'b');
SELECT {+INDEX(t i)} id FROM t WHERE c = 'a';
SELECT {+INDEX(t i)} id FROM t WHERE c <= 'b' AND v = 'a  ' ORDER BY 1;
SELECT {+INDEX(t i)} id FROM t WHERE identical(v, 'a ');
-- @error -371
CREATE UNIQUE INDEX j ON t (v) USING words;
DELETE FROM t WHERE id = 2;
SELECT {+INDEX(t i)} id FROM t WHERE v = 'a' OR identical(v, 'a ');
