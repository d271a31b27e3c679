CREATE TABLE t (n INT, note VARCHAR(8));
CREATE INDEX t_n ON t (n);
INSERT INTO t VALUES (1, 'a'), (2, 'b'), (3, 'c'), (4, 'd');

-- A loop gets the rows as they were when it began, whatever its body does to table or variables.
CREATE FUNCTION doubling(low INT) RETURNING INT;
  DEFINE v, passes INT;
  LET passes = 0;
  FOREACH SELECT {+INDEX(t t_n)} n INTO v FROM t WHERE n > low AND n + 0 > low
    LET low, passes = 1000, passes + 1;
    IF v > 2 THEN INSERT INTO t VALUES (v * 10, 'new'); END IF
  END FOREACH
  RETURN passes;
END FUNCTION;
EXECUTE FUNCTION doubling(0);

CREATE PROCEDURE tidy()
  DEFINE v INT;
  FOREACH c FOR SELECT n INTO v FROM t x WHERE n < 40 ORDER BY n
    IF v = 1 THEN DELETE FROM t WHERE n = 2; END IF
    IF MOD(v, 2) = 0 THEN DELETE FROM t WHERE CURRENT OF c;
    ELSE UPDATE t SET note = note || v WHERE CURRENT OF c; END IF
  END FOREACH
END PROCEDURE;
EXECUTE PROCEDURE tidy();
SELECT * FROM t ORDER BY n;

-- The new row may get the rowid of the deleted one, but is not the current row.
CREATE PROCEDURE twice()
  DEFINE v INT;
  FOREACH c FOR SELECT n INTO v FROM t
    DELETE FROM t WHERE CURRENT OF c;
    INSERT INTO t VALUES (0, 'other');
    DELETE FROM t WHERE CURRENT OF c;
  END FOREACH
END PROCEDURE;
-- @error -266
EXECUTE PROCEDURE twice();
-- @error -290
CREATE PROCEDURE joined()
  DEFINE v INT;
  FOREACH c FOR SELECT a.n INTO v FROM t a, t b DELETE FROM t WHERE CURRENT OF c; END FOREACH
END PROCEDURE;

-- Only a cursor WITH HOLD outlives its transaction.
CREATE PROCEDURE held()
  DEFINE v INT;
  FOREACH c WITH HOLD FOR SELECT n INTO v FROM t
    BEGIN WORK;
    UPDATE t SET note = 'held' WHERE CURRENT OF c;
    IF v = 3 THEN ROLLBACK WORK; ELSE COMMIT WORK; END IF
  END FOREACH
END PROCEDURE;
EXECUTE PROCEDURE held();
SELECT * FROM t ORDER BY n;
CREATE PROCEDURE not_held()
  DEFINE v INT;
  FOREACH SELECT n INTO v FROM t BEGIN WORK; COMMIT WORK; END FOREACH
END PROCEDURE;
-- @error -400
EXECUTE PROCEDURE not_held();

-- DBINFO counts the rows of the last statement. Expressions leave it alone.
CREATE FUNCTION counts() RETURNING INT;
  DEFINE v INT;
  UPDATE t SET note = 'x' WHERE n < 10;
  LET v = (SELECT MAX(n) FROM t);
  RETURN DBINFO('sqlca.sqlerrd2') WITH RESUME;
  SELECT n INTO v FROM t WHERE n < 0;
  RETURN DBINFO('sqlca.sqlerrd2');
END FUNCTION;
EXECUTE FUNCTION counts();
