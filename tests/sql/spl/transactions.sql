CREATE TABLE t (n INT);
CREATE FUNCTION steps(last INT) RETURNING INT;
  BEGIN WORK; INSERT INTO t VALUES (1); COMMIT WORK;
  BEGIN WORK; INSERT INTO t VALUES (2); ROLLBACK WORK;
  BEGIN WORK;
  INSERT INTO t VALUES (3);
  SAVEPOINT s; INSERT INTO t VALUES (4); ROLLBACK TO SAVEPOINT s;
  INSERT INTO t VALUES (10 / last);
  COMMIT WORK;
  RETURN last;
END FUNCTION;
EXECUTE FUNCTION steps(2);
SELECT n FROM t;

-- A failure leaves open the transaction that the routine began.
DELETE FROM t;
-- @error -1202
EXECUTE FUNCTION steps(0);
SELECT n FROM t;
ROLLBACK WORK;
SELECT n FROM t;

-- A query or a change must stay one statement.
-- @error -675
SELECT steps(2) FROM t;
-- @error -675
INSERT INTO t EXECUTE FUNCTION steps(2);

-- The usual way to join the caller's transaction if there is one.
CREATE PROCEDURE add_one(n INT)
  DEFINE is_own BOOLEAN;
  ON EXCEPTION IN (-535) LET is_own = 'f'; END EXCEPTION WITH RESUME
  LET is_own = 't';
  BEGIN WORK;
  INSERT INTO t VALUES (n);
  IF is_own THEN COMMIT WORK; END IF
END PROCEDURE;
EXECUTE PROCEDURE add_one(20);
BEGIN WORK;
EXECUTE PROCEDURE add_one(30);
ROLLBACK WORK;
SELECT n FROM t;

-- A routine that has had to wait for another session's change of the catalog is not run twice.
CREATE FUNCTION patient() RETURNING INT;
  DEFINE GLOBAL calls INT DEFAULT 0;
  LET calls = calls + 1;
  INSERT INTO t VALUES (40);
  RETURN calls;
END FUNCTION;
BEGIN WORK;
CREATE INDEX t_n ON t (n);
-- @connection other
-- @blocks
EXECUTE FUNCTION patient();
-- @connection main
COMMIT WORK;
-- @await other
SELECT {+INDEX(t t_n)} n FROM t WHERE n > 20;
