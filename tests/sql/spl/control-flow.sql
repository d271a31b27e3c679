-- A NULL condition is false.
CREATE FUNCTION sign_of(n INT) RETURNING VARCHAR(8);
  IF n < 0 THEN RETURN 'negative'; ELIF n > 0 THEN RETURN 'positive';
  ELIF NOT n <> 0 THEN RETURN 'zero'; ELSE RETURN 'unknown'; END IF;
END FUNCTION;
SELECT sign_of(-1), sign_of(1), sign_of(0), sign_of(NULL);

CREATE FUNCTION spelled(n INT) RETURNING VARCHAR(8);
  CASE n + 1 WHEN 2 THEN RETURN 'one'; WHEN 3 THEN RETURN 'two'; ELSE RETURN 'many'; END CASE
END FUNCTION;
SELECT spelled(1), spelled(2), spelled(3), spelled(NULL);

-- FOR computes its bounds once, and without STEP counts down if it has to.
CREATE FUNCTION counted(lo INT, hi INT, stride INT DEFAULT NULL) RETURNING LVARCHAR;
  DEFINE i INT;
  DEFINE seen LVARCHAR;
  LET seen = '>';
  IF stride IS NULL THEN
    FOR i = lo TO hi LET seen, hi = seen || ' ' || i, 100; END FOR
  ELSE
    FOR i = lo TO hi STEP stride LET seen = seen || ' ' || i; END FOR;
  END IF
  RETURN seen;
END FUNCTION;
SELECT counted(1, 3), counted(3, 1), counted(1, 6, 2), counted(3, 1, 1), counted(NULL, 1);
SELECT counted(2147483646, 2147483647);
-- @error -697
SELECT counted(1, 3, 0);

CREATE FUNCTION lists() RETURNING VARCHAR(8);
  DEFINE i SMALLINT;
  DEFINE word VARCHAR(8);
  FOR i IN (1 TO 2, 7, 20 TO 10 STEP -10) RETURN i WITH RESUME; END FOR
  FOR word IN ('a', UPPER('b')) RETURN word WITH RESUME; END FOR
END FUNCTION;
EXECUTE FUNCTION lists();

-- EXIT and CONTINUE name a kind of loop or a label. The loop goes through 11 12 21 31 32.
CREATE FUNCTION jumps() RETURNING INT;
  DEFINE i, j INT;
  LET i = 0;
  <<rows>> WHILE i < 9
    LET i = i + 1;
    FOR j = 1 TO 9
      IF i = 2 AND j = 2 THEN CONTINUE WHILE; END IF
      EXIT rows WHEN i = 4;
      IF j = 3 THEN EXIT FOR; END IF
      RETURN i * 10 + j WITH RESUME;
    END FOR
  END WHILE
  LOOP LET i = i * 2; EXIT WHEN i > 100; END LOOP;
  RETURN i WITH RESUME;
  <<again>>
  LET i = i - 50;
  IF i > 0 THEN GOTO again; END IF
  RETURN i;
END FUNCTION;
EXECUTE FUNCTION jumps();

-- Recursion, and its limit.
CREATE FUNCTION triangle(n INT) RETURNING INT;
  IF n = 0 THEN RETURN 0; END IF
  RETURN n + triangle(n - 1);
END FUNCTION;
EXECUTE FUNCTION triangle(499);
-- @error -722
EXECUTE FUNCTION triangle(500);
