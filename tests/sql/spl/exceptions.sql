CREATE TABLE keys (n INT PRIMARY KEY CONSTRAINT keys_pk);
CREATE TABLE log (line VARCHAR(80));

-- -746 is the user's error, and its text is the whole message.
CREATE PROCEDURE fail(code INT DEFAULT -746)
  RAISE EXCEPTION code, 0, 'Out of stock';
END PROCEDURE;
CREATE PROCEDURE order_one()
  INSERT INTO keys VALUES (1);
  CALL fail();
END PROCEDURE;
-- @error -746
EXECUTE PROCEDURE order_one();
-- The INSERT had finished, so it stays.
DELETE FROM keys;

-- WITH RESUME goes on after the statement that failed, which alone is undone.
CREATE FUNCTION resuming() RETURNING INT, INT, VARCHAR(80);
  DEFINE code, isam INT;
  DEFINE text VARCHAR(80);
  ON EXCEPTION SET code, isam, text
    RETURN code, isam, text WITH RESUME;
  END EXCEPTION WITH RESUME;
  INSERT INTO keys VALUES (1);
  INSERT INTO keys VALUES (2), (1);
  IF 1 / 0 = 1 THEN INSERT INTO keys VALUES (3); ELSE INSERT INTO keys VALUES (4); END IF
  CALL fail();
  RAISE EXCEPTION -206, -111;
  INSERT INTO keys VALUES (5);
END FUNCTION;
EXECUTE FUNCTION resuming();
SELECT n FROM keys;

-- Without it control leaves the block, goes to the loop's next pass, or returns no values.
CREATE FUNCTION leaving() RETURNING VARCHAR(20);
  DEFINE n INT;
  ON EXCEPTION END EXCEPTION
  BEGIN
    ON EXCEPTION RETURN 'block handler' WITH RESUME; END EXCEPTION
    FOREACH SELECT keys.n INTO n FROM keys CALL fail(); END FOREACH
    RETURN 'not reached' WITH RESUME;
  END
  FOREACH SELECT keys.n INTO n FROM keys ORDER BY 1
    ON EXCEPTION IN (-1202) RETURN 'skipped ' || n WITH RESUME; END EXCEPTION
    RETURN 'quotient ' || (8 / (n - 1))::INT WITH RESUME;
  END FOREACH
  CALL fail();
  RETURN 'not reached';
END FUNCTION;
EXECUTE FUNCTION leaving();

-- The innermost handler that matches wins, in one block the last. None catches its own errors.
CREATE FUNCTION caught_by(code INT) RETURNING VARCHAR(20);
  ON EXCEPTION RETURN 'any'; END EXCEPTION
  ON EXCEPTION IN (-1, -2) RETURN 'outer'; END EXCEPTION
  ON EXCEPTION IN (-100) RETURN 'by ISAM code'; END EXCEPTION
  BEGIN
    ON EXCEPTION IN (-2, -3)
      IF code = -3 THEN CALL fail(-2); END IF
      RETURN 'inner';
    END EXCEPTION
    IF code = 0 THEN INSERT INTO keys VALUES (1); END IF
    CALL fail(code);
  END
END FUNCTION;
SELECT caught_by(-1), caught_by(-2), caught_by(-3), caught_by(-4), caught_by(0);

-- A handler covers only what follows it.
CREATE PROCEDURE late(early BOOLEAN)
  IF early THEN CALL fail(); END IF
  ON EXCEPTION INSERT INTO log VALUES ('caught'); END EXCEPTION
  CALL fail();
END PROCEDURE;
EXECUTE PROCEDURE late('f');
-- @error -746
EXECUTE PROCEDURE late('t');
SELECT * FROM log;

-- A handler can raise what it caught.
CREATE PROCEDURE again()
  DEFINE code, isam INT;
  DEFINE text CHAR(200);
  ON EXCEPTION SET code, isam, text RAISE EXCEPTION code, isam, text; END EXCEPTION
  INSERT INTO keys VALUES (1);
END PROCEDURE;
-- @error -268
EXECUTE PROCEDURE again();

-- When the caller catches, the callee keeps the statements that it finished, and no part of the last.
CREATE PROCEDURE halfway()
  INSERT INTO keys VALUES (6);
  INSERT INTO keys VALUES (7), (1);
END PROCEDURE;
CREATE PROCEDURE forgiving() ON EXCEPTION END EXCEPTION CALL halfway(); END PROCEDURE;
BEGIN WORK;
INSERT INTO keys VALUES (8);
-- @error -268
EXECUTE PROCEDURE halfway();
SELECT n FROM keys ORDER BY n;
DELETE FROM keys WHERE n = 6;
EXECUTE PROCEDURE forgiving();
COMMIT WORK;
SELECT n FROM keys ORDER BY n;
