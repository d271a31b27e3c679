CREATE TABLE t (a INT PRIMARY KEY, b VARCHAR(5), c INT CHECK (c > 0) CONSTRAINT c_positive);
CREATE INDEX by_b ON t (b);
CREATE INDEX by_c ON t (c DESC);
INSERT INTO t VALUES (1, '10', 5), (2, '9', 6), (3, NULL, 7);
DELETE FROM t WHERE a = 1;
INSERT INTO t VALUES (4, '100', 8);
SELECT rowid AS r, a FROM t INTO TEMP rowids;

ALTER TABLE t ADD (z CHAR(2) DEFAULT 'zz' NOT NULL BEFORE a, wide CHAR(3000) DEFAULT 'w', n SERIAL(7));
ALTER TABLE t DROP (wide);
SELECT * FROM t ORDER BY a;
SELECT {+INDEX(t by_c)} a FROM t WHERE c = 6;
-- @error -530
UPDATE t SET c = 0;
-- @error -268
UPDATE t SET a = 1;

-- An index follows its key's new type, here from the order of strings to that of numbers.
ALTER TABLE t MODIFY (b INT);
SELECT {+INDEX(t by_b)} b FROM t WHERE b > 0 ORDER BY b;
SELECT COUNT(*) FROM t, rowids WHERE t.rowid = r AND t.a = rowids.a;

-- A change that fails leaves nothing behind.
-- @error -1213
ALTER TABLE t ADD (extra INT), MODIFY (z INT);
-- @error -391
ALTER TABLE t MODIFY (b INT NOT NULL);
-- @error -292
ALTER TABLE t ADD (extra INT NOT NULL);
-- @error -328
ALTER TABLE t ADD (b INT);
-- @error -217
ALTER TABLE t ADD (extra INT BEFORE nothing);
-- @error -217
ALTER TABLE t DROP (nothing);
-- @error -242
ALTER TABLE t DROP (z, a, b, c, n);
BEGIN WORK;
ALTER TABLE t DROP (b), MODIFY (c FLOAT CHECK (c > 1));
ROLLBACK WORK;
SELECT {+INDEX(t by_b)} * FROM t WHERE b = 9;

-- MODIFY replaces the column's default and constraints.
ALTER TABLE t MODIFY (z CHAR(4), c BIGINT);
INSERT INTO t (a, c) VALUES (5, -1);
SELECT * FROM t WHERE a = 5;

-- A column takes along the indexes and constraints that name it.
ALTER TABLE t ADD CONSTRAINT (UNIQUE (b, c) CONSTRAINT bc, CHECK (a <> b) CONSTRAINT ab);
ALTER TABLE t DROP b;
SELECT idxname, indexkeys FROM sysindices WHERE tabid = 100 ORDER BY 1;

-- Rounding must not merge keys.
CREATE TABLE pair (x DECIMAL(3,1), y INT, PRIMARY KEY (x, y));
INSERT INTO pair VALUES (1.1, 1), (1.2, 1);
-- @error -371
ALTER TABLE pair MODIFY (x DECIMAL(3,0));

-- A functional index is mapped and rebuilt too.
CREATE FUNCTION twice(n FLOAT) RETURNING FLOAT WITH (NOT VARIANT); RETURN n * 2; END FUNCTION;
CREATE TABLE f (x FLOAT);
INSERT INTO f VALUES (1.25);
CREATE INDEX by_twice ON f (twice(x));
ALTER TABLE f ADD (first INT BEFORE x), MODIFY (x DECIMAL(2,1));
SELECT {+INDEX(f by_twice)} x FROM f WHERE twice(x) > 2.55;

ALTER TABLE f LOCK MODE (ROW), MODIFY NEXT SIZE 64, ADD CRCOLS;
SELECT locklevel, fextsize, nextsize, flags FROM systables WHERE tabname = 'f';
