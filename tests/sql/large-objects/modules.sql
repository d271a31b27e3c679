CREATE DATABASE second;
CREATE FUNCTION journal_create(POINTER) RETURNING INT EXTERNAL NAME 'journal' LANGUAGE JAVASCRIPT;
CREATE FUNCTION journal_drop(POINTER) RETURNING INT EXTERNAL NAME 'journal' LANGUAGE JAVASCRIPT;
CREATE FUNCTION journal_insert(POINTER, POINTER, POINTER) RETURNING INT EXTERNAL NAME 'journal' LANGUAGE JAVASCRIPT;
CREATE FUNCTION journal_beginscan(POINTER) RETURNING INT EXTERNAL NAME 'journal' LANGUAGE JAVASCRIPT;
CREATE FUNCTION journal_getnext(POINTER, POINTER, POINTER) RETURNING INT EXTERNAL NAME 'journal' LANGUAGE JAVASCRIPT;
CREATE FUNCTION journal_endscan(POINTER) RETURNING INT EXTERNAL NAME 'journal' LANGUAGE JAVASCRIPT;
CREATE SECONDARY ACCESS_METHOD journal (
  am_create = journal_create, am_drop = journal_drop, am_insert = journal_insert, am_readwrite,
  am_beginscan = journal_beginscan, am_getnext = journal_getnext, am_endscan = journal_endscan);
CREATE FUNCTION near(a INT, b INT) RETURNING BOOLEAN WITH (NOT VARIANT); RETURN ABS(a - b) < 5; END FUNCTION;
CREATE OPCLASS journal_ops FOR journal STRATEGIES (near) SUPPORT (near);

-- An index in a large object rolls back with its table: 8 bytes an entry.
CREATE TABLE t (n INT CHECK (n > 0));
INSERT INTO t VALUES (1), (20);
CREATE INDEX t_n ON t (n journal_ops) USING journal;
BEGIN WORK;
INSERT INTO t VALUES (2);
SAVEPOINT s;
INSERT INTO t VALUES (3);
ROLLBACK WORK TO SAVEPOINT s;
-- @error -530
INSERT INTO t VALUES (4), (0);
SELECT {+INDEX(t t_n)} n FROM t WHERE near(n, 0);
-- @connection other
DATABASE second;
SELECT {+INDEX(t t_n)} n FROM t WHERE near(n, 0);
CLOSE DATABASE;
-- @connection main
COMMIT WORK;
BEGIN WORK;
DROP INDEX t_n;
ROLLBACK WORK;
EXPLAIN SELECT {+INDEX(t t_n)} n FROM t WHERE near(n, 0);
SELECT size, refcnt FROM syslargeobjects;
DROP INDEX t_n;
SELECT size, refcnt FROM syslargeobjects;

-- A type that lists its handles, and has no assign or destroy, has them counted for it.
CREATE OPAQUE TYPE wrapper (INTERNALLENGTH = 72);
CREATE FUNCTION wrap(CLOB) RETURNING wrapper EXTERNAL NAME 'journal' LANGUAGE JAVASCRIPT;
CREATE FUNCTION lohandles(wrapper) RETURNING LOLIST EXTERNAL NAME 'journal' LANGUAGE JAVASCRIPT;
CREATE TABLE w (v wrapper);
INSERT INTO w VALUES (wrap('inside'));
INSERT INTO w SELECT * FROM w;
SELECT size, refcnt FROM syslargeobjects;
DELETE FROM w;
SELECT size, refcnt FROM syslargeobjects;

-- am_drop finds its object when the whole database goes.
CREATE INDEX t_n ON t (n journal_ops) USING journal;
DATABASE main;
DROP DATABASE second;
