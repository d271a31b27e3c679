-- A rowid beats any index, so WHERE CURRENT OF scans an index only to list its rows.
-- @include register.sql
CREATE TABLE t (n INTEGER, m INTEGER);
INSERT INTO t VALUES (1, 0), (2, 0);
CREATE INDEX i ON t (n) USING list (cost = 0);
EXPLAIN SELECT m FROM t WHERE n > 0 AND rowid = 257;
EXPLAIN SELECT {+INDEX(t i)} m FROM t WHERE n > 0 AND rowid = 257;

CREATE FUNCTION count_scan(POINTER) RETURNS INTEGER EXTERNAL NAME 'spies(countScan)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION scans() RETURNS INTEGER EXTERNAL NAME 'spies(scans)' LANGUAGE JAVASCRIPT;
ALTER ACCESS_METHOD list MODIFY am_beginscan = count_scan;
CREATE PROCEDURE copy_all();
  DEFINE v INTEGER;
  FOREACH c FOR SELECT {+INDEX(t i)} n INTO v FROM t WHERE n > 0
    UPDATE {+INDEX(t i)} t SET m = v WHERE CURRENT OF c;
  END FOREACH;
END PROCEDURE;
EXECUTE PROCEDURE copy_all();
SELECT n, m, scans() FROM t;
