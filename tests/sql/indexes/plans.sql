-- The conditions and orders that btree indexes serve.
CREATE TABLE digits (d INTEGER);
INSERT INTO digits VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
CREATE TABLE t (id INTEGER, tens SMALLINT, price DECIMAL(6,2), code CHAR(6));
INSERT INTO t SELECT n, TRUNC(n / 10), n / 4, 'c' || n
  FROM (SELECT 100 * a.d + 10 * b.d + c.d AS n FROM digits a, digits b, digits c) ORDER BY n;
INSERT INTO t (id) VALUES (1000);
CREATE UNIQUE INDEX t_id ON t (id) ONLINE;
CREATE INDEX t_tens_price ON t (tens, price DESC);
CREATE INDEX t_price ON t (price);
CREATE INDEX t_code ON t (code);

EXPLAIN SELECT id FROM t WHERE id BETWEEN 5 AND 7 AND MOD(id, 2) = 1;
EXPLAIN SELECT id FROM t WHERE id IN (1, 500, 999);
EXPLAIN SELECT code FROM t WHERE id > 5;
EXPLAIN SELECT id FROM t WHERE code IS NULL;
SELECT id FROM t WHERE code IS NULL;
EXPLAIN SELECT id FROM t WHERE code LIKE 'c99_';
EXPLAIN SELECT id FROM t WHERE code MATCHES 'c12[3-4]';
SELECT id FROM t WHERE code MATCHES 'c12[3-4]';
EXPLAIN SELECT id FROM t WHERE code LIKE '%99';

-- Constants of a wider type
EXPLAIN SELECT id FROM t WHERE id < 1.5;
SELECT id FROM t WHERE id < 1.5;
EXPLAIN SELECT id FROM t WHERE price = 2.5e0;
SELECT id FROM t WHERE price = 2.5e0;
SELECT id FROM t WHERE id = 9999999999;

-- Each arm of an OR takes its own way, and a row that several find comes once.
EXPLAIN SELECT id FROM t WHERE id = 3 OR code = 'c3' OR (price = 1 AND MOD(id, 2) = 0) OR id = 9;
SELECT id FROM t WHERE id = 3 OR code = 'c3' OR (price = 1 AND MOD(id, 2) = 0) OR id = 9;
EXPLAIN SELECT id FROM t WHERE id = 3 OR MOD(id, 500) = 0;
UPDATE t SET code = 'c4', tens = tens + 1 WHERE id = 3 OR code = 'c4';
SELECT id, tens FROM t WHERE code = 'c4';

EXPLAIN SELECT id FROM t WHERE rowid = 258;
SELECT id FROM t WHERE rowid IN (258, 258.0, 259.5, 0, -1, 256, 99999999, 99999999999, NULL) OR id = 7;
EXPLAIN SELECT b.id FROM t a, t b WHERE a.id = 5 AND b.rowid = a.rowid + 1;
EXPLAIN SELECT {+FULL(t)} id FROM t WHERE rowid = 258;

EXPLAIN SELECT FIRST 3 id FROM t ORDER BY id DESC;
EXPLAIN SELECT id FROM t WHERE tens = 4 ORDER BY price;
EXPLAIN SELECT FIRST 3 id FROM t ORDER BY tens, price DESC;
EXPLAIN SELECT FIRST 3 id FROM t ORDER BY tens, price;

-- CLUSTER rewrites the table in the order of the index, and the other indexes follow.
DELETE FROM t WHERE id > 3;
CREATE CLUSTER INDEX t_cluster ON t (id DESC);
SELECT rowid, id FROM t;
SELECT {+INDEX(t t_code)} id FROM t WHERE code = 'c2';
-- @error -500
CREATE CLUSTER INDEX t_other ON t (tens);
SELECT idxname, idxtype, clustered, part1, part2, part3 FROM sysindexes ORDER BY 1;
