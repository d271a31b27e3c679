-- A call is not one statement: what a routine has finished stays done when it fails.
CREATE TABLE t (n INT UNIQUE);
CREATE FUNCTION half(n INT) RETURNING INT;
  INSERT INTO t VALUES (n);
  INSERT INTO t VALUES (n + 1), (n);
  RETURN n;
END FUNCTION;
-- @error -268
EXECUTE FUNCTION half(10);
-- @connection other
SELECT n FROM t;
-- @connection main

-- In a transaction it stays until the transaction ends.
BEGIN WORK;
-- @error -268
EXECUTE FUNCTION half(20);
SELECT n FROM t;
ROLLBACK WORK;

-- The same holds however SPL makes the call, except from a query.
CREATE PROCEDURE quiet(n INT) DEFINE i INT; LET i = half(n); END PROCEDURE;
CREATE PROCEDURE catcher()
  DEFINE i INT;
  ON EXCEPTION END EXCEPTION WITH RESUME
  EXECUTE FUNCTION half(30) INTO i;
  CALL quiet(40);
  LET i = half(50);
  EXECUTE IMMEDIATE 'EXECUTE PROCEDURE quiet(60)';
  FOREACH EXECUTE FUNCTION half(70) INTO i END FOREACH
  SELECT half(80) INTO i FROM systables WHERE tabid = 1;
END PROCEDURE;
EXECUTE PROCEDURE catcher();

-- A query, a change or a trigger is undone with all that it has called.
CREATE TABLE u (n INT);
-- @error -268
SELECT half(100);
-- @error -268
INSERT INTO u EXECUTE FUNCTION half(110);
CREATE TRIGGER u_insert INSERT ON u FOR EACH ROW (EXECUTE PROCEDURE quiet(120));
-- @error -268
INSERT INTO u VALUES (1);
SELECT n FROM t ORDER BY n;
