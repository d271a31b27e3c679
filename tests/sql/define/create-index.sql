CREATE EXTENSION kit;
CREATE TABLE t (a INTEGER, b INTEGER, s VARCHAR(9));

-- Parameters take the types of their defaults.
CREATE INDEX i1 ON t (a) USING by_call (size = 2.5, label = 'x, y', loud = 't');
-- @error -9862
CREATE INDEX i2 ON t (a) USING by_call (colour = 1);
-- @error -9862
CREATE INDEX i2 ON t (a) USING by_call (size = 'big');
-- @error -9862
CREATE INDEX i2 ON t (a) USING by_tree (size = 1);

-- The method would be handed strings for numbers.
-- @error -9862
CREATE INDEX i2 ON t (s) USING by_call;

-- UNIQUE needs hasKey, and allows one NULL.
-- @error -9859
CREATE UNIQUE INDEX u ON t (b) USING by_tree;
-- @error -9862
CREATE UNIQUE INDEX u ON t (a, b) USING by_call;
INSERT INTO t (b) VALUES (1), (1), (NULL);
-- @error -371
CREATE UNIQUE INDEX u ON t (b) USING by_call;
UPDATE t SET b = 2 WHERE rowid = (SELECT MIN(rowid) FROM t);
CREATE UNIQUE INDEX u ON t (b) USING by_call;
-- @error -239
INSERT INTO t (b) VALUES (2);
-- @error -239
INSERT INTO t (b) VALUES (NULL);
UPDATE t SET b = 3 WHERE b IS NULL;
INSERT INTO t (b) VALUES (NULL);
SELECT b FROM t ORDER BY b;

-- CHECK INDEX fails on what the method's check yields.
CHECK INDEX u;
INSERT INTO t (b) VALUES (-1);
-- @error -105
CHECK INDEX u;

-- TRUNCATE starts the index afresh, its NULL key too.
TRUNCATE TABLE t;
INSERT INTO t (b) VALUES (NULL), (1);
CHECK INDEX u;
