-- Whatever goes wrong in a module, the error says where, the connection lives, and nothing is half written.
CREATE TABLE t (n INTEGER);
INSERT INTO t VALUES (11), (12);

-- A module need not exist until it is called.
CREATE FUNCTION absent(INTEGER) RETURNS INTEGER EXTERNAL NAME 'absent(f)' LANGUAGE JAVASCRIPT;
-- @error -9794
UPDATE t SET n = absent(n);

CREATE FUNCTION misnamed(INTEGER) RETURNS INTEGER EXTERNAL NAME 'faulty(toString)' LANGUAGE JAVASCRIPT;
-- @error -9794
UPDATE t SET n = misnamed(n);

CREATE FUNCTION explodes(INTEGER) RETURNS INTEGER EXTERNAL NAME 'explodes(f)' LANGUAGE JAVASCRIPT;
-- @error -9794
UPDATE t SET n = explodes(n);

-- A DataBlade's own registration finds the module by its base name.
CREATE FUNCTION unlucky(INTEGER) RETURNS INTEGER
  EXTERNAL NAME '$INFORMIXDIR/extend/faulty.1.0/faulty.bld' LANGUAGE C;

-- The second row fails, which undoes the first but not the rest of the transaction.
BEGIN WORK;
INSERT INTO t VALUES (1);
-- @error -9791
UPDATE t SET n = unlucky(n + 1);
COMMIT WORK;
SELECT n FROM t ORDER BY n;

-- Results that do not fit their declared type.
CREATE FUNCTION wrong_type() RETURNS INTEGER EXTERNAL NAME 'faulty(wrongType)' LANGUAGE JAVASCRIPT;
-- @error -9791
INSERT INTO t VALUES (wrong_type());
CREATE FUNCTION nothing() RETURNS INTEGER EXTERNAL NAME 'faulty(nothing)' LANGUAGE JAVASCRIPT;
-- @error -9791
INSERT INTO t VALUES (nothing());
CREATE FUNCTION later() RETURNS INTEGER EXTERNAL NAME 'faulty(later)' LANGUAGE JAVASCRIPT;
-- @error -9791
INSERT INTO t VALUES (later());
CREATE OPAQUE TYPE word (INTERNALLENGTH = 4);
CREATE FUNCTION three_bytes() RETURNS word EXTERNAL NAME 'faulty(threeBytes)' LANGUAGE JAVASCRIPT;
-- @error -9791
SELECT three_bytes() AS w INTO TEMP words;
-- @error -206
SELECT * FROM words;

CREATE FUNCTION throws_text() RETURNS INTEGER EXTERNAL NAME 'faulty(throwsText)' LANGUAGE JAVASCRIPT;
-- @error -9791
EXECUTE FUNCTION throws_text();
CREATE FUNCTION bottomless(INTEGER) RETURNS INTEGER EXTERNAL NAME 'faulty(bottomless)' LANGUAGE JAVASCRIPT;
-- @error -9791
EXECUTE FUNCTION bottomless(0);

-- An index method that throws leaves neither a row nor an index behind.
CREATE FUNCTION faulty_insert(POINTER, POINTER, POINTER) RETURNS INTEGER
  EXTERNAL NAME 'faulty(insert)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION faulty_getnext(POINTER, POINTER, POINTER) RETURNS INTEGER
  EXTERNAL NAME 'faulty(getNext)' LANGUAGE JAVASCRIPT;
CREATE SECONDARY ACCESS_METHOD faulty (am_insert = faulty_insert, am_getnext = faulty_getnext, am_readwrite);
CREATE OPCLASS faulty_ops FOR faulty STRATEGIES (near) SUPPORT (none);
CREATE INDEX t_n ON t (n faulty_ops) USING faulty;
-- @error -9862
INSERT INTO t VALUES (2), (13);
DROP INDEX t_n;
INSERT INTO t VALUES (13);
-- @error -9862
CREATE INDEX t_n ON t (n faulty_ops) USING faulty;
SELECT COUNT(*) FROM sysindices WHERE idxname = 't_n';
SELECT n FROM t ORDER BY n;
