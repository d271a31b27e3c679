-- Each error says what is wrong and where, and leaves the transaction as it was.
CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR(10) NOT NULL);
BEGIN WORK;
INSERT INTO t VALUES (1, 'one');
-- @error -201
SELECT id
  FORM t;
-- @error -206
SELECT * FROM nowhere;
-- @error -217
SELECT nothing FROM t;
-- @error -674
SELECT unknown(id) FROM t;
-- @error -310
CREATE TABLE t (n INTEGER);
-- @error -9628
CREATE TABLE u (n whatever);
-- @error -511
DELETE FROM systables;

-- Each of these fails on its last row.
-- @error -268
INSERT INTO t VALUES (2, 'two'), (1, 'again');
-- @error -391
INSERT INTO t VALUES (2, 'two'), (3, NULL);
-- @error -1213
INSERT INTO t VALUES (2, 'two'), ('three', 'three');
COMMIT WORK;
SELECT * FROM t;
SELECT {+INDEX(t)} id FROM t;
